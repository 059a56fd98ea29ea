//! A workbook of any format gives the pieces that it shows, and names what it leaves out.

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use crate::support::*;
use crate::workbook_files::*;

/// What the first worksheet of `tests/fixtures/members.*` shows. Its last row is hidden.
const MEMBERS: &str = "Naam;Bedrijf;Straat;Huisnummer;Postcode;Gemeente;Land
Zoë Maes;Maes & Co;Meir;12A;2000;Antwerpen;
Jan Claes;Maes & Co;Meir;14;2000;Antwerpen;
Ewa Nowak;;Nowy Swiat;5;00-950;Warszawa;Polska
An Aerts;;Veldstraat;7;9000;Gent;
";
const HEADER: [&str; 4] = ["Naam", "Adres", "Postcode", "Gemeente"];
const MAES: [&str; 4] = ["An Maes", "Meir 1", "2000", "Antwerpen"];
const CLAES: [&str; 4] = ["Jan Claes", "Veldstraat 2", "9000", "Gent"];

fn check(content: impl AsRef<[u8]>, flags: &str) -> Run {
    Shop::new()
        .write("in", content)
        .run(&format!("check in {flags}"))
}

/// The file for bpost, which has every field of every piece.
#[track_caller]
fn pieces(content: impl AsRef<[u8]>, flags: &str) -> String {
    let shop = Shop::new();
    shop.write("in", content)
        .run(&format!("number in -o out.csv --barcode-id 12345 {flags}"))
        .exits(0);
    let bytes = shop.read("out.csv");
    encoding_rs::WINDOWS_1252.decode(&bytes).0.into()
}

fn pieces_of(rows: &[[&str; 4]]) -> String {
    let lines: Vec<String> = rows.iter().map(|row| row.join(";")).collect();
    pieces(lines.join("\n"), "")
}

#[track_caller]
fn is_silent_on(run: &Run, word: &str) {
    let all = run.out() + &run.stderr;
    assert!(!all.contains(word), "\"{word}\" in:\n{all}");
}

/// Two addresses under a header, changed by `edit`.
fn xlsx(edit: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    edit(sheet.write_row_matrix(0, 0, [HEADER, MAES, CLAES]).unwrap());
    book.save_to_buffer().unwrap()
}

fn xlsx_of(sheets: &[(&str, &[[&str; 4]])]) -> Vec<u8> {
    let mut book = Workbook::new();
    for &(name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet.write_row_matrix(0, 0, rows.to_vec()).unwrap();
    }
    book.save_to_buffer().unwrap()
}

fn members_in_each_format() -> [Vec<u8>; 5] {
    [
        include_bytes!("../fixtures/members.xlsx").into(),
        include_bytes!("../fixtures/members.xls").into(),
        include_bytes!("../fixtures/members.ods").into(),
        members_xlsb(),
        members_2003(),
    ]
}

#[test]
fn every_format_gives_what_its_cells_show() {
    let expected = pieces(MEMBERS, "");
    assert!(expected.contains("|12A|") && expected.contains("|00-950|"));

    for book in members_in_each_format() {
        assert_eq!(pieces(&book, ""), expected);
        assert_eq!(pieces(zipped(&[("book", &book)]), ""), expected);
    }
}

#[test]
fn every_format_accounts_for_what_is_hidden_merged_or_elsewhere() {
    for book in members_in_each_format() {
        let run = check(&book, "").exits(0);
        is_silent_on(&run, "Empty");
        run.says(&["warning[filter]", "line 6", "--skip-hidden"])
            .says(&["warning[cell-merged]", "cell B3"])
            .says(&["TRUE or FALSE", "cell B5"])
            .says(&["note[worksheet-unread]", "\"Notes\", 1 row"])
            .says(&["a hidden worksheet", "\"Old\", 2 rows"]);

        check(&book, "--worksheet old")
            .exits(0)
            .says(&["1 piece", "\"Leden\", 5 rows"]);
    }
}

#[test]
fn every_format_leaves_hidden_rows_out_when_asked() {
    let (visible, _) = MEMBERS.split_once("An Aerts").unwrap();
    let expected = pieces(visible, "");

    for book in members_in_each_format() {
        assert_eq!(pieces(book, "--skip-hidden"), expected);
    }
}

#[test]
fn a_filter_that_hides_nothing_is_silent() {
    let run = check(xlsx(|sheet| _ = sheet.autofilter(0, 0, 2, 3)), "").exits(0);
    is_silent_on(&run, "filter");
    is_silent_on(&run, "worksheet");
}

