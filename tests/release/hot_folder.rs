//! A journal that the release wrote, with a file in each role.

use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use crate::fixtures::{JOURNAL, WATCH, job_folders, replaced, shop_with};
use crate::support::Shop;

/// When each input was last changed, as the journal has it.
const STAMPED: Duration = Duration::from_secs(1_799_055_000);

const NOTHING: [&str; 0] = [];

/// The hot folder after it was copied to another disk: every input looks new.
fn copied_folder() -> Shop {
    let shop = shop_with("hot-folder");
    shop.write(JOURNAL, shop.read("journal.json"));
    shop
}

/// The hot folder as the release left it, with its output taken away.
fn untouched_folder() -> Shop {
    let shop = copied_folder();
    for name in shop.files("in") {
        let file = File::options()
            .write(true)
            .open(shop.path("in").join(name))
            .unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH + STAMPED).unwrap();
    }
    shop
}

fn deliver(shop: &Shop, name: &str) {
    shop.write(&format!("in/{name}"), shop.read(&format!("later/{name}")));
}

#[test]
fn nothing_is_printed_or_tried_again() {
    let shop = untouched_folder();

    shop.run(WATCH).exits(0);

    assert_eq!(job_folders(&shop), NOTHING);
}

#[test]
fn with_new_times_only_the_failures_are_tried_again() {
    let shop = copied_folder();

    shop.run(WATCH).exits(1);

    assert_eq!(job_folders(&shop), ["refused.failed", "unreadable.failed"]);
}

#[test]
fn a_waiting_file_prints_when_its_partner_comes() {
    let shop = untouched_folder();
    deliver(&shop, "waiting-response.xml");
    deliver(&shop, "early.xml");

    shop.run(WATCH).exits(0);

    assert_eq!(job_folders(&shop), ["early", "waiting"]);
}

#[test]
fn a_refused_request_does_not_print_without_its_response() {
    for shop in [untouched_folder(), copied_folder()] {
        fs::remove_file(shop.path("in/refused-response.xml")).unwrap();
        fs::remove_file(shop.path("in/unreadable.txt")).unwrap();

        shop.run(WATCH).exits(0);

        assert_eq!(job_folders(&shop), NOTHING);
    }
}

#[test]
fn a_late_rejection_of_a_printed_mailing_raises_the_alarm() {
    // The request of the first is still in the folder, and that of the second is cleared away.
    for response in ["alone-response.xml", "cleared-response.xml"] {
        let shop = untouched_folder();
        deliver(&shop, response);

        shop.run(WATCH).exits(1).says(&["response-late"]);
    }
}

#[test]
fn printed_pieces_do_not_print_as_another_mailing() {
    let shop = untouched_folder();
    let renamed = replaced(
        &shop.read("in/alone.xml"),
        "mailingRef=\"ALONE",
        "mailingRef=\"AGAIN",
    );
    shop.write("in/again.xml", renamed);

    shop.run(WATCH).exits(1).says(&["printed-before"]);

    assert_eq!(job_folders(&shop), ["again.failed"]);
}

#[test]
fn a_new_mailing_does_not_take_the_folder_of_a_printed_one() {
    let shop = untouched_folder();
    shop.write(
        "in/alone.xml",
        replaced(&shop.read("in/alone.xml"), "Maes", "Martens"),
    );

    shop.run(WATCH).exits(0);

    assert_eq!(job_folders(&shop), ["alone-2"]);
}

#[test]
fn a_job_that_was_entered_just_before_a_kill_gets_its_folder() {
    let shop = untouched_folder();
    let killed = replaced(
        &shop.read(JOURNAL),
        r#""unpublished": null"#,
        r#""unpublished": "alone""#,
    );
    shop.write(JOURNAL, killed)
        .write("out/.mailid/work/alone.pdf", "pages");

    shop.run(WATCH).exits(0);

    assert_eq!(shop.text("out/alone/alone.pdf"), "pages");
}
