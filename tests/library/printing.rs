//! Addresses in, bytes and manifest rows out.

use std::cell::RefCell;
use std::error::Error as _;
use std::io::{self, Write};
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver};

use mailid::{
    Address, Code, Error, Input, ManifestRow, Output, OutputFormat, PrintJob, Printer, Template,
};

use crate::support::{address, job, number};

/// With the printer's own font, ZPL shows each line as text.
fn as_zpl_text(job: PrintJob) -> String {
    let printer = Printer::from_toml("resident", "dots_per_mm = 8\n[zpl]\nresident_font = true");
    let mut zpl = Vec::new();
    job.printer(printer.unwrap())
        .print_to(&mut zpl, OutputFormat::Zpl)
        .unwrap();
    String::from_utf8(zpl).unwrap()
}

fn with_rows(job: PrintJob) -> (PrintJob, Receiver<ManifestRow>) {
    let (sender, rows) = mpsc::channel();
    (
        job.manifest_rows(move |row| sender.send(row).unwrap()),
        rows,
    )
}

fn codes(error: &Error) -> Vec<Code> {
    let Error::Invalid(findings) = error else {
        panic!("{error}");
    };
    findings
        .iter()
        .map(|finding| finding.typed_code())
        .collect()
}

/// Each setter against the column of bpost's own table that has the same meaning.
#[test]
fn an_address_prints_as_the_same_row_of_a_table_does() {
    let in_parts = Address::new()
        .greeting("Mr")
        .first_name("Jan")
        .middle_name("van")
        .last_name("Dam")
        .suffix("Jr")
        .company("Firma")
        .building("Blok A")
        .street(" Proef\u{a0}straat ")
        .house_number("12")
        .box_number("3")
        .postcode("9000")
        .city("Gent")
        .language("fr")
        .mail_id(number(1));
    let abroad = Address::new()
        .department("Inkoop")
        .street("Dijk")
        .street_2("Achterom")
        .street_3("Boven")
        .po_box("7")
        .city_line("1011 Amsterdam")
        .state("NH")
        .country("Nederland")
        .country_code("NL")
        .mail_id(number(2));
    let in_lines = Address::new()
        .name_line("Luc Exemple")
        .company_line("Essai SA")
        .street_line("Rue du Test 5")
        .city_line("4000 Huy")
        .mail_id(number(3));
    let table = "\
        MIDNUMBER|COMP1|COMP2|COMP3|COMP4|COMP5|COMP6|COMP7|COMP8|COMP9|COMP10|COMP11|COMP12|COMP13|\
        COMP14|COMP15|COMP16|COMP17|COMP18|COMP19|COMP90|COMP91|COMP92|COMP93|LANGUAGE\n\
        10123450000001|Mr|Jan|van|Dam|Jr|Firma||Blok A|Proef straat|||12|3||9000|Gent||||||||fr\n\
        10123450000002|||||||Inkoop||Dijk|Achterom|Boven|||7|||NL|Nederland|NH||||1011 Amsterdam|\n\
        10123450000003||||||||||||||||||||Luc Exemple|Essai SA|Rue du Test 5|4000 Huy|\n";

    let zpl = as_zpl_text(job([in_parts, abroad, in_lines]));
    assert!(zpl.contains("Proef straat 12 bte 3"), "{zpl}");
    assert_eq!(
        zpl,
        as_zpl_text(PrintJob::new([Input::bytes("list", table)]))
    );
}

#[test]
fn a_template_from_text_prints_a_field_of_ones_own() {
    let (_, label) = Template::built_in()
        .find(|(name, _)| *name == "label-100x50")
        .unwrap();
    let text = format!("{label}\n[[text]]\ntext = \"Order {{70}}\"\nx = 75\ny = 3\nsize = 7");
    let template = Template::from_toml("with order", &text, ".").unwrap();

    let zpl = as_zpl_text(job([address(1).own_field(70, "A1")]).template(template));
    assert!(zpl.contains("Order A1"), "{zpl}");
}

