//! `mailid explain`.

use crate::support::{Shop, plain_request};

#[test]
fn a_code_is_explained_with_the_words_of_its_finding() {
    let shop = Shop::new();
    shop.write(
        "in.xml",
        plain_request(2).replace(r#"Item seq="2""#, r#"Item seq="1""#),
    );
    let words = [
        "MID-2042",
        "two items have the same seq",
        "remedy: give each item of a mailing its own seq",
    ];
    shop.run("check in.xml").exits(1).says(&words);

    for code in ["MID-2042", "2042", "error[MID-2042]:"] {
        let run = shop.run(&format!("explain {code}")).exits(0).says(&words);
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn without_a_code_each_has_one_line_under_its_topic() {
    let listing = Shop::new().run("explain").exits(0).out();
    let section = |heading: &str| {
        let mut sections = listing.split("\n\n");
        sections
            .find(|section| section.starts_with(heading))
            .unwrap()
    };

    let doubled = section("Verifying:\n")
        .lines()
        .find(|line| line.starts_with("  doubled "));
    assert!(doubled.unwrap().ends_with("  One number is on two pieces."));
    assert!(section("bpost's codes:\n").contains("\n  MID-3010 "));

    let lines = listing.lines().filter(|line| line.starts_with("  "));
    assert_eq!(lines.count(), mailid::Explanation::all().count());
}

#[test]
fn an_unknown_code_cannot_be_explained() {
    let run = Shop::new().run("explain quiet").exits(2);
    assert_eq!(run.out(), "");
    run.says(&["no code \"quiet\" is known", "did you mean quiet-zone?"]);
}

#[test]
fn broken_settings_do_not_stand_in_the_way() {
    let shop = Shop::new();
    shop.write("mailid.toml", "template = ");

    shop.run("templates")
        .exits(2)
        .says(&["settings mailid.toml"]);
    shop.run("explain quiet-zone")
        .exits(0)
        .says(&["blank space"]);
    shop.run("explain").exits(0).says(&["quiet-zone"]);
}

#[test]
fn a_code_may_be_typed_loosely_but_is_never_taken_for_another() {
    let shop = Shop::new();
    for typed in ["quiet_zone", "QuietZone"] {
        shop.run(&format!("explain {typed}"))
            .exits(0)
            .says(&["quiet-zone: "]);
    }
    shop.run("explain MID3010").exits(0).says(&["MID-3010: "]);
    shop.run("explain MID-30105").exits(2).says(&["no code"]);
}
