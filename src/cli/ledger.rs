//! `mailid ledger`.

use std::path::PathBuf;

use mailid::{Holding, Ledger, Result};

use super::console;
use super::exit::Exit;
use super::language::{phrase, said, term};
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
    /// The ledger [default: the setting ledger, else the one in the user's data folder]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    /// List expired holdings too
    #[arg(long)]
    all: bool,
    /// Write JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let ledger = match settings.ledger(args.ledger.clone()) {
        Some(ledger) => ledger,
        None => Ledger::of_user()?,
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
        console::report(table(&holdings))?;
    }

    let is_unknown_barcode = args.barcode.is_some() && holdings.is_empty();
    Ok(Exit::done_if(!is_unknown_barcode))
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