#[test]
fn a_worksheet_of_addresses_without_a_header_does_not_vanish() {
    let book = xlsx_of(&[("A", &[HEADER, MAES]), ("B", &[CLAES, MAES])]);
    check(&book, "")
        .exits(0)
        .says(&["1 piece", "warning[worksheet-unread]", "\"B\", 2 rows"]);
    check(&book, "--worksheet A").says(&["note[worksheet-unread]"]);

    let alone = xlsx_of(&[("A", &[]), ("B", &[CLAES, MAES])]);
    is_silent_on(&check(alone, "").exits(0), "worksheet-unread");

    check(xlsx_of(&[("A", &[MAES, CLAES]), ("B", &[CLAES, MAES])]), "")
        .exits(1)
        .says(&["worksheet-ambiguous", "A, B"]);
}

#[test]
fn a_formula_without_a_result_is_refused() {
    // This writer stores a zero for each formula.
    let zero = xlsx(|sheet| _ = sheet.write(1, 0, Formula::new("=E2")));
    let open_document = ods(&format!(
        "<table:table-row>{}</table:table-row>\
         <table:table-row><table:table-cell table:formula='of:=[.E2]'/>{}</table:table-row>",
        ods_cells(&HEADER),
        ods_cells(&MAES[1..])
    ));
    for book in [zero, open_document] {
        check(book, "")
            .exits(1)
            .says(&["not been worked out", "cell A2"]);
    }

    let formula = Formula::new("=E2").set_result(MAES[0]);
    let calculated = xlsx(|sheet| _ = sheet.write(1, 0, formula));
    assert_eq!(pieces(calculated, ""), pieces_of(&[HEADER, MAES, CLAES]));
}

#[test]
fn a_format_that_only_dresses_a_number_changes_no_piece() {
    let expected = pieces_of(&[HEADER, MAES, CLAES]);
    for code in ["#,##0.00 [$€-813]", "0.00E+00", "#\\ ##0", "\"B-\"0000"] {
        let format = Format::new().set_num_format(code);
        let book = xlsx(|sheet| _ = sheet.write_with_format(1, 2, 2000, &format));
        assert_eq!(pieces(book, ""), expected, "{code}");
    }

    let with_box = |code| {
        let format = Format::new().set_num_format(code);
        let book = xlsx(|sheet| {
            sheet.write(0, 4, "Bus").unwrap();
            sheet.write_with_format(1, 4, 3, &format).unwrap();
        });
        pieces(book, "")
    };
    assert_eq!(with_box("\"bus \"0"), with_box("General"));
    assert!(with_box("\"A\"0").contains("|A3|"));

    let spaced = Format::new().set_num_format("00\\ 00000\\ 0000000");
    let numbered = xlsx(|sheet| {
        sheet.write(0, 4, "MAIL ID").unwrap();
        for (row, number) in [(1, 10123450000071_i64), (2, 10123450000072)] {
            sheet.write_with_format(row, 4, number, &spaced).unwrap();
        }
    });
    assert!(pieces(numbered, "").contains("10123450000072"));
}

#[test]
fn a_format_that_hides_or_changes_a_number_is_refused() {
    for code in [";;;", "0%", "0.0\"A\""] {
        let format = Format::new().set_num_format(code);
        check(
            xlsx(|sheet| _ = sheet.write_with_format(1, 2, 2000, &format)),
            "",
        )
        .exits(1)
        .says(&["cell-format", "cell C2"]);
    }
}

#[test]
fn merged_cells_that_hold_no_part_of_another_address_are_silent() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    let plain = Format::new();
    sheet.merge_range(0, 0, 1, 3, "Leden", &plain).unwrap();
    sheet.write_row(2, 0, HEADER).unwrap();
    for (column, text) in (0..).zip(MAES) {
        sheet
            .merge_range(3, column, 4, column, text, &plain)
            .unwrap();
    }
    sheet.write_column(2, 4, ["Order", "x-1", "x-2"]).unwrap();
    let book = book.save_to_buffer().unwrap();

    is_silent_on(&check(&book, ""), "cell-merged");
    assert_eq!(pieces(book, ""), pieces_of(&[HEADER, MAES]));
}

#[test]
fn text_under_a_merged_cell_is_named() {
    let book = xlsx(|sheet| {
        let plain = Format::new();
        sheet.merge_range(1, 0, 2, 0, MAES[0], &plain).unwrap();
        sheet.write(2, 0, CLAES[0]).unwrap();
    });
    check(book, "")
        .exits(0)
        .says(&["hides other text", "cell A3", "Jan Claes"]);
}

#[test]
fn parts_are_found_wherever_the_package_puts_them() {
    let rows = [HEADER, MAES].map(|row| {
        let cell = |text| format!("<x:c t='inlineStr'><x:is><x:t>{text}</x:t></x:is></x:c>");
        format!("<x:row>{}</x:row>", row.map(cell).concat())
    });
    let sheet = format!(
        "<x:worksheet xmlns:x='x'><x:sheetData>{}</x:sheetData></x:worksheet>",
        rows.concat().replace(
            "<x:t>An Maes</x:t>",
            "<x:r><x:t>An_x0020_</x:t></x:r><x:r><x:t>Maes</x:t></x:r><x:rPh><x:t>?</x:t></x:rPh>"
        )
    );
    let book = zipped(&[
        (
            "_rels/.rels",
            &*relationships(&[("officeDocument", "/a/book.xml")]),
        ),
        (
            "a/book.xml",
            "<workbook><sheets><sheet name='A' r:id='r0'/></sheets></workbook>",
        ),
        (
            "a/_rels/book.xml.rels",
            &relationships(&[("worksheet", "../b/cells.xml")]),
        ),
        ("B\\Cells.xml", &sheet),
    ]);

    assert_eq!(pieces(book, ""), pieces_of(&[HEADER, MAES]));
}

