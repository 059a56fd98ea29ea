//! `number --skip-invalid`, its rejects, and the ledger afterwards.

use super::workbook::correct;
use super::{HEADER, ID, LIST, rows, shop_with, uploaded};
use crate::support::{Shop, number, plain_item, request};

const NAME: &str = "UNSTRUCTURED_NAME";

#[test]
fn the_rest_is_numbered_and_the_counts_add_up() {
    let shop = shop_with(format!(
        "{LIST}012;AN MAES;Meir 1;2000;Antwerpen\nTotaal;6\n"
    ));

    shop.run(&format!(
        "number list.csv -o up.csv {ID} --skip-invalid --drop-duplicates --rejects r.csv"
    ))
    .exits(1)
    .says(&[
        "7 rows: 3 numbered, 2 rejected, 1 duplicate, 1 not used",
        "r.csv",
    ]);

    assert_eq!(uploaded(&shop, "up.csv", "SEQ"), ["1", "3", "5"]);
    assert_eq!(
        uploaded(&shop, "up.csv", "MIDNUMBER"),
        [1, 2, 3].map(number)
    );
    shop.run("print up.csv -o out.pdf")
        .exits(0)
        .says(&["3 pieces"]);

    let rejects = rows(&shop.read("r.csv"), b';');
    assert_eq!(rejects.len(), 4);
    assert!(rejects[0][5].starts_with("mailid: reason"));
    assert_eq!(
        rejects[1][..5],
        ["008", "#N/A", "Meir 2", "2000", "Antwerpen"]
    );
    for (row, reason) in [
        (1, "cell-error"),
        (2, "missing-glyph"),
        (3, "also in line 2"),
    ] {
        assert!(rejects[row][5].contains(reason), "{:?}", rejects[row]);
    }
}

#[test]
fn a_rerun_keeps_its_numbers_and_the_corrected_rejects_get_others() {
    let shop = shop_with(LIST);
    let command = format!("number list.csv -o up.csv {ID} --skip-invalid");

    shop.run(&command).exits(1).says(&["up.rejects.xlsx"]);
    let first = shop.read("up.csv");
    shop.run(&command).exits(1).says(&["same-numbers"]);
    assert!(shop.read("up.csv") == first);

    correct(&shop, "up.rejects.xlsx", "#N/A", "Els Wouters");
    correct(&shop, "up.rejects.xlsx", "王伟", "Wei Wang");
    shop.run(&format!(
        "number up.rejects.xlsx -o more.csv {ID} --skip-invalid"
    ))
    .exits(0)
    .says(&["2 rows: 2 numbered, 0 rejected"]);

    assert_eq!(
        uploaded(&shop, "more.csv", NAME),
        ["Els Wouters", "Wei Wang"]
    );
    assert_eq!(uploaded(&shop, "more.csv", "MIDNUMBER"), [4, 5].map(number));
}

#[test]
fn a_sound_list_is_the_same_job_with_the_flags_as_without() {
    let shop = shop_with(format!("{HEADER}1;An Maes;Meir 1;2000;Antwerpen\n"));
    let command =
        format!("number list.csv {ID} --customer-id 1 --account-id 2 --delivery 2027-01-15");

    shop.run(&format!("{command} -o plain.xml")).exits(0);
    shop.write("r.csv", "of an earlier run");
    shop.run(&format!(
        "{command} -o sifted.xml --skip-invalid --drop-duplicates --rejects r.csv"
    ))
    .exits(0);

    assert_eq!(shop.text("sifted.xml"), shop.text("plain.xml"));
    let rejects = shop.text("r.csv");
    assert!(rejects.starts_with(&HEADER.replace('\n', ";mailid: reason")));
    assert_eq!(rejects.lines().count(), 1);
}

#[test]
fn the_template_decides_what_cannot_be_printed() {
    let wide = "W".repeat(36);
    let shop = shop_with(format!(
        "{HEADER}1;An;Meir 1;2000;Antwerpen\n2;{wide};Meir 2;2000;Antwerpen\n"
    ));
    let command = format!("number list.csv -o up.csv {ID}");

    shop.run(&format!("{command} --template a4-labels-8"))
        .exits(1)
        .says(&["line-too-long", "--skip-invalid"]);
    assert_eq!(shop.files(""), ["list.csv"]);

    shop.write("mailid.toml", "template = \"a4-labels-8\"");
    shop.run(&command).exits(0);
    shop.run("print up.csv -o out.pdf")
        .exits(1)
        .says(&["line-too-long"]);

    shop.run(&format!("{command} --skip-invalid")).exits(1);
    assert_eq!(uploaded(&shop, "up.csv", NAME), ["An"]);
    shop.run("print up.csv -o out.pdf").exits(0);
}

