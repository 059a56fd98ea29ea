//! `mailid watch`.

use std::io::{BufRead, BufReader, Write};
use std::ops::ControlFlow;
use std::process::{Child, Stdio};
use std::time::Duration;

use mailid::{WatchEvent, WatchJob};

use crate::formats::zipped;
use crate::support::*;

const ONCE: &str = "watch in --out out --once --settle 0 --format zpl";
const ACCEPTED: &str = r#"<Status code="100"/>"#;

/// The folders of jobs.
fn jobs(shop: &Shop) -> Vec<String> {
    let mut names = if shop.path("out").exists() {
        shop.files("out")
    } else {
        Vec::new()
    };
    names.retain(|name| name != ".mailid");
    names
}

/// Writes `in/NAME.xml` and its response, under a file reference of their own.
fn drop_pair(shop: &Shop, name: &str, pieces: usize) {
    let own = |text: String| text.replace("SPRING2027", &format!("{name:0>10}"));
    let request = own(plain_request(pieces)).replace("Peeters", name);
    shop.write(&format!("in/{name}.xml"), request);
    shop.write(&format!("in/{name}-answer.xml"), own(response(ACCEPTED)));
}

struct Watcher(Child);

impl Watcher {
    fn start(shop: &Shop, settle: u32) -> Self {
        let mut command = shop.command(&format!(
            "watch in --out out --format zpl --settle {settle}"
        ));
        Self(command.stderr(Stdio::piped()).spawn().unwrap())
    }

