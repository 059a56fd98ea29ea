//! How to reach bpost's file server.

use std::env;
use std::path::{Path, PathBuf};
use std::time::Duration;

use mailid::{Error, Result, TransferJob};
use serde::Deserialize;

use super::given::Given;
use super::language::phrase;
use super::text_file;

const PASSWORD_VARIABLE: &str = "MAILID_FTP_PASSWORD";
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// The flags, and the `[transfer]` table of the settings.
#[derive(clap::Args, Default, Deserialize)]
#[command(next_help_heading = "Connection")]
#[serde(default, deny_unknown_fields)]
pub struct Connection {
    /// bpost's file server, as bpost names it to you; the port is 21 unless given. Each flag here may also stand under [transfer] in the settings
    #[arg(long, value_name = "HOST[:PORT]")]
    host: Option<String>,
    /// Your e-MassPost login
    #[arg(long, value_name = "NAME")]
    user: Option<String>,
    /// A text file with the password on its first line [default: the environment variable MAILID_FTP_PASSWORD]
    #[arg(long, value_name = "FILE")]
    password_file: Option<PathBuf>,
    /// Trust only the certificates in this file (PEM or DER), and not the computer's own
    #[arg(long, value_name = "FILE")]
    ca_file: Option<PathBuf>,
    /// A certificate that the server should send and does not (PEM or DER); a message says when you need it. May be repeated
    #[arg(long = "intermediate", value_name = "FILE")]
    intermediates: Vec<PathBuf>,
    /// Do not encrypt: others on the network can read the password and the addresses
    #[arg(long)]
    plain_ftp: bool,
    /// The least time between two connections [default: 300, bpost's rule]
    #[arg(long, value_name = "SECONDS")]
    interval: Option<u32>,
    /// If the last connection was too short ago, wait until the next is allowed
    #[arg(long)]
    wait: bool,
}

impl Connection {
    /// Makes paths count from `folder`.
    pub fn anchor(&mut self, folder: &Path) {
        let paths = [&mut self.password_file, &mut self.ca_file];
        for path in paths.into_iter().flatten().chain(&mut self.intermediates) {
            *path = folder.join(&path);
        }
    }

    /// A job that connects as these flags say, or else as the `settings` do.
    pub fn job(&self, settings: &Self) -> Result<TransferJob> {
        let host = self.host.as_ref().or(settings.host.as_ref());
        let host = host.ok_or_else(|| missing("host"))?;
        let user = self.user.as_ref().or(settings.user.as_ref());
        let user = user.ok_or_else(|| missing("user"))?;
        let password_file = self
            .password_file
            .as_ref()
            .or(settings.password_file.as_ref());
        let password = password(password_file)?;

        let ca_file = self.ca_file.as_ref().or(settings.ca_file.as_ref());
        let seconds = self.interval.or(settings.interval);
        let interval = seconds.map(|seconds| Duration::from_secs(seconds.into()));

        let intermediates = self.intermediates.iter().chain(&settings.intermediates);
        let job = intermediates.fold(
            TransferJob::new(host, user, password),
            TransferJob::intermediate,
        );

        Ok(job
            .given(ca_file, TransferJob::ca_file)
            .plain_ftp(self.plain_ftp || settings.plain_ftp)
            .given(interval, TransferJob::interval)
            .wait(self.wait || settings.wait))
    }
}

fn missing(key: &str) -> Error {
    Error::Usage(phrase!(
        "give --{key}, or set {key} under [transfer] in mailid.toml"
    ))
}

/// The first line of `file`, or else of the variable.
fn password(file: Option<&PathBuf>) -> Result<String> {
    let text = match file {
        Some(file) => text_file::read(file).map_err(|error| {
            let file = file.display();
            Error::Usage(phrase!("cannot read the password from {file}: {error}"))
        })?,
        None => env::var(PASSWORD_VARIABLE).unwrap_or_default(),
    };

    let mut lines = text.trim_start_matches(BYTE_ORDER_MARK).split(['\r', '\n']);
    match lines.next() {
        Some(password) if !password.is_empty() => Ok(password.into()),
        _ => Err(Error::Usage(phrase!(
            "no password: put it in {name}, or in the first line of --password-file",
            name = PASSWORD_VARIABLE
        ))),
    }
}
