//! `mailid upload` and `mailid collect`.

use std::path::PathBuf;

use mailid::{PrintJob, Result, TransferJob};

use super::connection::Connection;
use super::console;
use super::exit::Exit;
use super::given::Given;
use super::id::parse_barcode_id;
use super::language::term;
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
    /// Refuse numbers that another mailing holds in this ledger [default: the setting ledger, else only warn by that of `mailid number`]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    /// Refuse numbers with another barcode id [default: the setting barcode_id]
    #[arg(long, value_name = "ID", value_parser = parse_barcode_id)]
    barcode_id: Option<u32>,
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
    let model = settings.with_ledger(PrintJob::default(), args.ledger);
    let model = settings.with_barcode_id(model, args.barcode_id);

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
        console::tell(event);
    })?;

    console::show(&warnings);
    if !did_something {
        console::tell(term!("nothing new to collect"));
    }
    Ok(Exit::Done)
}
