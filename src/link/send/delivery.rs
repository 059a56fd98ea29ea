//! The account of a send: which labels are printed, which may be, and which are not.

use std::ops::Range;
use std::{fmt, io};

use crate::finding::{Error, Phrase, phrase};
use crate::language::Language;

/// What became of the labels, by their position in the file, from 1.
#[derive(Clone, Debug)]
pub struct Delivery {
    confirmed: Range<u64>,
    uncertain: Range<u64>,
    unsent: Range<u64>,
    /// The file has more labels after the chosen ones.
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

    /// The account as it displays, in `language`.
    pub fn in_language(&self, language: Language) -> String {
        language.say(self)
    }

    /// The `chosen` labels of a file that has `count`, before any is sent.
    pub(super) fn new(chosen: Range<u64>, count: u64) -> Self {
        let none = chosen.start..chosen.start;
        Self {
            confirmed: none.clone(),
            uncertain: none,
            ends_early: chosen.end <= count,
            unsent: chosen,
            failure: None,
        }
    }

    /// Records how many of the chosen labels are sent, and how many of those confirmed.
    pub(super) fn record(&mut self, sent: u64, confirmed: u64) {
        let first = self.confirmed.start;
        self.confirmed.end = first + confirmed;
        self.uncertain = first + confirmed..first + sent;
        self.unsent.start = first + sent;
    }

    /// An error of the same kind as `cause`, which carries this account.
    pub(super) fn stopped_by(mut self, cause: &io::Error) -> io::Error {
        self.failure = Some(cause.to_string());
        io::Error::new(cause.kind(), self)
    }

    fn sent(&self) -> Range<u64> {
        self.confirmed.start..self.uncertain.end
    }
}

impl Error {
    /// What became of the labels, if this is a [`SendJob`](crate::SendJob) that stopped midway.
    ///
    /// It is `None` for any other error. A send that fails with such an error has sent nothing.
    ///
    /// ```
    /// use mailid::SendJob;
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let labels = folder.path().join("labels.zpl");
    /// # std::fs::write(&labels, "^XA^FDone^FS^XZ^XA^FDtwo^FS^XZ")?;
    /// # let listener = std::net::TcpListener::bind("127.0.0.1:0")?;
    /// # let printer = listener.local_addr()?.to_string();
    /// # std::thread::spawn(move || {
    /// #     std::io::Read::read_exact(&mut listener.accept()?.0, &mut [0; 3])
    /// # });
    /// // This printer hangs up when it is asked for its status.
    /// let error = SendJob::new(labels, printer).send().unwrap_err();
    ///
    /// let delivery = error.delivery().expect("the printer was reached");
    /// assert!(delivery.uncertain().is_empty());
    /// assert_eq!(delivery.unsent(), 1..3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn delivery(&self) -> Option<&Delivery> {
        match self {
            Self::Io { source, .. } => source.get_ref()?.downcast_ref(),
            Self::Invalid(_) | Self::Usage(_) => None,
        }
    }
}

impl fmt::Display for Delivery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sent = in_words(&self.sent());

        let words = if let Some(failure) = &self.failure {
            phrase!(
                "{failure}\n  sent: {sent}\n  confirmed: {confirmed}\n  uncertain: {uncertain}\n  \
                 not sent: {unsent}\n  remedy: {remedy}",
                failure = Phrase::recognised(failure),
                sent,
                confirmed = in_words(&self.confirmed),
                uncertain = in_words(&self.uncertain),
                unsent = in_words(&self.unsent),
                remedy = self.how_to_resume()
            )
        } else if self.uncertain.is_empty() {
            phrase!("sent {sent}, confirmed by the printer", sent)
        } else {
            phrase!(
                "sent {sent}; the printer gave no status, so count the labels",
                sent
            )
        };
        words.fmt(f)
    }
}

impl Delivery {
    fn how_to_resume(&self) -> Phrase {
        let earliest = self.uncertain.start;
        let latest = self.uncertain.end;
        let to = if self.ends_early {
            format!(" --to {}", self.unsent.end - 1)
        } else {
            String::new()
        };

        if self.uncertain.is_empty() {
            return phrase!(
                "see to the printer, then send with {flags}",
                flags = format_args!("--from {latest}{to}")
            );
        }
        phrase!(
            "let the printer finish, find the page of its last good label in the \
             manifest, and send the rest with --from N{to}, where N is that page plus 1 ({earliest} to {latest})",
            to,
            earliest,
            latest
        )
    }
}

fn in_words(labels: &Range<u64>) -> Phrase {
    match labels.end - labels.start {
        0 => phrase!("none"),
        1 => phrase!("label {label}", label = labels.start),
        _ => phrase!(
            "labels {first}-{last}",
            first = labels.start,
            last = labels.end - 1
        ),
    }
}

impl std::error::Error for Delivery {}
