//! The README's mailing, and templates and printer profiles with every key, print as they did.

use std::fs;

use crate::fixtures::{self, copy_folder, in_repository, shop_with};
use crate::pages::{Page, assert_same_pages, pages};
use crate::support::Shop;

const PRINT: &str = "print request.xml response.xml";

fn shop() -> Shop {
    let shop = shop_with("layout");
    // Its settings would choose the template and the printer.
    fs::remove_file(shop.path("mailid.toml")).unwrap();
    copy_folder(
        &in_repository("tests/fixtures/version-1"),
        &shop.path("version-1"),
    );
    shop
}

fn printed(shop: &Shop, flags: &str) -> Vec<Page> {
    shop.run(&format!("{PRINT} -o out.pdf {flags}")).exits(0);
    pages(shop.read("out.pdf"))
}

#[test]
fn the_readmes_first_command_draws_the_same_pages() {
    let shop = Shop::new();
    for name in ["request.xml", "response.xml"] {
        shop.write(
            name,
            fs::read(in_repository("examples").join(name)).unwrap(),
        );
    }

    let pages = printed(&shop, "");

    assert_same_pages("readme.pdf", &pages);
    let barcodes: Vec<_> = pages.iter().map(Page::barcode).collect();
    assert_eq!(
        barcodes,
        Vec::from_iter(fixtures::text("pages/readme-barcodes.txt").lines())
    );
}

#[test]
fn a_sheet_of_letters_on_a_corrected_press() {
    let pages = printed(&shop(), "--config version-1/mailid.toml --edge-marks");
    assert_same_pages("letters.pdf", &pages);
}

#[test]
fn an_envelope_with_artwork_fonts_and_a_picture() {
    let shop = shop();
    for (name, font) in [
        ("regular.ttf", "fonts/LiberationSans-Regular.ttf"),
        ("bold.ttf", "fonts/LiberationSans-Bold.ttf"),
    ] {
        shop.write(name, fs::read(in_repository(font)).unwrap());
    }

    assert_same_pages("envelope.pdf", &printed(&shop, "--template envelope.toml"));
}

#[test]
fn a_sheet_of_turned_labels_with_gaps() {
    assert_same_pages("labels.pdf", &printed(&shop(), "--template labels.toml"));
}

#[test]
fn a_label_printer_gets_the_commands_of_its_profile() {
    let shop = shop();

    for (profile, commands) in [
        (
            "version-1/printer.toml",
            &["^MNY", "^MTD", "^MD2", "^PR4"][..],
        ),
        (
            "marked.toml",
            &["^PW800", "^MNM", "^MTT", "^MD-3", "^PR6", "Kerkstraat"],
        ),
        ("continuous.toml", &["^PW1200", "^MNN"]),
    ] {
        shop.run(&format!("{PRINT} -o - --format zpl --printer {profile}"))
            .exits(0)
            .says(commands);
    }
}
