//! The same person twice at one address.

use super::{ID, shop_with, uploaded};
use crate::support::{Shop, plain_item, request};

const LIST: &str = "voornaam;achternaam;straat;postcode;gemeente
Hélène;Van Damme;Meir 1;2000;Antwerpen
Luc;Van Damme;Meir 1;2000;Antwerpen
HELENE;vandamme;MEIR  1;2000;antwerpen
Hélène;Van Damme;Meir 11;2000;Antwerpen
";

#[test]
fn each_command_warns_and_names_both_rows() {
    let shop = shop_with(LIST);

    for command in [
        "check list.csv",
        &format!("number list.csv -o up.csv {ID}"),
        "print up.csv -o out.pdf",
    ] {
        let run = shop.run(command).exits(0);
        assert!(!run.stderr.contains("times)"), "{}", run.stderr);
        run.says(&["warning[same-person]", "line 4", "also in line 2"]);
    }
    assert_eq!(uploaded(&shop, "up.csv", "SEQ").len(), 4);
}

#[test]
fn the_later_ones_are_dropped_and_listed() {
    let shop = shop_with(LIST);
    shop.run(&format!(
        "number list.csv -o up.csv {ID} --drop-duplicates --rejects r.csv"
    ))
    .exits(0)
    .says(&["4 rows: 3 numbered, 0 rejected, 1 duplicate"]);

    assert_eq!(uploaded(&shop, "up.csv", "SEQ"), ["1", "2", "4"]);
    let rejects = shop.text("r.csv");
    assert_eq!(rejects.lines().count(), 2);
    assert!(rejects.contains("\nHELENE;vandamme;MEIR  1;2000;antwerpen;"));
}

#[test]
fn a_twin_far_down_a_request_is_found() {
    let mut items: Vec<String> = (1..=9000).map(|seq| plain_item(seq, true)).collect();
    items[8999] = items[8999].replace("code=\"12\" value=\"9000\"", "code=\"12\" value=\"7\"");
    let shop = Shop::new();
    shop.write("in.xml", request(&items));

    let report = shop.run("check in.xml --json").exits(0).json();
    let mut findings = report["findings"].as_array().unwrap().iter();
    let twins = findings
        .find(|finding| finding["code"] == "same-person")
        .unwrap();
    assert_eq!(
        (&twins["count"], &twins["places"][0]["item"]),
        (&1.into(), &9000.into())
    );
    assert!(
        twins["places"][0]["value"]
            .as_str()
            .unwrap()
            .starts_with("also item 7 ")
    );
}

#[test]
fn rows_that_differ_in_a_name_that_is_not_read_are_no_duplicates() {
    let shop = shop_with(
        "Naam;Voornaam kind;Straat;Postcode;Gemeente\nMaes;Els;Meir 1;2000;Antwerpen\n\
         Maes;Jan;Meir 1;2000;Antwerpen\nMaes;ELS;Meir 1;2000;Antwerpen\n",
    );
    for (flags, kept) in [("", &["1", "2"][..]), ("--column ignore=B", &["1"])] {
        shop.run(&format!(
            "number list.csv -o up.csv {ID} --drop-duplicates {flags}"
        ))
        .exits(0);
        assert_eq!(uploaded(&shop, "up.csv", "SEQ"), kept);
    }
}

#[test]
fn a_duplicate_that_stays_among_the_rejects_is_not_mailed_again() {
    let shop = shop_with(format!("{LIST}Jo;#N/A;Meir 2;2000;Antwerpen\n"));
    shop.run(&format!(
        "number list.csv -o up.csv {ID} --skip-invalid --drop-duplicates --rejects r.csv"
    ))
    .exits(1);
    let corrected = shop.text("r.csv").replacen("#N/A", "Claes", 1);
    shop.write("again.csv", &corrected);

    let said = ["warning[same-person]", "earlier mailing", "line 2"];
    shop.run("check again.csv --findings marked.xlsx")
        .exits(0)
        .says(&said);
    shop.run("check marked.xlsx").exits(0).says(&said);

    let number = format!("number again.csv -o up2.csv {ID} --drop-duplicates");
    shop.run(&number)
        .exits(0)
        .says(&["1 numbered, 0 rejected, 1 duplicate"]);
    assert_eq!(uploaded(&shop, "up2.csv", "LAST_NAME"), ["Claes"]);

    let header = corrected.lines().next().unwrap();
    shop.write(
        "again.csv",
        format!("{header}\nHELENE;vandamme;MEIR 1;2000;antwerpen;\n"),
    );
    shop.run(&number).exits(0).says(&["1 numbered"]);
}

#[test]
fn a_duplicate_that_is_only_marked_was_not_left_out() {
    let shop = shop_with(LIST);
    shop.run("check list.csv --findings marked.xlsx").exits(0);

    let run = shop.run("check marked.xlsx").exits(0);
    assert!(!run.stderr.contains("earlier mailing"), "{}", run.stderr);
    run.says(&["also in line 2"]);
}
