//! Damage is refused or warned of, with its cell or line.

use rust_xlsxwriter::{ExcelDateTime, Format};

use super::{LIST, txt, windows_1252, xlsx, xml, zipped};
use crate::support::Shop;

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
        include_bytes!("../../fixtures/damaged.xls"),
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
        &include_bytes!("../../fixtures/list.xls")[..3000],
        &["workbook is damaged"],
    );
    refused("", &["unknown-format"]);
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
