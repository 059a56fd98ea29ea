//! `mailid upload` and `mailid collect`.

use std::path::PathBuf;

use mailid::{PrintJob, Result, TransferJob};

use super::connection::Connection;
use super::console;
use super::exit::Exit;
use super::given::Given;
use super::settings::Settings;
use super::setup::SetupArgs;

#[derive(clap::Args)]
pub struct UploadArgs {
    /// Mailing, address-check or deposit requests, under bpost's file names
    #[arg(required = true, value_name = "FILE")]
    requests: Vec<PathBuf>,
    /// Also collect into this folder, in the same connection
    #[arg(long, value_name = "DIR")]
    collect: Option<PathBuf>,
    /// Delete each collected file from the server once it is safely on disk
    #[arg(long, requires = "collect")]
    delete: bool,
    /// Refuse numbers that another mailing holds in this ledger [default: the setting ledger, else none]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    #[command(flatten)]
    connection: Connection,
    #[command(flatten)]
    setup: SetupArgs,
}

#[derive(clap::Args)]
pub struct CollectArgs {
    /// The folder to collect into
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Delete each file from the server once it is safely on disk
    #[arg(long)]
    delete: bool,
    #[command(flatten)]
    connection: Connection,
}

pub fn upload(args: UploadArgs, settings: &Settings) -> Result<Exit> {
    let job = args.connection.job(&settings.transfer)?;
    let model = PrintJob::default().given(settings.ledger(args.ledger), PrintJob::ledger);

    let mut job = job
        .check_as(args.setup.apply(model, settings)?)
        .given(args.collect, TransferJob::collect)
        .delete_collected(args.delete);
    for request in args.requests {
        job = job.upload(request);
    }
    run(&job)
}

pub fn collect(args: CollectArgs, settings: &Settings) -> Result<Exit> {
    let job = args.connection.job(&settings.transfer)?;
    run(&job.collect(args.folder).delete_collected(args.delete))
}

fn run(job: &TransferJob) -> Result<Exit> {
    let mut did_something = false;
    let warnings = job.run(|event| {
        did_something = true;
        console::say(event);
    })?;

    console::show(&warnings);
    if !did_something {
        console::say("nothing new to collect");
    }
    Ok(Exit::Done)
}
