//! `mailid verify`.

use std::path::PathBuf;

use mailid::{Error, Language, PagesPerPiece, Result, RunOrder, VerifyJob};
use serde_json::json;

use super::console;
use super::exit::Exit;
use super::given::Given;
use super::inputs::{TableArgs, input};
use super::language::{self, term};

const JSON_VERSION: u32 = 1;

#[derive(clap::Args)]
pub struct Args {
    /// PDF, ZPL, PNG, JPEG or TIFF files that together are one run, in order; or a hand scanner's logs
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The resolution of a ZPL printer, and of pictures that state none or a camera's default
    #[arg(long, value_name = "N")]
    dpi: Option<f64>,
    /// Each page is a whole piece, or a scan of whole pieces: also check margins, franking zone and direction
    #[arg(long)]
    envelope: bool,
    /// Reconcile the run with a request, response, table or manifest; may be repeated
    #[arg(long, value_name = "FILE")]
    against: Vec<PathBuf>,
    /// Expect only this mailing of the request
    #[arg(long, value_name = "REF")]
    mailing: Option<String>,
    /// How the run follows the order of the --against files
    #[arg(long, value_enum, default_value_t = Order::Print)]
    order: Order,
    /// Letters: only the first of every N pages needs a barcode; with auto, each barcode starts a letter, which must be whole
    #[arg(long, value_name = "N|auto", default_value = "1")]
    pages_per_piece: PagesPerPiece,
    /// Compare each letter, page by page, with the PDF, folder or ZIP that it was printed from
    #[arg(long, value_name = "L.pdf")]
    letters: Option<PathBuf>,
    /// The letters print on both sides, so each must fill whole sheets
    #[arg(long)]
    duplex: bool,
    /// Each letter's sheets run from last to first; a manifest tells that too
    #[arg(long)]
    address_last: bool,
    /// Check only N pages, spread evenly from first to last
    #[arg(long, value_name = "N")]
    sample: Option<u64>,
    /// The gamma of the grey levels: 1 takes them as reflectance, most scanners use 2.2
    #[arg(long, value_name = "G", default_value_t = 1.0)]
    gamma: f64,
    /// Print JSON, with every measure of every barcode
    #[arg(long)]
    json: bool,
    /// Also write a self-contained HTML report to print and file, with pictures of the pieces
    #[arg(long, value_name = "R.html")]
    report: Option<PathBuf>,
    /// Also write the barcodes of the missing pieces, for `mailid print --scanned`
    #[arg(long, value_name = "M.txt")]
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

pub fn run(args: Args) -> Result<Exit> {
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
    }
    Ok(Exit::done_if(report.is_ok()))
}
