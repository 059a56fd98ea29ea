//! Cells that show other text than they hold.

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use super::check;

/// A workbook with one address, changed by `edit`.
fn workbook(edit: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let rows = [
        ["naam", "straat", "bus", "postcode", "gemeente"],
        ["An", "Dijk 1", "2", "9000", "Gent"],
    ];
    edit(book.add_worksheet().write_row_matrix(0, 0, rows).unwrap());
    book.save_to_buffer().unwrap()
}

#[test]
fn a_cell_that_shows_other_text_than_it_holds_is_refused() {
    for (number, format) in [(2.1, "0.00"), (12.5, "# ?/?")] {
        let format = Format::new().set_num_format(format);
        let edit = |sheet: &mut Worksheet| _ = sheet.write_with_format(1, 2, number, &format);
        check(workbook(edit), "")
            .exits(1)
            .says(&["cell-format", "cell C2"]);
    }
    for format in ["General", "0.0"].map(|code| Format::new().set_num_format(code)) {
        let edit = |sheet: &mut Worksheet| _ = sheet.write_with_format(1, 2, 2.1, &format);
        check(workbook(edit), "").exits(0);
    }
    let calculated_as_empty = |sheet: &mut Worksheet| {
        sheet
            .set_formula_result_default("")
            .write(1, 0, Formula::new("=B2"))
            .unwrap();
    };
    check(workbook(calculated_as_empty), "").exits(0);
    // As openpyxl saves "=B2" in A2: without a value.
    check(include_bytes!("../../fixtures/formula.xlsx"), "")
        .exits(1)
        .says(&["not been worked out", "cell A2"]);
    for error in ["#NUM!", "#ÜBERLAUF!", "#NAME?", "#DIV/0!"] {
        check(
            format!("naam;straat;postcode;stad\n{error};Dijk 1;9000;Gent"),
            "",
        )
        .exits(1)
        .says(&["cell-error"]);
    }
}
