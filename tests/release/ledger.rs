//! A ledger that the release wrote.

use crate::fixtures::{IDS, attributes, replaced, shop_with};
use crate::reports::assert_json;

const NUMBER: &str = "number --ledger ledger.sqlite --barcode-id 12345 -o -";

#[test]
fn its_holdings_are_listed_and_found() {
    let shop = shop_with("ledger");
    let ledger =
        |arguments: &str| shop.run(&format!("ledger --ledger ledger.sqlite --json {arguments}"));

    assert_json("ledger/holdings.json", &ledger("--all").exits(0).json());

    let found = ledger("JJBEA10543210000002").exits(0).json();
    assert_eq!(found["holdings"][0]["mailing"], "ELSEWHERE");
    ledger("JJBEA10543210000003").exits(1);
}

#[test]
fn a_rerun_gets_the_numbers_that_the_release_made() {
    let shop = shop_with("ledger");
    let named = format!("named.csv --mailing-ref NAMED --delivery 2027-01-15 {IDS}");

    for (arguments, first) in [
        ("unnamed.csv --format csv", "10123450000001"),
        (&named, "10123450000003"),
        ("renumbered.csv --format csv --renumber", "10123450000005"),
        ("long.csv --format csv --digits 11", "121234500000000001"),
    ] {
        shop.run(&format!("{NUMBER} {arguments}"))
            .exits(0)
            .says(&["[same-numbers]", first]);
    }
}

#[test]
fn counting_goes_on_where_the_release_stopped() {
    // 500 and 501 have expired, so only the counter keeps them from being next.
    for (flags, first) in [
        ("", "10123450000007"),
        ("--range 500-599", "10123450000502"),
    ] {
        let shop = shop_with("ledger");
        shop.write("new.csv", shop.text("named.csv").replace("Maes", "Mees"));

        let run = shop
            .run(&format!(
                "{NUMBER} new.csv --delivery 2027-01-15 {IDS} {flags}"
            ))
            .exits(0);

        assert_eq!(attributes(&run.stdout, "midNum")[0], first);
    }
}

#[test]
fn recorded_numbers_stay_with_their_addresses() {
    let shop = shop_with("ledger");
    let check = |file: &str| shop.run(&format!("check {file} --ledger ledger.sqlite"));

    for file in ["printed.xml", "printed.csv"] {
        check(file).exits(0);

        shop.write("changed", replaced(&shop.read(file), "Maes", "Mees"));
        check("changed").exits(1).says(&["MID-3014"]);
    }

    let swapped = shop
        .text("printed.csv")
        .replace("0011", "first")
        .replace("0012", "0011")
        .replace("first", "0012");
    shop.write("swapped", swapped);
    check("swapped").exits(1).says(&["MID-3014"]);
}

#[test]
fn a_name_stays_taken() {
    let shop = shop_with("ledger");

    shop.run(&format!(
        "{NUMBER} long.csv --mailing-ref NAMED --delivery 2027-01-15 {IDS}"
    ))
    .exits(1)
    .says(&["MID-3070"]);
}
