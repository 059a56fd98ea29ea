//! `mailid verify`.

use std::fmt;
use std::io;
use std::path::PathBuf;

use mailid::{Error, Result, RunOrder, VerifyJob};

use super::inputs::{TableArgs, input};
use super::setup::Given;
use super::{Exit, console};

#[derive(clap::Args)]
pub struct Args {
    /// PDF, ZPL, PNG, JPEG or TIFF files that together are one run, in order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The resolution of a ZPL printer, and of pictures that state none
    #[arg(long, value_name = "N")]
    dpi: Option<f64>,
    /// Each page is a whole piece: also check margins, franking zone and direction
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
    /// Letters: only the first of every N pages needs a barcode
    #[arg(long, value_name = "N", default_value_t = 1)]
    pages_per_piece: u64,
    /// Check only N pages, spread evenly from first to last
    #[arg(long, value_name = "N")]
    sample: Option<u64>,
    /// The gamma of the grey levels: 1 takes them as reflectance, most scanners use 2.2
    #[arg(long, value_name = "G", default_value_t = 1.0)]
    gamma: f64,
    /// Print JSON, with every measure of every barcode
    #[arg(long)]
    json: bool,
    /// Also write a self-contained HTML report, with pictures of failing pieces
    #[arg(long, value_name = "R.html")]
    report: Option<PathBuf>,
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

pub fn run(args: Args) -> Result<Exit> {
    let verification = VerifyJob::new(args.files)
        .envelope(args.envelope)
        .pages_per_piece(args.pages_per_piece)
        .gamma(args.gamma)
        .table(args.table.options())
        .progress(console::progress("pages"))
        .order(match args.order {
            Order::Print => RunOrder::Print,
            Order::Reversed => RunOrder::Reversed,
            Order::CutStack => RunOrder::CutStack,
            Order::Any => RunOrder::Any,
        })
        .given(args.mailing, VerifyJob::mailing)
        .given(args.dpi, VerifyJob::dpi)
        .given(args.sample, VerifyJob::sample)
        .given(args.report, VerifyJob::html_report);
    let verification = args
        .against
        .iter()
        .map(input)
        .fold(verification, VerifyJob::against);
    let report = match verification.run() {
        Err(Error::Invalid(findings)) if args.json => {
            console::json(&serde_json::json!({ "version": 1, "ok": false, "findings": findings }))?;
            return Ok(Exit::RulesBroken);
        }
        outcome => outcome?,
    };
    if args.json {
        // A long run's JSON is far larger than the report, so it is not built in memory.
        console::report(fmt::from_fn(|f| {
            serde_json::to_writer(Text(f), &report).map_err(|_| fmt::Error)
        }))?;
    } else {
        console::show(report.findings());
        console::report(&report)?;
    }
    Ok(Exit::of(report.is_ok()))
}

/// Lets the JSON writer, which never splits a character, write to a formatter.
struct Text<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl io::Write for Text<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0
            .write_str(&String::from_utf8_lossy(bytes))
            .map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
