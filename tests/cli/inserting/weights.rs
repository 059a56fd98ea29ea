//! A deposit's weights from the sheets in the manifests.

use super::*;

const DEPOSIT: &str = "deposit q.xml -o d.xml --model M --model-user u --bill-to 1 --invoice-ref PO --metering-number 7";
const PAPER: &str = "--paper-weight 80 --envelope-weight 4,2";

/// Lists each `seq` of the mailing with its sheets.
fn manifest(rows: &[(usize, &str)]) -> String {
    let row = |&(seq, sheets): &(usize, &str)| {
        format!(
            "{seq},{seq},JJBEA{},,o.pdf,1,1,,SPRING,{sheets}\n",
            number(seq)
        )
    };
    let rows: String = rows.iter().map(row).collect();
    format!("position,seq,number,reference,file,page,slot,messages,mailing,sheets\n{rows}")
}

/// The count and the grams of each item.
fn quantities(shop: &Shop) -> Vec<String> {
    let xml = shop.text("d.xml");
    let value = |tag: &str| {
        tag.split("value=\"")
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
            .to_owned()
    };
    xml.split("<Quantity ").skip(1).map(value).collect()
}

/// A sheet of A4 at 80 g/m2 weighs 4.99 g.
#[test]
fn each_weight_is_announced_once_and_each_piece_counts_once() {
    let shop = shop(&[3; 4]);
    shop.run(&format!(
        "{PRINT} -o o.pdf --pages-per-piece 3 --duplex --pieces 1-2 --manifest a.csv"
    ))
    .exits(0);
    shop.write("b.csv", manifest(&[(2, "2"), (3, "1"), (4, "10")]));

    shop.run(&format!(
        "{DEPOSIT} {PAPER} --manifest a.csv --manifest b.csv"
    ))
    .exits(0)
    .says(&[
        "4 pieces",
        "1 x 10 g, 2 x 15 g, 1 x 55 g",
        "warning[piece-weight]",
        "item 4",
        "55 g; limit: 50 g",
    ]);
    assert_eq!(quantities(&shop), ["1", "10", "2", "15", "1", "55"]);

    let usual =
        "[deposit]\nweight = 18\npaper_weight = 100\npaper_size = '100x200'\nenvelope_weight = 3";
    shop.write("mailid.toml", usual)
        .run(&format!("{DEPOSIT} --manifest a.csv"))
        .exits(0)
        .says(&["warning[manifest-sheets]", "2; limit: 4"]);
    assert_eq!(quantities(&shop), ["2", "7"]);
}

#[test]
fn weights_are_never_guessed() {
    let shop = shop(&[1]);
    let with = |csv: String, flags: &str| {
        shop.write("m.csv", csv)
            .run(&format!("{DEPOSIT} --manifest m.csv {flags}"))
    };
    let good = || manifest(&[(1, "1")]);

    with(manifest(&[(1, "")]), PAPER)
        .exits(1)
        .says(&["how many sheets"]);
    with(
        good().replace(",sheets", "").replace("SPRING,1", "SPRING"),
        PAPER,
    )
    .exits(1)
    .says(&["how many sheets"]);
    with(manifest(&[(1, "1"), (1, "2")]), PAPER)
        .exits(1)
        .says(&["listed twice"]);
    with(manifest(&[(1, "401")]), PAPER)
        .exits(1)
        .says(&["parcel"]);
    with(good().replace("SPRING", "AUTUMN"), PAPER)
        .exits(1)
        .says(&["no piece of this mailing"]);
    with(good(), "--paper-weight 5 --envelope-weight 4")
        .exits(2)
        .says(&["g/m2"]);
    with(good(), "--paper-weight 80")
        .exits(2)
        .says(&["--envelope-weight"]);
    with(good(), &format!("{PAPER} --weight 18"))
        .exits(2)
        .says(&["leave out"]);
    shop.run(&format!("{DEPOSIT} {PAPER} --weight 18"))
        .exits(2)
        .says(&["--manifest"]);
}
