//! The ledger, as `number`, `print`, `check` and `ledger` use it.

use std::collections::HashSet;
use std::process::Stdio;
use std::time::Duration;

use crate::number::{HEADER, attribute, list, unnumbered};
use crate::support::{
    Run, Shop, generated_number, number, plain_request, sequenced_request, sequenced_response,
};

const NUMBER: &str = "number --barcode-id 12345 --ledger l";

/// Runs `mailid` this many days after 4 January 2027.
fn on_day(shop: &Shop, days: u64, arguments: &str) -> Run {
    let time = (1_799_055_000 + days * 86_400).to_string();
    Run::of(shop.command(arguments).env("SOURCE_DATE_EPOCH", time))
}

fn holdings(shop: &Shop, field: &str) -> Vec<String> {
    let json = shop.run("ledger --ledger l --all --json").exits(0).json();
    let all = json["holdings"].as_array().unwrap().iter();
    all.map(|holding| holding[field].as_str().unwrap().into())
        .collect()
}

fn job(shop: &Shop, name: usize) -> std::process::Child {
    let arguments = format!("{NUMBER} list.csv -o {name}.xml --mailing-ref M{name} {HEADER}");
    shop.command(&arguments)
        .stderr(Stdio::null())
        .spawn()
        .unwrap()
}

#[test]
fn eight_runs_at_once_on_a_new_ledger_share_no_number() {
    let shop = Shop::new();
    shop.write("list.csv", list("Meir", 500));
    let runs: Vec<_> = (0..8).map(|name| job(&shop, name)).collect();
    runs.into_iter()
        .for_each(|mut run| assert!(run.wait().unwrap().success()));
    let numbers = (0..8).flat_map(|name| attribute(&shop, &format!("{name}.xml"), "midNum"));
    assert_eq!(
        numbers.collect::<HashSet<_>>(),
        (1..=4000).map(number).collect()
    );
    assert!(shop.read("l").len() <= 8192);
}

#[test]
fn killed_runs_leave_no_file_whose_numbers_are_given_again() {
    let shop = Shop::new();
    shop.write("list.csv", list("Meir", 300));
    let finished = |name| shop.path(&format!("{name}.xml")).exists();
    // The delay homes in on the length of a run, so that kills land around the commit on any machine.
    let mut micros = 2000;
    for name in 0..60 {
        let mut run = job(&shop, name);
        std::thread::sleep(Duration::from_micros(micros));
        run.kill().unwrap();
        run.wait().unwrap();
        let step = 10 + name as u64 * 37 % 30;
        micros = (micros
            * if finished(name) {
                100 - step
            } else {
                100 + step
            }
            / 100)
            .min(500_000);
    }
    let numbers = |name| attribute(&shop, &format!("{name}.xml"), "midNum");
    let survivors: Vec<_> = (0..60)
        .filter(|&name| finished(name))
        .map(|name| (name, numbers(name)))
        .collect();
    (0..60)
        .rev()
        .for_each(|name| assert!(job(&shop, name).wait().unwrap().success()));
    survivors
        .iter()
        .for_each(|(name, before)| assert_eq!(*before, numbers(*name)));
    assert_eq!(
        (0..60).flat_map(numbers).collect::<HashSet<_>>().len(),
        60 * 300
    );
}

#[test]
fn a_rerun_keeps_its_numbers_and_a_later_delivery_lengthens_the_hold() {
    let shop = Shop::new();
    shop.write("in.xml", unnumbered(2))
        .write("other.xml", unnumbered(3));
    for (flags, until) in [
        ("", "2027-02-14"),
        ("--delivery 2027-03-01", "2027-03-31"),
        ("", "2027-03-31"),
    ] {
        shop.run(&format!("{NUMBER} in.xml -o out.xml {flags}"))
            .exits(0);
        assert_eq!(
            attribute(&shop, "out.xml", "midNum"),
            [number(1), number(2)]
        );
        assert_eq!(holdings(&shop, "held_until"), [until]);
    }
    shop.run(&format!("{NUMBER} other.xml -o out.xml"))
        .exits(1)
        .says(&["MID-3070", "--mailing-ref"]);
    shop.run(&format!("{NUMBER} in.xml -o out.xml --mailing-ref AGAIN"))
        .exits(0);
    assert_eq!(
        attribute(&shop, "out.xml", "midNum"),
        [number(3), number(4)]
    );
}

