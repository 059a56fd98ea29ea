//! The examples in the help, and the other names of flags.

use crate::support::Shop;

/// In an order in which each finds the files of those before it.
const COMMANDS: [&str; 16] = [
    "sample",
    "check",
    "optiaddress",
    "number",
    "print",
    "verify",
    "watch",
    "deposit",
    "mailing delete",
    "mailing reuse",
    "templates",
    "calibrate",
    "ledger",
    "explain",
    "barcode",
    "completions",
];

/// An example with one of these needs an answer from bpost or a scanner, or never ends.
fn can_run(example: &str) -> bool {
    let is_endless = example.starts_with("watch") && !example.contains("--once");
    !is_endless && !example.contains("answer.xml") && !example.contains("scan.png")
}

fn examples(help: &str) -> Vec<&str> {
    let (_, examples) = help.split_once("Examples:").unwrap();
    let lines = examples.lines();
    lines
        .filter_map(|line| line.strip_prefix("    mailid "))
        .collect()
}

#[test]
fn the_examples_run_on_the_sample() {
    let shop = Shop::new();
    shop.run("sample .").exits(0);
    std::fs::create_dir(shop.path("inbox")).unwrap();

    for command in COMMANDS.into_iter().chain(["man"]) {
        let help = shop.run(&format!("{command} -h")).exits(0).out();
        let mut runnable = examples(&help);
        runnable.retain(|example| can_run(example));

        assert!(!runnable.is_empty(), "{command}");
        for example in runnable {
            let run = shop.run(example);
            assert_eq!(run.code, 0, "{example}\n{}", run.stderr);
        }
    }
}

#[test]
fn long_help_and_man_pages_have_the_same_examples() {
    let shop = Shop::new();
    shop.run("man -o man").exits(0);
    let overview = shop.text("man/mailid.1");

    for command in COMMANDS.into_iter().chain(["send", "upload", "collect"]) {
        let short = shop.run(&format!("{command} -h")).out();
        let long = shop.run(&format!("{command} --help")).out();
        assert_eq!(examples(&short), examples(&long));

        let page = shop.text(&format!("man/mailid-{}.1", command.replace(' ', "-")));
        assert_eq!(examples(&page.replace("\\-", "-")), examples(&short));
        let name = command.split(' ').next().unwrap();
        assert!(overview.contains(&format!("mailid\\-{name}(1)")), "{name}");
    }
}

#[test]
fn a_flag_does_the_same_under_each_name() {
    let shop = Shop::new();
    shop.run("sample .").exits(0);

    shop.run("number list.csv --output a.xml --mailing-ref A --date 2027-01-15 --template c5")
        .exits(0);
    shop.run("number list.csv --out b.xml --mailing A --delivery 2027-01-15 -t c5")
        .exits(0);
    assert_eq!(shop.read("a.xml"), shop.read("b.xml"));
}