#[test]
fn addresses_get_the_checks_of_any_list() {
    let refusal = |addresses: Vec<Address>| {
        job(addresses)
            .print_to(io::sink(), OutputFormat::Pdf)
            .unwrap_err()
    };

    let twins = vec![address(1), address(2).mail_id(number(1))];
    assert_eq!(codes(&refusal(twins)), [Code::Mid(3010)]);

    let nowhere = vec![address(1).postcode("").city("")];
    assert_eq!(codes(&refusal(nowhere)), [Code::Mid(7004)]);

    let endless = vec![address(1).company("x".repeat(20_000))];
    assert_eq!(codes(&refusal(endless)), [Code::Limit]);

    assert_eq!(codes(&refusal(Vec::new())), [Code::NoPieces]);

    let stray = refusal(vec![address(1).own_field(15, "1000")]);
    assert!(matches!(stray, Error::Usage(_)), "{stray}");
}

/// Not `Send`, and it takes few bytes at a time, as a socket may.
#[derive(Clone, Default)]
struct Trickle(Rc<RefCell<Vec<u8>>>);

impl Write for Trickle {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(&bytes[..bytes.len().min(1000)])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn any_writer_gets_the_bytes_of_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let job = job((1..=600).map(address));

    for (name, format) in [
        ("out.pdf", OutputFormat::Pdf),
        ("out.zpl", OutputFormat::Zpl),
    ] {
        let file = folder.path().join(name);
        job.print(Output::file(&file)).unwrap();

        let writer = Trickle::default();
        let report = job.print_to(writer.clone(), format).unwrap();
        assert!(*writer.0.borrow() == std::fs::read(file).unwrap(), "{name}");
        assert_eq!((report.pieces(), report.files().len()), (600, 0));
    }
}

#[test]
fn a_fault_in_the_last_piece_leaves_no_byte_and_no_row() {
    let faulty = || {
        (1..=600)
            .map(address)
            .chain([address(601).postcode("").city("")])
    };

    let (to_writer, rows) = with_rows(job(faulty()));
    let mut pdf = Vec::new();
    to_writer.print_to(&mut pdf, OutputFormat::Pdf).unwrap_err();
    assert_eq!((pdf.len(), rows.try_iter().count()), (0, 0));

    let folder = tempfile::tempdir().unwrap();
    let (to_file, rows) = with_rows(job(faulty()));
    let output = Output::file(folder.path().join("out.pdf"));
    to_file.print(output).unwrap_err();
    assert_eq!(rows.try_iter().count(), 0);
}

#[test]
fn a_writer_that_fails_is_the_source_of_the_error() {
    let (job, rows) = with_rows(job([address(1)]));
    let mut too_small = [0; 100];

    let error = job
        .print_to(&mut too_small[..], OutputFormat::Pdf)
        .unwrap_err();
    let source = error.source().unwrap().downcast_ref::<io::Error>();
    assert_eq!(source.unwrap().kind(), io::ErrorKind::WriteZero);
    assert_eq!(rows.try_iter().count(), 0);
}

#[test]
fn rows_say_where_each_piece_is_as_the_manifest_does() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = folder.path().join("manifest.csv");
    let job = job((1..=20).map(address))
        .template(Template::load("a4-labels-8").unwrap())
        .start_slot(3)
        .split(16)
        .manifest(&manifest);

    let (job, rows) = with_rows(job);
    job.print(Output::file(folder.path().join("out.pdf")))
        .unwrap();
    let rows: Vec<ManifestRow> = rows.try_iter().collect();

    // Six labels are left on the first sheet, so the first file ends with piece 14.
    let place = |row: &ManifestRow| (row.seq, row.number, row.file.clone(), row.page, row.slot);
    assert_eq!(place(&rows[0]), (1, number(1), "out-001.pdf".into(), 1, 3));
    assert_eq!(
        place(&rows[13]),
        (14, number(14), "out-001.pdf".into(), 2, 8)
    );
    assert_eq!(
        place(&rows[14]),
        (15, number(15), "out-002.pdf".into(), 1, 1)
    );

    let as_csv = |row: &ManifestRow| {
        let ManifestRow {
            position,
            seq,
            number,
            file,
            page,
            slot,
            ..
        } = row;
        format!("{position},{seq},JJBEA{number},,{file},{page},{slot},,,")
    };
    let written = std::fs::read_to_string(manifest).unwrap();
    assert!(
        written.lines().skip(1).eq(rows.iter().map(as_csv)),
        "{written}"
    );
}