#[test]
fn the_counter_wraps_only_onto_expired_numbers() {
    let shop = Shop::new();
    shop.write("in.xml", unnumbered(3));
    let run = |day, name: &str| {
        on_day(
            &shop,
            day,
            &format!("{NUMBER} in.xml -o out.xml --range 11-15 --mailing-ref {name}"),
        )
    };
    let numbers = || attribute(&shop, "out.xml", "midNum");
    run(0, "A").exits(0);
    // Day 41 is 14 February, the last of the hold.
    run(41, "B").exits(1).says(&["MID-3011", "2 numbers free"]);
    run(42, "B").exits(0);
    assert_eq!(numbers(), [14, 15, 11].map(number));
    run(43, "A").exits(1).says(&["MID-3011"]);
    run(100, "B").exits(0);
    assert_eq!(
        numbers(),
        [14, 15, 11].map(number),
        "expired, but still free"
    );
    on_day(
        &shop,
        100,
        &format!("{NUMBER} in.xml -o out.xml --mailing-ref A"),
    )
    .exits(0)
    .says(&["new-numbers"]);
    assert_eq!(numbers(), [1, 2, 3].map(number));
}

#[test]
fn print_records_numbers_made_elsewhere_and_refuses_another_mailings() {
    let shop = Shop::new();
    shop.write("a.xml", plain_request(3))
        .write("b.xml", plain_request(3).replace("\"SPRING\"", "\"B\""));
    shop.write("moved.xml", plain_request(3).replace("Kerk", "Dorp"))
        .write("list.csv", list("Meir", 1));
    shop.run("check a.xml --ledger l").exits(0);
    shop.run("print a.xml -o proof.png --ledger l").exits(0);
    assert!(!shop.path("l").exists());
    shop.run("print a.xml -o a.pdf --ledger l").exits(0);
    shop.run("print a.xml -o - --format zpl --pieces 2 --ledger l")
        .exits(0);
    for command in [
        "check b.xml",
        "print b.xml -o b.pdf",
        "print moved.xml -o - --format zpl --skip-invalid --rejects r",
        "number b.xml -o b.txt",
    ] {
        let run = shop.run(&format!("{command} --ledger l")).exits(1);
        assert!(
            run.says(&["MID-3014", "3 numbers", "SPRING"])
                .stdout
                .is_empty()
        );
    }
    assert!(!shop.path("b.pdf").exists());
    shop.run("print b.xml -o b.pdf").exits(0);
    shop.run(&format!("{NUMBER} list.csv -o out.csv")).exits(0);
    assert_eq!(holdings(&shop, "first"), [number(1), number(4)]);
    on_day(&shop, 42, "print b.xml -o b.pdf --ledger l").exits(0);
}

#[test]
fn a_table_is_known_by_its_addresses_until_a_request_names_it() {
    let shop = Shop::new();
    shop.write("list.csv", list("Meir", 2));
    shop.run(&format!("{NUMBER} list.csv -o out.xlsx")).exits(0);
    shop.run("print out.xlsx -o out.pdf --ledger l").exits(0);
    shop.run(&format!("{NUMBER} out.xlsx -o out.xml {HEADER}"))
        .exits(0);
    assert_eq!(
        attribute(&shop, "out.xml", "mailingRef"),
        holdings(&shop, "mailing")
    );
    shop.run(&format!(
        "{NUMBER} out.xlsx -o out.xml {HEADER} --mailing-ref OTHER"
    ))
    .exits(1);
    // 60 days to mail an undated table, and 30 more.
    assert_eq!(holdings(&shop, "held_until"), ["2027-04-04"]);
    assert!(!String::from_utf8_lossy(&shop.read("l")).contains("Maes"));
}

#[test]
fn bposts_shuffled_numbers_are_one_range_and_a_scan_finds_their_mailing() {
    let shop = Shop::new();
    shop.write("rq.xml", sequenced_request(4))
        .write("rs.xml", sequenced_response(&[&[3, 1], &[4, 2]]));
    shop.run("print rq.xml rs.xml -o out.pdf --ledger l")
        .exits(0);
    assert_eq!(holdings(&shop, "first"), [generated_number(4)]);
    shop.run(&format!(
        "ledger ]C0JJBEA{} --ledger l",
        generated_number(1)
    ))
    .exits(0)
    .says(&["SPRING"]);
    shop.run(&format!("ledger {} --ledger l", generated_number(5)))
        .exits(1)
        .says(&["no mailing"]);
}

