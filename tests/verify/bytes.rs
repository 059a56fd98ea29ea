//! Files that are held in memory.

use std::fs;
use std::path::Path;

use mailid::{Address, Error, Input, VerifyJob};

use crate::specimen::{Folder, LABEL, NUMBER, Outcome, Sheet, TEXT, jpeg};

const SECOND_NUMBER: &str = "10123450000002";
const SECOND_TEXT: &str = "JJBEA10123450000002";

/// The file's bytes under its name. The file is removed, so that nothing can read it by that name.
fn into_memory(path: &Path) -> Input {
    let bytes = fs::read(path).unwrap();
    fs::remove_file(path).unwrap();
    Input::bytes(path.to_str().unwrap(), bytes)
}

#[track_caller]
fn assert_same_from_memory(path: &Path, texts: &[&str]) {
    let from_file = Outcome::of(VerifyJob::new([path]).dpi(203.0));
    let from_memory = Outcome::of(VerifyJob::from_inputs([into_memory(path)]).dpi(203.0));

    assert_eq!(from_memory.texts(), texts);
    assert_eq!(from_memory.0, from_file.0);
}

#[test]
fn a_pdf() {
    let folder = Folder::new();
    let pdf = folder.pdf("run.pdf", &[NUMBER, SECOND_NUMBER].map(Sheet::label));
    assert_same_from_memory(&pdf, &[TEXT, SECOND_TEXT]);
}

#[test]
fn zpl() {
    let folder = Folder::new();
    let labels = [LABEL, &LABEL.replace(NUMBER, SECOND_NUMBER)].concat();
    assert_same_from_memory(&folder.write("run.zpl", labels), &[TEXT, SECOND_TEXT]);
}

#[test]
fn a_png() {
    let folder = Folder::new();
    let png = folder.png("scan.png", &Sheet::label(NUMBER), 300.0);
    assert_same_from_memory(&png, &[TEXT]);
}

#[test]
fn a_jpeg() {
    let folder = Folder::new();
    assert_same_from_memory(&folder.write("scan.jpg", jpeg(Some(300))), &[TEXT]);
}

#[test]
fn a_tiff() {
    let folder = Folder::new();
    let tiff = folder.tiff("run.tif", &[(NUMBER, 300), (SECOND_NUMBER, 400)]);
    assert_same_from_memory(&tiff, &[TEXT, SECOND_TEXT]);
}

#[test]
fn damaged_bytes_are_refused_as_the_file_is() {
    let folder = Folder::new();
    let cases: [&[u8]; 6] = [
        b"",
        b"%PDF-1.7\n",
        b"^XA^FO1,1",
        b"\x89PNG\r\n",
        b"\xFF\xD8\xFF",
        b"II*\0\xFF\xFF\0\0",
    ];

    for bytes in cases {
        let path = folder.write("damaged", bytes);
        let from_file = VerifyJob::new([&path]).run().unwrap_err();
        let from_memory = VerifyJob::from_inputs([into_memory(&path)])
            .run()
            .unwrap_err();

        assert!(matches!(from_memory, Error::Invalid(_)), "{from_memory}");
        assert_eq!(from_memory.to_string(), from_file.to_string());
    }
}

#[test]
fn a_manifest_in_memory_knows_paths_and_bytes_by_their_names() {
    let folder = Folder::new();
    let manifest = "position,seq,number,reference,file,page,slot,messages,mailing\n\
                    1,1,JJBEA10123450000001,,a.zpl,1,1,,\n\
                    2,2,JJBEA10123450000002,,b.zpl,2,1,,\n\
                    3,3,JJBEA10123450000003,,b.zpl,3,1,,\n";
    // Only a manifest that knows this file excuses its first label for having no barcode.
    let separator = "^XA^PW480^LL100^FO9,9^GB9,9,9^FS^XZ";
    let second_file = [separator, &LABEL.replace(NUMBER, SECOND_NUMBER)].concat();

    let job = VerifyJob::from_inputs([
        Input::from(folder.write("a.zpl", LABEL)),
        Input::bytes("spool/b.zpl", second_file),
    ]);
    let outcome = Outcome::of(
        job.dpi(203.0)
            .against(Input::bytes("manifest.csv", manifest)),
    );

    assert_eq!(outcome.errors(), ["missing"]);
    assert_eq!(outcome.pages_of("missing"), [3]);
}

#[test]
fn standard_input_and_addresses_cannot_be_verified() {
    let addresses = Input::addresses("customers", Vec::<Address>::new());

    for (input, name) in [(Input::stdin(), "standard input"), (addresses, "customers")] {
        let Err(Error::Usage(message)) = VerifyJob::from_inputs([input]).run() else {
            panic!("{name} is not refused");
        };
        assert!(message.starts_with(&format!("{name} cannot be verified; give a PDF")));
    }
}
