//! Sending a ZPL file to a printer, with an account of every label.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::delivery::Delivery;
use super::labels::Labels;
use super::zebra::Zebra;
use crate::finding::{Error, Result};
use crate::link::host::Host;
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

    /// Checks that the file is whole, then sends it.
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
            labels.next()?;
        }

        let mut printer = Zebra::new(host.connect(self.timeout)?, self.timeout);
        let outcome = self.stream(&mut labels, chosen.end - chosen.start, &mut printer);
        let delivery = Delivery::new(chosen, count, &printer);

        match outcome {
            Ok(()) => Ok(delivery),
            Err(cause) => {
                let action = format!("send {} to {host}", self.file.display());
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
            return Err(Error::usage(format!(
                "cannot send labels {first}-{last}: {file} has labels 1-{count}"
            )));
        }
        Ok(first..last + 1)
    }

    fn stream(&self, labels: &mut Labels<'_>, total: u64, printer: &mut Zebra) -> io::Result<()> {
        if self.ask_status {
            printer.ask_status()?;
        }

        for done in 1..=total {
            let Ok(Some(label)) = labels.next() else {
                return Err(io::Error::other("the file can no longer be read"));
            };
            printer.send(label)?;
            self.progress.report(done, total);
        }

        printer.finish()
    }
}
