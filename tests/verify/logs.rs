//! A hand scanner's log against a manifest, and the reprint of what is missing.

use std::fs;

use mailid::{Error, Input, Output, OutputFormat, PrintJob, RunOrder, Selection, VerifyJob};

use crate::specimen::{Folder, Outcome};

const MAILING: [&str; 2] = ["examples/request.xml", "examples/response.xml"];
const NONE: [&str; 0] = [];

fn barcode(piece: u32) -> String {
    format!("JJBEA1012345{piece:07}")
}

fn lines(pieces: impl IntoIterator<Item = u32>) -> String {
    pieces.into_iter().map(|it| barcode(it) + "\n").collect()
}

fn manifest(pieces: impl IntoIterator<Item = u32>) -> Input {
    let mut text = String::from("position,seq,number,reference,file,page\n");
    for (piece, page) in pieces.into_iter().zip(1..) {
        text += &format!("{piece},{piece},{},,run.pdf,{page}\n", barcode(piece));
    }
    Input::bytes("manifest.csv", text)
}

/// Against pieces 1 to 12.
fn job(log: impl Into<Vec<u8>>) -> VerifyJob {
    VerifyJob::from_inputs([Input::bytes("scans.txt", log)]).against(manifest(1..=12))
}

fn lines_of(outcome: &Outcome, code: &str) -> Vec<u64> {
    let findings = outcome.0["findings"].as_array().unwrap().iter();
    let chosen = findings.filter(|finding| finding["code"] == code);
    let places = chosen.flat_map(|finding| finding["places"].as_array().unwrap());
    places.map(|it| it["line"].as_u64().unwrap()).collect()
}

fn utf_16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// As an American scanner types it on a Belgian keyboard.
fn azerty(text: &str) -> String {
    let keys = "A]1234567890".chars().zip("Q$&é\"'(§è!çà".chars());
    let typed = |letter| keys.clone().find(|key| key.0 == letter).map(|key| key.1);
    text.chars().map(|it| typed(it).unwrap_or(it)).collect()
}

#[test]
fn a_whole_run_passes_however_it_was_typed_and_saved() {
    let plain = lines(1..=12);
    let stamped = plain.replace("JJ", "19/12/2026 14:30\t]C0JJ");
    let latin = azerty(&plain).chars().map(|it| it as u8).collect();
    let logs: [Vec<u8>; 8] = [
        plain.replace('\n', "\r").into(),
        plain.replace('\n', "\t").into(),
        plain.replace('\n', "").into(),
        plain.to_lowercase().into(),
        azerty(&plain.replace("JJ", "]C0JJ")).into(),
        latin,
        utf_16(&plain),
        utf_16(&format!("\u{FEFF}Tijd\tBarcode\n{stamped}").replace('\n', "\r\n")),
    ];
    for (index, log) in logs.into_iter().enumerate() {
        let report = job(log).run().unwrap();
        assert_eq!(report.to_string(), "Passed: 12 of 12 pieces scanned.");
        assert_eq!(
            report.findings().count(mailid::Severity::Warning),
            0,
            "{index}"
        );
    }
}

#[test]
fn each_fault_is_named_at_its_line() {
    let log = lines([1, 2, 2, 3, 99, 5, 6, 7, 1, 8, 9, 10, 11]) + "NOREAD\nJJBEA1012\nEinde\n";
    let outcome = Outcome::of(job(log));

    assert_eq!(lines_of(&outcome, "scanned-twice"), [3]);
    assert_eq!(lines_of(&outcome, "foreign"), [5]);
    assert_eq!(lines_of(&outcome, "doubled"), [9]);
    assert_eq!(lines_of(&outcome, "no-read"), [14]);
    assert_eq!(lines_of(&outcome, "MID-3015"), [15]);
    assert_eq!(lines_of(&outcome, "log-unused"), [16]);
    assert_eq!(
        outcome.0["missing"],
        serde_json::json!([barcode(4), barcode(12)])
    );
    assert_eq!(
        outcome.errors(),
        ["MID-3015", "doubled", "foreign", "missing"]
    );
}

