//! The ledger that all accounts of a computer share. An account is a home folder here.

use std::collections::HashSet;
use std::fs;
use std::process::{Command, Stdio};

use crate::number::{HEADER, attribute, list};
use crate::support::{Run, Shop, number, plain_request};

const SHARED: &str = ".machine/ledger.sqlite";
const SHARE: &str = "ledger --share";

fn command_of(shop: &Shop, account: &str, arguments: &str) -> Command {
    let mut command = shop.command(arguments);
    command.env("XDG_DATA_HOME", shop.path(account));
    command
}

fn run_as(shop: &Shop, account: &str, arguments: &str) -> Run {
    Run::of(&mut command_of(shop, account, arguments))
}

/// Writes a list of three, and gives the arguments that number it as mailing `name`.
fn numbering(shop: &Shop, name: &str) -> String {
    shop.write(&format!("{name}.csv"), list(&format!("Dijk {name}"), 3));
    format!("number {name}.csv -o {name}.xml --mailing-ref {name} --barcode-id 12345 {HEADER}")
}

fn number_as(shop: &Shop, account: &str, name: &str) -> Run {
    run_as(shop, account, &numbering(shop, name))
}

fn first_number(shop: &Shop, name: &str) -> String {
    attribute(shop, &format!("{name}.xml"), "midNum").remove(0)
}

/// A field of each holding that stands in the shared file itself.
fn stored(shop: &Shop, field: &str) -> Vec<String> {
    let run = shop.run(&format!("ledger --ledger {SHARED} --all --json"));
    let json = run.exits(0).json();
    let holdings = json["holdings"].as_array().unwrap().iter();
    holdings
        .map(|holding| holding[field].as_str().unwrap().into())
        .collect()
}

#[test]
fn a_new_ledger_of_an_account_says_where_it_is_and_how_to_share_it() {
    let shop = Shop::new();
    let own = shop.path("an").join("mailid").join("ledger.sqlite");

    number_as(&shop, "an", "A").exits(0).says(&[
        "note[new-ledger]",
        own.to_str().unwrap(),
        "other accounts and scheduled tasks",
        "`mailid ledger --share`",
    ]);
    assert!(!number_as(&shop, "an", "B").stderr.contains("new-ledger"));
    assert!(!shop.path(".machine").exists());
}

#[test]
fn after_sharing_every_account_counts_on() {
    let shop = Shop::new();
    number_as(&shop, "an", "A").exits(0);
    let own = shop.read("an/mailid/ledger.sqlite");

    let run = run_as(&shop, "an", SHARE).exits(0);
    run.says(&["note[ledger-taken-over]", "1 mailing", ".machine"]);
    number_as(&shop, "task", "B").exits(0);
    number_as(&shop, "an", "C").exits(0);
    number_as(&shop, "task", "A")
        .exits(0)
        .says(&["keeps its numbers"]);

    let firsts = ["A", "B", "C"].map(|name| first_number(&shop, name));
    assert_eq!(firsts, [1, 4, 7].map(number));
    assert_eq!(stored(&shop, "mailing"), ["A", "B", "C"]);
    assert_eq!(shop.read("an/mailid/ledger.sqlite"), own);
    assert!(!shop.path("task/mailid/ledger.sqlite").exists());

    shop.write("other.xml", plain_request(2));
    run_as(&shop, "third", "print other.xml -o out.zpl")
        .exits(0)
        .says(&["warning[MID-3014]", ".machine"]);
}

#[test]
fn joining_names_every_number_that_both_gave_out() {
    let shop = Shop::new();
    shop.write("long.csv", list("Meir", 20));
    let long =
        format!("number long.csv -o long.xml --mailing-ref LONG --barcode-id 12345 {HEADER}");
    run_as(&shop, "an", &long).exits(0);
    for name in 0..8 {
        number_as(&shop, "task", &format!("T{name}")).exits(0);
    }
    run_as(&shop, "an", SHARE).exits(0);

    // A second time copies nothing, and still names them.
    for is_first in [true, false] {
        let run = run_as(&shop, "task", SHARE).exits(0).says(&[
            "warning[MID-3014]",
            "3 numbers from 10123450000001 to 10123450000003, in mailing T0 and in mailing LONG",
            "2 numbers from 10123450000019 to 10123450000020, in mailing T6 and in mailing LONG",
        ]);
        assert!(!run.stderr.contains("T7"), "{}", run.stderr);
        assert_eq!(run.stderr.contains("taken-over"), is_first);
        assert_eq!(stored(&shop, "mailing").len(), 9);
    }

    let run = number_as(&shop, "task", "NEXT").exits(0);
    assert!(!run.stderr.contains("MID-3014"), "{}", run.stderr);
    assert_eq!(first_number(&shop, "NEXT"), number(25));
}

