//! In every format and saved form, the mailing prints the same bytes.

use rust_xlsxwriter::{Format, Workbook};
use unicode_normalization::UnicodeNormalization;

use super::{LIST, rows, txt, windows_1252, xlsx, xml, zipped};
use crate::support::{Run, Shop, generated_number, sequenced_request, sequenced_response};

/// `text` with each of its `|`-separated cells changed, and another separator.
fn recast(text: &str, separator: &str, cell: impl Fn(&str) -> String) -> String {
    let line = |line: &str| {
        line.split('|')
            .map(&cell)
            .collect::<Vec<_>>()
            .join(separator)
            + "\n"
    };
    text.lines().map(line).collect()
}

fn headed(header: &str) -> String {
    format!("{header}\n{}", LIST.split_once('\n').unwrap().1)
}

/// Prints the clean XML request once, to compare other forms with.
struct Proof(Shop, Vec<u8>);

impl Proof {
    fn new() -> Self {
        let shop = Shop::new();
        let clean = shop
            .write("in", xml())
            .run("print in -o - --format zpl")
            .exits(0)
            .stdout;
        Self(shop, clean)
    }

    #[track_caller]
    fn same(&self, form: &str, content: impl AsRef<[u8]>) -> Run {
        let run = self
            .0
            .write("in", content)
            .run("print in -o - --format zpl");
        assert!(
            run.code == 0 && run.stdout == self.1,
            "{form} differs: {}",
            run.stderr
        );
        run
    }

    fn same_however_encoded(&self, text: &str) {
        let marked = format!("\u{FEFF}{text}");
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        self.same("UTF-8", text);
        self.same("BOM", &marked);
        self.same("UTF-16LE", utf16(&marked, u16::to_le_bytes));
        self.same("UTF-16BE", utf16(&marked, u16::to_be_bytes));
        self.same("UTF-16 without BOM", utf16(text, u16::to_le_bytes));
        self.same("Windows-1252", windows_1252(text));
        self.same("decomposed", text.nfd().collect::<String>());
        for end in ["\r\n", "\r", "\r\r\n", "\n\n", " \n"] {
            self.same(&format!("{end:?}"), text.replace('\n', end));
        }
        self.same("no last line end", text.trim_end());
        self.same("trailing NULs", format!("{text}\0\0\0\x1A"));
        self.same(
            "no-break spaces",
            text.replace("Rue de", "\u{A0}Rue\u{A0} de"),
        );
        self.same("JJBEA", text.replace("1012345", "JJBEA 10 12345 "));
        self.same("ZIP", zipped(&[("inside", text.as_bytes())]));
    }

    fn same_however_separated(&self, text: &str) {
        let quoted = |cell: &str| format!("\"{cell}\"");
        for separator in ["|", ";", ",", "\t"] {
            let as_needed = |cell: &str| {
                if cell.contains(separator) {
                    quoted(cell)
                } else {
                    cell.into()
                }
            };
            self.same(separator, recast(text, separator, as_needed));
            self.same("quoted", recast(text, separator, quoted));
        }
        self.same(
            "stray spaces",
            recast(text, "|", |cell| format!(" {cell}  ")),
        );
        self.same("title", format!("Spring mailing, 2027\n\n{text}"));
        self.same("empty rows", text.replace('\n', "\n||||\n"));
        self.same("empty columns", text.replace('\n', "||\n"));
    }
}

#[test]
fn xml_prints_the_same_however_it_is_saved() {
    let proof = Proof::new();
    proof.same_however_encoded(&xml());
    proof.same(
        "references",
        xml().replace('’', "&#8217;").replace('œ', "&#x153;"),
    );
    proof.same("one line", xml().replace('\n', ""));
    proof
        .same("declared Latin-1", windows_1252(&xml()))
        .says(&["read as Windows-1252"]);
}

#[test]
fn txt_prints_the_same_however_it_is_saved() {
    let proof = Proof::new();
    proof.same_however_encoded(&txt());
    proof.same_however_separated(&txt());
}

#[test]
fn csv_prints_the_same_however_it_is_saved() {
    let proof = Proof::new();
    proof.same_however_encoded(LIST);
    proof.same_however_separated(LIST);
    proof.same(
        "space before a quote",
        recast(LIST, "; ", |cell| format!("\"{cell}\"")),
    );
    proof.same(
        "thousands",
        LIST.replace("10123450000001", "10.123.450.000.001"),
    );
    proof.same("header case", headed(&rows()[0].join("|").to_lowercase()));
    let reversed = |row: Vec<&str>| row.into_iter().rev().collect::<Vec<_>>().join("|") + "\n";
    proof.same(
        "column order",
        rows().into_iter().map(reversed).collect::<String>(),
    );
}