#[test]
fn a_damaged_or_newer_ledger_is_refused_and_left_untouched() {
    let shop = Shop::new();
    shop.write("in.xml", unnumbered(2))
        .write("full.xml", plain_request(2));
    shop.run(&format!("{NUMBER} in.xml -o first.xml")).exits(0);
    let sound = shop.read("l");
    let changed = |at: usize| {
        let mut bytes = sound.clone();
        bytes[at] += 1;
        bytes
    };
    let last = sound
        .windows(6)
        .position(|part| *part == 10123450000002u64.to_be_bytes()[2..])
        .unwrap();
    // SQLite's header has the user version in bytes 60 to 63.
    for (bytes, reason) in [
        (changed(63), "upgrade mailid"),
        (changed(last + 5), "damaged"),
        (sound[..sound.len() / 2].to_vec(), "damaged"),
        (Vec::new(), "damaged"),
        (unnumbered(2).into_bytes(), "damaged"),
    ] {
        shop.write("l", &bytes);
        for command in [
            "number in.xml -o out.xml --barcode-id 12345",
            "print full.xml -o out.pdf",
            "ledger",
        ] {
            shop.run(&format!("{command} --ledger l"))
                .exits(2)
                .says(&[reason]);
        }
        assert_eq!(shop.read("l"), bytes);
        assert_eq!(shop.files(""), ["first.xml", "full.xml", "in.xml", "l"]);
    }
}

/// The fixture was written by the first release, and must never be written again.
#[test]
fn numbers_that_change_places_in_their_mailing_are_refused() {
    let shop = Shop::new();
    shop.write("list.csv", list("Meir", 3))
        .run(&format!("{NUMBER} list.csv -o a.csv"))
        .exits(0);
    let [one, two] = [1, 2].map(number);
    let swapped = shop
        .text("a.csv")
        .replace(&one, "#")
        .replace(&two, &one)
        .replace('#', &two);
    shop.run("print a.csv -o a.zpl --ledger l").exits(0);
    shop.write("b.csv", swapped)
        .run("print b.csv -o a.zpl --ledger l")
        .exits(1)
        .says(&["have moved"]);
}

#[test]
fn a_numbered_table_that_gets_a_name_keeps_its_numbers_with_a_warning() {
    let shop = Shop::new();
    shop.write("list.csv", list("Meir", 3))
        .run(&format!("{NUMBER} list.csv -o a.csv"))
        .exits(0);
    shop.run(&format!(
        "{NUMBER} a.csv -o a.xml {HEADER} --mailing-ref SECOND --priority P"
    ))
    .exits(0)
    .says(&[
        "warning[same-mailing]",
        "--renumber",
        "warning[priority-kept]",
    ]);
    for flags in [
        "b.csv --mailing-ref A;B",
        "b.csv --zip",
        "b.csv --delivery 0000-01-01",
    ] {
        shop.run(&format!("{NUMBER} list.csv -o {flags}")).exits(2);
    }
}

#[test]
fn a_ledger_of_version_1_still_opens_and_knows_its_mailing() {
    let shop = Shop::new();
    shop.write("l", include_bytes!("../fixtures/ledger-v1.sqlite"))
        .write("list.csv", list("Meir", 3));
    shop.run(&format!(
        "{NUMBER} list.csv -o a.xml {HEADER} --mailing-ref SPRING"
    ))
    .exits(0)
    .says(&["same-numbers"]);
    assert_eq!(attribute(&shop, "a.xml", "midNum"), [1, 2, 3].map(number));
    shop.run("print a.xml -o a.zpl --ledger l").exits(0);
    shop.run(&format!(
        "{NUMBER} list.csv -o b.xml {HEADER} --mailing-ref SUMMER"
    ))
    .exits(0);
    assert_eq!(attribute(&shop, "b.xml", "midNum"), [4, 5, 6].map(number));
}
