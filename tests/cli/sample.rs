//! `mailid sample`, and what a new user does with its files.

use crate::support::{Run, Shop};

const FILES: [&str; 8] = [
    "branded.toml",
    "faulty-list.csv",
    "invoices.pdf",
    "list.csv",
    "logo.png",
    "mailid.toml",
    "request.xml",
    "response.xml",
];

fn shop_with_sample() -> Shop {
    let shop = Shop::new();
    shop.run("sample .").exits(0);
    shop
}

#[track_caller]
fn assert_no_warning(run: Run) -> Run {
    assert!(!run.stderr.contains("warning["), "{}", run.stderr);
    run.exits(0)
}

#[test]
fn the_commands_that_it_names_work() {
    let shop = Shop::new();
    let run = shop.run("sample new/try").exits(0).says(&["  cd new/try"]);
    assert_eq!(shop.files("new/try"), FILES);

    let commands: Vec<_> = run
        .stderr
        .lines()
        .filter_map(|line| line.strip_prefix("  mailid "))
        .collect();
    assert_eq!(commands.len(), 3);
    for command in commands {
        Run::of(shop.command(command).current_dir(shop.path("new/try"))).exits(0);
    }
    assert!(shop.read("new/try/envelopes.pdf").starts_with(b"%PDF"));
}

#[test]
fn a_folder_with_a_space_is_quoted() {
    let shop = Shop::new();
    Run::of(shop.command("sample").arg("my try"))
        .exits(0)
        .says(&["  cd 'my try'"]);
}

#[test]
fn a_second_run_brings_back_what_is_missing() {
    let shop = shop_with_sample();
    let list = shop.read("list.csv");
    std::fs::remove_file(shop.path("list.csv")).unwrap();

    shop.run("sample .").exits(0);
    assert_eq!(shop.read("list.csv"), list);
}

#[test]
fn a_file_that_differs_is_kept_and_nothing_is_written() {
    let shop = Shop::new();
    shop.write("work/logo.png", "ours");

    shop.run("sample work")
        .exits(2)
        .says(&["logo.png differs from the sample"]);
    assert_eq!(shop.files("work"), ["logo.png"]);
    assert_eq!(shop.text("work/logo.png"), "ours");
}

#[test]
fn a_file_in_the_place_of_the_folder_is_named() {
    let shop = Shop::new();
    shop.write("taken", "ours");

    shop.run("sample taken")
        .exits(2)
        .says(&["cannot write the sample to taken"]);
}

#[test]
fn it_speaks_dutch_and_french() {
    let shop = Shop::new();
    shop.run("sample try --lang nl")
        .says(&["Het voorbeeld staat in try:", "een lijst met adressen"]);
    shop.run("sample try --lang fr")
        .says(&["Pour l'essayer, tapez :", "un gabarit avec un logo"]);

    shop.write("try/list.csv", "ours");
    shop.run("sample try --lang nl")
        .says(&["list.csv verschilt van het voorbeeld"]);
}

#[test]
fn trying_uses_the_ledger_of_the_folder() {
    let shop = shop_with_sample();
    shop.run("number list.csv -o list.xml --delivery 2027-01-15")
        .exits(0);

    assert!(shop.path("ledger.sqlite").is_file());
    assert!(!shop.path(".home").exists());
}

#[test]
fn the_letters_are_numbered_printed_and_verified_without_a_warning() {
    let shop = shop_with_sample();
    let template = "--template a4-window-right-stamp";
    let letters = "--letters invoices.pdf --pages-per-piece auto";

    let number = format!("number invoices.pdf -o letters.xml --delivery 2027-01-15 {template}");
    assert_no_warning(shop.run(&number));
    assert_no_warning(shop.run(&format!("check letters.xml {letters} {template}")));
    assert_no_warning(shop.run(&format!(
        "print letters.xml -o run.pdf {letters} {template}"
    )));
    assert_no_warning(shop.run(&format!("verify run.pdf --against letters.xml {letters}")))
        .says(&["6 barcodes on 11 pages"]);
}

#[test]
fn the_faulty_list_has_four_faults() {
    shop_with_sample()
        .run("check faulty-list.csv")
        .exits(1)
        .says(&["cell F3", "cell C5", "cell G7", "cell D8"]);
}
