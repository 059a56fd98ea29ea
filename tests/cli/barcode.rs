//! Code 128 against the guide's figures, a second encoder and an outside decoder.

use std::collections::HashSet;

use barcoders::sym::code128::Code128;
use mailid::Symbol;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::paper::{self, barcodes, decode};
use crate::support::Shop;

fn modules(symbol: &Symbol) -> Vec<u8> {
    let mut modules = vec![0; symbol.modules() as usize];
    symbol
        .bars()
        .for_each(|(start, width)| modules[start as usize..(start + width) as usize].fill(1));
    modules
}

fn read_back(symbol: &Symbol) -> Option<String> {
    decode(modules(symbol).into_iter().map(|module| module == 1))
}

#[test]
fn every_pair_at_every_place_and_every_check_value_agrees_with_barcoders_and_rxing() {
    let mut check_values = HashSet::new();
    for (place, pair) in (0..9).flat_map(|place| (0..100).map(move |pair| (place, pair))) {
        let mut digits = String::from("921234599999999999");
        digits.replace_range(2 * place..2 * place + 2, &format!("{pair:02}"));
        let symbol = Symbol::encode(&format!("JJBEA{digits}")).unwrap();
        assert_eq!(
            modules(&symbol),
            Code128::new(format!("ƁJJBEAĆ{digits}")).unwrap().encode(),
            "{digits}"
        );
        assert_eq!(read_back(&symbol), Some(format!("JJBEA{digits}")));
        check_values.insert(*symbol.values().last().unwrap());
    }
    assert_eq!(check_values.len(), 103);
}

#[test]
fn subsets_are_chosen_as_briefly_as_zint_does() {
    // Modules counted from `zint -b 20 --dump`.
    let texts = [
        ("1234567", 90),
        ("12", 46),
        ("A1234", 79),
        ("A12345B", 112),
        ("a\tb", 79),
        ("\t\tab\t", 112),
        ("123456a", 90),
    ];
    for (text, length) in texts {
        assert_eq!(Symbol::encode(text).unwrap().modules(), length, "{text:?}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(128), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_ascii_reads_back(text in "([0-9]{1,7}|[\\x00-\\x7F]{1,4}){1,6}") {
        prop_assert_eq!(read_back(&Symbol::encode(&text).unwrap()), Some(text));
    }
}

#[test]
fn the_guides_length_table_holds_at_both_ends() {
    let shop = Shop::new();
    // One dot of 0.25 mm, and one of 0.34 mm.
    shop.write("narrow.toml", "dots_per_mm = 4")
        .write("wide.toml", "dots_per_mm = 2.9411764706");
    let table = [
        ("10123451234567", [44.5, 60.5], [61.0, 83.0]),
        ("1112345123456789", [47.3, 64.3], [66.5, 90.4]),
        ("121234512345678901", [50.0, 68.0], [72.0, 97.9]),
    ];
    for (number, with_c, without_c) in table {
        for (flag, lengths) in [("", with_c), ("--no-subset-c", without_c)] {
            for ((printer, dot), length) in
                [("narrow", 0.25), ("wide", 0.34)].into_iter().zip(lengths)
            {
                shop.run(&format!(
                    "barcode JJBEA{number} -o b.png --height 12 --printer {printer}.toml {flag}"
                ))
                .exits(0);
                let picture = image::open(shop.path("b.png")).unwrap().into_luma8();
                let row = picture.rows().nth(picture.height() as usize / 2).unwrap();
                let dark: Vec<usize> = row
                    .enumerate()
                    .filter(|pixel| pixel.1[0] == 0)
                    .map(|pixel| pixel.0)
                    .collect();
                let measured = (dark[dark.len() - 1] + 1 - dark[0]) as f64 * dot;
                assert!(
                    (measured - length).abs() < 0.051,
                    "{number} {flag}: {measured}"
                );
            }
        }
    }
}

#[test]
fn a_single_symbol_has_its_true_size_in_every_format() {
    let shop = Shop::new();
    for format in ["svg", "png", "pdf", "zpl"] {
        shop.run(&format!(
            "barcode JJBEA10123450000001 -o b.{format} --printer zebra-203"
        ))
        .exits(0);
    }
    // 178 modules of 0.25 mm and 7 mm of bars, with 5.5 mm beside and 2.5 mm above and below.
    assert!(
        shop.text("b.svg")
            .contains(r#"width="55.5mm" height="12mm" viewBox="0 0 444 96""#)
    );
    assert_eq!(shop.text("b.svg").matches("<rect x").count(), 49);
    assert!(
        shop.text("b.zpl")
            .contains("^BY2^FO44,20^BCN,56,N,N,N,N^FD>:JJBEA>510123450000001^FS")
    );
    let png = png::Decoder::new(std::io::Cursor::new(shop.read("b.png")))
        .read_info()
        .unwrap();
    assert_eq!(png.info().pixel_dims.unwrap().xppu, 8000);
    for picture in [
        image::open(shop.path("b.png")).unwrap().into_luma8(),
        paper::draw(&shop.read("b.pdf"), 203.2).remove(0),
    ] {
        let found = barcodes(&picture).remove(0);
        assert_eq!(
            (found.text.as_str(), found.left, found.top, found.height),
            ("JJBEA10123450000001", 44, 20, 56)
        );
    }
}

#[test]
fn text_never_becomes_a_zpl_command() {
    let shop = Shop::new();
    for text in ["A^XZ", "A~JA", "A>8B"] {
        let zpl = shop
            .run(&format!("barcode {text} -o - --format zpl"))
            .exits(0)
            .out();
        assert!(
            zpl.contains("^GB") && !zpl.contains("^FD") && zpl.matches("^XZ").count() == 2,
            "{zpl}"
        );
    }
}

#[test]
fn what_cannot_be_a_barcode_is_refused() {
    let shop = Shop::new();
    shop.run("barcode Liège -o b.svg")
        .exits(1)
        .says(&["\"Liège\"", "ASCII"]);
    shop.run("barcode JJBEA10123450000001 -o b.svg --module 0.2")
        .exits(1)
        .says(&["error[module]", "0.25 to 0.34 mm"]);
    shop.run("barcode A -o b.gif").exits(2);
    assert!(shop.files("").is_empty());
}
