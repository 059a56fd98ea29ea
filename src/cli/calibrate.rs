//! `mailid calibrate`.

use mailid::{PrintJob, Result};

use super::Exit;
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
    args.setup
        .apply(PrintJob::default(), settings)?
        .calibrate(args.output.output()?)?;
    Ok(Exit::Done)
}
