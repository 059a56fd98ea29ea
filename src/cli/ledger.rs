//! `mailid ledger`.

use std::path::PathBuf;

use mailid::{Holding, Ledger, Result};

use super::settings::Settings;
use super::{Exit, console};

const JSON_VERSION: u32 = 1;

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
    let ledger = settings
        .ledger(args.ledger)
        .map_or_else(Ledger::of_user, Ok)?;
    let holdings = match &args.barcode {
        Some(barcode) => ledger.find(barcode)?,
        None => ledger
            .holdings()?
            .into_iter()
            .filter(|held| args.all || !held.expired)
            .collect(),
    };
    if args.json {
        console::json(&serde_json::json!({ "version": JSON_VERSION, "holdings": holdings }))?;
    } else if holdings.is_empty() {
        let what = if args.barcode.is_some() {
            "this number"
        } else {
            "any numbers"
        };
        console::say(format_args!(
            "no mailing in {} holds {what}",
            ledger.path().display()
        ));
    } else {
        let head = [
            "mailing",
            "customer",
            "first",
            "last",
            "count",
            "held until",
            "origin",
        ];
        let rows = [head.map(String::from)]
            .into_iter()
            .chain(holdings.iter().map(cells));
        let lines = rows.map(|[mailing, customer, first, last, count, until, origin]| {
            format!("{mailing:20}  {customer:8}  {first:18}  {last:18}  {count:>7}  {until:10}  {origin}")
        });
        console::report(lines.collect::<Vec<_>>().join("\n"))?;
    }
    Ok(Exit::of(args.barcode.is_none() || !holdings.is_empty()))
}

fn cells(holding: &Holding) -> [String; 7] {
    let shown = |text: &str| {
        if text.is_empty() {
            "-".into()
        } else {
            text.replace(char::is_control, "?")
        }
    };
    let origin = if holding.made_here {
        "made here"
    } else {
        "recorded"
    };
    [
        shown(&holding.mailing),
        shown(&holding.customer),
        holding.first.to_string(),
        holding.last.to_string(),
        holding.count.to_string(),
        holding.held_until.clone(),
        format!(
            "{origin} on {}{}",
            holding.recorded,
            if holding.expired { ", expired" } else { "" }
        ),
    ]
}
