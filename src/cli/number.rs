//! `mailid number`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use mailid::{Error, NumberJob, Result};

use super::exit::Exit;
use super::given::Given;
use super::id::parse_barcode_id;
use super::inputs::{TableArgs, input};
use super::language::{self, phrase, term};
use super::letter_flags::LetterArgs;
use super::request_file::RequestArgs;
use super::settings::Settings;
use super::setup::SetupArgs;
use super::way_on::WayOn;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("leaves_out").multiple(true))]
pub struct Args {
    /// A request, an address list, or letters as a PDF or a folder or ZIP of PDFs; - is standard input
    file: PathBuf,
    /// The five-digit barcode id from bpost [default: the setting barcode_id]
    #[arg(long, value_name = "ID", value_parser = parse_barcode_id)]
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
    /// The size of the pieces [default: the request's, else small; large with --round-sequence]
    #[arg(long, ignore_case = true, value_parser = ["small", "large"], help_heading = "Mailing")]
    size: Option<String>,
    /// The priority of pieces that have none [default for a list: NP]
    #[arg(long, ignore_case = true, value_parser = ["P", "NP"], help_heading = "Mailing")]
    priority: Option<String>,
    /// Ask for Round & Sequence
    #[arg(long, help_heading = "Mailing")]
    round_sequence: bool,
    /// Fill each psCode from bpost's pre-sorting file, with the codes of the delivery day
    #[arg(long, value_name = "FILE", help_heading = "Mailing")]
    presort: Option<PathBuf>,
    /// Have bpost give each piece its pre-sorting code
    #[arg(long, conflicts_with = "presort", help_heading = "Mailing")]
    gen_psc: bool,
    /// The version of the pre-sorting codes [default: that of the --presort file, else the request's]
    #[arg(long, value_name = "N", help_heading = "Mailing")]
    presort_version: Option<u32>,
    /// Link the mailing to this deposit, which is then the master
    #[arg(long, value_name = "REF", help_heading = "Mailing")]
    deposit_ref: Option<String>,
    /// Write every fault: as a list (.csv), or beside your own rows (.xlsx)
    #[arg(long, value_name = "F.csv|F.xlsx", help_heading = "Faulty rows")]
    findings: Option<PathBuf>,
    /// Number the valid rows that can be printed, and write the others to the rejects; still exits 1
    #[arg(long, group = "leaves_out", help_heading = "Faulty rows")]
    skip_invalid: bool,
    /// Number one row for each person at an address, and write the later ones to the rejects
    #[arg(long, group = "leaves_out", help_heading = "Faulty rows")]
    drop_duplicates: bool,
    /// Where those rows go, whole [default: OUT with the extension .rejects.xlsx]
    #[arg(
        long,
        value_name = "R.csv|R.xlsx",
        requires = "leaves_out",
        help_heading = "Faulty rows"
    )]
    rejects: Option<PathBuf>,
    #[command(flatten)]
    setup: SetupArgs,
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    letters: LetterArgs,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let barcode_id = args.barcode_id.or(settings.barcode_id);
    let range = args.range.as_deref().or(settings.range.as_deref());
    let range = range.map(parse_range).transpose()?;
    let is_large = args.size.map(|size| size.eq_ignore_ascii_case("large"));
    let is_prior = args
        .priority
        .map(|priority| priority.eq_ignore_ascii_case("P"));

    let way_on = WayOn {
        has_findings: args.findings.is_some(),
        skip: (!args.skip_invalid).then_some(term!("give --skip-invalid")),
    };

    let mut job = NumberJob::new(input(args.file))
        .table(args.table.options().letters(args.letters.options()))
        .language(language::chosen())
        .renumber(args.renumber)
        .numbered_by_bpost(args.gen_mid)
        .round_and_sequence(args.round_sequence)
        .given(barcode_id, NumberJob::barcode_id)
        .given(args.digits.or(settings.digits), NumberJob::digits)
        .given(settings.ledger(args.ledger), NumberJob::ledger)
        .given(range, NumberJob::range)
        .given(args.mailing_ref, NumberJob::mailing_reference)
        .given(args.delivery, NumberJob::delivery)
        .given(args.deposit_ref, NumberJob::deposit_reference)
        .given(is_large, NumberJob::large)
        .given(is_prior, NumberJob::prior)
        .given(args.presort.map(input), NumberJob::presort)
        .presorted_by_bpost(args.gen_psc)
        .given(args.presort_version, NumberJob::presort_version)
        .skip_invalid(args.skip_invalid)
        .drop_duplicates(args.drop_duplicates)
        .given(args.rejects, NumberJob::rejects)
        .given(args.findings, NumberJob::findings);

    // The shop's usual template alone is no reason to stop: this list may print on another.
    if args.skip_invalid || args.setup.is_given() {
        job = args.setup.apply_to_numbering(job, settings)?;
    }
    way_on.after(args.request.run(settings, |file| job.write(file)))
}

fn parse_range(text: &str) -> Result<RangeInclusive<u64>> {
    if let Some((first, last)) = text.split_once('-')
        && let Ok(first) = first.trim().parse()
        && let Ok(last) = last.trim().parse()
    {
        return Ok(first..=last);
    }

    Err(Error::Usage(phrase!(
        "range {text} is not FIRST-LAST, such as 1-4999999",
        text = format_args!("{text:?}")
    )))
}
