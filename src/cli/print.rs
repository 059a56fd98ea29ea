//! `mailid print`.

use std::path::PathBuf;

use mailid::{Error, PrintJob, Result, Selection, SheetRange};

use super::check::JobArgs;
use super::console;
use super::exit::Exit;
use super::finishing::{FinishingArgs, from_one};
use super::given::Given;
use super::language::{self, phrase, said, term};
use super::next::{self, Step};
use super::paperwork::PaperworkArgs;
use super::setup::{OutputArgs, parsed};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,
    /// Also write a CSV file with each piece's position, number and page, for verifying, reprints and the deposit
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
    /// Print the good pieces, and list the faulty ones in the --rejects file; the exit code is 1 if there are any
    #[arg(long, help_heading = "Faulty rows")]
    skip_invalid: bool,
    /// The CSV file for the pieces that are left out [default: the output's name, ending in .rejects.csv]
    #[arg(
        long,
        value_name = "FILE",
        requires = "skip_invalid",
        help_heading = "Faulty rows"
    )]
    rejects: Option<PathBuf>,
    /// On a proof (-o proof.png), show the blank space around the barcode, the margins, the franking zone and the window
    #[arg(long)]
    guides: bool,
    /// Print only the pieces at these positions of the full run, such as 3-5,9, or 438- for all from there
    #[arg(long, value_name = "POSITIONS", value_parser = parsed::<Selection>, help_heading = "Reprints")]
    pieces: Option<Selection>,
    /// Print only the pieces whose barcodes are in this file, one on each line, as from a hand scanner
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with = "pieces",
        help_heading = "Reprints"
    )]
    scanned: Option<PathBuf>,
    /// Print only the letters with so many sheets of paper, such as 1-5 for the inserter and 6- to fill by hand
    #[arg(long, value_name = "RANGE", value_parser = parsed::<SheetRange>, help_heading = "Finishing of letters")]
    sheets: Option<SheetRange>,
    /// On a partly used sheet of labels, start at this label, counted row by row from 1
    #[arg(long, value_name = "N", value_parser = from_one(), help_heading = "Sheets and order")]
    start_slot: Option<usize>,
    /// Write a CSV file with the name and pieces of each bundle
    #[arg(long, value_name = "FILE", help_heading = "Bundles")]
    bundles: Option<PathBuf>,
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    finishing: FinishingArgs,
    #[command(flatten)]
    paperwork: PaperworkArgs,
}

impl Args {
    /// Where the invalid pieces are listed, if they are to be skipped.
    fn rejects_file(&self) -> Result<Option<PathBuf>> {
        if !self.skip_invalid {
            return Ok(None);
        }

        match &self.rejects {
            Some(file) => Ok(Some(file.clone())),
            None if self.output.is_stdout() => Err(Error::Usage(phrase!(
                "--skip-invalid with -o - needs --rejects"
            ))),
            None => Ok(Some(self.output.output.with_extension("rejects.csv"))),
        }
    }
}

pub fn run(args: Args, step: Step) -> Result<Exit> {
    let skip = (!args.skip_invalid).then_some(term!("give --skip-invalid"));
    args.job.way_on(skip).after(print(args, step))
}

fn print(args: Args, step: Step) -> Result<Exit> {
    let rejects = args.rejects_file()?;
    let selection = args.pieces.or(args.scanned.map(Selection::scanned));

    let job = args
        .job
        .job(step.settings)?
        .given(args.manifest, PrintJob::manifest)
        .given(rejects.as_ref(), PrintJob::skip_invalid)
        .guides(args.guides)
        .paperwork(args.paperwork.paperwork()?)
        .given(selection, PrintJob::pieces)
        .given(args.sheets, PrintJob::sheets)
        .given(args.start_slot, PrintJob::start_slot)
        .given(args.bundles, PrintJob::bundle_list);
    let report = args.finishing.apply(job).print(args.output.output()?)?;
    let report = report.in_language(language::chosen());

    console::show(report.findings());
    if let Some(rejects) = rejects
        && report.skipped() > 0
    {
        let pointer = said(phrase!("; see {file}", file = rejects.display()));
        console::say(format_args!("{report}{pointer}"));
    } else {
        console::say(&report);
    }
    next::after_print(step, &report);
    Ok(Exit::done_if(report.is_ok()))
}
