//! Seeing a list before it has numbers.

use serde_json::json;

use super::{HEADER, ID, LIST, shop_with};
use crate::paper::barcodes;

#[test]
fn check_shows_the_first_three_addresses() {
    let shop = shop_with(LIST);
    shop.run("check list.csv")
        .says(&["  An Maes\n  Meir 1\n  2000 Antwerpen\n"]);

    assert_eq!(
        shop.run("check list.csv --json").json()["first_addresses"],
        json!([
            ["An Maes", "Meir 1", "2000 Antwerpen"],
            ["Luc Claes", "Meir 3", "200 Antwerpen"],
            ["王伟", "Meir 4", "2000 Antwerpen"],
        ])
    );
}

#[test]
fn a_list_without_numbers_gives_a_specimen_and_no_mail() {
    let shop = shop_with(format!("{HEADER}1;An Maes;Meir 1;2000;Antwerpen\n"));
    shop.write("draft.toml", "dots_per_mm = 8");
    let red_and_barcodes = |file| {
        let proof = image::load_from_memory(&shop.read(file)).unwrap();
        let colours = proof.to_rgb8();
        let red = colours
            .pixels()
            .filter(|pixel| pixel[0] > 200 && pixel[1] < 50);
        (red.count() > 0, barcodes(&proof.to_luma8()).len())
    };

    shop.run("print list.csv -o specimen.png --printer draft.toml --manifest m.csv")
        .exits(0)
        .says(&["warning[specimen]"]);
    assert_eq!(red_and_barcodes("specimen.png"), (true, 0));
    assert_eq!(shop.text("m.csv").lines().count(), 1);

    for output in ["out.pdf", "out.zpl"] {
        shop.run(&format!("print list.csv -o {output}"))
            .exits(1)
            .says(&["MID-3008"]);
        assert!(!shop.path(output).exists());
    }

    shop.run(&format!("number list.csv -o up.csv {ID}"))
        .exits(0);
    shop.run("print up.csv -o proof.png --printer draft.toml")
        .exits(0);
    assert_eq!(red_and_barcodes("proof.png"), (false, 1));
}
