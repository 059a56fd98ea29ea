//! Exit codes, help, and the names of what is built in.

use mailid::{Printer, Template};

use crate::fixtures::shop_with;
use crate::support::Shop;

const TEMPLATES: &str = "dl c6 c5 c4 c4-vertical a4-window-left a4-window-right \
    a4-window-left-stamp a4-window-right-stamp a4-labels-14 a4-labels-12 a4-labels-10 a4-labels-8 \
    a4-cards-2 label-100x50";
const PRINTERS: &str = "laser-600 laser-1200 inkjet-300 zebra-203 zebra-300 zebra-600";

#[test]
fn done_exits_0_also_with_warnings() {
    let shop = shop_with("reports");

    shop.run("check request.xml response.xml")
        .exits(0)
        .says(&["MID-4010"]);
    shop.run("print one.csv -o out.zpl").exits(0);
}

#[test]
fn faulty_data_exits_1() {
    let shop = shop_with("reports");

    shop.run("check faulty.xml").exits(1);
    shop.run("print faulty.xml -o out.zpl").exits(1);
    shop.run("verify broken.pdf").exits(1);

    shop.run("print faulty.xml -o out.zpl --skip-invalid")
        .exits(1);
    assert!(shop.path("out.zpl").exists() && shop.path("out.rejects.csv").exists());
}

#[test]
fn what_cannot_run_exits_2() {
    let shop = shop_with("reports");

    shop.run("check absent.xml").exits(2);
    shop.run("check one.csv --nonsense").exits(2);
    shop.run("check one.csv --template nonsense").exits(2);
    shop.run("check one.csv --config absent.toml").exits(2);
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let shop = shop_with("reports");
    let list = std::fs::File::open(shop.path("one.csv")).unwrap();

    let output = shop
        .command("print - -o - --format pdf")
        .stdin(list)
        .output()
        .unwrap();

    assert!(output.status.success() && output.stdout.starts_with(b"%PDF-"));
}

#[test]
fn help_version_completions_and_manual_are_written() {
    let shop = Shop::new();

    for arguments in [
        "-h",
        "--help",
        "help",
        "help print",
        "print -h",
        "print --help",
        "mailing help",
        "-V",
        "--version",
        "man",
    ] {
        assert!(
            shop.run(arguments).exits(0).out().contains("mailid"),
            "{arguments}"
        );
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        shop.run(&format!("completions {shell}"))
            .exits(0)
            .says(&["optiaddress"]);
    }
}

#[test]
fn built_in_templates_and_printers_keep_their_names() {
    let shop = Shop::new();
    let listing = shop.run("templates").exits(0).out();

    for name in TEMPLATES.split(' ') {
        assert!(
            Template::built_in().any(|(known, _)| known == name),
            "{name}"
        );
        assert!(!Template::load(name).unwrap().description().is_empty());
    }
    for name in PRINTERS.split(' ') {
        assert!(
            Printer::built_in().any(|(known, _)| known == name),
            "{name}"
        );
        assert!(!Printer::load(name).unwrap().description().is_empty());
    }
    for name in TEMPLATES.split(' ').chain(PRINTERS.split(' ')) {
        assert!(
            listing.split_whitespace().any(|word| word == name),
            "{name}"
        );
    }
    shop.run("templates dl").exits(0).says(&["[piece]"]);
}
