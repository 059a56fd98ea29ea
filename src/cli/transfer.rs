//! `mailid upload` and `mailid collect`.

use std::path::{Path, PathBuf};

use mailid::{PrintJob, Result, TransferEvent, TransferJob};

use super::connection::Connection;
use super::console;
use super::exit::Exit;
use super::given::Given;
use super::id::parse_barcode_id;
use super::language::term;
use super::next::{self, Step};
use super::setup::SetupArgs;

#[derive(clap::Args)]
pub struct UploadArgs {
    /// The files that number, optiaddress, deposit or mailing wrote with -o DIR/, under the names they got
    #[arg(required = true, value_name = "FILE")]
    requests: Vec<PathBuf>,
    /// Also fetch bpost's responses into this folder, in the same connection
    #[arg(long, value_name = "DIR")]
    collect: Option<PathBuf>,
    /// Delete each collected file from bpost's server once it is safely on disk
    #[arg(long, requires = "collect")]
    delete: bool,
    /// The ledger, which records the numbers in use: stop if another mailing has these [default: the setting ledger; without it, only warn]
    #[arg(long, value_name = "FILE", help_heading = "Numbers")]
    ledger: Option<PathBuf>,
    /// Stop if the numbers have another barcode id than these five digits [default: the setting barcode_id]
    #[arg(long, value_name = "ID", value_parser = parse_barcode_id, help_heading = "Numbers")]
    barcode_id: Option<u32>,
    #[command(flatten)]
    connection: Connection,
    #[command(flatten)]
    setup: SetupArgs,
}

#[derive(clap::Args)]
pub struct CollectArgs {
    /// The folder to put bpost's files in; best the one that has your requests
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Delete each file from bpost's server once it is safely on disk
    #[arg(long)]
    delete: bool,
    #[command(flatten)]
    connection: Connection,
}

pub fn upload(args: UploadArgs, step: Step) -> Result<Exit> {
    let settings = step.settings;
    let job = args.connection.job(&settings.transfer)?;
    let model = settings.with_ledger(PrintJob::default(), args.ledger);
    let model = settings.with_barcode_id(model, args.barcode_id);

    let mut job = job
        .check_as(args.setup.apply(model, settings)?)
        .given(args.collect.as_ref(), TransferJob::collect)
        .delete_collected(args.delete);
    for request in args.requests {
        job = job.upload(request);
    }
    run(&job, step, args.collect.as_deref())
}

pub fn collect(args: CollectArgs, step: Step) -> Result<Exit> {
    let settings = step.settings;
    let job = args.connection.job(&settings.transfer)?;
    let job = job.collect(&args.folder).delete_collected(args.delete);
    run(&job, step, Some(&args.folder))
}

fn run(job: &TransferJob, step: Step, folder: Option<&Path>) -> Result<Exit> {
    let mut did_something = false;
    let mut collected = Vec::new();
    let warnings = job.run(|event| {
        did_something = true;
        if let TransferEvent::Collected(file) = event {
            collected.push(file.to_owned());
        }
        console::tell(event);
    })?;

    console::show(&warnings);
    if !did_something {
        console::tell(term!("nothing new to collect"));
    }
    next::after_transfer(step, folder, &collected);
    Ok(Exit::Done)
}
