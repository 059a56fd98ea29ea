//! After `mailid check`: number a list, upload a request, or look at a proof.

use std::path::Path;

use mailid::{Code, Report};

use super::bpost_name::{BpostName, Stage, folder_of};
use super::hint::Hint;
use super::new_names::NewNames;
use super::step::{Step, has_finding};
use super::{stock, ways};
use crate::cli::inputs::TableArgs;
use crate::cli::language::term;

/// bpost's code for a mailing without numbers.
const NO_NUMBERS: Code = Code::Mid(3008);

pub fn after_check(step: Step, report: &Report) {
    if !report.is_ok() || report.pieces() == 0 {
        return;
    }
    let files = step.typed.files();
    let lacks_numbers = has_finding(report.findings(), NO_NUMBERS);
    let awaits_response = has_finding(report.findings(), Code::ResponseNeeded);
    let can_print = !lacks_numbers && !awaits_response && !report.first_addresses().is_empty();

    match files[..] {
        [list] if lacks_numbers => ways::tell_number(step, list),
        [request] if awaits_response || is_named_request(request) => tell_exchange(step, request),
        [first, _] if answers_address_check(report) => tell_correct(step, &files, first),
        [first, ..] if can_print => tell_proof(step, &files, first),
        _ => {}
    }
}

fn is_named_request(file: &Path) -> bool {
    BpostName::of(file).is_some_and(|name| name.stage == Stage::Request)
}

/// A request that bpost has acknowledged or answered must not go a second time.
fn tell_exchange(step: Step, request: &Path) {
    let name = BpostName::of(request);
    let beside = |stage| {
        let kin = name.as_ref().map(|it| it.kin_in(folder_of(request), stage));
        kin.unwrap_or_default()
    };

    match &beside(Stage::Response)[..] {
        [response] => ways::tell_check_response(step, response),
        [] if beside(Stage::Acknowledgement).is_empty() => ways::tell_upload(step, request),
        _ => {}
    }
}

fn answers_address_check(report: &Report) -> bool {
    let json = serde_json::to_value(report).unwrap_or_default();
    let answers = json["answers"].as_array().map_or(&[][..], Vec::as_slice);
    matches!(answers, [answer] if answer["action"] == "MailingCheck")
}

fn tell_correct(step: Step, files: &[&Path], first: &Path) {
    let list = "-corrected.xlsx";
    let names = NewNames::after(first, &[list, "-corrected.review.csv"]);

    Hint::new(step, "optiaddress")
        .inputs(files)
        .output_after("-o", &names.with(list))
        .carry_all::<TableArgs>()
        .tell(term!("next, apply bpost's corrections"));
}

fn tell_proof(step: Step, files: &[&Path], first: &Path) {
    let has_letters = step.typed.has("letters");
    if stock::needs_letters(step) && !has_letters {
        return;
    }

    let hint = Hint::new(step, "print")
        .inputs(files)
        .output_after("-o", &NewNames::one(first, "-proof.png"))
        .word("--guides");

    // A request does not say what it prints on.
    ways::with_same_pieces(hint).tell(if has_letters || step.typed.has("template") {
        term!("next, look at a proof")
    } else {
        term!("next, look at a proof (letters need --letters, other stock --template)")
    });
}
