//! `mailid calibrate`.

use mailid::{PrintJob, Result};

use super::exit::Exit;
use super::settings::Settings;
use super::setup::{OutputArgs, SetupArgs};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    setup: SetupArgs,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let job = args.setup.apply(PrintJob::default(), settings)?;
    job.calibrate(args.output.output()?)?;
    Ok(Exit::Done)
}
