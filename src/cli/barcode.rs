//! `mailid barcode`.

use std::path::PathBuf;

use mailid::{BarcodeJob, Printer, Result};

use super::settings::Settings;
use super::setup::{Given, OutputArgs};
use super::{Exit, console};

#[derive(clap::Args)]
pub struct Args {
    /// Any ASCII text; a MAIL ID is JJBEA and its number
    text: String,
    #[command(flatten)]
    output: OutputArgs,
    /// A built-in printer profile or a TOML file [default: laser-600, or zebra-203 for ZPL]
    #[arg(long, value_name = "NAME|FILE")]
    printer: Option<PathBuf>,
    /// The narrowest bar, rounded to whole dots [default: 0.3]
    #[arg(long, value_name = "MM")]
    module: Option<f64>,
    /// The height of the bars [default: 7]
    #[arg(long, value_name = "MM")]
    height: Option<f64>,
    /// Keep a MAIL ID's digits in subset B, which makes it longer
    #[arg(long)]
    no_subset_c: bool,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let printer = args
        .printer
        .as_ref()
        .or(settings.printer.as_ref())
        .map(Printer::load)
        .transpose()?;
    let job = BarcodeJob::new(args.text)
        .given(printer, BarcodeJob::printer)
        .given(args.module, BarcodeJob::module_mm)
        .given(args.height, BarcodeJob::height_mm)
        .subset_c(!args.no_subset_c);
    console::show(&job.write(args.output.output()?)?);
    Ok(Exit::Done)
}