    fn wait_until(&mut self, reached: impl Fn() -> bool) {
        while !reached() {
            assert!(
                self.0.try_wait().unwrap().is_none(),
                "the watcher has stopped"
            );
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn a_pair_prints_once_in_whichever_order_it_arrives() {
    let files = [
        ("a.xml", sequenced_request(3)),
        ("b.xml", sequenced_response(&[&[3, 1], &[2]])),
    ];
    for order in [[0, 1], [1, 0]] {
        let shop = Shop::new();
        let [first, second] = order.map(|at| (format!("in/{}", files[at].0), &files[at].1));
        shop.write(&first.0, first.1)
            .run(ONCE)
            .exits(0)
            .says(&["waits for"]);
        assert!(jobs(&shop).is_empty());
        shop.write(&second.0, second.1)
            .run(ONCE)
            .exits(0)
            .says(&["Printed 3 pieces"]);
        assert_eq!(
            shop.files("out/a"),
            ["a.zpl", "manifest.csv", "report.json", "report.txt"]
        );
        shop.run("print in/a.xml in/b.xml -o a.zpl --manifest manifest.csv")
            .exits(0);
        for name in ["a.zpl", "manifest.csv"] {
            assert_eq!(shop.text(&format!("out/a/{name}")), shop.text(name));
        }

        // The operator takes the output away, and someone drops the same pair again.
        std::fs::remove_dir_all(shop.path("out/a")).unwrap();
        shop.write("in/c.xml", files[0].1.replace('\n', "\r\n"))
            .write("in/d.xml", &files[1].1);
        shop.run(ONCE).exits(0).says(&["already printed, in a"]);
        assert!(jobs(&shop).is_empty());
        assert_eq!(shop.files("in"), ["a.xml", "b.xml", "c.xml", "d.xml"]);
        shop.write("in/e.xml", files[0].1.replace("Peeters", "Maes"))
            .run(ONCE)
            .exits(0)
            .says(&["waits"]);
    }
}

#[test]
fn bad_jobs_leave_their_reason_and_other_files_are_left_alone() {
    let shop = Shop::new();
    drop_pair(&shop, "GOOD", 2);
    drop_pair(&shop, "REFUSED", 2);
    let refusal = shop
        .text("in/REFUSED-answer.xml")
        .replace(r#"code="100""#, r#"code="999""#);
    shop.write("in/REFUSED-answer.xml", refusal)
        .write("in/CUT.xml", &plain_request(2)[..700]);
    let deposit = response(ACCEPTED)
        .replace("SPRING2027", "000000GOOD")
        .replace("Mailing", "Deposit");
    shop.write("in/deposit.xml", deposit)
        .write(
            "in/ack.xml",
            "<RequestAck><FileReceived fileName='a' timeStamp='b'/></RequestAck>",
        )
        .write("in/authorisation.pdf", "%PDF-1.4\n")
        .write(
            "in/authorisation.PDF.ZIP",
            zipped(&[("a.pdf", b"%PDF-1.4\n")]),
        )
        .write(
            "in/GOOD-answer.xml",
            zipped(&[("a.xml", &shop.read("in/GOOD-answer.xml"))]),
        )
        .write("in/HALF.TMP", "<Mailing")
        .write("in/~$list.xlsx", "owner");
    shop.run(ONCE).exits(1);
    assert_eq!(jobs(&shop), ["CUT.failed", "GOOD", "REFUSED.failed"]);
    assert_eq!(shop.files("out/CUT.failed"), ["report.json", "report.txt"]);
    assert!(shop.text("out/REFUSED.failed/report.txt").contains("999"));
    assert_eq!(shop.run(ONCE).exits(0).stderr, "");

    drop_pair(&shop, "CUT", 2);
    shop.run(&format!("{ONCE} --split 1")).exits(0);
    assert_eq!(shop.files("out/CUT")[..2], ["CUT-001.zpl", "CUT-002.zpl"]);
}

#[test]
fn a_response_never_serves_another_request_with_the_same_reference() {
    let shop = Shop::new();
    let name = |time| format!("MID_0200_4242_SPRING2027_27010409{time}_0RQ");
    let answer = sequenced_response(&[&[1, 2]]);
    let other = sequenced_request(2).replace("Peeters", "Maes");
    shop.write(&format!("in/{}.XML", name("0000")), sequenced_request(2));
    shop.write(
        "in/answer.xml",
        answer.replace("request.xml", &format!("{}.XML", name("3000"))),
    );
    shop.run(ONCE)
        .exits(0)
        .says(&[&format!("waits for {}", name("3000"))]);
    shop.write(&format!("in/{}.XML", name("3000")), &other)
        .run(ONCE)
        .exits(0);
    assert_eq!(jobs(&shop), [name("3000")]);

    let shop = Shop::new();
    shop.write("in/a.xml", sequenced_request(2))
        .write("in/b.xml", &other)
        .write("in/r.xml", answer);
    shop.run(ONCE)
        .exits(1)
        .says(&["response-ambiguous", "a.xml", "b.xml"]);
    std::fs::remove_file(shop.path("in/b.xml")).unwrap();
    shop.run(ONCE).exits(0).says(&["Printed"]);
    shop.write("in/a.xml", &other)
        .run(ONCE)
        .exits(0)
        .says(&["waits for bpost's response"]);
    assert_eq!(jobs(&shop), ["a", "r.failed"]);
}

#[test]
fn a_numbered_table_prints_at_once_unless_told_to_wait() {
    let table = |feedback: &str| {
        let header =
            "SEQ|LAST_NAME|ADDRESS_LINE_1|HOUSE_NUMBER|POSTAL_CODE|CITY|MIDNUMBER|FEEDBACK";
        format!(
            "{header}\n1|Peeters|Kerkstraat|1|9000|Gent|{}|{feedback}\n",
            number(1)
        )
    };
    for (flag, printed) in [("--await-response", "response"), ("", "request")] {
        let (shop, once) = (Shop::new(), format!("{ONCE} {flag}"));
        shop.write("in/request.csv", table(""))
            .write("in/rs.xml", sequenced_request(1));
        shop.run(&once).exits(0);
        shop.write("in/response.csv", table("MID-4010"))
            .run(&once)
            .exits(0);
        assert_eq!(jobs(&shop), [printed]);
    }
}

#[test]
fn a_late_response_that_spoils_printed_pieces_is_a_failure() {
    let shop = Shop::new();
    for name in ["GOOD", "REFUSED"] {
        drop_pair(&shop, name, 2);
        let answer = format!("{name}-answer.xml");
        std::fs::rename(shop.path("in").join(&answer), shop.path(&answer)).unwrap();
    }
    shop.run(ONCE).exits(0);
    assert_eq!(jobs(&shop), ["GOOD", "REFUSED"]);
    std::fs::remove_file(shop.path("in/REFUSED.xml")).unwrap();
    let refusal = shop
        .text("REFUSED-answer.xml")
        .replace(r#"code="100""#, r#"code="999""#);
    shop.write("in/a.xml", shop.text("GOOD-answer.xml"))
        .write("in/b.xml", refusal);
    shop.run(ONCE)
        .exits(1)
        .says(&["999", "response-late", "do not post"]);
    assert_eq!(jobs(&shop), ["GOOD", "REFUSED", "b.failed"]);
    assert_eq!(shop.run(ONCE).exits(0).stderr, "");
}

#[test]
fn a_rejected_request_stays_unprinted_when_its_response_is_cleared_away() {
    let shop = Shop::new();
    shop.write("in/q.xml", plain_request(2))
        .write("in/r.xml", response(r#"<Status code="999"/>"#));
    shop.run(ONCE).exits(1);
    std::fs::remove_file(shop.path("in/r.xml")).unwrap();
    shop.run(ONCE).exits(0);
    assert_eq!(jobs(&shop), ["q.failed"]);
}

#[test]
fn the_same_pieces_in_another_file_fail_until_their_numbers_are_free_again() {
    let shop = Shop::new();
    let due = |date| plain_request(2).replace("2027-01-15", date);
    shop.write("in/a.xml", due("2027-01-15")).run(ONCE).exits(0);
    shop.write("in/b.xml", due("2027-02-14"))
        .run(ONCE)
        .exits(1)
        .says(&["printed-before", "in a"]);
    shop.write("in/c.xml", due("2027-02-15")).run(ONCE).exits(0);
    assert_eq!(jobs(&shop), ["a", "b.failed", "c"]);
}

#[test]
fn other_numbers_from_bpost_are_never_passed_over() {
    let shop = Shop::new();
    let numbered = |id| sequenced_response(&[&[1, 2]]).replace("9012345000", id);
    shop.write(
        "in/test.xml",
        sequenced_request(2).replace(r#"mode="P""#, r#"mode="T""#),
    );
    shop.write("in/1.xml", numbered("9012345001"))
        .run(ONCE)
        .exits(0);
    std::fs::remove_file(shop.path("in/test.xml")).unwrap();
    shop.write("in/real.xml", sequenced_request(2));
    shop.write("in/2.xml", numbered("9012345002"))
        .run(ONCE)
        .exits(0);
    shop.write("in/3.xml", numbered("9012345003"))
        .run(ONCE)
        .exits(1)
        .says(&["other numbers"]);
    assert_eq!(jobs(&shop), ["real", "real.failed", "test"]);
}

#[test]
fn a_file_that_is_still_growing_is_left_alone() {
    let shop = Shop::new();
    drop_pair(&shop, "A", 2);
    let request = shop.text("in/A.xml");
    shop.write("in/A.xml", &request[..700]);
    let mut file = std::fs::File::options()
        .append(true)
        .open(shop.path("in/A.xml"))
        .unwrap();
    let mut watcher = Watcher::start(&shop, 2);
    let mut messages = BufReader::new(watcher.0.stderr.take().unwrap()).lines();
    std::thread::scope(|scope| {
        // The request grows for as long as it takes the watcher to accept the response.
        let first = scope.spawn(|| messages.next().unwrap().unwrap());
        while !first.is_finished() {
            file.set_modified(std::time::SystemTime::now()).unwrap();
            std::thread::sleep(Duration::from_millis(10));
        }
        file.write_all(&request.as_bytes()[700..]).unwrap();
        assert!(
            first
                .join()
                .unwrap()
                .ends_with("A-answer.xml waits for its request")
        );
    });
    assert!(
        messages
            .next()
            .unwrap()
            .unwrap()
            .starts_with("Printed 2 pieces")
    );
    assert_eq!(jobs(&shop), ["A"]);
    shop.run(ONCE).exits(2).says(&["another watcher"]);
}

#[test]
fn killing_the_watcher_loses_no_job_and_repeats_none() {
    let shop = Shop::new();
    let names = ["A", "B", "C", "D", "E", "F"];
    names.iter().for_each(|name| drop_pair(&shop, name, 150));
    for name in names {
        shop.run(&format!("print in/{name}.xml -o {name}.zpl"))
            .exits(0);
    }
    std::fs::create_dir(shop.path("taken")).unwrap();
    let is_writing = || {
        std::fs::read_dir(shop.path("out/.mailid/work")).is_ok_and(|mut work| work.next().is_some())
    };
    // Killed in turn inside a job and just after one. An operator takes each folder that appears.
    for round in 0.. {
        let left = names.len() - shop.files("taken").len();
        if left == 0 {
            break;
        }
        let mut watcher = Watcher::start(&shop, 0);
        watcher.wait_until(|| !jobs(&shop).is_empty());
        watcher.wait_until(|| round % 2 == 1 || is_writing() || jobs(&shop).len() == left);
        drop(watcher);
        for job in jobs(&shop) {
            assert_eq!(
                shop.read(&format!("out/{job}/{job}.zpl")),
                shop.read(&format!("{job}.zpl"))
            );
            assert_eq!(shop.files(&format!("out/{job}")).len(), 4);
            std::fs::rename(shop.path("out").join(&job), shop.path("taken").join(&job)).unwrap();
        }
    }
    shop.run(ONCE).exits(0);
    assert!(jobs(&shop).is_empty());
    assert_eq!(shop.files("taken"), names);
}

#[test]
fn a_kill_on_either_side_of_the_rename_is_made_good() {
    let shop = Shop::new();
    drop_pair(&shop, "A", 2);
    shop.run(ONCE).exits(0);
    let journal = shop.text("out/.mailid/journal.json");
    let interrupted = journal.replace(r#""unpublished": null"#, r#""unpublished": "A""#);
    shop.write("out/.mailid/journal.json", &interrupted)
        .run(ONCE)
        .exits(0);
    std::fs::rename(shop.path("out/A"), shop.path("out/.mailid/work")).unwrap();
    shop.write("out/.mailid/journal.json", &interrupted)
        .run(ONCE)
        .exits(0);
    assert_eq!(
        (jobs(&shop), shop.files("out/A").len()),
        (vec!["A".into()], 4)
    );

    shop.write(
        "out/.mailid/journal.json",
        journal.replace(r#""version": 1"#, r#""version": 2"#),
    );
    shop.run(ONCE).exits(2).says(&["upgrade mailid"]);
}

#[test]
fn a_journal_of_version_1_still_knows_what_was_printed() {
    let shop = Shop::new();
    shop.write(
        "out/.mailid/journal.json",
        include_bytes!("../fixtures/version-1/journal.json"),
    );
    shop.write("in/copy.xml", plain_request(2))
        .run(ONCE)
        .exits(0)
        .says(&["printed, in first"]);
    shop.write(
        "in/later.xml",
        plain_request(2).replace("2027-01-15", "2027-01-18"),
    );
    shop.run(ONCE).exits(1).says(&["printed-before"]);
}

#[test]
fn a_watcher_that_takes_one_mailing_is_not_stopped_by_another() {
    let shop = Shop::new();
    let empty = r#"<MailingCreate seq="2" mailingRef="EMPTY"/></MailingRequest>"#;
    shop.write(
        "in/q.xml",
        plain_request(2).replace("</MailingRequest>", empty),
    );
    shop.write("in/r.xml", response(ACCEPTED));
    let job = WatchJob::new(shop.path("in"), shop.path("out")).settle(Duration::ZERO);
    job.print_as(mailid::PrintJob::default().mailing("SPRING"))
        .once(|_| {})
        .unwrap();
    assert_eq!(jobs(&shop), ["q"]);
}

/// Makes a file unreadable, and leaves its size and time of change as they are.
fn spoil_unnoticed(shop: &Shop, name: &str) {
    let before = std::fs::metadata(shop.path(name)).unwrap();
    let mut file = std::fs::File::create(shop.path(name)).unwrap();
    file.write_all(&vec![b'<'; before.len() as usize]).unwrap();
    file.set_modified(before.modified().unwrap()).unwrap();
}

/// Looks at the folder twice, and calls `between` after the first look.
fn look_twice(shop: &Shop, between: impl FnOnce(), tell: impl FnMut(WatchEvent<'_>)) {
    let mut between = Some(between);
    let go_on = || {
        let Some(between) = between.take() else {
            return ControlFlow::Break(());
        };
        between();
        ControlFlow::Continue(())
    };

    WatchJob::new(shop.path("in"), shop.path("out"))
        .settle(Duration::ZERO)
        .await_response(true)
        .run(tell, go_on)
        .unwrap();
}

#[test]
fn each_file_is_read_once() {
    let shop = Shop::new();
    shop.write("in/request.xml", plain_request(2));

    let answer = || {
        spoil_unnoticed(&shop, "in/request.xml");
        let stray = response(ACCEPTED).replace("SPRING2027", "AUTUMN2027");
        shop.write("in/response.xml", response(ACCEPTED))
            .write("in/stray.xml", stray);
    };
    // That the stray response waits is told after the intake, and before the print.
    look_twice(&shop, answer, |event| {
        if matches!(event, WatchEvent::Held(file, _) if file.ends_with("stray.xml")) {
            spoil_unnoticed(&shop, "in/response.xml");
        }
    });

    assert!(shop.text("in/response.xml").starts_with("<<<"));
    assert_eq!(jobs(&shop), ["request"]);
    assert!(shop.text("out/request/manifest.csv").contains(&number(2)));
}

#[test]
fn a_request_that_is_replaced_while_it_waits_prints_as_it_is_now() {
    let shop = Shop::new();
    shop.write("in/request.xml", plain_request(2));

    let replace_and_answer = || {
        shop.write("in/request.xml", plain_request(3))
            .write("in/response.xml", response(ACCEPTED));
    };
    look_twice(&shop, replace_and_answer, |_| {});

    assert!(shop.text("out/request/manifest.csv").contains(&number(3)));
}

#[test]
fn the_journal_lets_go_of_old_jobs_and_still_prints_none_twice() {
    const HALF_A_YEAR_LATER: &str = "1815000000";
    let shop = Shop::new();
    let later = || {
        Run::of(
            shop.command(ONCE)
                .env("SOURCE_DATE_EPOCH", HALF_A_YEAR_LATER),
        )
    };
    let journal = || shop.text("out/.mailid/journal.json");

    let list = format!(
        "naam;straat;pc;stad;mail id\nAn;Dijk 1;9000;Gent;{}",
        number(9)
    );
    let refused = plain_request(2).replace("SPRING2027", "REFUSED000");
    let rejection = response(r#"<Status code="998"/>"#).replace("SPRING2027", "REFUSED000");
    drop_pair(&shop, "old", 3);
    shop.write("in/list.csv", &list)
        .write("in/refused.xml", &refused)
        .write("in/refused-answer.xml", rejection)
        .write("in/junk.txt", "junk");
    shop.run(ONCE).exits(1);
    let done = jobs(&shop);
    assert_eq!(done, ["junk.failed", "list", "old", "refused.failed"]);

    // While its files are there, a job stays.
    later().exits(0);
    assert!(journal().contains("\"old\"") && journal().contains("junk.txt"));

    for name in shop.files("in") {
        std::fs::remove_file(shop.path("in").join(name)).unwrap();
    }
    later().exits(0);
    assert!(journal().len() < 120, "{}", journal());

    drop_pair(&shop, "old", 3);
    shop.write("in/list.csv", &list)
        .write("in/refused.xml", &refused);
    later()
        .exits(0)
        .says(&["already printed, over a month ago"]);
    assert_eq!(jobs(&shop), done);
}

#[test]
fn a_mailing_that_has_grown_prints_with_a_warning_of_its_earlier_numbers() {
    let shop = Shop::new();
    shop.write("in/first.xml", plain_request(5))
        .run(ONCE)
        .exits(0);
    assert!(!shop.text("out/first/report.txt").contains("printed-before"));

    shop.write("in/grown.xml", plain_request(6))
        .run(ONCE)
        .exits(0);
    let report = shop.text("out/grown/report.txt");
    assert!(
        report.contains("warning[printed-before]") && report.contains("in first"),
        "{report}"
    );
}

#[test]
fn a_response_that_comes_again_serves_no_other_addresses() {
    let shop = Shop::new();
    let response = sequenced_response(&[&[2, 1]]);
    shop.write("in/a.xml", sequenced_request(2))
        .write("in/b.xml", &response)
        .run(ONCE)
        .exits(0);

    shop.write("in/a.xml", sequenced_request(2).replace("Anna", "Bea"))
        .write("in/again.xml", &response)
        .run(ONCE)
        .exits(1)
        .says(&["has been used for a request with other addresses"]);
    assert_eq!(jobs(&shop), ["a", "a.failed"]);
}

#[test]
fn the_same_addresses_with_new_numbers_for_one_day_are_warned_of() {
    let renumbered = plain_request(2).replace("10123450", "10123457");
    let next_week = renumbered.replace("2027-01-15", "2027-01-22");

    for (second, is_warned_of) in [(renumbered, true), (next_week, false)] {
        let shop = Shop::new();
        shop.write("in/a.xml", plain_request(2)).run(ONCE).exits(0);
        shop.write("in/b.xml", second).run(ONCE).exits(0);
        let report = shop.text("out/b/report.txt");
        assert_eq!(report.contains("for the same day"), is_warned_of);
    }
}
