//! Each kind of file, its resolution, and refusals.

use std::fs;
use std::path::Path;

use mailid::{Error, VerifyJob};

use crate::specimen::{Folder, LABEL, NUMBER, Outcome, Sheet, TEXT, jpeg};

fn refusal(path: &Path) -> String {
    match VerifyJob::new([path]).dpi(203.0).run() {
        Err(Error::Invalid(findings)) => {
            let finding = findings.iter().next().unwrap();
            assert_eq!(finding.places()[0].file.as_deref(), path.to_str());
            finding.code().into()
        }
        other => panic!("not refused: {other:?}"),
    }
}

#[test]
fn the_resolution_comes_from_the_file_or_the_caller_and_is_never_guessed() {
    let folder = Folder::new();
    let stated = Outcome::of(VerifyJob::new([folder.write("a.jpg", jpeg(Some(300)))]).dpi(600.0));
    stated.assert_near("module", 0.26, 0.001);
    assert_eq!(stated.codes("warning"), ["dpi-unused"]);
    let unstated = VerifyJob::new([folder.write("b.jpg", jpeg(None))]);
    assert!(matches!(unstated.run(), Err(Error::Usage(why)) if why.contains("--dpi")));
    Outcome::of(unstated.dpi(300.0)).assert_near("module", 0.26, 0.001);
}

#[test]
fn each_page_of_a_tiff_has_its_own_resolution() {
    let folder = Folder::new();
    let tiff = folder.tiff("run.tif", &[(NUMBER, 300), ("10123450000002", 400)]);

    let outcome = Outcome::of_file(&tiff);
    assert_eq!(
        (outcome.errors(), outcome.texts()),
        (vec![], vec![TEXT, "JJBEA10123450000002"])
    );
}

#[test]
fn zpl_is_measured_in_the_printers_dots_and_its_copies_count() {
    let folder = Folder::new();
    let check = |zpl: &str| Outcome::of(VerifyJob::new([folder.write("a.zpl", zpl)]).dpi(203.0));
    let outcome = check(LABEL);
    assert_eq!((outcome.errors(), outcome.texts()), (vec![], vec![TEXT]));
    for (measure, dots) in [
        ("module", 2.0),
        ("height", 56.0),
        ("quiet_left", 60.0),
        ("quiet_below", 24.0),
    ] {
        outcome.assert_near(measure, dots / 8.0, 0.0);
    }
    assert_eq!(
        outcome.0["measures"]["print_contrast"]["verdict"],
        "not-judged"
    );
    assert_eq!(
        check(&LABEL.replace("^XZ", "^PQ2^XZ")).errors(),
        ["doubled"]
    );
}

#[test]
fn broken_and_oversized_files_are_refused() {
    let folder = Folder::new();
    let label = Sheet::label(NUMBER);
    let half = |bytes: Vec<u8>| bytes[..bytes.len() / 2].to_vec();
    let pdf = fs::read(folder.pdf("whole.pdf", std::slice::from_ref(&label))).unwrap();
    let png = fs::read(folder.png("whole.png", &label, 300.0)).unwrap();
    let cases = [
        (Vec::new(), "file-kind"),
        (half(pdf), "pdf-broken"),
        (half(png), "file-broken"),
        (half(jpeg(Some(300))), "file-broken"),
        (b"II*\0\xff\xff\0\0".to_vec(), "file-broken"),
        (format!("{LABEL}^XA^FO1,1").into(), "file-broken"),
        (
            LABEL.replace("^XZ", "^PQ99999999^XZ").into(),
            "zpl-unsupported",
        ),
        (
            LABEL.replace(">:JJBEA>5", ">;JJBEA").into(),
            "zpl-unsupported",
        ),
        (
            LABEL.replace("^PW480^LL100", "^PW32000^LL32000").into(),
            "limit",
        ),
    ];
    for (index, (bytes, code)) in cases.into_iter().enumerate() {
        assert_eq!(refusal(&folder.write("case", bytes)), code, "case {index}");
    }
    assert_eq!(
        refusal(&folder.pdf("huge.pdf", &[Sheet::blank((5000.0, 5000.0))])),
        "limit"
    );
}

#[test]
fn a_pdf_with_a_password_is_refused() {
    let folder = Folder::new();
    let pdf = fs::read(folder.pdf("open.pdf", &[Sheet::blank((20.0, 20.0))])).unwrap();
    let (body, trailer) = pdf.split_at(memchr::memmem::rfind(&pdf, b"/Root").unwrap());
    let key = "ab".repeat(32);
    let lock = format!(
        "/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >> "
    );
    assert_eq!(
        refusal(&folder.write("locked.pdf", [body, lock.as_bytes(), trailer].concat())),
        "pdf-encrypted"
    );
}

#[test]
fn a_piece_ends_at_its_trim_box() {
    let folder = Folder::new();
    let sheet = Sheet::with((240.0, 130.0), NUMBER, |symbol| {
        symbol.centre = (150.0, 92.75)
    });
    let pdf = fs::read(folder.pdf("bleed.pdf", &[sheet])).unwrap();
    let (head, rest) = pdf.split_at(memchr::memmem::find(&pdf, b"/MediaBox").unwrap());
    let trimmed = [head, b"/TrimBox [28.346 28.346 651.969 340.157]", rest].concat();
    let outcome = Outcome::of(VerifyJob::new([folder.write("trim.pdf", trimmed)]).envelope(true));
    outcome.assert_near("bottom_margin", 24.0, 0.05);
}

#[test]
fn a_smear_across_the_bars_is_seen_though_the_symbol_reads() {
    let smeared = Sheet::with((60.0, 13.0), NUMBER, |it| {
        it.marks.push([10.0, 0.0, 5.0, 2.5])
    });
    assert!(
        Outcome::of_scan(&smeared)
            .codes("warning")
            .contains(&"partly-readable")
    );
    assert_eq!(
        Outcome::of_scan(&Sheet::label(NUMBER)).codes("warning"),
        [""; 0]
    );
}