#[test]
fn own_headers_are_recognised_shown_and_overridden() {
    let proof = Proof::new();
    for header in [
        "seq|Voornaam|Naam|Straat|Huisnummer|Bus|Postcode|Gemeente|Land|Mail ID|Taal",
        "seq|Prénom|Nom|Rue|N°|Boîte|Code postal|Localité|Pays|Mail ID|Langue",
        "seq|Vorname|Nachname|Straße|Hausnr.|Box|PLZ|Ort|Land|Mail ID|Sprache",
        "seq|First name|Surname|Street|House no|Box|Zip|Town|Country|Mail ID|Language",
    ] {
        let postcode = header.split('|').nth(6).unwrap();
        proof
            .same(header, headed(header))
            .says(&[&format!("{postcode} = POSTAL_CODE")]);
    }
    let shop = proof.0.write(
        "in",
        headed("seq|Voornaam|Naam|Straat|Nr|Nummer|Zip|Stad|Land|MID|Taal"),
    );
    shop.run("check in")
        .says(&["warning[column-suspect]", "--column BOX_NUMBER=F"]);
    assert!(
        shop.run("print in -o - --format zpl --column bus=Nummer")
            .exits(0)
            .stdout
            == proof.1
    );
}

#[test]
fn workbooks_and_standard_input_print_the_same() {
    let proof = Proof::new();
    proof.same("XLSX", xlsx(|_| ()));
    proof.same("XLS", include_bytes!("../../fixtures/list.xls"));
    proof.same("zipped XLSX", zipped(&[("a.xlsx", &xlsx(|_| ()))]));
    let numeric = xlsx(|sheet| {
        sheet.write(1, 4, 12).unwrap().write(1, 6, 9000).unwrap();
        sheet.write(1, 9, 10123450000001.0).unwrap();
        sheet
            .write_with_format(3, 6, 1000, &Format::new().set_num_format("00000"))
            .unwrap();
    });
    proof.same("numeric cells", &numeric);
    for content in [numeric, xml().into()] {
        let file = std::fs::File::open(proof.0.write("in", content).path("in")).unwrap();
        assert!(
            Run::of(proof.0.command("print - -o - --format zpl").stdin(file)).stdout == proof.1
        );
    }
}

#[test]
#[ignore = "needs pdftotext"]
fn every_format_gives_the_same_pdf_pages_with_the_right_text() {
    let shop = Shop::new();
    let xls = include_bytes!("../../fixtures/list.xls").to_vec();
    for content in [
        xml().into(),
        windows_1252(&txt()),
        LIST.into(),
        xlsx(|_| ()),
        xls,
    ] {
        shop.write("in", content)
            .run("print in -o out.pdf")
            .exits(0);
        let mut command = std::process::Command::new("pdftotext");
        Run::of(command.arg(shop.path("out.pdf")).arg("-"))
            .exits(0)
            .says(&[
                "Zoë D’Hondt\nKerkstraat 12 bus 001\n9000 Gent",
                "Hélène Sœur & fils\nRue de l'Église, cour 1/3\n4000 Liège",
                "François Müller\nAvenue Maginot 7\n01000 Bourg-en-Bresse\nFrance",
            ]);
    }
}

#[test]
fn an_aft_response_prints_alone_as_the_request_and_response_do() {
    let shop = Shop::new();
    shop.write("rs", sequenced_response(&[&[2, 1]]));
    // The 2023, 2017 and 2014 layouts differ in their response columns.
    for (columns, gap, edition) in [
        ("FIELDTOPRINT1|FIELDTOPRINT2|FIELDTOPRINT3|IZON", "|", "RS3"),
        ("FIELDTOPRINT1|FIELDTOPRINT2|FIELDTOPRINT3", "", "RS2"),
        ("DISTRIBUTIONOFFICE|ROUTENAME|ROUTESEQ", "", "RS2"),
    ] {
        shop.write("rq", sequenced_request(2).replace("RS3", edition));
        let pair = shop.run("print rq rs -o - --format zpl").exits(0).stdout;
        let row = |seq, place| {
            let (number, round) = (generated_number(seq), "Ga-M1-W1|9000-Reg-001");
            format!(
                "{seq}|Anna|Peeters|Kerkstraat|{seq}|9000|Gent|{number}|{round}|{place}{gap}|{place}"
            )
        };
        let header =
            "SEQ|FIRST_NAME|LAST_NAME|ADDRESS_LINE_1|HOUSE_NUMBER|POSTAL_CODE|CITY|MIDNUMBER";
        shop.write(
            "aft",
            format!(
                "{header}|{columns}|PRINTORDER\n{}\n{}\n",
                row(1, 2),
                row(2, 1)
            ),
        );
        assert!(
            shop.run("print aft -o - --format zpl").exits(0).stdout == pair,
            "{columns}"
        );
    }
}

#[test]
fn several_address_sheets_need_a_choice() {
    let (proof, mut book) = (Proof::new(), Workbook::new());
    book.add_worksheet()
        .set_name("Old")
        .unwrap()
        .write_row_matrix(0, 0, rows()[..2].to_vec())
        .unwrap();
    book.add_worksheet()
        .set_name("New")
        .unwrap()
        .write_row_matrix(0, 0, rows())
        .unwrap();
    let shop = proof.0.write("in", book.save_to_buffer().unwrap());
    shop.run("check in")
        .exits(1)
        .says(&["Old, New", "--worksheet"]);
    assert!(
        shop.run("print in -o - --format zpl --worksheet new")
            .stdout
            == proof.1
    );
}
