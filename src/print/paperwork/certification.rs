//! The sheets that mark the trays of a certification sample (G17 part I, on certification).

use std::path::Path;

use super::pages::{A4_LYING, Pages, Paper};
use super::words;
use crate::finding::{Finding, Findings, Result, kind, phrase, thousands};
use crate::layout::drawing::Align;
use crate::layout::form::Type;
use crate::rules::SizeClass;
use crate::support::staged::Pending;

/// One on each long side, and one on top of the mail.
const SHEETS_PER_TRAY: usize = 3;
const SMALLEST_SAMPLE: usize = 1000;

const TYPE: Type = Type::bold(92.0);
/// Half the height of its capitals, in mm.
const BELOW_MIDDLE: f64 = 11.0;

/// The guide expects the smallest sample to fill about 4 trays if Small, and 10 if Large.
pub(super) fn usual_tray_size(class: Option<SizeClass>) -> usize {
    match class {
        Some(SizeClass::Small) => SMALLEST_SAMPLE / 4,
        Some(SizeClass::Large) | None => SMALLEST_SAMPLE / 10,
    }
}

/// Judges a sample of so many pieces. `mode` is that of the request in `file`; a list has none.
pub(super) fn check(file: &str, mode: &str, pieces: usize, findings: &mut Findings) -> Result<()> {
    if !mode.is_empty() && mode != "C" {
        let finding = Finding::of(&kind::CERTIFICATION_OF_OTHER_MODE).file(file);
        return Err(finding.value(format_args!("mode {mode}")).into());
    }

    // A request that is too small in itself has its warning already.
    let is_known = findings
        .iter()
        .any(|finding| finding.is(&kind::TOO_FEW_FOR_CERTIFICATION));
    if pieces < SMALLEST_SAMPLE && !is_known {
        let finding = Finding::of(&kind::FEW_PIECES_FOR_CERTIFICATION)
            .file(file)
            .value(thousands(pieces as u64))
            .limit(phrase!(
                "{count} or more",
                count = thousands(SMALLEST_SAMPLE as u64)
            ));
        findings.push(finding);
    }
    Ok(())
}

pub(super) fn stage(path: &Path, trays: usize) -> Result<Option<Pending>> {
    let Paper(width, height) = A4_LYING;

    Pages::office(path, A4_LYING, trays * SHEETS_PER_TRAY).stage(|_, form| {
        let baseline = height / 2.0 + BELOW_MIDDLE;
        form.text(
            width / 2.0,
            baseline,
            TYPE,
            Align::Centre,
            words::CERTIFICATION,
        );
        Ok(())
    })
}
