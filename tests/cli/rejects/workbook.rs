//! `--findings F.xlsx`: the user's own list, which comes back corrected.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::{HEADER, ID, LIST, rows, shop_with, uploaded};
use crate::support::{Run, Shop, plain_request};

const FIRST_SHEET: &str = "xl/worksheets/sheet1.xml";

fn parts(shop: &Shop, file: &str) -> Vec<(String, String)> {
    let mut zip = ZipArchive::new(Cursor::new(shop.read(file))).unwrap();
    let count = zip.len();
    let part = |index| {
        let mut entry = zip.by_index(index).unwrap();
        let mut text = String::new();
        entry.read_to_string(&mut text).unwrap();
        (String::from_utf8_lossy(entry.name_raw()).into(), text)
    };
    (0..count).map(part).collect()
}

fn part(shop: &Shop, file: &str, name: &str) -> String {
    let mut parts = parts(shop, file).into_iter();
    parts.find(|part| part.0 == name).unwrap().1
}

/// Types `new` into each cell of the first worksheet that holds `old`.
pub fn correct(shop: &Shop, file: &str, old: &str, new: &str) {
    let (old, new) = (format!("<t>{old}</t>"), format!("<t>{new}</t>"));
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));

    for (name, mut text) in parts(shop, file) {
        if name == FIRST_SHEET {
            assert!(text.contains(&old), "no {old} in {text}");
            text = text.replace(&old, &new);
        }
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    shop.write(file, zip.finish().unwrap().into_inner());
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let rest = text.split_once(start).unwrap().1;
    rest.split_once(end).unwrap().0
}

/// The text of a cell of the first worksheet, and its colour or nothing.
fn cell(shop: &Shop, file: &str, name: &str) -> (String, String) {
    let (sheet, styles) = (
        part(shop, file, FIRST_SHEET),
        part(shop, file, "xl/styles.xml"),
    );
    let cell = between(&sheet, &format!("<c r=\"{name}\""), "</c>");
    let nth = |list: &str, tag: &str, index: &str| {
        let mut elements = between(&styles, &format!("<{list}"), &format!("</{list}>")).split(tag);
        elements
            .nth(index.parse::<usize>().unwrap() + 1)
            .unwrap()
            .to_owned()
    };

    let style = nth("cellXfs", "<xf ", between(cell, "s=\"", "\""));
    let fill = nth("fills", "<fill>", between(&style, "fillId=\"", "\""));
    let colour = fill
        .split_once("rgb=\"FF")
        .map_or("", |(_, rest)| &rest[..6]);
    (between(cell, "<t>", "</t>").into(), colour.into())
}

/// What `number` makes of a list, without the numbers.
fn pieces(shop: &Shop, list: &str) -> Vec<u8> {
    let ids = "--customer-id 1 --account-id 2 --mailing-ref R --delivery 2027-01-15";
    let run = shop.run(&format!("number {list} -o - --gen-mid {ids}"));
    run.exits(0).stdout
}

#[test]
fn faulty_cells_are_coloured_and_have_their_reason_beside_them() {
    let shop = shop_with(LIST);
    shop.run("check list.csv --findings f.xlsx").exits(1);
    let cell = |name| cell(&shop, "f.xlsx", name);

    for (name, text, colour) in [
        ("A2", "007", ""),
        ("B3", "#N/A", "FFC7CE"),
        ("C3", "Meir 2", ""),
        ("D4", "200", "FFEB9C"),
        ("B5", "王伟", "FFC7CE"),
        ("C5", "Meir 4", ""),
        ("B6", "@Home", ""),
    ] {
        assert_eq!(cell(name), (text.into(), colour.into()), "{name}");
    }
    assert!(cell("F1").0.starts_with("mailid: reason"));
    assert!(cell("F3").0.starts_with("error[cell-error] in column B"));
    assert!(cell("F5").0.contains("missing-glyph"));
    assert!(!part(&shop, "f.xlsx", FIRST_SHEET).contains("<f>"));
    assert!(part(&shop, "f.xlsx", "xl/worksheets/sheet2.xml").contains("MID-3008"));
}

#[test]
fn the_corrected_workbook_gives_the_pieces_of_the_corrected_list() {
    let shop = shop_with(LIST);
    shop.run("check list.csv --findings f.xlsx").exits(1);

    // A second round has one column of reasons, which says only what is left.
    correct(&shop, "f.xlsx", "#N/A", "Els Wouters");
    shop.run("check f.xlsx --findings g.xlsx").exits(1);
    let sheet = part(&shop, "g.xlsx", FIRST_SHEET);
    assert_eq!(sheet.matches("mailid: reason").count(), 1);
    assert!(!sheet.contains("cell-error") && sheet.contains("missing-glyph"));

    correct(&shop, "g.xlsx", "王伟", "Wei Wang");
    let run = shop.run("check g.xlsx").exits(0);
    assert!(
        !run.stderr.contains("reason") && !run.stderr.contains("mailid findings"),
        "{}",
        run.stderr
    );

    let corrected = LIST
        .replace("#N/A", "Els Wouters")
        .replace("王伟", "Wei Wang");
    shop.write("corrected.csv", corrected);
    assert!(pieces(&shop, "g.xlsx") == pieces(&shop, "corrected.csv"));
}

