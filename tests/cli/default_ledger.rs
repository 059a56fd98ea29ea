//! The ledger that `number` makes by itself, as `print` and `check` consult it.

use crate::number::{HEADER, list};
use crate::support::{Shop, plain_request};

const LEDGER: &str = ".home/mailid/ledger.sqlite";
const JOBS: [&str; 2] = ["print -o out.zpl", "check"];

/// A shop that has numbered a list, and has in `other.xml` other addresses with the same numbers.
fn shop_with_clash(flags: &str) -> Shop {
    let shop = Shop::new();
    shop.write("list.csv", list("Meir", 3))
        .write("other.xml", plain_request(2));
    shop.run(&format!(
        "number list.csv --barcode-id 12345 {HEADER} {flags}"
    ))
    .exits(0);
    shop
}

#[test]
fn a_clash_is_a_warning_and_the_ledger_stays_as_it_is() {
    let shop = shop_with_clash("-o own.xml --mailing-ref SPRING");
    let before = shop.read(LEDGER);

    for job in JOBS {
        let run = shop.run(&format!("{job} other.xml")).exits(0);
        run.says(&["warning[MID-3014]", "warning[MID-3070]", "ledger.sqlite"]);
    }
    assert_eq!(shop.read(LEDGER), before);
    assert_eq!(shop.files(".home/mailid"), ["ledger.sqlite"]);

    let with_named = shop.run("check other.xml --ledger named").exits(0);
    assert!(!with_named.stderr.contains("MID-3014"));
}

#[test]
fn the_file_that_number_wrote_is_no_clash_in_any_format() {
    for file in ["own.xml", "own.txt", "own.csv", "own.xlsx"] {
        for name in ["", "--mailing-ref JUNE"] {
            let shop = shop_with_clash(&format!("-o {file} {name}"));
            for job in JOBS {
                let said = shop.run(&format!("{job} {file}")).exits(0).stderr;
                assert!(!said.contains("warning["), "{file} {name}: {said}");
            }
        }
    }
}

#[test]
fn a_missing_ledger_is_neither_made_nor_mentioned() {
    let shop = Shop::new();
    shop.write("q.xml", plain_request(2));

    for job in JOBS {
        let said = shop.run(&format!("{job} q.xml")).exits(0).stderr;
        assert!(!said.contains("ledger"), "{said}");
    }
    assert!(!shop.path(".home").exists());
}

#[test]
fn a_ledger_that_is_locked_or_damaged_stops_nothing() {
    let shop = shop_with_clash("-o own.xml");
    let goes_on = || {
        for job in JOBS {
            let run = shop.run(&format!("{job} other.xml")).exits(0);
            run.says(&["note[ledger-unread]"]);
        }
    };

    let holder = rusqlite::Connection::open(shop.path(LEDGER)).unwrap();
    holder.execute_batch("BEGIN EXCLUSIVE").unwrap();
    goes_on();
    drop(holder);

    for damage in ["", "no database"] {
        shop.write(LEDGER, damage);
        goes_on();
        assert_eq!(shop.text(LEDGER), damage);
    }

    std::fs::remove_file(shop.path(LEDGER)).unwrap();
    std::fs::create_dir(shop.path(LEDGER)).unwrap();
    goes_on();
}
