//! Every row is read, or named as not read.

use super::{check, mail};

const HEADER: &str = "naam;straat;postcode;gemeente";
const AN: &str = "An Maes;Dijk 1;9000;Gent";
const JO: &str = "Jo Claes;Meir 2;2000;Antwerpen";
const LABELS: [&str; 2] = [
    "An Maes / Dijk 1 / 9000 Gent",
    "Jo Claes / Meir 2 / 2000 Antwerpen",
];

#[test]
fn titles_totals_and_footnotes_are_named_and_counted() {
    let rows = [
        "Ledenlijst 2027;;;",
        HEADER,
        AN,
        HEADER,
        JO,
        "Totaal;;2;",
        "* Bijgewerkt in januari;;;Pagina 1 van 1",
    ];
    mail(rows.join("\n"), "")
        .prints(&LABELS)
        .without_warning()
        .saying(&[
            "7 rows: 2 with an address, 2 of headers, 3 not used",
            "Ledenlijst 2027",
            "Totaal",
            "Bijgewerkt",
        ]);
}

#[test]
fn a_company_called_total_is_an_address() {
    mail(format!("{HEADER}\nTotal;Dijk 1;9000;Gent"), "").prints(&["Total / Dijk 1 / 9000 Gent"]);
}

#[test]
fn a_name_without_an_address_is_an_error_and_no_footnote() {
    check([HEADER, AN, "Jo Van den Broeck;;;"].join("\n"), "")
        .exits(1)
        .says(&["neither postcode nor city", "cell C3"]);
}

#[test]
fn addresses_above_a_header_that_was_sorted_in_are_read() {
    mail([AN, HEADER, JO].join("\n"), "")
        .prints(&LABELS)
        .saying(&["an address stands above the header"]);
}

#[test]
fn a_separator_in_a_value_stops_the_run() {
    let list = "naam,straat,postcode,gemeente,land\n\
        Maes, An,Meir 1,2000,Antwerpen,\nClaes,Meir 2,2000,Antwerpen,";
    check(list, "")
        .exits(1)
        .says(&["more cells than the header", "line 2"]);
}

#[test]
fn a_last_row_that_is_cut_off_gets_a_warning() {
    let list = "naam;postcode;stad;straat;nr\nAn;9000;Gent;Dijk;1\nJo;9000;Gent;Kerkstr";
    check(list, "").says(&["cut-off", "cell D3"]);
}

#[test]
fn a_cell_under_no_header_gets_a_warning() {
    check(format!("{HEADER};\n{AN};achteraan"), "").says(&["column-unnamed", "cell E2"]);
}

#[test]
fn each_line_of_a_cell_prints_as_a_line() {
    let list = format!("{HEADER}\nAn Maes;\"Residentie Zon 3\n12 Rue Exemple\";5000;Namur");
    mail(list, "").prints(&["An Maes / Residentie Zon 3 / 12 Rue Exemple / 5000 Namur"]);

    let list = format!("{HEADER}\nAn Maes;\"Dijk 1\nbus 2\";9000;Gent");
    mail(list, "").prints(&["An Maes / Dijk 1 bus 2 / 9000 Gent"]);
}

#[test]
fn a_second_header_may_change_its_language_but_not_its_columns() {
    mail([HEADER, AN, "nom;rue;code postal;ville", JO].join("\n"), "").prints(&LABELS);

    let list = "naam;straat;nr;bus;pc;stad\nAn;Dijk;1;2;9000;Gent\n\
        naam;straat;bus;nr;pc;stad\nJo;Dijk;3;4;9000;Gent";
    mail(list, "--skip-invalid")
        .prints(&[])
        .saying(&["a second header has other columns", "line 3"]);
}

#[test]
fn a_row_without_a_name_gets_a_warning_where_others_have_one() {
    check([HEADER, AN, ";Meir 2;2000;Antwerpen"].join("\n"), "")
        .says(&["a row has no name", "line 3"]);
}

#[test]
fn a_row_that_has_shifted_within_the_header_is_an_error() {
    let list = "naam,adres,postcode,stad,nota\nAn,Dijk 1,9000,Gent,\nEls,Dijk 2,9000,Gent,\n\
        Dubois, Luc,Rue Haute 4,5000,Namur";
    check(list, "")
        .exits(1)
        .says(&["one column too far", "cell D4"]);
}

#[test]
fn one_row_may_have_all_of_its_address_under_the_street() {
    mail(
        [HEADER, AN, "Jo Claes;Meir 2, 2000 Antwerpen;;"].join("\n"),
        "",
    )
    .prints(&LABELS);
}
