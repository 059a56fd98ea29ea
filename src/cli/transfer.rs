//! `mailid upload` and `mailid collect`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use mailid::{Error, PrintJob, Result, TransferJob};
use serde::Deserialize;

use super::settings::Settings;
use super::setup::{Given, SetupArgs};
use super::{Exit, console};

const PASSWORD_VARIABLE: &str = "MAILID_FTP_PASSWORD";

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

/// The flags, and the `[transfer]` table of the settings.
#[derive(clap::Args, Default, Deserialize)]
#[command(next_help_heading = "Connection")]
#[serde(default, deny_unknown_fields)]
pub struct Connection {
    /// The file server that bpost names to you; the port is 21 unless given
    #[arg(long, value_name = "HOST[:PORT]")]
    host: Option<String>,
    /// Your e-MassPost login
    #[arg(long, value_name = "NAME")]
    user: Option<String>,
    /// A file whose first line is the password [default: the variable MAILID_FTP_PASSWORD]
    #[arg(long, value_name = "FILE")]
    password_file: Option<PathBuf>,
    /// Trust the certificates in this PEM file instead of the system's
    #[arg(long, value_name = "FILE")]
    ca_file: Option<PathBuf>,
    /// Do without TLS: the password and the addresses travel in the clear
    #[arg(long)]
    plain_ftp: bool,
    /// The least time between two connections [default: 300, bpost's rule]
    #[arg(long, value_name = "SECONDS")]
    interval: Option<u32>,
    /// If the last connection is too recent, wait instead of failing
    #[arg(long)]
    wait: bool,
}

impl Connection {
    /// Makes paths count from `folder`.
    pub fn anchor(&mut self, folder: &Path) {
        for path in [&mut self.password_file, &mut self.ca_file]
            .into_iter()
            .flatten()
        {
            *path = folder.join(&path);
        }
    }

    fn job(self, settings: &Self) -> Result<TransferJob> {
        let required = |flag: Option<String>, setting: &Option<String>, key: &str| {
            flag.or_else(|| setting.clone()).ok_or_else(|| {
                Error::Usage(format!(
                    "give --{key}, or set {key} under [transfer] in mailid.toml"
                ))
            })
        };
        let host = required(self.host, &settings.host, "host")?;
        let user = required(self.user, &settings.user, "user")?;
        let password = password(
            self.password_file
                .as_ref()
                .or(settings.password_file.as_ref()),
        )?;
        let interval = self
            .interval
            .or(settings.interval)
            .map(u64::from)
            .map(Duration::from_secs);
        Ok(TransferJob::new(host, user, password)
            .given(
                self.ca_file.as_ref().or(settings.ca_file.as_ref()),
                TransferJob::ca_file,
            )
            .plain_ftp(self.plain_ftp || settings.plain_ftp)
            .given(interval, TransferJob::interval)
            .wait(self.wait || settings.wait))
    }
}

fn password(file: Option<&PathBuf>) -> Result<String> {
    let text = match file {
        Some(file) => std::fs::read_to_string(file).map_err(|error| {
            Error::Usage(format!(
                "cannot read the password from {}: {error}",
                file.display()
            ))
        })?,
        None => std::env::var(PASSWORD_VARIABLE).unwrap_or_default(),
    };
    match text
        .trim_start_matches('\u{FEFF}')
        .split(['\r', '\n'])
        .next()
    {
        Some(password) if !password.is_empty() => Ok(password.into()),
        _ => Err(Error::Usage(format!(
            "no password: put it in {PASSWORD_VARIABLE}, or in the first line of --password-file"
        ))),
    }
}

pub fn upload(args: UploadArgs, settings: &Settings) -> Result<Exit> {
    let model = PrintJob::default().given(settings.ledger(args.ledger), PrintJob::ledger);
    let job = args
        .connection
        .job(&settings.transfer)?
        .check_as(args.setup.apply(model, settings)?)
        .given(args.collect, TransferJob::collect)
        .delete_collected(args.delete);
    run(&args.requests.iter().fold(job, TransferJob::upload))
}

pub fn collect(args: CollectArgs, settings: &Settings) -> Result<Exit> {
    run(&args
        .connection
        .job(&settings.transfer)?
        .collect(args.folder)
        .delete_collected(args.delete))
}

fn run(job: &TransferJob) -> Result<Exit> {
    let mut quiet = true;
    let findings = job.run(|event| {
        quiet = false;
        console::say(event);
    })?;
    console::show(&findings);
    if quiet {
        console::say("nothing new to collect");
    }
    Ok(Exit::Done)
}
