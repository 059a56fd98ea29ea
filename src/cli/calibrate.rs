//! `mailid calibrate`.

use mailid::{PrintJob, Result};

use super::exit::Exit;
use super::next::{self, Step};
use super::setup::{OutputArgs, SetupArgs};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    setup: SetupArgs,
}

pub fn run(args: Args, step: Step) -> Result<Exit> {
    let job = args.setup.apply(PrintJob::default(), step.settings)?;
    job.calibrate(args.output.output()?)?;
    next::after_calibrate(step, &args.output.output);
    Ok(Exit::Done)
}
