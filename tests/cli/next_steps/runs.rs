//! However a run is ordered or cut, the hint that verifies it passes.

use super::{follow, hint, hints, sample};
use crate::support::Shop;

#[track_caller]
fn assert_verifies(shop: &Shop, print: &str) {
    for manifest in ["", "--manifest run.csv"] {
        let printed = shop.run(&format!("{print} {manifest}")).exits(0);
        follow(shop, &printed, "verify").says(&["Passed"]);
    }
}

#[test]
fn reordered_split_and_partial_runs() {
    let shop = sample();
    shop.run("number list.csv -o n.xlsx").exits(0);

    for flags in [
        "--sort postcode",
        "--reverse",
        "--split 3",
        "--pieces 2-3",
        "-t a4-cards-2 --impose cut-stack --crop-marks",
        "-t a4-labels-14 --start-slot 13",
        "-t c4-vertical",
    ] {
        assert_verifies(&shop, &format!("print n.xlsx -o out.pdf {flags}"));
    }
    assert_verifies(&shop, "print n.xlsx -o out.prn --format zpl");
}

#[test]
fn finished_and_partial_letters() {
    let shop = sample();
    shop.run("number invoices.pdf -o n.xlsx").exits(0);

    for flags in ["--duplex", "--sheets 1-1", "--pieces 2", "--sort postcode"] {
        let print = format!("print n.xlsx --letters invoices.pdf -o out.pdf {flags}");
        assert_verifies(&shop, &print);
    }
}

#[test]
fn separators_are_verified_only_by_a_manifest() {
    let shop = sample();
    let print = "print request.xml response.xml -o out.pdf --separators --pieces 1-2";

    assert!(hints(&shop.run(print).exits(0)).is_empty());
    let printed = shop.run(&format!("{print} --manifest run.csv"));
    follow(&shop, &printed, "verify");
}

#[test]
fn a_reprint_leads_to_no_deposit_of_the_whole_mailing() {
    let shop = sample();

    let printed = shop.run("print request.xml response.xml -o a.pdf --pieces 2 --manifest a.csv");
    assert!(hints(&follow(&shop, &printed, "verify")).is_empty());
}

#[test]
fn a_large_list_prints_on_a_large_envelope() {
    let shop = sample();

    let numbered = shop.run("number list.csv -o n.xlsx --size large");
    assert!(hint(&numbered, "print").contains("--template c4"));
    follow(&shop, &numbered, "print");
}

#[test]
fn no_file_is_overwritten() {
    let shop = sample();
    let taken = [
        "list-numbered.xlsx",
        "list-2-manifest.csv",
        "list-2-2-print.pdf",
    ];
    for name in taken {
        shop.write(name, "mine");
    }

    let numbered = follow(&shop, &shop.run("check list.csv"), "number");
    follow(&shop, &numbered, "print").says(&["list-2-3-print.pdf"]);
    for name in taken {
        assert_eq!(shop.text(name), "mine");
    }
}
