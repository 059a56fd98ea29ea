//! `mailid print`.

use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use mailid::{BundleLevel, Error, Imposition, PrintJob, Result, Selection, SheetRange, SortKey};

use super::check::JobArgs;
use super::console;
use super::exit::Exit;
use super::given::Given;
use super::language::{self, phrase, said, term};
use super::paperwork::PaperworkArgs;
use super::settings::Settings;
use super::setup::{OutputArgs, parsed};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,
    /// Write a row for each piece: position, seq, number, reference, file, page, slot, bpost's messages, sheets
    #[arg(long, value_name = "M.csv")]
    manifest: Option<PathBuf>,
    /// Print the valid pieces and list the others; still exits 1
    #[arg(long)]
    skip_invalid: bool,
    /// Where to list them [default: OUT with the extension .rejects.csv]
    #[arg(long, value_name = "R.csv", requires = "skip_invalid")]
    rejects: Option<PathBuf>,
    /// On a PNG proof, draw the quiet zone, margins, franking zone and window
    #[arg(long)]
    guides: bool,
    /// Only these print positions, such as 3-5,9 or 438-
    #[arg(long, value_name = "LIST", value_parser = parsed::<Selection>, help_heading = "Reprints")]
    pieces: Option<Selection>,
    /// Only the pieces whose barcodes this file lists, one on each line
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with = "pieces",
        help_heading = "Reprints"
    )]
    scanned: Option<PathBuf>,
    /// Only the letters of so many sheets, such as 1-5 for the inserter and 6- by hand
    #[arg(long, value_name = "RANGE", value_parser = parsed::<SheetRange>, help_heading = "Finishing of letters")]
    sheets: Option<SheetRange>,
    /// The first free slot of a part-used sheet, from 1
    #[arg(long, value_name = "N", value_parser = from_one(), help_heading = "Sheets and order")]
    start_slot: Option<usize>,
    /// Write a row for each bundle
    #[arg(long, value_name = "B.csv", help_heading = "Bundles")]
    bundles: Option<PathBuf>,
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    finishing: FinishingArgs,
    #[command(flatten)]
    paperwork: PaperworkArgs,
}

/// How the run is ordered, imposed and marked.
#[derive(clap::Args)]
#[command(next_help_heading = "Sheets and order")]
pub struct FinishingArgs {
    /// Order a mailing without Round & Sequence by pscode or postcode
    #[arg(long, value_name = "KEY", value_parser = parsed::<SortKey>, num_args = 0..=1, default_missing_value = "pscode")]
    sort: Option<SortKey>,
    /// How pieces fill a sheet
    #[arg(long, value_name = "rows|cut-stack", value_parser = parsed::<Imposition>, default_value = "rows")]
    impose: Imposition,
    /// The most sheets that are cut at once
    #[arg(long, value_name = "SHEETS", value_parser = from_one())]
    stack_depth: Option<usize>,
    /// Last sheet first, for a face-up stacker
    #[arg(long)]
    reverse: bool,
    /// Draw crop marks in the sheet's margins
    #[arg(long)]
    crop_marks: bool,
    /// Write numbered files of at most N pieces, breaking on sheets and bundles
    #[arg(long, value_name = "N", value_parser = from_one())]
    split: Option<usize>,
    /// What a bundle is: centre, zone, machine, wave or office [default: office, or the pscode]
    #[arg(long, value_name = "LEVEL", value_parser = parsed::<BundleLevel>, help_heading = "Bundles")]
    bundle_level: Option<BundleLevel>,
    /// Put a separator sheet or label in front of each bundle
    #[arg(long, help_heading = "Bundles")]
    separators: bool,
    /// Mark the edge of each bundle's first piece
    #[arg(long, help_heading = "Bundles")]
    edge_marks: bool,
    /// Write PDF/X-4 with PDF/VT-1 parts, for the press with this ICC profile
    #[arg(long, value_name = "PRESS.icc", help_heading = "Layout")]
    output_profile: Option<PathBuf>,
}

fn from_one() -> RangedU64ValueParser<usize> {
    (1..).into()
}

impl FinishingArgs {
    pub fn apply(&self, job: PrintJob) -> PrintJob {
        job.given(self.sort, PrintJob::sort)
            .impose(self.impose)
            .given(self.stack_depth, PrintJob::stack_depth)
            .reverse(self.reverse)
            .crop_marks(self.crop_marks)
            .given(self.split, PrintJob::split)
            .given(self.bundle_level, PrintJob::bundle_level)
            .separators(self.separators)
            .edge_marks(self.edge_marks)
            .given(self.output_profile.as_ref(), PrintJob::output_profile)
    }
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

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let skip = (!args.skip_invalid).then_some(term!("give --skip-invalid"));
    args.job.way_on(skip).after(print(args, settings))
}

fn print(args: Args, settings: &Settings) -> Result<Exit> {
    let rejects = args.rejects_file()?;
    let selection = args.pieces.or(args.scanned.map(Selection::scanned));

    let job = args
        .job
        .job(settings)?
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
    Ok(Exit::done_if(report.is_ok()))
}
