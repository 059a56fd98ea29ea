//! A mailer's own lists, in which text could be lost or taken for something else.

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use crate::support::*;

fn check(content: impl AsRef<[u8]>, flags: &str) -> Run {
    Shop::new()
        .write("in", content)
        .run(&format!("check in {flags}"))
}

/// A workbook with one address, changed by `edit`, and a second sheet with these headers.
fn workbook(edit: impl FnOnce(&mut Worksheet), other: [&str; 2]) -> Vec<u8> {
    let mut book = Workbook::new();
    let rows = [
        ["naam", "straat", "bus", "postcode"],
        ["An", "Dijk 1", "2", "9000"],
    ];
    edit(book.add_worksheet().write_row_matrix(0, 0, rows).unwrap());
    book.add_worksheet()
        .set_name("FR")
        .unwrap()
        .write_row(0, 0, other)
        .unwrap();
    book.save_to_buffer().unwrap()
}

#[test]
fn a_counter_or_customer_number_is_not_taken_for_the_house_number() {
    let counted = "Nr;Naam;Straat;Postcode\n1;An;Dijk;9000\n2;Jan;Meir;2000\n";
    let numbered = "Naam;Adres;Nummer;Postcode\nAn;Dijk 12;5081;9000\n";
    check(counted, "")
        .exits(1)
        .says(&["column-ambiguous", "--column ignore=A"]);
    check(numbered, "").exits(1).says(&["C \"Nummer\""]);
    for street in ["12, rue Haute", "Dijk 5 bus A", "Dijk 7 A"] {
        check(format!("Nr;Adres;CP\n101;{street};1000"), "")
            .exits(1)
            .says(&["column-ambiguous"]);
    }
    for street in ["Boulevard Albert 1er", "Rue du 11 Novembre"] {
        check(format!("Rue;Nr;CP\n{street};4;1000"), "").exits(0);
    }
    check(counted, "--column HOUSE_NUMBER=A").exits(0);
    check(numbered, "--column ignore=C").exits(0);
    check(
        "Nom;N°;Rue;CP\nAn;1;Rue Haute;1000\nJo;2;Rue Haute;1000\n",
        "",
    )
    .exits(0);
}

#[test]
fn columns_can_be_named_by_letter_but_an_address_is_never_the_header() {
    let (rows, flags) = (
        "An;Dijk 1;9000\nJan;Meir 2;2000\n",
        "--column 90=A --column 92=B --column 15=C",
    );
    check(format!("Leden;;\nKlant;Str.;1. PC\n{rows}"), flags)
        .exits(0)
        .says(&["2 pieces"]);
    check(rows, flags)
        .exits(1)
        .says(&["the first row is an address"]);
    check(workbook(|_| {}, ["nom", "rue"]), "--column BOX_NUMBER=bus").exits(0);
}

#[test]
fn text_that_is_not_read_gets_a_warning() {
    check("naam;straat;;postcode\nAn;Dijk;12;9000\n", "").says(&["column-unnamed", "cell C2"]);
    check("postcode;straat;nr\n9000;Dijk;1\n9000;Kerkstr", "").says(&["cut-off", "cell B3"]);
    check(workbook(|_| {}, ["nom", "rue"]), "")
        .exits(0)
        .says(&["worksheet-unread", "FR"]);
    check(
        workbook(|sheet| _ = sheet.autofilter(0, 0, 1, 3), [""; 2]),
        "",
    )
    .says(&["note[filter]"]);
}

#[test]
fn a_cell_that_shows_other_text_than_it_holds_is_refused() {
    for (number, format) in [(2.1, "0.00"), (12.5, "# ?/?")] {
        let format = Format::new().set_num_format(format);
        let edit = |sheet: &mut Worksheet| _ = sheet.write_with_format(1, 2, number, &format);
        check(workbook(edit, [""; 2]), "")
            .exits(1)
            .says(&["cell-format", "cell C2"]);
    }
    for format in ["General", "0.0"].map(|code| Format::new().set_num_format(code)) {
        let edit = |sheet: &mut Worksheet| _ = sheet.write_with_format(1, 2, 2.1, &format);
        check(workbook(edit, [""; 2]), "").exits(0);
    }
    let calculated_as_empty = |sheet: &mut Worksheet| {
        sheet
            .set_formula_result_default("")
            .write(1, 0, Formula::new("=B2"))
            .unwrap();
    };
    check(workbook(calculated_as_empty, [""; 2]), "").exits(0);
    // As openpyxl saves "=B2" in A2: without a value.
    check(include_bytes!("../fixtures/formula.xlsx"), "")
        .exits(1)
        .says(&["not been worked out", "cell A2"]);
    for error in ["#NUM!", "#ÜBERLAUF!", "#NAME?", "#DIV/0!"] {
        check(format!("naam;postcode\n{error};9000"), "")
            .exits(1)
            .says(&["cell-error"]);
    }
}

#[test]
fn a_belgian_address_gets_its_box_word_and_no_country() {
    let shop = crate::paper::shop();
    let list = format!(
        "adres;bus;postcode;land;mail id\nDijk 5;2;9000;Belgique (BE);{}",
        number(1)
    );
    let run = shop
        .write("in", list)
        .run("print in -o - --format zpl --printer plain.toml");
    let label = run.exits(0).out();
    assert!(
        label.contains("^FDDijk 5 bus 2^FS") && !label.contains("Belg"),
        "{label}"
    );
}
