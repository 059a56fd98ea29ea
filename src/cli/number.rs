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
use super::next::{self, Step};
use super::request_file::RequestArgs;
use super::setup::SetupArgs;
use super::way_on::WayOn;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("leaves_out").multiple(true))]
pub struct Args {
    /// The addresses: a list (Excel or CSV), a request (XML or TXT), or letters (a PDF, or a folder or ZIP of PDFs); - reads standard input
    file: PathBuf,
    /// The five digits that bpost gave your shop for its barcodes [default: the setting barcode_id]
    #[arg(long, value_name = "ID", value_parser = parse_barcode_id, help_heading = "Numbers")]
    barcode_id: Option<u32>,
    /// How many digits count the pieces in a number [default: the setting digits, else 7]
    #[arg(long, value_name = "7|9|11", help_heading = "Numbers")]
    digits: Option<u32>,
    /// The ledger, which records the numbers in use so that none is given twice [default: the setting ledger, else the usual one, which `mailid ledger` lists]
    #[arg(long, value_name = "FILE", help_heading = "Numbers")]
    ledger: Option<PathBuf>,
    /// Count the pieces within this range only, such as 1000000-1999999; give each computer its own [default: the setting range, else all]
    #[arg(long, value_name = "FIRST-LAST", help_heading = "Numbers")]
    range: Option<String>,
    /// Give new numbers to a list that has some already
    #[arg(long, help_heading = "Numbers")]
    renumber: bool,
    /// Have bpost make the numbers; you can print only with its response
    #[arg(long, help_heading = "Numbers")]
    gen_mid: bool,
    /// The mailing's name at bpost (mailingRef) [default: the request's, else one made from the file's name and addresses]
    #[arg(long, value_name = "REF", help_heading = "The mailing")]
    mailing_ref: Option<String>,
    /// The day on which you bring the mail to bpost; needed to write a list as XML or TXT
    #[arg(
        long = "date",
        visible_alias = "delivery",
        value_name = "YYYY-MM-DD",
        help_heading = "The mailing"
    )]
    delivery: Option<String>,
    /// bpost's format of the pieces [default: the request's, else small; large with --round-sequence]
    #[arg(long, ignore_case = true, value_parser = ["small", "large"], help_heading = "The mailing")]
    size: Option<String>,
    /// Prior (P) or non-prior (NP), for the pieces that do not say [default for a list: NP]
    #[arg(long, ignore_case = true, value_parser = ["P", "NP"], help_heading = "The mailing")]
    priority: Option<String>,
    /// Have bpost put Large pieces in the order of its delivery rounds (Round & Sequence); you can print only with its response
    #[arg(long, help_heading = "The mailing")]
    round_sequence: bool,
    /// Give each piece its pre-sorting code from this file of bpost's
    #[arg(long, value_name = "FILE", help_heading = "Pre-sorting")]
    presort: Option<PathBuf>,
    /// Have bpost give each piece its pre-sorting code
    #[arg(long, conflicts_with = "presort", help_heading = "Pre-sorting")]
    gen_psc: bool,
    /// The version of the pre-sorting codes [default: that of the --presort file, else the request's]
    #[arg(long, value_name = "N", help_heading = "Pre-sorting")]
    presort_version: Option<u32>,
    /// The name of a deposit that you announced before, to which this mailing belongs
    #[arg(long, value_name = "REF", help_heading = "The mailing")]
    deposit_ref: Option<String>,
    /// Write every fault to this file: a .csv lists them, an .xlsx is your list with the faulty cells coloured
    #[arg(long, value_name = "FILE", help_heading = "Faulty rows")]
    findings: Option<PathBuf>,
    /// Number the good rows, and put the faulty ones in the --rejects file; the exit code is 1 if there are any
    #[arg(long, group = "leaves_out", help_heading = "Faulty rows")]
    skip_invalid: bool,
    /// Number a person at an address only once, and put the repeats in the --rejects file
    #[arg(long, group = "leaves_out", help_heading = "Faulty rows")]
    drop_duplicates: bool,
    /// The .xlsx or .csv file for the rows that are left out [default: the output's name, or with a folder the list's, ending in .rejects.xlsx]
    #[arg(
        long,
        value_name = "FILE",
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

pub fn run(args: Args, step: Step) -> Result<Exit> {
    let settings = step.settings;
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
    way_on.after(
        args.request
            .run(step, |file| job.write(file), next::after_number),
    )
}

pub fn parse_range(text: &str) -> Result<RangeInclusive<u64>> {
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