#[test]
fn only_the_pieces_that_moved_are_out_of_order() {
    let cases: [([u32; 12], &[u64], u64); 4] = [
        ([12, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], &[1], 1),
        ([1, 9, 10, 11, 2, 3, 4, 5, 6, 7, 8, 12], &[2], 3),
        ([1, 2, 3, 8, 7, 6, 5, 4, 9, 10, 11, 12], &[4], 5),
        ([12, 11, 2, 10, 9, 8, 7, 6, 5, 4, 3, 1], &[3], 1),
    ];
    for (order, named, count) in cases {
        let outcome = Outcome::of(job(lines(order)));
        assert_eq!(lines_of(&outcome, "out-of-order"), named, "{order:?}");
        assert_eq!(outcome.0["log"]["out_of_order"], count);
        assert_eq!(
            Outcome::of(job(lines(order)).order(RunOrder::Any)).errors(),
            NONE
        );
    }
}

#[test]
fn a_stack_may_be_scanned_backwards() {
    let backwards = job(lines((1..=12).rev()));
    let outcome = Outcome::of(backwards.clone());
    assert_eq!(outcome.errors(), NONE);
    assert_eq!(outcome.codes("warning"), ["backwards"]);
    let meant = Outcome::of(backwards.order(RunOrder::Reversed));
    assert_eq!((meant.errors(), meant.codes("warning")), (vec![], vec![]));

    let trays = [1..=6, 7..=12].map(|tray| Input::bytes("tray.txt", lines(tray.rev())));
    let outcome = Outcome::of(VerifyJob::from_inputs(trays).against(manifest(1..=12)));
    assert_eq!(outcome.errors(), NONE);
}

#[test]
fn sheets_that_were_cut_and_stacked_are_in_order() {
    let log = Input::bytes("scans.txt", lines(1..=6));
    let job = VerifyJob::from_inputs([log]).against(manifest([1, 4, 2, 5, 3, 6]));
    assert_eq!(Outcome::of(job).errors(), NONE);
}

#[test]
fn a_mailings_own_files_are_no_log() {
    let list = Input::bytes("list.csv", "name;postcode;mid\nAn;2000;10123450000001\n");
    for file in [manifest(1..=12), MAILING[1].into(), list] {
        let outcome = VerifyJob::from_inputs([file]).run();
        assert!(outcome.unwrap_err().to_string().contains("file-kind"));
    }
    assert!(matches!(
        job(lines([1])).envelope(true).run(),
        Err(Error::Usage(_))
    ));
}

#[test]
fn what_is_missing_from_any_run_can_be_printed_again() {
    let folder = Folder::new();
    let [part, list] = ["part.pdf", "missing.txt"].map(|name| folder.path(name));
    let print = || PrintJob::new(MAILING);
    let first_two = print().pieces("1-2".parse().unwrap());
    first_two.print(Output::file(&part)).unwrap();

    let verify = |file| {
        VerifyJob::new([file])
            .against(MAILING[0])
            .against(MAILING[1])
    };
    verify(&part).missing_list(&list).run().unwrap();
    let missing = fs::read_to_string(&list).unwrap();
    assert_eq!(missing.lines().count(), 38);

    // The rest of the stack, as a scanner on the wrong keyboard logs it.
    let log = utf_16(&format!("\u{FEFF}Barcode\n{}NOREAD\n", azerty(&missing)));
    let log = folder.write("scans.txt", log);
    verify(&log).missing_list(&list).run().unwrap();

    for (file, pieces) in [(&log, 38), (&list, 2)] {
        let reprint = print().pieces(Selection::scanned(file));
        let report = reprint
            .print_to(std::io::sink(), OutputFormat::Pdf)
            .unwrap();
        assert_eq!(report.pieces(), pieces);
        let is_warned = report.findings().iter().any(|it| it.code() == "no-read");
        assert_eq!(is_warned, file == &log);
    }
    assert!(matches!(
        verify(&log).missing_list(&log).run(),
        Err(Error::Usage(_))
    ));
}
