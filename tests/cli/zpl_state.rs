//! A label does not depend on what another program's job left in the printer.

use crate::support::{Shop, plain_request};

fn labels_for(shop: &Shop, zpl_keys: &str) -> String {
    shop.write("in.xml", plain_request(2)).write(
        "p.toml",
        format!("version = 1\ndots_per_mm = 8\n[zpl]\n{zpl_keys}"),
    );
    let run = shop.run("print in.xml -o - --format zpl --printer p.toml");
    run.exits(0).out()
}

/// What `verify` measures on `labels` once the printer has had `earlier_job`.
fn measures_after(shop: &Shop, earlier_job: &str, labels: &str) -> serde_json::Value {
    shop.write("all.zpl", format!("^XA{earlier_job}^XZ\n{labels}"));
    let report = shop.run("verify all.zpl --dpi 203 --json").exits(0).json();
    assert!(report["measures"].is_object());
    report["measures"].clone()
}

#[test]
fn an_earlier_jobs_settings_do_not_reach_our_labels() {
    let shop = Shop::new();
    let labels = labels_for(&shop, "orientation = 'normal'\nclear_shift = true");
    let alone = measures_after(&shop, "", &labels);

    for setting in ["^PMY", "^LRY", "^MCN", "^MUm", "^POI", "^LS90"] {
        assert_eq!(measures_after(&shop, setting, &labels), alone, "{setting}");
    }
}

#[test]
fn the_first_label_does_not_get_a_kept_image() {
    let shop = Shop::new();
    let black = "^XA^PW800^LL400^MCN^FO0,0^GB800,400,400^FS^XZ";
    shop.write("all.zpl", format!("{black}{}", labels_for(&shop, "")));

    shop.run("verify all.zpl --dpi 203")
        .exits(1)
        .says(&["2 barcodes on 3 pages"]);
}

#[test]
fn every_file_opens_with_one_reset() {
    let shop = Shop::new();
    shop.write("in.xml", plain_request(3));
    for command in [
        "print in.xml -o out/part.zpl --split 2",
        "calibrate -o out/ruler.zpl",
        "barcode JJBEA10123450000001 -o out/one.zpl",
    ] {
        std::fs::create_dir_all(shop.path("out")).unwrap();
        shop.run(command).exits(0);
    }

    let files = shop.files("out");
    assert_eq!(files.len(), 4, "{files:?}");
    for file in files {
        let zpl = shop.text(&format!("out/{file}"));
        assert!(zpl.starts_with("^XA^PMN^LRN^MCY^MUd^XZ^XA^CI28"), "{file}");
        assert_eq!(zpl.matches("^MCY").count(), 1, "{file}");
    }
}

#[test]
fn shift_and_orientation_are_sent_only_if_the_profile_says_so() {
    let shop = Shop::new();

    for (keys, commands) in [
        ("", ""),
        ("clear_shift = true", "^LS0"),
        ("orientation = 'normal'", "^PON"),
        ("orientation = 'inverted'", "^POI"),
    ] {
        let head = format!("^XA^CI28^PW800^LL400^LH0,0{commands}^F");
        assert_eq!(labels_for(&shop, keys).matches(&head).count(), 2, "{keys}");
    }
}
