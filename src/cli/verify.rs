//! `mailid verify`.

use std::path::PathBuf;

use mailid::{Error, Language, PagesPerPiece, Result, RunOrder, VerifyJob};
use serde_json::json;

use super::console;
use super::exit::Exit;
use super::given::Given;
use super::inputs::{TableArgs, input};
use super::language::{self, term};
use super::lengths::PaperSize;
use super::next::{self, Step};

const JSON_VERSION: u32 = 1;

#[derive(clap::Args)]
pub struct Args {
    /// What to measure: the files of one run in their order (PDF, ZPL, or scans in PDF, PNG, JPEG or TIFF), or the logs of a hand scanner
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Dots per inch: of the printer for a ZPL file, or of a scan or photograph that does not say
    #[arg(long, value_name = "N")]
    dpi: Option<f64>,
    /// Each page or scan shows whole pieces, so also check the margins, the franking zone and the barcode's direction
    #[arg(long)]
    envelope: bool,
    /// With --envelope: the true size of the scanned pieces in mm, such as 230x160; pieces found at another size are not judged
    #[arg(
        long,
        value_name = "WIDTHxHEIGHT",
        requires = "envelope",
        help_heading = "Scans"
    )]
    piece_size: Option<PaperSize>,
    /// Find missing, double and wrong pieces by comparing with this manifest, list, request or response. Repeat it for each file
    #[arg(long, value_name = "FILE", help_heading = "Comparing with the mailing")]
    against: Vec<PathBuf>,
    /// If the request has several mailings, expect only the one with this name (mailingRef)
    #[arg(
        long = "mailing-ref",
        visible_alias = "mailing",
        value_name = "REF",
        help_heading = "Comparing with the mailing"
    )]
    mailing: Option<String>,
    /// The order in which the pieces should come; a manifest tells that by itself
    #[arg(long, value_enum, default_value_t = Order::Print, help_heading = "Comparing with the mailing")]
    order: Order,
    /// How many pages each letter has, of which only the first needs a barcode; with auto, each barcode starts a letter, which must be whole
    #[arg(
        long,
        value_name = "N|auto",
        default_value = "1",
        help_heading = "Letters"
    )]
    pages_per_piece: PagesPerPiece,
    /// Compare each letter, page by page, with the PDF, folder or ZIP that it was printed from
    #[arg(long, value_name = "FILE", help_heading = "Letters")]
    letters: Option<PathBuf>,
    /// The letters print on both sides, so each must fill whole sheets
    #[arg(long, help_heading = "Letters")]
    duplex: bool,
    /// The sheets of each letter run from last to first, as some inserters want; a manifest tells that by itself
    #[arg(long, help_heading = "Letters")]
    address_last: bool,
    /// To save time, check only N pages, spread evenly from first to last
    #[arg(long, value_name = "N")]
    sample: Option<u64>,
    /// How the scanner turns light into grey, for judging contrast: most use 2.2, and 1 takes the greys as they are
    #[arg(long, value_name = "G", default_value_t = 1.0, help_heading = "Scans")]
    gamma: f64,
    /// Give the result as JSON on standard output, with every measure of every barcode
    #[arg(long, help_heading = "Reports")]
    json: bool,
    /// Also write a report to print and file, as an HTML page with pictures of the pieces
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    report: Option<PathBuf>,
    /// Also write the barcodes of the missing pieces to this text file, to reprint with `mailid print --scanned`
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    missing: Option<PathBuf>,
    #[command(flatten)]
    table: TableArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Order {
    Print,
    Reversed,
    CutStack,
    Any,
}

impl From<Order> for RunOrder {
    fn from(order: Order) -> Self {
        match order {
            Order::Print => Self::Print,
            Order::Reversed => Self::Reversed,
            Order::CutStack => Self::CutStack,
            Order::Any => Self::Any,
        }
    }
}

impl Args {
    fn into_job(self) -> VerifyJob {
        let mut job = VerifyJob::new(self.files)
            .envelope(self.envelope)
            .given(self.piece_size, |job, size| {
                job.piece_size(size.width, size.height)
            })
            .duplex(self.duplex)
            .address_last(self.address_last)
            .given(self.letters, VerifyJob::letters)
            .gamma(self.gamma)
            .table(self.table.options())
            .language(language::chosen())
            .progress(console::progress(term!("pages")))
            .order(self.order.into())
            .given(self.mailing, VerifyJob::mailing)
            .given(self.dpi, VerifyJob::dpi)
            .given(self.sample, VerifyJob::sample)
            .given(self.report, VerifyJob::html_report)
            .given(self.missing, VerifyJob::missing_list);

        job = match self.pages_per_piece {
            PagesPerPiece::Fixed(pages) => job.pages_per_piece(pages as u64),
            _ => job.pages_per_piece_auto(),
        };
        for file in self.against {
            job = job.against(input(file));
        }
        job
    }
}

pub fn run(args: Args, step: Step) -> Result<Exit> {
    let wants_json = args.json;
    let job = args.into_job();

    let report = match job.run() {
        // A program that asked for JSON gets JSON, also when the run stops early.
        Err(Error::Invalid(findings)) if wants_json => {
            let findings = findings.in_language(language::chosen());
            console::json(&json!({ "version": JSON_VERSION, "ok": false, "findings": findings }))?;
            return Ok(Exit::RulesBroken);
        }
        outcome => outcome?,
    };
    // A long run's report is too large to copy for nothing.
    let report = match language::chosen() {
        Language::En => report,
        other => report.in_language(other),
    };

    if wants_json {
        console::long_json(&report)?;
    } else {
        console::show(report.findings());
        console::report(&report)?;
        next::after_verify(step, &report);
    }
    Ok(Exit::done_if(report.is_ok()))
}
