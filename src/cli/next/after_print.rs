//! After `mailid print`: from a proof to the run, and from the run to its verification.

use std::path::{Path, PathBuf};

use mailid::{Code, Report};

use super::hint::{Hint, is_on_disk};
use super::step::{Step, has_finding};
use super::{stock, ways};
use crate::cli::finishing::FinishingArgs;
use crate::cli::inputs::TableArgs;
use crate::cli::language::term;

/// The flags that print a part of the mailing.
const SELECTING_FLAGS: [&str; 3] = ["pieces", "scanned", "sheets"];

pub fn after_print(step: Step, report: &Report) {
    let Some(first) = report.files().first().filter(|_| report.is_ok()) else {
        return;
    };
    let is = |format: &str| match step.typed.path("format") {
        Some(named) => named.as_os_str().eq_ignore_ascii_case(format),
        None => first
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case(format)),
    };

    if is("png") {
        after_proof(step, report);
    } else {
        tell_verify(step, report, is("zpl"));
    }
}

fn after_proof(step: Step, report: &Report) {
    let files = step.typed.files();
    if has_finding(report.findings(), Code::Specimen) {
        // A request without numbers may be waiting for bpost's.
        if let [list] = files[..]
            && (ways::is_table(list) || has_finding(report.findings(), Code::LetterCount))
        {
            ways::tell_number(step, list);
        }
        return;
    }

    // After the proof of a part, either that part or all may be due.
    let has_letters = step.typed.has("letters");
    if step.typed.has_any(&SELECTING_FLAGS) || (stock::needs_letters(step) && !has_letters) {
        return;
    }

    ways::with_same_pieces(ways::print(step, &files, has_letters))
        .carry(&["skip-invalid", "start-slot"])
        .carry_all::<FinishingArgs>()
        .tell(term!("next, if the proof is right, print all pieces"));
}

fn tell_verify(step: Step, report: &Report, is_zpl: bool) {
    let has_letters = step.typed.has("letters");
    let manifest = step.typed.path("manifest");
    if manifest.is_none() && needs_manifest(step) {
        return;
    }

    let outputs: Vec<&Path> = report.files().iter().map(PathBuf::as_path).collect();
    let mut hint = Hint::new(step, "verify").inputs(&outputs);
    if is_zpl {
        let Some(dpi) = stock::dpi(step) else { return };
        hint = hint.word("--dpi").word(dpi.to_string());
    } else if !has_letters && stock::pages_are_envelopes(step) {
        hint = hint.word("--envelope");
    }

    // Without a manifest, all that the inputs list would be expected.
    let is_part = step.typed.has_any(&SELECTING_FLAGS);
    let has_sources = manifest.is_some() || !is_part;
    if has_sources {
        hint = against_inputs(step, hint);
    }
    match manifest {
        Some(manifest) => hint = hint.input_after("--against", manifest),
        None if has_sources && is_reordered(step) => hint = hint.word("--order").word("any"),
        None => {}
    }

    if has_letters {
        hint = if has_sources {
            hint.carry(&["letters"])
        } else {
            hint.word("--pages-per-piece").word("auto")
        };
        if report.sheets() < report.pages() {
            hint = hint.word("--duplex");
        }
    }
    hint.tell(term!("next, verify the barcodes"));
}

/// Whether only a manifest could tell `verify` that the run is as it should be.
fn needs_manifest(step: Step) -> bool {
    let usual_inserter = step.settings.inserter.as_deref();
    let inserter = step.typed.path("inserter").or(usual_inserter);
    let may_feed_backwards = inserter.is_some_and(Path::is_file) || step.typed.has("reverse");

    step.typed.has("separators") || (step.typed.has("letters") && may_feed_backwards)
}

fn is_reordered(step: Step) -> bool {
    step.typed.has_any(&["sort", "reverse", "impose"])
}

fn against_inputs<'a>(step: Step<'a>, hint: Hint<'a>) -> Hint<'a> {
    // `verify` takes no response that skips its request.
    let inputs = step.typed.files();
    if step.typed.has("sent-twice") || !inputs.iter().all(|input| is_on_disk(input)) {
        return hint;
    }

    let against = |hint: Hint<'a>, input: &&Path| hint.input_after("--against", input);
    inputs
        .iter()
        .fold(hint, against)
        .carry(&["mailing-ref"])
        .carry_all::<TableArgs>()
}
