//! Every subcommand, flag and listed value still gets past the parser.

use crate::support::{Run, Shop};

/// Settings are read after the arguments and before any work, so a complaint about this file shows
/// that the arguments were accepted.
const ABSENT_SETTINGS: &str = "absent-settings.toml";

// A flag is `--switch` or `--option=VALUE`, with `|` between the values to try. After a `+` comes
// a flag that it needs.
const GENERAL: &str = "--threads=1|1024";
const TABLE: &str = "--column=POSTAL_CODE=Zip --worksheet=Sheet";
const SETUP: &str = "--template=dl --printer=laser-600";
const OUTPUT: &str = "--format=pdf|zpl|png|svg|PDF";
const JOB: &str = "--mailing=REF --ledger=file --letters=l.pdf --pages-per-piece=2+--letters=l.pdf";
const FINISHING: &str = "--sort=pscode|presort|postcode --impose=rows|cut-stack --stack-depth=1 \
    --reverse --crop-marks --split=1 --separators --edge-marks --output-profile=p.icc \
    --bundle-level=centre|zone|machine|wave|office|icti|izon|imac|iwav|ioff";
const REQUEST: &str = "--format=xml|txt|xlsx|csv|XML --zip --customer-id=1 --account-id=2 \
    --mode=production|certification|test|P|C|T|p|Test --file-ref=ABCDE12345";
const CONNECTION: &str = "--host=name --user=shop --password-file=file --ca-file=ca.pem \
    --plain-ftp --interval=0 --wait";

#[track_caller]
fn assert_accepted(shop: &Shop, arguments: &str) {
    let run = shop.run(&format!("--config {ABSENT_SETTINGS} {arguments}"));
    assert!(is_accepted(&run), "mailid {arguments}\n{}", run.stderr);
}

fn is_accepted(run: &Run) -> bool {
    run.code == 0 || run.stderr.contains(ABSENT_SETTINGS)
}

/// Tries each flag between a subcommand and the arguments that it requires.
///
/// There, a switch that took a value, or an option that took two, would swallow a required
/// argument; and an option that became a switch would refuse its `=`.
#[track_caller]
fn assert_flags(subcommand: &str, required: &str, groups: &[&str]) {
    let shop = Shop::new();
    assert_accepted(&shop, &format!("{subcommand} {required}"));

    for entry in groups.iter().flat_map(|group| group.split_whitespace()) {
        let (flag, needed) = entry.split_once('+').unwrap_or((entry, ""));
        for spelling in spellings(flag) {
            assert_accepted(
                &shop,
                &format!("{subcommand} {needed} {spelling} {required}"),
            );
        }
    }
}

fn spellings(flag: &str) -> Vec<String> {
    let Some((name, values)) = flag.split_once('=') else {
        return vec![flag.to_owned()];
    };

    let mut spellings: Vec<_> = values
        .split('|')
        .map(|value| format!("{name}={value}"))
        .collect();
    spellings.push(spellings[0].replacen('=', " ", 1));
    spellings
}

#[test]
fn a_refusal_by_the_parser_is_not_taken_for_acceptance() {
    for arguments in [
        "nonsense",
        "check --nonsense a",
        "check --json=yes a",
        "check --mailing a",
    ] {
        let run = Shop::new().run(&format!("--config {ABSENT_SETTINGS} {arguments}"));
        assert!(!is_accepted(&run.exits(2)), "{arguments}");
    }
}

#[test]
fn print() {
    let own = "--manifest=m.csv --skip-invalid --rejects=r.csv+--skip-invalid --guides \
        --pieces=3-5,9|438- --scanned=file --start-slot=1 --bundles=b.csv";
    assert_flags(
        "print",
        "a -o out",
        &[own, GENERAL, OUTPUT, JOB, SETUP, TABLE, FINISHING],
    );
}

