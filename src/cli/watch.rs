//! `mailid watch`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use mailid::{OutputFormat, PrintJob, Result, WatchEvent, WatchJob};

use super::inputs::TableArgs;
use super::print::FinishingArgs;
use super::settings::Settings;
use super::setup::{Given, SetupArgs, parsed};
use super::{Exit, console};

#[derive(clap::Args)]
pub struct Args {
    /// The folder in which requests, responses and AFT sheets arrive
    #[arg(value_name = "IN")]
    inbox: PathBuf,
    /// The folder in which each job gets a folder of its own
    #[arg(short, long, value_name = "OUT")]
    out: PathBuf,
    /// The format of the print data
    #[arg(long, value_name = "pdf|zpl", value_parser = parsed::<OutputFormat>, default_value = "pdf")]
    format: OutputFormat,
    /// Serve what is there now and exit, as from cron
    #[arg(long)]
    once: bool,
    /// How long a file must stay unchanged to count as complete [default: 5]
    #[arg(long, value_name = "SECONDS")]
    settle: Option<u16>,
    /// Wait for bpost's response even where a request or list has its own numbers
    #[arg(long)]
    await_response: bool,
    /// Refuse numbers that another mailing holds in this ledger [default: the setting ledger, else none]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    #[command(flatten)]
    setup: SetupArgs,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    finishing: FinishingArgs,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let model = PrintJob::default()
        .table(args.table.options())
        .given(settings.ledger(args.ledger), PrintJob::ledger);
    let model = args.setup.apply(model, settings)?;
    let job = WatchJob::new(args.inbox, args.out)
        .print_as(args.finishing.apply(model))
        .format(args.format)
        .given(
            args.settle
                .map(|seconds| Duration::from_secs(seconds.into())),
            WatchJob::settle,
        )
        .await_response(args.await_response);
    let (mut failed, mut postponed) = (false, false);
    let tell = |event: WatchEvent<'_>| {
        failed |= matches!(event, WatchEvent::Failed(..));
        postponed |= matches!(event, WatchEvent::Postponed(_));
        console::say(event);
    };
    if args.once {
        job.once(tell)
    } else {
        job.run(tell, || ControlFlow::Continue(()))
    }?;
    Ok(if postponed {
        Exit::CouldNotRun
    } else {
        Exit::of(!failed)
    })
}