#[test]
fn odd_lists_come_back_as_the_same_pieces() {
    for list in [
        "An Maes;Meir 1;2000;Antwerpen\nLuc Claes;Kerkstraat 2;9000;Gent\n",
        "Ledenlijst 2027\n\nnaam;straat;postcode;gemeente\nAn;\"Blok A\nMeir 1\";2000;Antwerpen\nTotaal;1\n",
        "naam,straat,postcode,gemeente\n'=x,Meir 1,2000,Antwerpen,\n\" a_x000D_b \",Meir 2,2000,Antwerpen,\n",
    ] {
        let shop = shop_with(list);
        shop.run("check list.csv --findings f.xlsx").exits(0);
        assert!(
            pieces(&shop, "f.xlsx") == pieces(&shop, "list.csv"),
            "{list}"
        );
    }
}

#[test]
fn a_row_whose_cells_have_shifted_stays_refused() {
    let sound = "Luc,Meir 2,2000,Antwerpen,x\nEls,Meir 3,2000,Antwerpen,y\n";

    for last in ["z", ""] {
        let shifted = format!("Maes, An,Meir 1,2000,Antwerpen,{last}\n");
        let shop = shop_with(["naam,straat,postcode,gemeente,nota\n", sound, &shifted].concat());

        shop.run("check list.csv --findings f.xlsx").exits(1);
        shop.run("check f.xlsx --findings g.xlsx").exits(1);
        shop.run("check g.xlsx")
            .exits(1)
            .says(&["line 4", "a cell too many"]);
    }
}

/// A French postcode with its zero, and in row 3 a date for a street and a rounded house number.
fn workbook_with_types() -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    let showing = |code| Format::new().set_num_format(code);
    let date = ExcelDateTime::from_ymd(2026, 11, 11).unwrap();

    let titles = [
        "name",
        "street",
        "house number",
        "postcode",
        "city",
        "country",
    ];
    sheet.write_row(0, 0, titles).unwrap();
    sheet
        .write_row(1, 0, ["Luc", "Rue Neuve", "", "", "Bourg", "France"])
        .unwrap();
    sheet.write(1, 2, 12).unwrap();
    sheet
        .write_with_format(1, 3, 1000, &showing("00000"))
        .unwrap();
    sheet
        .write_row(2, 0, ["An", "", "", "2000", "Antwerpen"])
        .unwrap();
    sheet
        .write_with_format(2, 1, &date, &showing("d mmm"))
        .unwrap();
    sheet.write(2, 2, 1.5e15).unwrap();
    for row in 3..9 {
        let house = row.to_string();
        sheet
            .write_row(row, 0, ["Els", "Kerkstraat", &house, "9000", "Gent"])
            .unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_workbook_keeps_its_zeros_and_its_damage() {
    let shop = Shop::new();
    shop.write("list.xlsx", workbook_with_types());

    shop.run("check list.xlsx --findings f.xlsx").exits(1);
    assert_eq!(cell(&shop, "f.xlsx", "D2").0, "01000");
    shop.run(&format!(
        "number list.xlsx -o up.csv {ID} --skip-invalid --rejects r.csv"
    ))
    .exits(1);
    assert_eq!(uploaded(&shop, "up.csv", "POSTAL_CODE")[0], "01000");

    shop.run("check f.xlsx")
        .exits(1)
        .says(&["cell B3", "cell C3"]);
    let rejected = &rows(&shop.read("r.csv"), b',')[1];
    assert_eq!(rejected[1..3], ["#### 2026-11-11", "#### 1500000000000000"]);
}

#[test]
fn a_list_from_a_pipe_is_given_back_too() {
    let shop = shop_with(LIST);
    let list = std::fs::File::open(shop.path("list.csv")).unwrap();
    Run::of(shop.command("check - --findings f.xlsx").stdin(list)).exits(1);
    assert_eq!(
        cell(&shop, "f.xlsx", "B3"),
        ("#N/A".into(), "FFC7CE".into())
    );
}

#[test]
fn a_list_whose_columns_cannot_be_told_is_given_back_whole() {
    let rows = (1..=400).map(|house| format!("{house};An;Meir {house}\n"));
    let shop = shop_with(HEADER.replace(";postcode;gemeente", "") + &rows.collect::<String>());

    shop.run("check list.csv --findings f.xlsx").exits(1);
    assert_eq!(cell(&shop, "f.xlsx", "C401").0, "Meir 400");
    assert!(part(&shop, "f.xlsx", "xl/worksheets/sheet2.xml").contains("column-missing"));
}

#[test]
fn a_request_gives_a_sheet_of_findings() {
    let shop = Shop::new();
    shop.write("in.xml", plain_request(2).replace("Anna", "&#29579;"));
    shop.run("print in.xml -o out.pdf --findings f.xlsx")
        .exits(1);

    for (name, text) in [("A1", "severity"), ("B2", "missing-glyph"), ("F3", "2")] {
        assert_eq!(cell(&shop, "f.xlsx", name).0, text);
    }
}
