//! After a command that writes a file for bpost: upload it, and print what can be printed.

use std::path::Path;

use mailid::{Code, PrintJob, Selection, Written};

use super::step::{Step, has_finding};
use super::{stock, ways};
use crate::cli::console;
use crate::cli::language::term;
use crate::cli::letter_flags::LetterArgs;
use crate::cli::setup::SetupArgs;

/// The flags of `mailid number` that ask bpost for something that is printed.
const ASKING_FLAGS: [&str; 2] = ["round-sequence", "gen-mid"];

/// The extensions of inputs that hold addresses and ask bpost for nothing.
const LIST_EXTENSIONS: [&str; 6] = ["csv", "tsv", "xlsx", "xls", "ods", "pdf"];

/// The file, unless it went to standard output or lacks faulty rows.
fn whole_file(written: &Written) -> Option<&Path> {
    let file = written.path().filter(|file| file.is_file());
    file.filter(|_| written.rejected() == 0)
}

pub fn after_request(step: Step, written: &Written) {
    if let Some(file) = whole_file(written) {
        ways::tell_upload(step, file);
    }
}

pub fn after_optiaddress(step: Step, written: &Written) {
    let Some(file) = whole_file(written) else {
        return;
    };

    // Corrections cannot change a letter, so its corrected list would not pair with it.
    let is_of_letters = has_finding(written.findings(), Code::LetterCount);
    if step.typed.files().len() == 1 {
        ways::tell_upload(step, file);
    } else if ways::is_table(file) && !is_of_letters {
        ways::number(step, file).tell(term!("next, read the review and number the corrected list"));
    }
}

pub fn after_number(step: Step, written: &Written) {
    let (Some(file), &[source]) = (whole_file(written), &step.typed.files()[..]) else {
        return;
    };
    ways::tell_upload(step, file);

    if awaits_response(step, written, source, file) {
        console::tell(term!(
            "then print it with bpost's response, and not without"
        ));
    } else {
        tell_print(step, written, source, file);
    }
}

fn awaits_response(step: Step, written: &Written, source: &Path, file: &Path) -> bool {
    if step.typed.has_any(&ASKING_FLAGS) {
        return true;
    }
    let extension = source.extension().unwrap_or_default();
    let is_list = |it: &&str| extension.eq_ignore_ascii_case(it);
    if source.is_dir() || LIST_EXTENSIONS.iter().any(is_list) {
        return false;
    }

    // The source may be a request that asks by itself. A table has lost what it asked.
    let asks = |request: &Path| {
        let first_piece = "1".parse::<Selection>()?;
        let report = PrintJob::new([request]).pieces(first_piece).check()?;
        Ok::<_, mailid::Error>(has_finding(report.findings(), Code::ResponseNeeded))
    };
    let was_request = has_finding(written.findings(), Code::AddressesOnly);
    asks(if was_request { source } else { file }).unwrap_or(true)
}

fn tell_print(step: Step, written: &Written, source: &Path, file: &Path) {
    let has_letters = has_finding(written.findings(), Code::LetterCount);
    let has_spare_letters = has_letters && written.duplicates() > 0;
    let lacks_letters = !has_letters && stock::needs_letters(step);
    if has_spare_letters || lacks_letters {
        return;
    }

    let mut hint = ways::print(step, &[file], has_letters);
    if has_letters {
        hint = hint.input_after("--letters", source);
        hint = hint.carry_all::<LetterArgs>();
    } else if step.typed.is("size", "large") && step.template().is_none() {
        // A table does not say that its pieces are Large.
        if ways::is_table(file) && !stock::takes_zpl(step.printer()) {
            hint = hint.word("--template").word("c4");
        }
    }

    hint.carry(&["ledger"])
        .carry_all::<SetupArgs>()
        .tell(term!("then, once bpost has accepted it, print it"));
}
