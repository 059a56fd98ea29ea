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