#[test]
fn with_no_valid_row_nothing_is_numbered() {
    let shop = shop_with(format!("{HEADER}1;#N/A;Meir 1;2000;Antwerpen\n"));
    shop.run(&format!("number list.csv -o up.csv {ID} --skip-invalid"))
        .exits(1)
        .says(&["cell-error"]);
    assert_eq!(shop.files(""), ["list.csv"]);
}

#[test]
fn rejects_never_lie_in_the_folder_for_bpost_and_never_get_lost() {
    let shop = shop_with(LIST);

    shop.run(&format!(
        "number list.csv -o - --format csv {ID} --skip-invalid"
    ))
    .exits(2)
    .says(&["--rejects"]);
    shop.run(&format!(
        "number list.csv -o up.csv {ID} --skip-invalid --rejects no/r.csv"
    ))
    .exits(2);
    assert_eq!(shop.files(""), ["list.csv"]);

    shop.run(&format!(
        "number list.csv -o out/ --format csv {ID} --skip-invalid"
    ))
    .exits(1);
    assert_eq!(shop.files("out").len(), 1);
    assert!(shop.path("list.rejects.xlsx").exists());
}

#[test]
fn the_items_of_a_request_are_rejected_as_a_table() {
    let shop = Shop::new();
    let long = "x".repeat(43);
    let items = [
        plain_item(1, false),
        plain_item(2, false).replace("Peeters", &long),
    ];
    shop.write("in.xml", request(&items));

    let run = shop.run(&format!(
        "number in.xml -o out.xml {ID} --skip-invalid --rejects r.csv"
    ));
    assert!(!run.exits(1).stderr.contains("MID-2070"));
    assert!(shop.text("out.xml").contains("<ItemCount value=\"1\"/>"));

    shop.write("r.csv", shop.text("r.csv").replace(&long, "Claes"));
    shop.run(&format!("number r.csv -o more.csv {ID}")).exits(0);
    assert_eq!(uploaded(&shop, "more.csv", "LAST_NAME"), ["Claes"]);
    assert_eq!(uploaded(&shop, "more.csv", "SEQ"), ["2"]);
}

#[test]
fn a_name_that_starts_like_a_formula_is_numbered_as_text() {
    let shop = shop_with(format!(
        "{HEADER}1;@Home;Meir 1;2000;Antwerpen\n2;+ BABS;Meir 2;2000;Antwerpen\n"
    ));
    shop.run(&format!("number list.csv -o up.csv {ID}"))
        .exits(0);

    assert_eq!(uploaded(&shop, "up.csv", NAME), [" @Home", " + BABS"]);
    let report = shop.run("check up.csv --json").exits(0).json();
    assert_eq!(report["first_addresses"][0][0], "@Home");
    assert_eq!(report["first_addresses"][1][0], "+ BABS");
}

#[test]
fn what_could_run_as_a_formula_is_rejected_from_csv_and_comes_back_whole() {
    let name = "@SUM(1),=2";
    let shop = shop_with(format!(
        "{HEADER}1;An;Meir 1;2000;Antwerpen\n2;{name};Meir 2;2000;Antwerpen\n"
    ));
    let command = format!("number list.csv -o up.csv {ID}");

    shop.run(&command)
        .exits(1)
        .says(&["formula", ".xlsx", "--skip-invalid"]);
    shop.run(&format!("{command} --skip-invalid --rejects r.csv"))
        .exits(1);
    assert_eq!(rows(&shop.read("r.csv"), b';')[1][1], "'@SUM(1),'=2");

    shop.run(&format!("number r.csv -o more.xlsx {ID}"))
        .exits(0);
    let report = shop.run("check more.xlsx --json").exits(0).json();
    assert_eq!(report["first_addresses"][0][0], name);
}
