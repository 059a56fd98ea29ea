//! A damaged row spoils its own piece, and stops whatever cannot leave it out.

use super::{ID, rows, shop_with};

const NUMBERED: &str = "naam;straat;postcode;gemeente;mail id
#N/A;Meir 1;2000;Antwerpen;10123450000001
Maes;Meir 2;2000;Antwerpen;10123450000002
";

#[test]
fn print_skips_a_row_with_a_bad_cell_and_lists_it() {
    let shop = shop_with(NUMBERED);
    shop.run("print list.csv -o out.pdf")
        .exits(1)
        .says(&["cell A2", "give --skip-invalid"]);

    shop.run("print list.csv -o out.pdf --skip-invalid --manifest m.csv")
        .exits(1)
        .says(&["Printed 1 piece", "left out 1"]);
    let rejects = rows(&shop.read("out.rejects.csv"), b',');
    assert_eq!(
        rejects[1][..5],
        ["1", "1", "JJBEA10123450000001", "2", "cell-error"]
    );
    assert_eq!(rows(&shop.read("m.csv"), b',')[1][1], "2");
}

#[test]
fn every_other_command_stops_on_it() {
    let shop = shop_with(NUMBERED);
    shop.write("sound.csv", NUMBERED.replace("#N/A", "Claes"));
    shop.run("print sound.csv -o sound.pdf").exits(0);

    let ids = "--customer-id 1 --account-id 2";
    for command in [
        "check list.csv".into(),
        format!("number list.csv -o out.xlsx {ID}"),
        format!("number list.csv -o out.xlsx {ID} --renumber --drop-duplicates"),
        format!("optiaddress list.csv -o out.xml {ids}"),
        format!("deposit list.csv -o out.xml --mailing M {ids}"),
        "verify sound.pdf --against list.csv".into(),
    ] {
        shop.run(&command).exits(1).says(&["cell-error", "cell A2"]);
    }
    assert_eq!(shop.files(""), ["list.csv", "sound.csv", "sound.pdf"]);

    shop.write("in/list.csv", NUMBERED);
    shop.run("watch in -o out --once --settle 0").exits(1);
    assert!(
        shop.text("out/list.failed/report.txt")
            .contains("cell-error")
    );
}
