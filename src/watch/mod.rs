//! A hot folder: every mailing that arrives in one folder is printed into another, once.

mod intake;
mod journal;
mod pairing;
mod watcher;

use std::fmt;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::finding::{Error, Result};
use crate::output::target::OutputFormat;
use crate::print::PrintJob;
use crate::print::report::Report;
use watcher::Watcher;

/// The pause between two looks at the folder. Polling also works on network shares.
const POLL: Duration = Duration::from_secs(1);

/// Prints each mailing that arrives in a folder, once. Inputs are never changed or deleted.
#[derive(Clone, Debug)]
pub struct WatchJob {
    inbox: PathBuf,
    outbox: PathBuf,
    model: PrintJob,
    format: OutputFormat,
    settle: Duration,
    await_response: bool,
}

/// What a [`WatchJob`] has to tell.
#[derive(Debug)]
#[non_exhaustive]
pub enum WatchEvent<'a> {
    /// This new folder holds a job's print data, manifest and report.
    Printed(&'a Path, &'a Report),
    /// This new folder holds the reason why a job was not printed.
    Failed(&'a Path, &'a Error),
    /// This file is not printed as things stand, for this reason.
    Held(&'a Path, &'a str),
    /// A file or folder could not be read or written. It is tried again later.
    Postponed(&'a Error),
}

impl fmt::Display for WatchEvent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Printed(_, report) => report.fmt(f),
            Self::Failed(folder, error) => write!(f, "Failed, see {}\n{error}", folder.display()),
            Self::Held(file, reason) => write!(f, "{} {reason}", file.display()),
            Self::Postponed(error) => write!(f, "{error}; it will be tried again"),
        }
    }
}

impl WatchJob {
    /// Watches `inbox`, and gives each job a folder in `outbox`.
    pub fn new(inbox: impl Into<PathBuf>, outbox: impl Into<PathBuf>) -> Self {
        Self {
            inbox: inbox.into(),
            outbox: outbox.into(),
            model: PrintJob::default(),
            format: OutputFormat::Pdf,
            settle: Duration::from_secs(5),
            await_response: false,
        }
    }

    /// Prints every job with the options of `model`, apart from its inputs and manifest.
    #[must_use]
    pub fn print_as(self, model: PrintJob) -> Self {
        Self { model, ..self }
    }

    /// The format of the print data. The default is PDF.
    #[must_use]
    pub fn format(self, format: OutputFormat) -> Self {
        Self { format, ..self }
    }

    /// How long a file must stay unchanged to count as complete. The default is five seconds.
    #[must_use]
    pub fn settle(self, settle: Duration) -> Self {
        Self { settle, ..self }
    }

    /// Whether a request or table that has its own numbers waits for bpost's response too.
    #[must_use]
    pub fn await_response(self, await_response: bool) -> Self {
        Self {
            await_response,
            ..self
        }
    }

    /// Serves the files that are there now, and returns.
    ///
    /// # Errors
    ///
    /// If the folders cannot be used, or another watcher has `outbox`. A job's failure is an event.
    pub fn once(&self, mut tell: impl FnMut(WatchEvent<'_>)) -> Result<()> {
        let mut watcher = Watcher::open(self)?;
        if watcher.pass(&mut tell)? {
            std::thread::sleep(self.settle);
            watcher.pass(&mut tell)?;
        }
        Ok(())
    }

    /// Serves the folder until `go_on`, which is asked after each look at it, breaks off.
    ///
    /// # Errors
    ///
    /// As [`Self::once`], but only at the start: a folder that fails later is tried again.
    pub fn run(
        &self,
        mut tell: impl FnMut(WatchEvent<'_>),
        mut go_on: impl FnMut() -> ControlFlow<()>,
    ) -> Result<()> {
        let mut watcher = Watcher::open(self)?;
        loop {
            if let Err(error) = watcher.pass(&mut tell) {
                watcher.postpone(String::new(), &error, &mut tell);
            }
            if go_on().is_break() {
                return Ok(());
            }
            std::thread::sleep(POLL);
        }
    }
}
