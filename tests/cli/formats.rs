//! One mailing in every format and saved form prints the same bytes; damage is refused by cell.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet};
use unicode_normalization::UnicodeNormalization;

use crate::support::*;

/// The mailing. `list.xls` holds the same.
const LIST: &str = include_str!("../fixtures/list.csv");
/// The components in its columns B to I.
const CODES: [u8; 8] = [2, 4, 9, 12, 13, 15, 16, 18];

fn rows() -> Vec<Vec<&'static str>> {
    LIST.lines().map(|line| line.split('|').collect()).collect()
}

fn components<'a>(row: &[&'a str]) -> Vec<(u8, &'a str)> {
    CODES
        .into_iter()
        .zip(row[1..].iter().copied())
        .filter(|pair| !pair.1.is_empty())
        .collect()
}

fn xml() -> String {
    let item = |row: &Vec<&str>| {
        let attributes = format!(r#"seq="{}" midNum="{}" lang="{}""#, row[0], row[9], row[10]);
        item(&attributes, &components(row)).replace('&', "&amp;")
    };
    request(&rows()[1..].iter().map(item).collect::<Vec<_>>())
}

fn txt() -> String {
    let mut text = String::from(
        "Context|MailingRequest|M037_MID|4242|MID|0200\nHeader|4242|777|P\nRequestProps|SPRING2027\n\
         MailingCreate|1|SPRING|||N|N|2027-01-15\nFileInfo|MID2\nFormat|Small|CU\n",
    );
    for row in &rows()[1..] {
        text += &format!("Item|{}|{}|{}||NP\n", row[0], row[10], row[9]);
        text.extend(
            components(row)
                .iter()
                .map(|(code, value)| format!("Comp|{code}|{value}\n")),
        );
    }
    text + "ItemCount|3\n"
}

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

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook with a sheet of notes, then the list as text, changed by `edit`.
fn xlsx(edit: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Spring mailing").unwrap();
    edit(book.add_worksheet().write_row_matrix(0, 0, rows()).unwrap());
    book.save_to_buffer().unwrap()
}

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into()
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
    proof.same("XLS", include_bytes!("../fixtures/list.xls"));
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
    let xls = include_bytes!("../fixtures/list.xls").to_vec();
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

#[track_caller]
fn refused(content: impl AsRef<[u8]>, parts: &[&str]) {
    let shop = Shop::new();
    shop.write("in", content)
        .run("print in -o out.pdf")
        .exits(1)
        .says(parts)
        .says(&["remedy: "]);
    assert_eq!(shop.files("."), ["in"]);
}

#[test]
fn damage_by_a_spreadsheet_is_refused_with_its_cell() {
    for number in [1112345123456780.0, 121234512345678000.0] {
        refused(
            xlsx(|sheet| _ = sheet.write(1, 9, number)),
            &["number-rounded", "cell J2", "as Text"],
        );
    }
    for number in [
        "1,21235E+17",
        "1.21E+17",
        "1 112 345 123 456 780",
        "121,234,512,345,678,000",
    ] {
        refused(
            LIST.replace("10123450000002", number),
            &["number-rounded", "cell J3", number],
        );
    }
    let (date, format) = (
        ExcelDateTime::from_ymd(2026, 3, 1).unwrap(),
        Format::new().set_num_format("d-mmm"),
    );
    refused(
        xlsx(|sheet| _ = sheet.write_with_format(2, 4, &date, &format)),
        &["cell-date", "cell E3"],
    );
    for date in ["01-mrt", "1/03/2026", "46082"] {
        refused(LIST.replace("1/3", date), &["cell-date", "cell E3", date]);
    }
    refused(
        include_bytes!("../fixtures/damaged.xls"),
        &["cell-date", "cell E2", "rounded", "cell J3"],
    );
    refused(LIST.replace("Gent", "#N/A"), &["cell-error", "cell H2"]);
}

#[test]
fn broken_files_are_refused_with_their_line() {
    refused(
        LIST.replace("Müller", "Mül|ler"),
        &["more cells than the header", "line 4"],
    );
    refused(
        LIST.replace("Zoë", "\"Zoë"),
        &["quote is not closed", "line 2"],
    );
    refused(
        LIST.replace("Zoë", "\"Zoë").replace("Müller", "Müller\""),
        &["not closed", "line 2"],
    );
    refused(
        txt().replace("Rue de", "Rue\nde"),
        &["no record of a request", "line 19"],
    );
    refused(txt().replace("ItemCount|3\n", ""), &["cut off"]);
    refused(xml().replace("&amp;", "&"), &["not well formed", "line 8"]);
    refused(xml().replace("</MailingRequest>", ""), &["cut off"]);
    refused(xml() + &xml(), &["more than one document"]);
    refused(
        [LIST.as_bytes(), b"4|Zo\xEB"].concat(),
        &["mixes two encodings", "line 5"],
    );
    refused(
        &zipped(&[("a", LIST.as_bytes())])[..200],
        &["cannot be unzipped"],
    );
    refused(zipped(&[("a", b"1"), ("b", b"2")]), &["it holds [a, b]"]);
    refused(
        &include_bytes!("../fixtures/list.xls")[..3000],
        &["workbook is damaged"],
    );
    refused("", &["unknown-format"]);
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

#[test]
fn doubly_encoded_text_gets_a_warning() {
    let shop = Shop::new();
    shop.write("in", LIST.replace("Liège", "LiÃ¨ge"));
    shop.run("check in")
        .exits(0)
        .says(&["warning[double-encoding]", "cell H3"]);
}

#[test]
fn text_in_a_dos_or_mac_code_page_gets_a_warning() {
    let shop = Shop::new();
    let check = |name: &[u8]| {
        let list = [b"naam;straat;postcode;stad\n", name, b";Dijk 1;9000;Gent"].concat();
        shop.write("in", list).run("check in")
    };
    // André and Danièle in code page 850, André and Léon in Mac Roman.
    for name in [&b"Andr\x82"[..], b"Dani\x8Ale", b"Andr\x8E", b"L\x8Eon"] {
        check(name).says(&["warning[code-page]", "cell A2"]);
    }
    for name in ["Škoda", "DUŠAN", "Božena", "créée", "Marie-Žofia"] {
        assert!(
            !check(&windows_1252(name)).stderr.contains("code-page"),
            "{name}"
        );
    }
}

#[test]
fn a_databases_word_for_nothing_gets_a_warning() {
    let shop = Shop::new();
    shop.write("in", LIST.replace("|7||", "|7|NULL|"));
    shop.run("check in")
        .exits(0)
        .says(&["warning[placeholder]", "cell F4"]);
}

#[test]
fn input_past_a_limit_is_refused() {
    for text in [xml(), txt(), LIST.into()] {
        refused(
            text.replace("Gent", &"x".repeat(4097)),
            &["value is too long", "4,096 bytes"],
        );
        refused(
            text.replace("Gent", &"x".repeat(2 << 20)),
            &["too long", "1,048,576 bytes"],
        );
    }
    refused(
        xml().replace("<Items>", &"<a>".repeat(100_000)),
        &["nested too deep", "32 levels"],
    );
    let component = format!("Comp|70|{}\n", "x".repeat(4000));
    refused(
        txt().replace("ItemCount", &(component.repeat(70) + "ItemCount")),
        &["item is too long"],
    );
    refused(
        txt() + &"FileInfo|MID2\n".repeat(50_000),
        &["50,000 records"],
    );

    // The size that the central directory declares stands 24 bytes into its entry.
    let mut zip = zipped(&[("a", LIST.repeat(9).as_bytes())]);
    let at = memchr::memmem::rfind(&zip, b"PK\x01\x02").unwrap() + 24;
    for (size, message) in [
        (1u32 << 30, "unzips to too much"),
        (100, "cannot be unzipped"),
    ] {
        zip[at..at + 4].copy_from_slice(&size.to_le_bytes());
        refused(&zip, &[message]);
    }
}

#[test]
fn entities_are_never_expanded() {
    let doctype = "<!DOCTYPE MailingRequest [<!ENTITY city SYSTEM 'city.txt'>]><MailingRequest>";
    refused(
        xml()
            .replace("<MailingRequest>", doctype)
            .replace("Gent", "&city;"),
        &["DOCTYPE"],
    );
}
