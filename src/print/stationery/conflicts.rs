//! What letters and artwork ask of the press, where the output cannot pass it on.

use crate::document::file::PdfFile;
use crate::document::press_settings::{Duplex, PressIntent};
use crate::finding::{Finding, counted, kind};
use crate::output::pdf::OutputProfile;

/// The letters or the artwork.
pub(super) struct Source<'a> {
    /// What messages call it.
    pub name: String,
    pub pdf: &'a PdfFile,
}

/// Names each output intent that gives way to the job's `profile`, or to an earlier source.
pub(super) fn of_intents(sources: &[Source<'_>], profile: Option<&OutputProfile>) -> Vec<Finding> {
    let mut kept = profile.map(|profile| PressIntent {
        name: profile.name.clone(),
        profile: Some(profile.data.clone()),
    });

    let mut findings = Vec::new();
    for source in sources {
        let Some(own) = PressIntent::of(source.pdf) else {
            continue;
        };

        match &kept {
            Some(kept) if own.agrees_with(kept) => {}
            Some(kept) => {
                let finding = Finding::of(&kind::OUTPUT_INTENT_REPLACED).file(&source.name);
                findings.push(finding.quoting(&own.name).limit(&kept.name));
            }
            None => kept = Some(own),
        }
    }
    findings
}

/// Names a duplex preference that gives way to an earlier source, or that does not suit the pieces.
pub(super) fn of_duplex(
    sources: &[Source<'_>],
    pieces: usize,
    pages_per_piece: usize,
) -> Vec<Finding> {
    let mut wishes = sources
        .iter()
        .filter_map(|source| Some((&source.name, Duplex::of(source.pdf)?)));
    let Some((first_name, first)) = wishes.next() else {
        return Vec::new();
    };

    let mut findings = Vec::new();
    if first.joins(pieces, pages_per_piece) {
        let pages = counted(pages_per_piece as u64, "page");
        let finding = Finding::of(&kind::DUPLEX_LEFT_OUT).file(first_name);
        findings.push(finding.value(format_args!("{}, with {pages} a piece", first.name())));
    }
    for (name, other) in wishes.filter(|&(_, other)| other != first) {
        let finding = Finding::of(&kind::DUPLEX_REPLACED).file(name);
        findings.push(finding.value(other.name()).limit(first.name()));
    }
    findings
}
