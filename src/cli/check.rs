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
use super::next::{self, Step};
use super::settings::Settings;
use super::setup::SetupArgs;
use super::sheets::SheetArgs;
use super::way_on::WayOn;

#[derive(clap::Args)]
pub struct JobArgs {
    /// The mailing: a list (Excel or CSV), a request (XML or TXT) and any response to it from bpost, or letters (a PDF, or a folder or ZIP of PDFs). You may add bpost's file of pre-sorting codes; - reads standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// If the request has several mailings, take only the one with this name (mailingRef)
    #[arg(
        long = "mailing-ref",
        visible_alias = "mailing",
        value_name = "REF",
        help_heading = "Several mailings, or a second upload"
    )]
    mailing: Option<String>,
    /// The ledger, which records the numbers in use: stop if another mailing has these [default: the setting ledger; without it, only warn]
    #[arg(long, value_name = "FILE", help_heading = "Numbers")]
    ledger: Option<PathBuf>,
    /// Go on though bpost skipped the request as a repeat (MID-3033); only if it accepted this very file before
    #[arg(long, help_heading = "Several mailings, or a second upload")]
    sent_twice: bool,
    /// Go on though bpost's rounds lie far from the addresses; only if both files are as they were exchanged
    #[arg(long, help_heading = "Several mailings, or a second upload")]
    trust_response: bool,
    /// Write every fault to this file: a .csv lists them, an .xlsx is your list with the faulty cells coloured
    #[arg(long, value_name = "FILE", help_heading = "Faulty rows")]
    findings: Option<PathBuf>,
    #[command(flatten)]
    setup: SetupArgs,
    /// Print on these letters, each barcode on the letter with its address: a PDF, or a folder or ZIP of PDFs
    #[arg(long, value_name = "FILE", help_heading = "Letters")]
    letters: Option<PathBuf>,
    /// Where a letter's address cannot be read, go by its place in the PDF; only if the letters are in the order of the list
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
    /// Give the result as JSON on standard output, for another program
    #[arg(long, help_heading = "Reports")]
    json: bool,
    /// Write the addresses that bpost has a remark about to this CSV file
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    affected: Option<PathBuf>,
    /// Stop if the numbers have another barcode id than these five digits [default: the setting barcode_id]
    #[arg(long, value_name = "ID", value_parser = parse_barcode_id, help_heading = "Numbers")]
    barcode_id: Option<u32>,
    #[command(flatten)]
    job: JobArgs,
}

pub fn run(args: Args, step: Step) -> Result<Exit> {
    let settings = step.settings;
    let job = settings.with_barcode_id(args.job.job(settings)?, args.barcode_id);
    let report = job.given(args.affected, PrintJob::affected).check()?;
    let report = report.in_language(language::chosen());

    if args.json {
        console::json(&report)?;
    } else {
        let skip = term!("give --skip-invalid to `mailid number` or `mailid print`");
        show(&report, args.job.way_on(Some(skip)))?;
        next::after_check(step, &report);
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
