//! Sending a ZPL file to a printer, with an account of every label.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Host;
use super::zebra::Zebra;
use crate::finding::{Error, Finding, IoContext, Result};
use crate::support::progress::Progress;

const RAW_PORT: u16 = 9100;
/// More than a whole label as one picture at 600 dpi.
const LABEL_BYTES: u64 = 32 << 20;

/// Streams a ZPL file to a network printer, label by label. No label is ever sent twice.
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
            timeout: Duration::from_secs(300),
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
    /// If sending stops midway, the `source` of the [`Error::Io`] wraps a [`Delivery`], which
    /// [`io::Error::downcast`] gives back.
    pub fn send(&self) -> Result<Delivery> {
        let host = Host::parse(&self.host, RAW_PORT)?;
        let mut labels = Labels::open(&self.file)?;
        let count = labels.count()?;
        let (first, last) = (self.first, self.last.unwrap_or(count));
        if first == 0 || first > last || last > count {
            let file = self.file.display();
            return Err(Error::usage(format!(
                "cannot send labels {first}-{last}: {file} has labels 1-{count}"
            )));
        }
        for _ in 1..first {
            labels.next()?;
        }
        let mut printer = Zebra::new(host.connect(self.timeout)?, self.timeout);
        let outcome = self.stream(&mut labels, last + 1 - first, &mut printer);
        let (confirmed, sent) = (first + printer.confirmed, first + printer.sent);
        let mut delivery = Delivery {
            confirmed: first..confirmed,
            uncertain: confirmed..sent,
            unsent: sent..last + 1,
            ends_early: last < count,
            failure: None,
        };
        let Err(error) = outcome else {
            return Ok(delivery);
        };
        delivery.failure = Some(error.to_string());
        let action = format!("send {} to {host}", self.file.display());
        Err(Error::io(action, io::Error::new(error.kind(), delivery)))
    }

    fn stream(&self, labels: &mut Labels<'_>, total: u64, printer: &mut Zebra) -> io::Result<()> {
        if self.ask_status {
            printer.ask()?;
        }
        for done in 1..=total {
            let label = labels.next().ok().flatten();
            printer
                .send(label.ok_or_else(|| io::Error::other("the file can no longer be read"))?)?;
            self.progress.report(done, total);
        }
        printer.finish()
    }
}

/// What became of the labels, by their position in the file, from 1.
#[derive(Clone, Debug)]
pub struct Delivery {
    confirmed: Range<u64>,
    uncertain: Range<u64>,
    unsent: Range<u64>,
    ends_early: bool,
    failure: Option<String>,
}

impl Delivery {
    /// Sent, and reported as done by the printer.
    pub fn confirmed(&self) -> Range<u64> {
        self.confirmed.clone()
    }

    /// Sent, but the printer has not said that they are done.
    pub fn uncertain(&self) -> Range<u64> {
        self.uncertain.clone()
    }

    /// Never sent.
    pub fn unsent(&self) -> Range<u64> {
        self.unsent.clone()
    }
}

impl fmt::Display for Delivery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = |range: &Range<u64>| match range.end - range.start {
            0 => "none".into(),
            1 => format!("label {}", range.start),
            _ => format!("labels {}-{}", range.start, range.end - 1),
        };
        let sent = span(&(self.confirmed.start..self.uncertain.end));
        let Some(failure) = &self.failure else {
            return match self.uncertain.is_empty() {
                true => write!(f, "sent {sent}, confirmed by the printer"),
                false => write!(
                    f,
                    "sent {sent}; the printer gave no status, so count the labels"
                ),
            };
        };
        write!(
            f,
            "{failure}\n  sent: {sent}\n  confirmed: {}",
            span(&self.confirmed)
        )?;
        write!(
            f,
            "\n  uncertain: {}\n  not sent: {}",
            span(&self.uncertain),
            span(&self.unsent)
        )?;
        let to = if self.ends_early {
            format!(" --to {}", self.unsent.end - 1)
        } else {
            "".into()
        };
        let (earliest, latest) = (self.uncertain.start, self.uncertain.end);
        if earliest == latest {
            return write!(
                f,
                "\n  remedy: see to the printer, then send with --from {latest}{to}"
            );
        }
        write!(
            f,
            "\n  remedy: let the printer finish, find the page of its last good label in the \
             manifest, and send the rest with --from N{to}, where N is that page plus 1 ({earliest} to {latest})"
        )
    }
}

impl std::error::Error for Delivery {}

/// The `^XA ... ^XZ` blocks of a file.
struct Labels<'a> {
    path: &'a Path,
    reader: BufReader<File>,
    label: Vec<u8>,
    read: u64,
}

impl<'a> Labels<'a> {
    fn open(path: &'a Path) -> Result<Self> {
        let reader = BufReader::new(File::open(path).on("read", path)?);
        Ok(Self {
            path,
            reader,
            label: Vec::new(),
            read: 0,
        })
    }

    /// Reads to the end and back, so that a damaged file is refused before its first label leaves.
    fn count(&mut self) -> Result<u64> {
        while self.next()?.is_some() {}
        self.reader.rewind().on("read", self.path)?;
        match std::mem::take(&mut self.read) {
            0 => Err(self.refusal("the file has no labels")),
            count => Ok(count),
        }
    }

    fn next(&mut self) -> Result<Option<&[u8]>> {
        self.label.clear();
        let mut bounded = self.reader.by_ref().take(LABEL_BYTES);
        while !self.label.ends_with(b"^XZ")
            && bounded
                .read_until(b'Z', &mut self.label)
                .on("read", self.path)?
                > 0
        {}
        let label = self.label.trim_ascii();
        if label.is_empty() && bounded.limit() > 0 {
            return Ok(None);
        }
        match label.strip_prefix(b"^XA") {
            None => Err(self.refusal("the file holds something other than ZPL labels")),
            Some(rest)
                if rest.ends_with(b"^XZ") && memchr::memmem::find(rest, b"^XA").is_none() =>
            {
                self.read += 1;
                Ok(Some(&self.label))
            }
            Some(_) => Err(self.refusal("a label is cut off")),
        }
    }

    fn refusal(&self, message: &'static str) -> Error {
        Finding::error("zpl", message)
            .file(self.path.display())
            .value(format_args!("label {}", self.read + 1))
            .limit("^XA to ^XZ, in 32 MiB")
            .fix("write it again with `mailid print -o FILE.zpl`; a PDF goes to `lp`")
            .into()
    }
}
