//! `mailid number`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use mailid::{Error, NumberJob, Result};

use super::Exit;
use super::inputs::{TableArgs, input};
use super::request_file::RequestArgs;
use super::settings::Settings;
use super::setup::Given;

#[derive(clap::Args)]
pub struct Args {
    /// A request or address list; - is standard input
    file: PathBuf,
    /// The five-digit barcode id from bpost [default: the setting barcode_id]
    #[arg(long, value_name = "ID", value_parser = barcode_id)]
    barcode_id: Option<u32>,
    /// Length of the piece number [default: the setting digits, else 7]
    #[arg(long, value_name = "7|9|11")]
    digits: Option<u32>,
    /// The ledger [default: the setting ledger, else one in the user's data folder]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    /// Use only these piece numbers, such as 1000000-1999999 [default: the setting range, else all]
    #[arg(long, value_name = "FIRST-LAST")]
    range: Option<String>,
    /// Replace the numbers that the list has
    #[arg(long)]
    renumber: bool,
    /// Leave the numbering to bpost
    #[arg(long)]
    gen_mid: bool,
    /// The mailingRef [default: the request's, else a derived one]
    #[arg(long, value_name = "REF", help_heading = "Mailing")]
    mailing_ref: Option<String>,
    /// The expected delivery date; needed to turn a list into XML or TXT
    #[arg(long, value_name = "YYYY-MM-DD", help_heading = "Mailing")]
    delivery: Option<String>,
    /// The size of the pieces [default: the request's, else small]
    #[arg(long, ignore_case = true, value_parser = ["small", "large"], help_heading = "Mailing")]
    size: Option<String>,
    /// The priority of pieces that have none [default for a list: NP]
    #[arg(long, ignore_case = true, value_parser = ["P", "NP"], help_heading = "Mailing")]
    priority: Option<String>,
    /// Ask for Round & Sequence
    #[arg(long, help_heading = "Mailing")]
    round_sequence: bool,
    /// Fill each psCode from bpost's pre-sorting file
    #[arg(long, value_name = "FILE", help_heading = "Mailing")]
    presort: Option<PathBuf>,
    /// Link the mailing to this deposit, which is then the master
    #[arg(long, value_name = "REF", help_heading = "Mailing")]
    deposit_ref: Option<String>,
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    table: TableArgs,
}

fn barcode_id(text: &str) -> Result<u32, &'static str> {
    let digits = text.len() == 5 && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse()
        .ok()
        .filter(|_| digits)
        .ok_or("a barcode id has five digits")
}

fn range(text: &str) -> Result<RangeInclusive<u64>> {
    let ends = text.split_once('-');
    ends.and_then(|(first, last)| Some(first.trim().parse().ok()?..=last.trim().parse().ok()?))
        .ok_or_else(|| {
            Error::Usage(format!(
                "range {text:?} is not FIRST-LAST, such as 1-4999999"
            ))
        })
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let range = args
        .range
        .as_deref()
        .or(settings.range.as_deref())
        .map(range)
        .transpose()?;
    let job = NumberJob::new(input(args.file))
        .table(args.table.options())
        .renumber(args.renumber)
        .numbered_by_bpost(args.gen_mid)
        .round_and_sequence(args.round_sequence)
        .given(
            args.barcode_id.or(settings.barcode_id),
            NumberJob::barcode_id,
        )
        .given(args.digits.or(settings.digits), NumberJob::digits)
        .given(settings.ledger(args.ledger), NumberJob::ledger)
        .given(range, NumberJob::range)
        .given(args.mailing_ref, NumberJob::mailing_reference)
        .given(args.delivery, NumberJob::delivery)
        .given(args.deposit_ref, NumberJob::deposit_reference)
        .given(
            args.size.map(|size| size.eq_ignore_ascii_case("large")),
            NumberJob::large,
        )
        .given(
            args.priority
                .map(|priority| priority.eq_ignore_ascii_case("P")),
            NumberJob::prior,
        )
        .given(args.presort.map(input), NumberJob::presort);
    args.request.run(settings, |file| job.write(file))
}
