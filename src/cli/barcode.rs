//! `mailid barcode`.

use std::path::PathBuf;

use mailid::{BarcodeJob, Result};

use super::console;
use super::exit::Exit;
use super::given::Given;
use super::settings::Settings;
use super::setup::OutputArgs;

#[derive(clap::Args)]
pub struct Args {
    /// What the barcode holds: for a MAIL ID, JJBEA and the number; else any text without accents
    text: String,
    #[command(flatten)]
    output: OutputArgs,
    /// The printer's profile (resolution and offsets), by name or as a TOML file; it does not choose a device [default: the setting printer, else laser-600, or zebra-203 for ZPL]
    #[arg(long, value_name = "NAME|FILE")]
    printer: Option<PathBuf>,
    /// The width of the narrowest bar, rounded to the printer's dots [default: 0.3]
    #[arg(long, value_name = "MM", help_heading = "The barcode")]
    module: Option<f64>,
    /// The height of the bars [default: 7]
    #[arg(long, value_name = "MM", help_heading = "The barcode")]
    height: Option<f64>,
    /// Do not pack the digits in pairs (Code 128 subset C); the barcode gets longer
    #[arg(long, help_heading = "The barcode")]
    no_subset_c: bool,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let printer = settings.printer(args.printer.as_ref())?;
    let job = BarcodeJob::new(args.text)
        .given(printer, BarcodeJob::printer)
        .given(args.module, BarcodeJob::module_mm)
        .given(args.height, BarcodeJob::height_mm)
        .subset_c(!args.no_subset_c);

    let warnings = job.write(args.output.output()?)?;
    console::show(&warnings);
    Ok(Exit::Done)
}
