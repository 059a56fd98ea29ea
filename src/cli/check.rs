//! `mailid check`, and the flags that `print` shares with it.

use std::path::PathBuf;

use mailid::{PrintJob, Report, Result};

use super::console;
use super::exit::Exit;
use super::given::Given;
use super::id::parse_barcode_id;
use super::inputs::{TableArgs, input};
use super::language::{self, term};
use super::letter_flags::LetterArgs;
use super::settings::Settings;
use super::setup::SetupArgs;
use super::sheets::SheetArgs;
use super::way_on::WayOn;

#[derive(clap::Args)]
pub struct JobArgs {
    /// A request, a request and its response, a table, or letters as a PDF or a folder or ZIP of PDFs; - is standard input. bpost's pre-sorting file may be added
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take only the mailing with this mailingRef
    #[arg(long, value_name = "REF")]
    mailing: Option<String>,
    /// Refuse numbers that another mailing holds in this ledger [default: the setting ledger, else only warn by that of `mailid number`]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    /// bpost has accepted this very request before, so go on though the response skips it (MID-3033)
    #[arg(long)]
    sent_twice: bool,
    /// Go on though bpost's rounds lie far from the addresses; only if both files are as they were exchanged
    #[arg(long)]
    trust_response: bool,
    /// Write every fault: as a list (.csv), or beside your own rows (.xlsx)
    #[arg(long, value_name = "F.csv|F.xlsx")]
    findings: Option<PathBuf>,
    #[command(flatten)]
    setup: SetupArgs,
    /// Stamp each piece on the letter that shows its address: a PDF, or a folder or ZIP of PDFs
    #[arg(long, value_name = "L.pdf", help_heading = "Letters")]
    letters: Option<PathBuf>,
    /// The letters are in request order, so pair one whose address is missing or unreadable by position
    #[arg(long, requires = "letters", help_heading = "Letters")]
    trust_order: bool,
    #[command(flatten)]
    letter_args: LetterArgs,
    #[command(flatten)]
    sheet_args: SheetArgs,
    #[command(flatten)]
    table: TableArgs,
}

impl JobArgs {
    pub fn job(&self, settings: &Settings) -> Result<PrintJob> {
        let job = PrintJob::new(self.files.iter().map(input))
            .table(self.table.options().letters(self.letter_args.options()))
            .given(self.mailing.as_ref(), PrintJob::mailing)
            .sent_twice(self.sent_twice)
            .trust_response(self.trust_response)
            .given(self.letters.as_ref(), |job, letters| {
                job.letters_from(letters, self.letter_args.options())
            })
            .trust_letter_order(self.trust_order)
            .given(self.findings.as_ref(), PrintJob::findings)
            .language(language::chosen())
            .progress(console::progress(term!("pieces")));
        let job = settings.with_ledger(job, self.ledger.clone());
        self.setup
            .apply(self.sheet_args.apply(job, settings)?, settings)
    }

    pub fn way_on(&self, skip: Option<&'static str>) -> WayOn {
        WayOn {
            has_findings: self.findings.is_some(),
            skip,
        }
    }
}

#[derive(clap::Args)]
pub struct Args {
    /// Write the result to standard output as JSON
    #[arg(long)]
    json: bool,
    /// Write a row for each of bpost's messages about an item
    #[arg(long, value_name = "A.csv")]
    affected: Option<PathBuf>,
    /// Refuse numbers with another barcode id [default: the setting barcode_id]
    #[arg(long, value_name = "ID", value_parser = parse_barcode_id)]
    barcode_id: Option<u32>,
    #[command(flatten)]
    job: JobArgs,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let job = settings.with_barcode_id(args.job.job(settings)?, args.barcode_id);
    let report = job.given(args.affected, PrintJob::affected).check()?;
    let report = report.in_language(language::chosen());

    if args.json {
        console::json(&report)?;
    } else {
        let skip = term!("give --skip-invalid to `mailid number` or `mailid print`");
        show(&report, args.job.way_on(Some(skip)))?;
    }
    Ok(Exit::done_if(report.is_ok()))
}

fn show(report: &Report, way_on: WayOn) -> Result<()> {
    let explanation = report.explanation();
    if !explanation.is_empty() {
        console::report(explanation)?;
    }

    console::show(report.findings());
    show_addresses(report.first_addresses());
    way_on.tell(report.findings());
    console::say(report);
    Ok(())
}

fn show_addresses(addresses: &[Vec<String>]) {
    if addresses.is_empty() {
        return;
    }

    console::tell(term!("the first addresses, as they will print:"));
    for lines in addresses {
        console::say(format_args!("  {}\n", lines.join("\n  ")));
    }
}
