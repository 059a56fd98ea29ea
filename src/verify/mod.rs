//! Measuring the barcodes of any PDF, ZPL or scan against bpost's rules.
//!
//! Nothing here knows how this crate lays out or writes a piece, so it can catch faults in that too.

mod address;
mod expected;
mod html;
mod input;
mod json;
mod judge;
mod measure;
mod optics;
mod placement;
mod reconcile;
mod report;
mod run;
mod search;

use std::path::PathBuf;

pub use report::VerifyReport;

use crate::finding::{Error, Result};
use crate::input::Input;
use crate::support::progress::Progress;
use crate::support::staged::same_file;
use crate::table::TableOptions;

/// How the pieces of a run follow each other, compared with the mailing's print order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunOrder {
    /// Page by page, and on a sheet row by row.
    #[default]
    Print,
    /// The last page first, and on a sheet still row by row.
    Reversed,
    /// One stack: the first place of every sheet, then the second, and so on.
    CutStack,
    /// The order is not checked.
    Any,
}

/// A check of printed pieces, whichever program made them.
///
/// ```no_run
/// let report = mailid::VerifyJob::new(["envelopes.pdf"])
///     .envelope(true)
///     .against("request.xml")
///     .run()?;
/// println!("{report}\n{}", report.findings());
/// assert!(report.is_ok());
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct VerifyJob {
    files: Vec<PathBuf>,
    against: Vec<Input>,
    table_options: TableOptions,
    mailing: Option<String>,
    dpi: Option<f64>,
    gamma: f64,
    envelope: bool,
    order: RunOrder,
    pages_per_piece: u64,
    sample: Option<u64>,
    html_report: Option<PathBuf>,
    progress: Progress,
}

impl VerifyJob {
    /// The PDF, ZPL, PNG, JPEG or TIFF files that together are one run, in order.
    pub fn new(files: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self {
            files: files.into_iter().map(Into::into).collect(),
            against: Vec::new(),
            table_options: TableOptions::default(),
            mailing: None,
            dpi: None,
            gamma: 1.0,
            envelope: false,
            order: RunOrder::default(),
            pages_per_piece: 1,
            sample: None,
            html_report: None,
            progress: Progress::default(),
        }
    }

    /// The resolution of a ZPL printer, and of pictures that state none. It is never guessed.
    pub fn dpi(mut self, dpi: f64) -> Self {
        self.dpi = Some(dpi);
        self
    }

    /// The gamma with which grey levels are stored. With 1, the default, they are reflectance.
    pub fn gamma(mut self, gamma: f64) -> Self {
        self.gamma = gamma;
        self
    }

    /// Whether each page is a whole mail piece, on which the barcode's placement is checked.
    pub fn envelope(mut self, envelope: bool) -> Self {
        self.envelope = envelope;
        self
    }

    /// Adds a request, response, table or manifest to reconcile the run with. A manifest must be a file.
    pub fn against(mut self, file: impl Into<Input>) -> Self {
        self.against.push(file.into());
        self
    }

    /// How to read a table given to [`against`](Self::against).
    pub fn table(mut self, options: TableOptions) -> Self {
        self.table_options = options;
        self
    }

    /// Expects only the mailing with this `mailingRef`, of a request that has several.
    pub fn mailing(mut self, reference: impl Into<String>) -> Self {
        self.mailing = Some(reference.into());
        self
    }

    /// The order in which the pieces listed by [`against`](Self::against) should come.
    pub fn order(mut self, order: RunOrder) -> Self {
        self.order = order;
        self
    }

    /// For letters: only the first of every so many pages needs a barcode.
    pub fn pages_per_piece(mut self, pages: u64) -> Self {
        self.pages_per_piece = pages;
        self
    }

    /// Checks only so many of the pages that need a barcode, spread evenly from first to last.
    pub fn sample(mut self, pages: u64) -> Self {
        self.sample = Some(pages);
        self
    }

    /// Also writes a self-contained HTML page, with pictures of failing pieces.
    pub fn html_report(mut self, file: impl Into<PathBuf>) -> Self {
        self.html_report = Some(file.into());
        self
    }

    /// Calls `callback` with the pages done and the total, from any thread.
    pub fn progress(mut self, callback: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        self.progress = Progress::new(callback);
        self
    }

    /// Measures the pages in parallel, in the current rayon pool. A broken rule is no `Err`: see
    /// [`VerifyReport::is_ok`].
    ///
    /// # Errors
    ///
    /// If a file cannot be read, is damaged, encrypted or too large, or has no known resolution,
    /// or if a setting is out of range.
    pub fn run(&self) -> Result<VerifyReport> {
        self.check_settings()?;
        run::run(self)
    }

    fn check_settings(&self) -> Result<()> {
        let mut inputs = self
            .files
            .iter()
            .map(PathBuf::as_path)
            .chain(self.against.iter().filter_map(Input::path));
        let overwrites = self
            .html_report
            .as_ref()
            .is_some_and(|it| inputs.any(|input| same_file(it, input)));
        let faults = [
            (self.files.is_empty(), "there is no file to verify"),
            (
                self.dpi
                    .is_some_and(|dpi| !input::scan::RESOLUTIONS.contains(&dpi)),
                "--dpi must be from 50 to 9600",
            ),
            (
                !(1.0..=3.0).contains(&self.gamma),
                "--gamma must be from 1 to 3",
            ),
            (
                self.pages_per_piece == 0,
                "--pages-per-piece must be 1 or more",
            ),
            (self.sample == Some(0), "--sample must be 1 or more"),
            (
                self.order != RunOrder::Print && self.against.is_empty(),
                "--order needs --against",
            ),
            (
                self.mailing.is_some() && self.against.is_empty(),
                "--mailing needs --against",
            ),
            (
                overwrites,
                "--report names an input file; choose another name",
            ),
        ];
        faults
            .into_iter()
            .find(|fault| fault.0)
            .map_or(Ok(()), |fault| Err(Error::usage(fault.1)))
    }
}