#[test]
fn check() {
    assert_flags(
        "check",
        "a",
        &["--json --affected=a.csv", JOB, SETUP, TABLE],
    );
}

#[test]
fn verify() {
    let own = "--dpi=203.2 --envelope --against=file --mailing=REF --pages-per-piece=2 --sample=5 \
        --order=print|reversed|cut-stack|any --gamma=2.2 --json --report=r.html";
    assert_flags("verify", "a", &[own, TABLE]);
}

#[test]
fn number() {
    let own = "--barcode-id=01234 --digits=7|9|11 --ledger=file --range=1-9 --renumber --gen-mid \
        --mailing-ref=REF --delivery=2027-01-15 --size=small|large|Large --priority=P|NP|np \
        --round-sequence --presort=file --deposit-ref=REF";
    assert_flags("number", "a -o out", &[own, REQUEST, TABLE]);
}

#[test]
fn optiaddress() {
    let own = "--mailing-ref=REF --suggestions=3 --min-score=80 --review=r.csv";
    assert_flags("optiaddress", "a -o out", &[own, REQUEST, TABLE]);
}

#[test]
fn deposit() {
    let own = "--action=create|update|validate|delete --mailing=REF --deposit-ref=REF \
        --tmp-number=7 --deposit-master --date=2027-01-15 --pieces=9 --description=text \
        --auto-validate --model=name --model-user=user --bill-to=5 --invoice-ref=REF --weight=18 \
        --metering-number=P1 --depositor=6";
    assert_flags("deposit", "-o out", &[own, REQUEST, TABLE]);
}

#[test]
fn mailing() {
    assert_flags("mailing delete", "REF -o out", &[REQUEST]);
    assert_flags(
        "mailing reuse",
        "OLD --mailing-ref NEW --deposit-ref D -o out",
        &[REQUEST],
    );
}

#[test]
fn watch() {
    let own = "--format=pdf|zpl --once --settle=0 --await-response --ledger=file";
    assert_flags("watch", "in -o out", &[own, SETUP, TABLE, FINISHING]);
}

/// Should a job ever start, the only host that it knows is this listener.
#[test]
fn send_upload_and_collect() {
    let shop = Shop::new();
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = server.local_addr().unwrap();
    let connection = CONNECTION.replace("=name", &format!("={address}"));

    assert_flags(
        "send",
        &format!("a {address}"),
        &["--from=2 --to=3 --timeout=1|86400 --no-status"],
    );
    assert_flags(
        "upload",
        "a",
        &[
            "--collect=in --delete+--collect=in --ledger=file",
            &connection,
            SETUP,
        ],
    );
    assert_flags("collect", "in", &["--delete", &connection]);
    assert_accepted(&shop, "upload a b c");
}

#[test]
fn small_commands() {
    assert_flags("ledger", "", &["--ledger=file --all --json"]);
    assert_flags(
        "barcode",
        "TEXT -o out",
        &[
            "--printer=laser-600 --module=0.3 --height=7.5 --no-subset-c",
            OUTPUT,
        ],
    );
    assert_flags("calibrate", "-o out", &[OUTPUT, SETUP]);
    assert_flags("templates", "", &[GENERAL]);
    assert_flags("man", "", &["--output=folder -o=folder"]);
}

#[test]
fn long_outputs_repeated_flags_and_optional_arguments() {
    let shop = Shop::new();

    for arguments in [
        "print a b c - --output out --sort --column A=B --column C=D",
        "check a b c",
        "verify a b --against c --against d",
        "number - --output out",
        "optiaddress a b --output out",
        "deposit a b --output out",
        "mailing delete REF --output out",
        "mailing reuse OLD --mailing-ref NEW --deposit-ref D --output out",
        "watch in --out out --sort",
        "ledger JJBEA10123450000001",
        "barcode TEXT --output out",
        "calibrate --output out",
        "templates dl",
        "--threads 2 templates",
    ] {
        assert_accepted(&shop, arguments);
    }
}
