//! What letters and artwork ask of the press, where the output cannot pass it on.

use crate::document::file::PdfFile;
use crate::document::press_settings::{Duplex, PressIntent};
use crate::finding::{Finding, kind};
use crate::layout::sides::Sides;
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

/// The duplex preference of each source that has one, with the source's name.
pub(super) fn duplex_wishes(sources: Vec<Source<'_>>) -> Vec<(String, Sides)> {
    let wish = |source: Source<'_>| {
        let sides = match Duplex::of(source.pdf)? {
            Duplex::OneSide => Sides::One,
            Duplex::LongEdge => Sides::LongEdge,
            Duplex::ShortEdge => Sides::ShortEdge,
        };
        Some((source.name, sides))
    };
    sources.into_iter().filter_map(wish).collect()
}