#[test]
fn one_mailing_in_two_ledgers_is_no_clash_and_keeps_the_longer_hold() {
    let shop = Shop::new();
    number_as(&shop, "an", "A").exits(0);
    let later = numbering(&shop, "A").replace("2027-01-15", "2027-01-25");
    run_as(&shop, "task", &later).exits(0);

    for account in ["an", "task", "an"] {
        let run = run_as(&shop, account, SHARE).exits(0);
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
    assert_eq!(stored(&shop, "held_until"), ["2027-02-24"]);
}

#[test]
fn an_account_that_never_joined_loses_no_numbers() {
    let shop = Shop::new();
    number_as(&shop, "task", "T").exits(0);
    run_as(&shop, "an", SHARE).exits(0);

    // Looking sees them, and changes nothing.
    run_as(&shop, "task", &format!("ledger {}", number(2))).exits(0);
    shop.write("other.xml", plain_request(2));
    run_as(&shop, "task", "check other.xml").says(&["held by mailing T"]);
    assert!(stored(&shop, "mailing").is_empty());

    number_as(&shop, "task", "U")
        .exits(0)
        .says(&["note[ledger-taken-over]"]);
    assert_eq!(first_number(&shop, "U"), number(4));
    assert_eq!(stored(&shop, "mailing"), ["T", "U"]);
}

#[test]
fn what_is_numbered_in_an_accounts_ledger_after_sharing_is_taken_over_too() {
    let shop = Shop::new();
    run_as(&shop, "an", SHARE).exits(0);
    number_as(&shop, "an", "A").exits(0);
    let apart = numbering(&shop, "OLD") + " --ledger an/mailid/ledger.sqlite";
    run_as(&shop, "an", &apart).exits(0);

    number_as(&shop, "an", "B")
        .exits(0)
        .says(&["in mailing OLD and in mailing A"]);
    assert_eq!(stored(&shop, "mailing"), ["A", "OLD", "B"]);
}

#[test]
fn the_ledger_of_release_0_1_is_taken_over_whole() {
    let shop = Shop::new();
    let old = include_bytes!("../fixtures/release-0.1/ledger/ledger.sqlite");
    shop.write("an/mailid/ledger.sqlite", old);
    let before = run_as(&shop, "an", "ledger --all --json").exits(0).json();

    run_as(&shop, "an", SHARE).exits(0);
    run_as(&shop, "an", SHARE).exits(0);

    assert!(before["holdings"].as_array().unwrap().len() > 1);
    assert_eq!(run_as(&shop, "task", "ledger --all --json").json(), before);
    // SQLite's header has the user's version at 60 and the application's id at 68.
    assert_eq!(shop.read(SHARED)[60..72], old[60..72]);
}

#[test]
fn accounts_that_join_and_number_at_once_share_no_number() {
    let shop = Shop::new();
    let run_together = |jobs: Vec<(&str, String)>| {
        let start = |(account, arguments): (&str, String)| {
            let mut command = command_of(&shop, account, &arguments);
            command.stderr(Stdio::piped()).spawn().unwrap()
        };
        for child in jobs.into_iter().map(start).collect::<Vec<_>>() {
            let output = child.wait_with_output().unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{said}");
        }
    };
    let accounts = || ["an", "task"].into_iter().cycle();
    let names: Vec<String> = (0..9).map(|name| format!("M{name}")).collect();
    number_as(&shop, "an", &names[0]).exits(0);

    let sharing = accounts().take(4).map(|account| (account, SHARE.into()));
    run_together(sharing.collect());
    let jobs = names[1..].iter().map(|name| numbering(&shop, name));
    run_together(accounts().zip(jobs).collect());

    let numbers_of = |name| attribute(&shop, &format!("{name}.xml"), "midNum");
    let numbers: HashSet<String> = names.iter().flat_map(numbers_of).collect();
    assert_eq!(numbers, (1..=27).map(number).collect());
    assert_eq!(stored(&shop, "mailing").len(), 9);
}

#[test]
fn no_account_falls_back_when_the_shared_ledger_is_damaged_or_gone() {
    let shop = Shop::new();
    run_as(&shop, "an", SHARE).exits(0);
    number_as(&shop, "task", "T").exits(0);

    shop.write(SHARED, "");
    number_as(&shop, "an", "A").exits(2).says(&["damaged"]);

    fs::remove_file(shop.path(SHARED)).unwrap();
    for account in ["an", "task"] {
        number_as(&shop, account, "A")
            .exits(2)
            .says(&["cannot find it", "--range"]);
    }
    assert!(!shop.path("A.xml").exists());

    run_as(&shop, "an", SHARE).exits(0);
    number_as(&shop, "task", "A").exits(0);
}

#[test]
fn a_damaged_ledger_of_the_account_is_not_passed_over() {
    let shop = Shop::new();
    shop.write("an/mailid/ledger.sqlite", "damaged");

    run_as(&shop, "an", SHARE).exits(2).says(&["damaged"]);
    assert!(!shop.path(SHARED).exists());

    run_as(&shop, "task", SHARE).exits(0);
    number_as(&shop, "an", "A").exits(2).says(&["damaged"]);
}

#[test]
fn a_ledger_that_the_settings_name_is_copied_only_on_request() {
    let shop = Shop::new();
    shop.write("mailid.toml", "ledger = 'named.sqlite'");
    number_as(&shop, "an", "A").exits(0);

    shop.run(SHARE).exits(2).says(&["--share --ledger FILE"]);
    shop.run("ledger --share --ledger mistyped").exits(2);
    assert!(!shop.path(SHARED).exists());

    shop.run("ledger --share --ledger named.sqlite")
        .exits(0)
        .says(&["remove the setting ledger"]);
    assert_eq!(stored(&shop, "mailing"), ["A"]);
}

#[test]
fn a_relative_place_is_refused() {
    let shop = Shop::new();
    let mut command = shop.command(&numbering(&shop, "A"));
    Run::of(command.env("MAILID_MACHINE_FOLDER", "here"))
        .exits(2)
        .says(&["full path"]);
}

#[cfg(unix)]
mod rights {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    use super::*;

    const NOBODY: u32 = 65534;

    fn mode(shop: &Shop, name: &str) -> u32 {
        fs::metadata(shop.path(name)).unwrap().mode() & 0o7777
    }

    fn set_mode(shop: &Shop, name: &str, mode: u32) {
        fs::set_permissions(shop.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }

    /// With a umask that lets nobody else in. Root may write anything, so it runs as another.
    fn run_unprivileged(shop: &Shop, arguments: &str) -> Run {
        let model = command_of(shop, "an", arguments);
        let program = shop.path("mailid");
        if !program.exists() && fs::hard_link(model.get_program(), &program).is_err() {
            // A copy by this process would be open for writing in the children of other tests.
            Run::of(Command::new("cp").arg(model.get_program()).arg(&program)).exits(0);
        }
        set_mode(shop, "", 0o777);

        let mut command = Command::new("sh");
        command
            .args(["-c", "umask 077; exec ./mailid \"$@\"", "sh"])
            .args(model.get_args())
            .envs(model.get_envs().map(|(name, value)| (name, value.unwrap())))
            .current_dir(shop.path(""));
        if fs::metadata(shop.path("")).unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        Run::of(&mut command)
    }

    #[test]
    fn the_group_may_write_whatever_the_umask() {
        let shop = Shop::new();
        let modes = || [".machine", SHARED].map(|name| mode(&shop, name));

        run_unprivileged(&shop, SHARE).exits(0);
        assert_eq!(modes(), [0o2775, 0o664]);

        set_mode(&shop, ".machine", 0o750);
        set_mode(&shop, SHARED, 0o600);
        run_unprivileged(&shop, SHARE).exits(0);
        assert_eq!(modes(), [0o2770, 0o660]);
    }

    #[test]
    fn an_account_that_may_not_write_stops_with_the_remedy() {
        let shop = Shop::new();
        run_unprivileged(&shop, SHARE).exits(0);
        let job = numbering(&shop, "A");
        set_mode(&shop, "A.csv", 0o644);

        for (folder, file) in [(0o775, 0o444), (0o775, 0), (0o555, 0o664), (0, 0o664)] {
            set_mode(&shop, SHARED, file);
            set_mode(&shop, ".machine", folder);
            let run = run_unprivileged(&shop, &job);
            set_mode(&shop, ".machine", 0o775);

            run.exits(2)
                .says(&["may not write the shared ledger", "usermod -aG mailid"]);
        }
        assert!(!shop.path("A.xml").exists());
        assert!(!shop.path("an/mailid/ledger.sqlite").exists());
        run_unprivileged(&shop, &job).exits(0);
    }
}

#[test]
fn a_named_ledger_is_warned_of_once_the_shared_one_has_taken_it_over() {
    let shop = Shop::new();
    let warns = |name: &str, ledger: &str| {
        let arguments = format!("{} --ledger {ledger}", numbering(&shop, name));
        let run = run_as(&shop, "an", &arguments).exits(0);
        run.stderr.contains("ledger-apart")
    };

    assert!(!warns("a", "old") && !warns("b", "apart"));
    run_as(&shop, "an", "ledger --share --ledger old").exits(0);
    assert!(warns("c", "old"));
    assert!(!warns("d", "apart"));
}

#[test]
fn an_account_that_has_numbered_nothing_is_told_so() {
    run_as(&Shop::new(), "an", "ledger")
        .exits(2)
        .says(&["yet; the first `mailid number` makes it"]);
}
