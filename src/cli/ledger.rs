//! `mailid ledger`.

use std::fs;
use std::path::{Path, PathBuf};

use mailid::{Error, Findings, Holding, Ledger, Result};

use super::console;
use super::exit::Exit;
use super::language::{self, phrase, said, term};
use super::settings::Settings;

const JSON_VERSION: u32 = 1;
const HEADINGS: [&str; 7] = [
    term!("mailing"),
    term!("customer"),
    term!("first"),
    term!("last"),
    term!("count"),
    term!("held until"),
    term!("origin"),
];

#[derive(clap::Args)]
pub struct Args {
    /// Find the mailing of this barcode or number; exits 1 if there is none
    barcode: Option<String>,
    /// The ledger [default: the setting ledger, else the shared one, else this account's]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    /// List expired holdings too
    #[arg(long)]
    all: bool,
    /// Write JSON
    #[arg(long)]
    json: bool,
    /// Make or join the ledger that all accounts of this computer use, and copy this account's numbers into it; with --ledger, those of FILE too
    #[arg(long, conflicts_with_all = ["barcode", "all", "json"])]
    share: bool,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    if args.share {
        return share(args.ledger, settings);
    }

    let ledger = match settings.ledger(args.ledger.clone()) {
        Some(ledger) => ledger,
        None => existing_default()?,
    };
    let holdings = look_up(&ledger, &args)?;

    if args.json {
        console::json(&serde_json::json!({ "version": JSON_VERSION, "holdings": holdings }))?;
    } else if holdings.is_empty() {
        let file = ledger.path().display();
        console::tell(match args.barcode {
            Some(_) => phrase!("no mailing in {file} holds this number"),
            None => phrase!("no mailing in {file} holds any numbers"),
        });
    } else {
        console::tell(phrase!("in ledger {file}:", file = ledger.path().display()));
        console::report(table(&holdings))?;
    }

    let is_unknown_barcode = args.barcode.is_some() && holdings.is_empty();
    Ok(Exit::done_if(!is_unknown_barcode))
}

/// Before the first mailing, the system's "not found" would read like a lost ledger.
fn existing_default() -> Result<Ledger> {
    let ledger = Ledger::by_default()?;
    if matches!(ledger.path().try_exists(), Ok(false)) {
        return Err(Error::Usage(phrase!(
            "there is no ledger {file} yet; the first `mailid number` makes it",
            file = ledger.path().display()
        )));
    }
    Ok(ledger)
}

fn share(other: Option<PathBuf>, settings: &Settings) -> Result<Exit> {
    let shared = Ledger::of_machine()?;
    let of_settings = settings.ledger(None);
    let of_settings = of_settings.filter(|named| !is_same_file(named.path(), shared.path()));

    // That ledger may be one to try things with, so it is copied only on request.
    if let (Some(named), None) = (&of_settings, &other) {
        return Err(Error::Usage(phrase!(
            "the settings name the ledger {file}, which goes before a shared one\n  remedy: copy its numbers with `mailid ledger --share --ledger FILE`, then remove the setting ledger",
            file = named.path().display()
        )));
    }

    let findings = Ledger::share(other.map(Ledger::at).as_slice())?;
    console::show(&findings);
    show_unlisted(&findings);

    let file = shared.path().display();
    console::tell(phrase!(
        "the accounts of this computer share the ledger {file}"
    ));
    if cfg!(unix) {
        console::tell(term!(
            "to number, an account must be in the group of that file"
        ));
    }
    console::tell(term!(
        "next: run `mailid ledger --share` in every other account that has numbered mailings, and restart any hot folder"
    ));
    if of_settings.is_some() {
        console::tell(term!(
            "remove the setting ledger from mailid.toml, since it goes before the shared ledger"
        ));
    }
    Ok(Exit::Done)
}

/// A finding shows its first places only, and each of these is a mailing to look at.
fn show_unlisted(findings: &Findings) {
    for finding in findings.in_language(language::chosen()).iter() {
        let unlisted = finding.all_places().skip(finding.places().len());
        for (at, place) in unlisted.flatten().enumerate() {
            if at == 0 {
                console::tell(term!("the others are:"));
            }
            console::say(format_args!("  {place}"));
        }
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a == b || fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

fn look_up(ledger: &Ledger, args: &Args) -> Result<Vec<Holding>> {
    if let Some(barcode) = &args.barcode {
        return ledger.find(barcode);
    }

    let mut holdings = ledger.holdings()?;
    if !args.all {
        holdings.retain(|holding| !holding.expired);
    }
    Ok(holdings)
}

fn table(holdings: &[Holding]) -> String {
    let mut lines = vec![line(HEADINGS.map(said))];
    lines.extend(holdings.iter().map(cells).map(line));
    lines.join("\n")
}

fn line(cells: [String; HEADINGS.len()]) -> String {
    let [mailing, customer, first, last, count, until, origin] = cells;
    format!("{mailing:20}  {customer:8}  {first:18}  {last:18}  {count:>7}  {until:10}  {origin}")
}

fn cells(holding: &Holding) -> [String; HEADINGS.len()] {
    let date = &holding.recorded;
    let mut origin = said(if holding.made_here {
        phrase!("made here on {date}")
    } else {
        phrase!("recorded on {date}")
    });
    if holding.expired {
        origin += &said(term!(", expired"));
    }

    [
        shown(&holding.mailing),
        shown(&holding.customer),
        holding.first.to_string(),
        holding.last.to_string(),
        holding.count.to_string(),
        holding.held_until.clone(),
        origin,
    ]
}

/// A name from a user's file, which must not steer the terminal.
fn shown(name: &str) -> String {
    if name.is_empty() {
        "-".into()
    } else {
        name.replace(char::is_control, "?")
    }
}