#[test]
fn a_time_that_differs_within_the_zip_is_no_damage() {
    const TIME_IN_HEADER: usize = 10;
    let mut book = xlsx(|_| ());
    let headers: Vec<usize> = memchr::memmem::find_iter(&book, b"PK\x03\x04").collect();
    for header in headers {
        book[header + TIME_IN_HEADER] ^= 1;
    }
    check(book, "").exits(0).says(&["2 pieces"]);
}

#[test]
fn open_document_text_is_read_as_it_shows() {
    let rows = format!(
        "<table:table-header-rows><table:table-row>{}</table:table-row></table:table-header-rows>\
         <table:table-row-group><table:table-row table:number-rows-repeated='2'>\
         <table:table-cell><office:annotation><text:p>Ask</text:p></office:annotation>\
         <text:p>An<text:s text:c='4000000000'/><text:span>Ma</text:span>es</text:p></table:table-cell>\
         <table:table-cell><text:p>Gebouw Zon</text:p><text:p>Meir<text:tab/>1</text:p></table:table-cell>\
         <table:table-cell office:value-type='float' office:value='2000'/>{}\
         <table:table-cell table:number-columns-repeated='4000000000'/>\
         </table:table-row></table:table-row-group>\
         <table:table-row table:number-rows-repeated='4000000000'><table:table-cell/></table:table-row>",
        ods_cells(&HEADER),
        ods_cells(&["Antwerpen"])
    );
    let maes = ["An Maes", "\"Gebouw Zon\nMeir 1\"", "2000", "Antwerpen"];
    let expected = pieces_of(&[HEADER, maes, maes]);

    assert_eq!(pieces(ods(&rows), ""), expected);
    assert_eq!(pieces(flat_ods(&rows), ""), expected);
}

#[test]
fn endless_copies_of_a_filled_row_or_cell_are_refused() {
    let rows = format!(
        "<table:table-row table:number-rows-repeated='4000000000'>{}</table:table-row>",
        ods_cells(&MAES)
    );
    check(ods(&rows), "")
        .exits(1)
        .says(&["error[limit]", "repeated"]);

    let cells = "<table:table-row><table:table-cell table:number-columns-repeated='4000000000'>\
                 <text:p>a</text:p></table:table-cell></table:table-row>";
    check(ods(cells), "").exits(1).says(&["last column"]);
}

#[test]
fn a_file_that_is_no_workbook_is_called_what_it_is() {
    let word = relationships(&[("officeDocument", "word/document.xml")]);
    let writer = "<document-content><body><text/></body></document-content>";
    let manifest = "<manifest><file-entry><encryption-data/></file-entry></manifest>";
    // The records that start an XLS workbook, and that hold its key.
    let locked_xls = b"\x09\x08\x02\x00\x00\x06\x2F\x00\x02\x00\x01\x00";

    let web_pages = [
        b"<!DOCTYPE html>\n<HTML><body><table><tr><td>Naam".into(),
        b"\xEF\xBB\xBF <table border=1><tr><td>Naam".into(),
        b"MIME-Version: 1.0\nContent-Type: multipart/related; boundary=a\n".into(),
    ];
    let texts = [
        zipped(&[
            ("_rels/.rels", &*word),
            ("word/document.xml", "<w:document/>"),
        ]),
        zipped(&[("mimetype", ""), ("content.xml", writer)]),
        compound("WordDocument", b""),
        b"{\\rtf1 An Maes}".into(),
    ];
    let locked = [
        compound("EncryptedPackage", b""),
        compound("Workbook", locked_xls),
        zipped(&[("mimetype", ""), ("META-INF/manifest.xml", manifest)]),
    ];
    let numbers = [zipped(&[("Index/Document.iwa", ""), ("preview.jpg", "")])];

    let kinds: [(&[Vec<u8>], &str); 5] = [
        (&web_pages, "a web page"),
        (&texts, "document of Word"),
        (&locked, "protected with a password"),
        (&numbers, "Apple Numbers"),
        (&[compound("PowerPoint Document", b"")], "a presentation"),
    ];
    for (files, name) in kinds {
        for file in files {
            let run = check(file, "").exits(1).says(&[name, "XLSX"]);
            is_silent_on(&run, "damaged");
        }
    }
}
