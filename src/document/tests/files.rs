//! Page trees, folders and ZIPs.

use std::fs;
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::specimen::{ANYWHERE, Specimen, text_of};
use crate::document::file::PdfFile;
use crate::document::stack::PdfStack;
use crate::finding::{Finding, Result, kind};
use crate::support::units::Rect;

fn letter(text: &str) -> Specimen {
    Specimen::new().page("", &format!("BT/F 10 Tf 20 50 Td({text})Tj ET"))
}

fn zipped(members: &[(&str, Vec<u8>)]) -> Result<PdfStack> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, data) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(data).unwrap();
    }
    PdfStack::from_bytes("all.zip", zip.finish().unwrap().into_inner().into())
}

fn texts(stack: &PdfStack) -> Vec<String> {
    (0..stack.len()).map(|page| text_of(stack, page)).collect()
}

fn unused(stack: &PdfStack) -> Vec<String> {
    let name = |finding: &Finding| finding.places()[0].file.clone().unwrap();
    stack.remarks().iter().map(name).collect()
}

#[test]
fn a_zip_is_read_in_natural_order_and_names_what_it_leaves() {
    let stack = zipped(&[
        ("out/b10.pdf", letter("ten").page("", "").bytes()),
        ("out/B2.PDF", letter("two").bytes()),
        ("out/b2 bis.pdf", letter("bis").bytes()),
        ("out/b003.pdf", letter("three").bytes()),
        ("out/old/b1.pdf", letter("old").bytes()),
        ("out/b4.docx", Vec::new()),
        ("out/Thumbs.db", Vec::new()),
        ("__MACOSX/out/._b10.pdf", Vec::new()),
    ])
    .unwrap();

    assert_eq!(texts(&stack), ["two", "bis", "three", "ten", ""]);
    assert_eq!(
        unused(&stack),
        ["all.zip/out/b4.docx", "all.zip/out/old/b1.pdf"]
    );
    assert_eq!(stack.files()[3].pages, 3..5);

    let located = stack.locate(4, Finding::of(&kind::PDF_DAMAGED));
    assert_eq!(
        located.places()[0].to_string(),
        "all.zip/out/b10.pdf, page 2"
    );
}

#[test]
fn a_folder_is_read_like_a_zip() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let refusal = || PdfStack::open(folder.path()).err().unwrap().to_string();
    assert!(refusal().contains("holds no PDF"));

    fs::write(path("10.pdf"), letter("ten").bytes()).unwrap();
    fs::write(path("2.pdf"), letter("two").bytes()).unwrap();
    fs::write(path(".DS_Store"), "").unwrap();
    fs::create_dir(path("done.pdf")).unwrap();
    let stack = PdfStack::open(folder.path()).unwrap();
    assert_eq!(texts(&stack), ["two", "ten"]);
    assert_eq!(unused(&stack), [path("done.pdf").display().to_string()]);

    fs::write(path("3.pdf"), &letter("cut").bytes()[..900]).unwrap();
    assert!(refusal().contains("3.pdf"));
}

#[test]
fn what_files_have_in_common_is_stored_once() {
    let names: Vec<_> = (0..20).map(|index| format!("{index}.pdf")).collect();
    let members: Vec<_> = names.iter().map(|it| (&**it, letter(it).bytes())).collect();
    let stack = zipped(&members).unwrap();

    let mut reader = stack.reader();
    assert_eq!(
        reader.text(19, ANYWHERE).unwrap().glyphs.len(),
        "19.pdf".len()
    );
    let font = |page| {
        let resources = stack.source().page(page).dict.get_ref("Resources").unwrap();
        let fonts: hayro::hayro_syntax::object::Dict<'_> =
            stack.source().dict(resources).get("Font").unwrap();
        fonts.get_ref("Mapped").unwrap()
    };
    assert_eq!(font(0), font(19));
}

#[test]
fn each_file_keeps_the_state_of_its_layers() {
    let content = "/OC/On BDC 0 0 9 9 re f BT/F 10 Tf 20 50 Td(one)Tj ET EMC";
    let with_layer = || Specimen::new().page("", content);
    let mut hidden = with_layer();
    hidden.catalog = hidden.catalog.replace("OFF[15", "OFF[14");

    let stack = zipped(&[("1.pdf", with_layer().bytes()), ("2.pdf", hidden.bytes())]).unwrap();
    assert_eq!(texts(&stack), ["one", ""]);

    let pitch = crate::support::units::Pitch { per_mm: 1.0 };
    let corner = |page| {
        stack
            .reader()
            .grey(page, pitch, Rect::at(1, 49, 1, 1))
            .unwrap()[(0, 0)][0]
    };
    assert_eq!([corner(0), corner(1)], [0, 255]);
}

#[test]
fn files_that_ask_different_things_of_the_press_are_refused_by_name() {
    let wishes = [
        (
            "/ViewerPreferences<</Duplex/DuplexFlipLongEdge>>",
            "pdf-duplex",
        ),
        (
            "/OutputIntents[<</S/GTS_PDFX/OutputConditionIdentifier(FOGRA39)>>]",
            "pdf-intent",
        ),
    ];
    for (wish, code) in wishes {
        let mut wishing = letter("a");
        wishing.catalog += wish;

        let alike = zipped(&[("1.pdf", wishing.bytes()), ("2.pdf", wishing.bytes())]).unwrap();
        let key = wish[1..].split(['<', '[']).next().unwrap();
        assert!(alike.source().catalog().contains_key(key));

        let mixed = zipped(&[("1.pdf", letter("b").bytes()), ("2.pdf", wishing.bytes())]);
        let refusal = mixed.err().unwrap().to_string();
        assert!(
            refusal.contains(code) && refusal.contains("all.zip/2.pdf"),
            "{refusal}"
        );
    }
}

#[test]
fn a_lost_page_or_a_loop_is_damage_but_a_page_may_be_listed_twice() {
    let whole = String::from_utf8(letter("a").page("", "").bytes()).unwrap();
    assert_eq!(PdfFile::parse(whole.clone().into()).unwrap().len(), 2);

    let doubled = whole.replace("[18 0 R 20 0 R]", "[18 0 R 18 0 R]");
    assert_eq!(PdfFile::parse(doubled.into()).unwrap().len(), 2);

    for kids in ["[18 0 R 99 0 R]", "[18 0 R 02 0 R]"] {
        let damaged = whole.replace("[18 0 R 20 0 R]", kids);
        assert!(PdfFile::parse(damaged.into()).is_err_and(|it| it.is(&kind::PDF_DAMAGED)));
    }
}

#[test]
fn a_wrong_table_of_objects_is_rebuilt() {
    let shifted = [b"junk before the header\n", &letter("a").bytes()[..]].concat();
    assert_eq!(PdfFile::parse(shifted).unwrap().len(), 1);
}
