//! The options of a hot folder.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::letters::LetterOptions;
use crate::output::target::OutputFormat;
use crate::print::PrintJob;

const DEFAULT_SETTLE: Duration = Duration::from_secs(5);

/// Prints each mailing that arrives in a folder, once. Inputs are never changed or deleted.
///
/// ```
/// use std::time::Duration;
///
/// use mailid::WatchJob;
///
/// # let folder = tempfile::tempdir()?;
/// # let (inbox, outbox) = (folder.path().join("in"), folder.path().join("out"));
/// # std::fs::create_dir(&inbox)?;
/// std::fs::copy("examples/request.xml", inbox.join("spring.xml"))?;
/// std::fs::copy("examples/response.xml", inbox.join("answer.xml"))?;
///
/// let job = WatchJob::new(&inbox, &outbox).settle(Duration::ZERO);
/// job.once(|event| println!("{event}"))?;
/// assert!(outbox.join("spring/spring.pdf").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WatchJob {
    pub(super) inbox: PathBuf,
    pub(super) outbox: PathBuf,
    pub(super) model: PrintJob,
    pub(super) format: OutputFormat,
    pub(super) settle: Duration,
    pub(super) await_response: bool,
    letters: Option<LetterOptions>,
}

impl WatchJob {
    /// Watches `inbox`, and gives each job a folder in `outbox`.
    pub fn new(inbox: impl Into<PathBuf>, outbox: impl Into<PathBuf>) -> Self {
        Self {
            inbox: inbox.into(),
            outbox: outbox.into(),
            model: PrintJob::default(),
            format: OutputFormat::Pdf,
            settle: DEFAULT_SETTLE,
            await_response: false,
            letters: None,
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

    /// Prints each job on its letters, and not before they are there: the PDF, or ZIP of PDFs, that
    /// has the name of its request.
    ///
    /// ```
    /// use mailid::{LetterOptions, WatchJob};
    ///
    /// let job = WatchJob::new("in", "out").letters(LetterOptions::new());
    /// ```
    #[cfg(feature = "pdf-input")]
    #[must_use]
    pub fn letters(self, options: LetterOptions) -> Self {
        let letters = Some(options);
        Self { letters, ..self }
    }

    /// Whether each job needs letters of its own from the folder.
    pub(super) fn wants_letters(&self) -> bool {
        !self.model.has_letters() && (self.letters.is_some() || self.model.needs_letters())
    }

    pub(super) fn with_letters(&self, job: PrintJob, file: &Path) -> PrintJob {
        job.with_letters(file.into(), self.letters.clone().unwrap_or_default())
    }

    /// Whether a request or table that has its own numbers waits for bpost's response too.
    #[must_use]
    pub fn await_response(self, await_response: bool) -> Self {
        Self {
            await_response,
            ..self
        }
    }
}
