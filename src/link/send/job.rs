//! Sending a ZPL file to a printer, with an account of every label.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, io};

use super::delivery::Delivery;
use super::labels::Labels;
use super::wire::{self, Wire};
use super::zebra::Zebra;
use crate::finding::{Error, Result, phrase, term};
use crate::link::host::Host;
use crate::support::cancel;
use crate::support::progress::Progress;

const RAW_PORT: u16 = 9100;
/// Long enough for a change of roll.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(300);

/// Streams a ZPL file to a network printer, label by label. No label is ever sent twice.
///
/// ```
/// use mailid::SendJob;
///
/// # let folder = tempfile::tempdir()?;
/// # let labels = folder.path().join("labels.zpl");
/// # std::fs::write(&labels, "^XA^FDone^FS^XZ^XA^FDtwo^FS^XZ^XA^FDthree^FS^XZ")?;
/// # let listener = std::net::TcpListener::bind("127.0.0.1:0")?;
/// # let printer = listener.local_addr()?.to_string();
/// # std::thread::spawn(move || std::io::copy(&mut listener.accept()?.0, &mut std::io::sink()));
/// let delivery = SendJob::new(labels, printer).first(2).ask_status(false).send()?;
///
/// // Only a printer that is asked can confirm a label.
/// assert_eq!(delivery.uncertain(), 2..4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SendJob {
    file: PathBuf,
    host: String,
    first: u64,
    last: Option<u64>,
    timeout: Duration,
    ask_status: bool,
    progress: Progress,
    on_silence: Option<Callback>,
    on_hindrance: Option<Callback>,
}

#[derive(Clone)]
struct Callback(Arc<dyn Fn(&str) + Send + Sync>);

impl fmt::Debug for Callback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Callback")
    }
}

impl SendJob {
    /// Sends all of `file` to `host`, which is `HOST` or `HOST:PORT`; the port defaults to 9100.
    pub fn new(file: impl AsRef<Path>, host: impl Into<String>) -> Self {
        Self {
            file: file.as_ref().into(),
            host: host.into(),
            first: 1,
            last: None,
            timeout: DEFAULT_TIMEOUT,
            ask_status: true,
            progress: Progress::default(),
            on_silence: None,
            on_hindrance: None,
        }
    }

    /// Starts at this label of the file, counted from 1.
    #[must_use]
    pub fn first(self, first: u64) -> Self {
        Self { first, ..self }
    }

    /// Stops after this label of the file.
    #[must_use]
    pub fn last(self, last: u64) -> Self {
        Self {
            last: Some(last),
            ..self
        }
    }

    /// How long the printer may stand still. The default, five minutes, allows a change of roll.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Whether to ask the printer for its status, as is the default.
    #[must_use]
    pub fn ask_status(self, ask_status: bool) -> Self {
        Self { ask_status, ..self }
    }

    /// Calls `callback` with the labels sent and their total.
    #[must_use]
    pub fn progress(self, callback: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        Self {
            progress: Progress::new(callback),
            ..self
        }
    }

    /// Calls `callback`, before any label is sent, if the printer does not answer when asked for
    /// its status. It may be out of labels or open, or may never give a status.
    ///
    /// The printer is then asked once more. If it stays silent and the job is not
    /// [cancelled](crate::Cancel), it gets all labels, and none is confirmed.
    ///
    /// ```
    /// let job = mailid::SendJob::new("labels.zpl", "zebra-1")
    ///     .on_silence(|| eprintln!("the printer may be out of labels"));
    /// ```
    #[must_use]
    pub fn on_silence(self, callback: impl Fn() + Send + Sync + 'static) -> Self {
        Self {
            on_silence: Some(Callback(Arc::new(move |_| callback()))),
            ..self
        }
    }

    /// Calls `callback` when the job starts to wait for the printer, with the reason, such as
    /// "it is out of labels".
    #[must_use]
    pub fn on_hindrance(self, callback: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self {
            on_hindrance: Some(Callback(Arc::new(callback))),
            ..self
        }
    }

    /// Checks that the file is whole, then sends it.
    ///
    /// A [`Cancel`](crate::Cancel) stops it between two labels. Those that the printer already has
    /// are still printed.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let labels = folder.path().join("labels.zpl");
    /// # std::fs::write(&labels, "^XA^FDone^FS^XZ^XA^FDtwo^FS^XZ")?;
    /// # let listener = std::net::TcpListener::bind("127.0.0.1:0")?;
    /// # let printer = listener.local_addr()?.to_string();
    /// let job = mailid::SendJob::new(labels, printer);
    /// let cancel = mailid::Cancel::new();
    ///
    /// cancel.cancel(); // from another thread, a callback or your signal handler
    /// let error = cancel.during(|| job.send()).unwrap_err();
    /// assert_eq!(error.delivery().map(|delivery| delivery.unsent()), Some(1..3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If sending stops midway, [`Error::delivery`] tells what became of each label. The `source`
    /// of that [`Error::Io`] wraps the same [`Delivery`], which [`io::Error::downcast`] gives back.
    pub fn send(&self) -> Result<Delivery> {
        let host = Host::parse(&self.host, RAW_PORT)?;
        let (mut labels, count) = Labels::open(&self.file)?;

        let chosen = self.chosen_of(count)?;
        for _ in 1..chosen.start {
            labels.advance()?;
        }

        let total = chosen.end - chosen.start;
        let mut delivery = Delivery::new(chosen, count);
        let outcome = match Wire::connect(&host, self.timeout, &cancel::watched())? {
            Some(wire) => {
                let tell = |reason: &str| {
                    if let Some(Callback(callback)) = &self.on_hindrance {
                        callback(reason);
                    }
                };
                let mut printer = Zebra::new(wire, self.timeout, &tell);
                let outcome = self.stream(&mut labels, total, &mut printer);
                delivery.record(printer.sent(), printer.confirmed());
                outcome
            }
            None => Err(wire::cancelled()),
        };

        match outcome {
            Ok(()) => Ok(delivery),
            Err(cause) => {
                let action = phrase!("send {file} to {host}", file = self.file.display(), host);
                Err(Error::io(action, delivery.stopped_by(&cause)))
            }
        }
    }

    /// The positions to send, of a file with `count` labels.
    fn chosen_of(&self, count: u64) -> Result<Range<u64>> {
        let first = self.first;
        let last = self.last.unwrap_or(count);

        if first == 0 || first > last || last > count {
            let file = self.file.display();
            return Err(Error::usage(phrase!(
                "cannot send labels {first}-{last}: {file} has labels 1-{count}",
                first,
                last,
                file,
                count
            )));
        }
        Ok(first..last + 1)
    }

    fn stream(
        &self,
        labels: &mut Labels<'_>,
        total: u64,
        printer: &mut Zebra<'_>,
    ) -> io::Result<()> {
        if self.ask_status {
            self.greet(printer)?;
        }

        for done in 1..=total {
            let Ok(Some(label)) = labels.next() else {
                return Err(io::Error::other(term!("the file can no longer be read")));
            };
            printer.send(label)?;
            self.progress.report(done, total);
        }

        printer.finish()
    }

    /// The second question leaves the time to act on the warning before labels go out blind.
    fn greet(&self, printer: &mut Zebra<'_>) -> io::Result<()> {
        printer.ask_status()?;

        if !printer.gives_status()
            && let Some(Callback(warn)) = &self.on_silence
        {
            warn(term!("it does not answer"));
            printer.ask_status()?;
        }
        Ok(())
    }
}
