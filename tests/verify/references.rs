//! The Round & Sequence reference beside each barcode.

use mailid::{Input, VerifyJob};

use crate::specimen::{Folder, NUMBER, Outcome, Sheet, Symbol};

const OTHER_NUMBER: &str = "10123450000002";
const OWN: &str = "Ga-M3-W5/9060-Res-147/49";
const OTHERS: &str = "Ga-M3-W5/9060-Res-147/490";

fn manifest() -> Input {
    let text = format!(
        "position,seq,number,reference,file,page\n\
         1,1,{NUMBER},{OWN},run.pdf,1\n2,2,{OTHER_NUMBER},{OTHERS},run.pdf,1\n"
    );
    Input::bytes("manifest.csv", text)
}

/// Two labels, one above the other, each with a line over its barcode.
fn sheet(lines: [&'static str; 2]) -> Sheet {
    let mut sheet = Sheet::blank((80.0, 60.0));
    for ((number, line), top) in [NUMBER, OTHER_NUMBER]
        .into_iter()
        .zip(lines)
        .zip([0.0, 30.0])
    {
        sheet.symbols.push(Symbol::of(number, (35.0, top + 15.0)));
        sheet.text.push((line, (25.0, top + 7.0)));
    }
    sheet
}

fn outcome(lines: [&'static str; 2]) -> Outcome {
    let folder = Folder::new();
    let pdf = folder.pdf("run.pdf", &[sheet(lines)]);
    Outcome::of(VerifyJob::new([pdf]).against(manifest()))
}

#[test]
fn spaces_and_signs_do_not_count() {
    for own in [OWN, "GA-M3-W5 - 9060-Res-147 / 49"] {
        assert_eq!(outcome([own, OTHERS]).errors(), [""; 0]);
    }
}

#[test]
fn a_reference_may_be_absent_or_wrong() {
    assert_eq!(outcome(["An Maes", OTHERS]).errors(), ["no-reference"]);
    for wrong in ["Ga-M3-W5/9060-Res-147/4", "Ga-M3-W5/9060-Res-147/491"] {
        let outcome = outcome([wrong, OTHERS]);
        assert_eq!(outcome.errors(), ["wrong-reference"]);
        let seen = &outcome.0["findings"][0]["places"][0]["value"];
        assert_eq!(*seen, format!("JJBEA{NUMBER}, \"{wrong}\""));
    }
}

#[test]
fn labels_that_exchanged_references_name_each_other() {
    let outcome = outcome([OTHERS, OWN]);
    assert_eq!(outcome.pages_of("wrong-reference"), [1, 1]);
    let seen = outcome.0["findings"][0]["places"][0]["value"].as_str();
    assert!(seen.unwrap().ends_with(&format!("(JJBEA{OTHER_NUMBER})")));
}

#[test]
fn the_response_says_which_reference_is_due() {
    // The first piece of the example, without any reference.
    let mut sheet = Sheet::blank((80.0, 30.0));
    sheet
        .symbols
        .push(Symbol::of("90123453960268", (35.0, 10.0)));
    sheet.text.push(("An Maes", (12.0, 25.0)));
    let folder = Folder::new();
    let pdf = folder.pdf("run.pdf", &[sheet]);

    let alone = VerifyJob::new([pdf]).against("examples/response.xml");
    for job in [alone.clone(), alone.against("examples/request.xml")] {
        let findings = job.run().unwrap().findings().to_string();
        assert!(findings.contains("no-reference"), "{findings}");
        assert!(findings.contains("\"Ab-M3-W8/3840-Reg-006/821\""));
    }
}

#[test]
fn a_scan_is_said_not_to_be_compared() {
    let folder = Folder::new();
    let scan = folder.png("scan.png", &Sheet::label(NUMBER), 300.0);
    let outcome = Outcome::of(VerifyJob::new([scan]).against(manifest()));
    assert!(outcome.codes("note").contains(&"reference-unchecked"));
}
