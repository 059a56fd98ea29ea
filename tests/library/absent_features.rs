//! An input that needs a feature which the build lacks is refused by that feature's name.

use std::fmt::Debug;
use std::fs;
use std::time::Duration;

use mailid::{
    Error, Input, OptiAddressJob, Output, OutputFormat, PrintJob, RequestFile, RequestFormat,
    Template, WatchJob,
};

use crate::support::{address, job, template_with_picture};

#[track_caller]
fn assert_needs(result: mailid::Result<impl Debug>, input: &str, feature: &str) {
    let Err(Error::Usage(message)) = &result else {
        panic!("{result:?}");
    };
    let expected = format!("{input} needs the cargo feature \"{feature}\"");
    assert!(message.contains(&expected), "{message}");
}

#[test]
fn a_workbook_is_not_read() {
    for file in ["tests/fixtures/formula.xlsx", "tests/fixtures/list.xls"] {
        assert_needs(PrintJob::new([file]).check(), file, "workbooks");
    }
}

#[test]
fn a_hot_folder_reports_a_workbook() {
    let inbox = tempfile::tempdir().unwrap();
    let outbox = tempfile::tempdir().unwrap();
    fs::copy("tests/fixtures/list.xls", inbox.path().join("list.xls")).unwrap();

    let mut events = String::new();
    WatchJob::new(inbox.path(), outbox.path())
        .settle(Duration::ZERO)
        .once(|event| events += &format!("{event:?}"))
        .unwrap();
    assert!(
        events.contains("Failed") && events.contains("workbooks"),
        "{events}"
    );
}

#[test]
fn a_request_is_written_zipped_but_not_as_a_workbook() {
    let folder = tempfile::tempdir().unwrap();
    let check = OptiAddressJob::new([Input::addresses("orders", [address(1)])]);
    let file = RequestFile::new(folder.path().join("check.zip"))
        .customer_id(12345678)
        .account_id(81279);

    let refused = check.write(file.clone().format(RequestFormat::Xlsx));
    assert_needs(refused, "XLSX", "workbooks");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);

    let written = check.write(file).unwrap();
    assert!(
        fs::read(written.path().unwrap())
            .unwrap()
            .starts_with(b"PK")
    );
}

#[test]
fn a_template_with_artwork_does_not_open() {
    let text = format!(
        "artwork = 'paper.pdf'\n{}",
        include_str!("../../templates/c5.toml")
    );
    assert_needs(
        Template::from_toml("ours", &text, ""),
        "paper.pdf",
        "pdf-input",
    );
}

#[test]
fn a_proof_leaves_no_file_and_no_byte() {
    let folder = tempfile::tempdir().unwrap();
    let proof = || Output::file(folder.path().join("proof.png"));
    let job = job([address(1)]);

    assert_needs(job.print(proof()), "PNG proof", "pdf-input");
    assert_needs(job.calibrate(proof()), "PNG proof", "pdf-input");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);

    let mut bytes = Vec::new();
    assert_needs(
        job.print_to(&mut bytes, OutputFormat::Png),
        "PNG proof",
        "pdf-input",
    );
    assert!(bytes.is_empty());
}

#[test]
fn pictures_with_a_crate_of_their_own_do_not_open() {
    for picture in ["mark.gif", "mark.qoi", "mark.tif", "mark.webp"] {
        assert_needs(template_with_picture(picture), picture, "pictures");
    }
}
