//! Rows that were given back are read as their list was, however few they are.

use super::workbook::correct;
use super::{ID, shop_with};
use crate::support::Shop;

/// Alone, the last row would have its "Nr" for a house number and its tick for a box.
const LIST: &str = "Nr;Naam;Straat;Bus;Postcode;Gemeente
17;An Maes;Meir 1;ja;2000;Antwerpen
48;Jo Claes;Markt 3;nee;8000;Brugge
53;Els Aerts;Dorp;x;#N/A;Gent
";
const ELS: &str = "Els Aerts / Dorp / 9000 Gent";

/// The rejects of `list`, with their postcode corrected.
fn corrected_rejects(list: &str, flags: &str) -> String {
    let shop = shop_with(list);
    let number = format!("number list.csv -o up.csv {ID} --skip-invalid --rejects r.csv {flags}");
    shop.run(&number).exits(1);
    shop.text("r.csv").replacen("#N/A", "9000", 1)
}

fn first_address(shop: &Shop, arguments: &str) -> String {
    let report = shop
        .run(&format!("check {arguments} --json"))
        .exits(0)
        .json();
    let lines = report["first_addresses"][0].as_array().unwrap().iter();
    let lines: Vec<&str> = lines.map(|line| line.as_str().unwrap()).collect();
    lines.join(" / ")
}

fn read(list: &str, flags: &str) -> String {
    first_address(&shop_with(list), &format!("list.csv {flags}"))
}

#[test]
fn the_rejects_keep_the_reading_of_their_list() {
    assert_eq!(read(&corrected_rejects(LIST, ""), ""), ELS);

    let shop = shop_with(LIST);
    shop.run(&format!("number list.csv -o up.csv {ID} --skip-invalid"))
        .exits(1);
    correct(&shop, "up.rejects.xlsx", "#N/A", "9000");
    assert_eq!(first_address(&shop, "up.rejects.xlsx"), ELS);
}

/// Users keep such files, so this text must be understood for good.
const NOTE: &str =
    "mailid: reason [v1 nr:- bus /.2 naam:90.l straat:92.l postcode:15.l gemeente:16.l]";

#[test]
fn columns_may_be_moved_added_and_named_by_flags() {
    let moved = format!("Gemeente;Postcode;{NOTE};Naam;Straat;Nr\nGent;9000;;Els Aerts;Dorp;53");
    assert_eq!(read(&moved, ""), ELS);
    assert_eq!(
        read(&moved, "--column HOUSE_NUMBER=Nr"),
        "Els Aerts / Dorp 53 / 9000 Gent"
    );
    assert_eq!(read(&moved, "--column ignore=Naam"), "Dorp / 9000 Gent");

    let added =
        format!("Nr;Naam;Straat;Huisnummer;Postcode;Stad;{NOTE}\n53;Els Aerts;Dorp;8;9000;Gent;");
    assert_eq!(read(&added, ""), "Els Aerts / Dorp 8 / 9000 Gent");
}

#[test]
fn a_flag_for_another_last_name_brings_its_first_name() {
    let list = "Naam kind;Voornaam kind;Naam ouder;Voornaam ouder;Adres;PC;Stad\n\
        Maes;Wim;Maes;An;Meir 1;2000;Antwerpen\nBos;Eva;Aerts;Els;Dorp;#N/A;Gent\n";
    let rejects = corrected_rejects(list, "--column UNSTRUCTURED_NAME=A");

    assert_eq!(read(&rejects, ""), "Eva Bos / Dorp / 9000 Gent");
    assert_eq!(read(&rejects, "--column UNSTRUCTURED_NAME=C"), ELS);
}

#[test]
fn a_note_that_is_not_understood_gets_a_warning() {
    for note in [NOTE.replace("v1", "v2"), NOTE.replace(']', "")] {
        shop_with(format!(
            "Naam;Straat;Postcode;Gemeente;{note}\nAn;Meir 1;2000;Antwerpen;"
        ))
        .run("check list.csv")
        .says(&["warning[column-guessed]", "from a later mailid"]);
    }
}

#[test]
fn the_choice_of_an_address_is_kept_until_a_flag_changes_it() {
    let list = "Naam;Adres;PC;Stad;Adres 2;PC 2;Stad 2\n\
        An Maes;Meir 1;2000;Antwerpen;;;\nEls Aerts;Markt 3;8000;Brugge;Dorp 8;#N/A;Gent\n";
    let rejects = corrected_rejects(list, "--address 2");

    assert_eq!(read(&rejects, ""), "Els Aerts / Dorp 8 / 9000 Gent");
    assert_eq!(
        read(&rejects, "--address 1"),
        "Els Aerts / Markt 3 / 8000 Brugge"
    );
}

#[test]
fn a_list_without_a_header_or_with_a_shifted_one_is_read_again() {
    let rows = "17;An Maes;Meir 1;2000;Antwerpen\n48;Jo Claes;Markt 3;8000;Brugge\n\
        53;Els Aerts;Kouter;#N/A;Gent\n";
    for header in ["", "Naam;Straat;Postcode;Gemeente\n"] {
        let rejects = corrected_rejects(&format!("{header}{rows}"), "");
        assert_eq!(read(&rejects, ""), "Els Aerts / Kouter / 9000 Gent");
    }
}

#[test]
fn headers_that_had_changed_places_may_be_corrected() {
    let list =
        "Naam;Straat;Gemeente;Postcode\nAn Maes;Meir 1;2000;Antwerpen\nEls Aerts;Dorp;#N/A;Gent\n";
    let rejects = corrected_rejects(list, "");

    assert_eq!(read(&rejects, ""), ELS);
    assert_eq!(
        read(
            &rejects.replace("Gemeente;Postcode", "Postcode;Gemeente"),
            ""
        ),
        ELS
    );
}

#[test]
fn what_the_user_has_changed_since_goes_before_the_note() {
    let note = "/.2 naamcontactpersoon:90.k adres:92.l postcode:15.l gemeente:16.l";
    let shop = shop_with(format!(
        "Naam;Naam contactpersoon;Adres;Bus;Postcode;Gemeente;mailid: reason [v1 bewoner:names bus {note}]\n\
         An Maes;Eva Smet;Meir 1;4;2000;Antwerpen;\n"
    ));
    shop.run("check list.csv")
        .exits(0)
        .says(&["  An Maes\n  Meir 1 bus 4\n"]);
}
