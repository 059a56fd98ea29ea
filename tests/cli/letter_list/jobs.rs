//! What the jobs do with a list that is a PDF.

use std::fs::File;
use std::io::{Cursor, Write};

use mailid::{Input, PrintJob};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::pages::*;
use crate::number::attribute;
use crate::support::{Run, Shop};

#[test]
fn the_same_letters_get_the_same_name_and_numbers() {
    let shop = Shop::new();
    let pages = [Page::to(AN), Page::later(), Page::to(LUC)];
    let outcome = |flags: &[&str]| {
        number(&shop, &pages, flags).exits(0);
        (mailing_ref(&shop), attribute(&shop, "out.xml", "midNum"))
    };

    let first = outcome(&[]);
    assert_eq!(first.1.len(), 2);
    assert_eq!(outcome(&["--template", "a4-window-right-stamp"]), first);
    assert_eq!(outcome(&["--first-page-text", "factuur"]), first);
}

#[test]
fn letters_come_from_memory_and_from_standard_input() {
    let bytes = pdf(&[Page::to(AN), Page::to(LUC)]);
    let report = PrintJob::new([Input::bytes("l.pdf", &*bytes)])
        .check()
        .unwrap();
    assert_eq!(report.pieces(), 2);

    let shop = Shop::new();
    let piped = File::open(shop.write("l.pdf", bytes).path("l.pdf")).unwrap();
    Run::of(shop.command(&format!("number - {NUMBER}")).stdin(piped)).exits(0);
    assert_eq!(items(&shop), [AN, LUC]);
}

#[test]
fn a_folder_or_zip_names_the_file_and_its_own_page() {
    let shop = Shop::new();
    let doubtful = "Luc Noel|Meir 1|9000 Antwerpen";
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, address) in [("a.pdf", AN), ("b.pdf", doubtful), ("c.pdf", EVA)] {
        let bytes = pdf(&[Page::to(address), Page::later()]);
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(&bytes).unwrap();
        shop.write(&format!("in/{name}"), bytes);
    }
    shop.write("in.zip", zip.finish().unwrap().into_inner());

    for input in ["in", "in.zip", "-"] {
        let piped = File::open(shop.path("in.zip")).unwrap();
        let run = Run::of(
            shop.command(&format!("number {input} {NUMBER}"))
                .stdin(piped),
        );
        run.exits(0).says(&["b.pdf, page 1", "9000 is in Gent"]);
        assert_eq!(items(&shop), [AN, doubtful, EVA]);
    }
}

#[test]
fn a_faulty_letter_can_be_left_out() {
    let shop = Shop::new();
    let pages = [
        Page::to(AN),
        Page::later(),
        Page::to("Eva Claes|Meir 1"),
        Page::to(LUC),
    ];
    let flags = [
        "--skip-invalid",
        "--rejects",
        "r.csv",
        "--findings",
        "f.csv",
    ];
    number(&shop, &pages, &flags).exits(1);

    assert_eq!(items(&shop), [AN, LUC]);
    assert!(attribute(&shop, "out.xml", "seq").ends_with(&["1".into(), "3".into()]));
    assert!(shop.text("r.csv").contains("in l.pdf, page 3"));
    let findings = shop.text("f.csv");
    let row = findings
        .lines()
        .find(|row| row.contains("letter-address"))
        .unwrap();
    assert!(
        row.starts_with("error,letter-address,l.pdf,,,2,") && row.ends_with(",3"),
        "{row}"
    );

    number(&shop, &pages, &["--skip-invalid", "--findings", "f.xlsx"]).exits(1);
    assert!(shop.path("f.xlsx").exists() && shop.path("out.rejects.xlsx").exists());
}

#[test]
fn only_the_same_letter_twice_is_a_duplicate() {
    let pages = ["Nr 1", "Nr 2", "Nr 2"].map(|number| Page::to(AN).foot(number));

    let run = reads(&pages[..2], &["--drop-duplicates"], &[AN, AN]);
    assert!(!run.stderr.contains("same-person"), "{}", run.stderr);
    reads(&pages, &[], &[AN, AN, AN]).says(&["same-person", "page 3", "also l.pdf, page 2"]);
    reads(&pages, &["--drop-duplicates"], &[AN, AN]);
}

#[test]
fn a_correction_names_the_letter_that_still_shows_the_old_address() {
    let shop = Shop::new();
    shop.write("l.pdf", pdf(&[Page::to(AN), Page::later(), Page::to(EVA)]));
    let correction = crate::optiaddress::correction(2, 92, "MEIR 1A");
    crate::optiaddress::answer(&shop, "l.pdf", 100, &correction);

    let run = shop.run("optiaddress l.pdf rs.txt -o fixed.csv").exits(0);
    run.says(&["still shows the old one", "l.pdf, page 3"]);
    assert!(shop.text("fixed.csv").contains("MEIR 1A"));
}
