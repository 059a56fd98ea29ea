//! The builder of a verification.

use std::path::PathBuf;

use super::options::{PieceLength, RunOrder, VerifyOptions};
use super::report::VerifyReport;
use super::run::verify;
use crate::finding::Result;
use crate::input::Input;
use crate::language::Language;
use crate::mailing::MailingRef;
use crate::support::progress::Progress;
use crate::table::TableOptions;

/// A check of printed pieces, whichever program made them.
///
/// ```
/// use mailid::{Output, PrintJob, VerifyJob};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let envelopes = folder.path().join("envelopes.pdf");
/// PrintJob::new(["examples/request.xml", "examples/response.xml"])
///     .print(Output::file(&envelopes))?;
///
/// let report = VerifyJob::new([&envelopes])
///     .envelope(true)
///     .against("examples/request.xml")
///     .against("examples/response.xml")
///     .sample(2)
///     .run()?;
///
/// println!("{report}\n{}", report.findings());
/// assert!(report.is_ok());
/// assert_eq!(report.numbers().count(), 2);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct VerifyJob {
    options: VerifyOptions,
}

impl VerifyJob {
    /// The PDF, ZPL, PNG, JPEG or TIFF files that together are one run, in order.
    ///
    /// They may instead be a hand scanner's logs, which are reconciled and not measured:
    ///
    /// ```
    /// use mailid::{Input, VerifyJob};
    ///
    /// let log = Input::bytes("scans.txt", "]C0JJBEA90123453960268\r\nJJBEA90123453960232\r\n");
    /// let report = VerifyJob::from_inputs([log])
    ///     .against("examples/request.xml")
    ///     .against("examples/response.xml")
    ///     .run()?;
    ///
    /// assert_eq!(report.missing().count(), 38);
    /// # Ok::<(), mailid::Error>(())
    /// ```
    pub fn new(files: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self::from_inputs(files.into_iter().map(Into::<PathBuf>::into))
    }

    /// Like [`new`](Self::new), for paths and [`Input::bytes`] alike.
    ///
    /// All threads read the same bytes, which are neither copied nor written to a file. A manifest
    /// knows them by their name, as it knows a file. Standard input and [`Input::addresses`] cannot
    /// be verified.
    ///
    /// ```
    /// use mailid::{Input, VerifyJob};
    ///
    /// let label = "^XA^PW480^LL100^FO60,20^BY2^BCN,56,N^FD>:JJBEA>510123450000001^FS^XZ";
    /// let report = VerifyJob::from_inputs([Input::bytes("label.zpl", label)])
    ///     .dpi(203.0)
    ///     .run()?;
    ///
    /// assert!(report.is_ok());
    /// assert!(report.numbers().eq(["10123450000001".parse()?]));
    /// # Ok::<(), mailid::Error>(())
    /// ```
    pub fn from_inputs(inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            options: VerifyOptions::new(inputs.into_iter().map(Into::into).collect()),
        }
    }

    /// The resolution of a ZPL printer, and of pictures that state none or a camera's default. It
    /// is never guessed: without it, no length is judged on a photograph.
    pub fn dpi(mut self, dpi: f64) -> Self {
        self.options.dpi = Some(dpi);
        self
    }

    /// The gamma with which grey levels are stored. With 1, the default, they are reflectance.
    pub fn gamma(mut self, gamma: f64) -> Self {
        self.options.gamma = gamma;
        self
    }

    /// Whether each page is a whole mail piece, or a scan of whole pieces, on which the barcode's
    /// placement is checked.
    pub fn envelope(mut self, envelope: bool) -> Self {
        self.options.envelope = envelope;
        self
    }

    /// Adds a request, response, table or manifest to reconcile the run with. A manifest must be a
    /// file or [`Input::bytes`].
    pub fn against(mut self, file: impl Into<Input>) -> Self {
        self.options.against.push(file.into());
        self
    }

    /// How to read a table given to [`against`](Self::against).
    pub fn table(mut self, options: TableOptions) -> Self {
        self.options.table = options;
        self
    }

    /// Expects only the mailing with this `mailingRef`, of a request that has several.
    pub fn mailing(mut self, reference: impl Into<String>) -> Self {
        self.options.mailing = Some(MailingRef::new(reference));
        self
    }

    /// The order in which the pieces listed by [`against`](Self::against) should come.
    pub fn order(mut self, order: RunOrder) -> Self {
        self.options.order = order;
        self
    }

    /// For letters: only the first of every so many pages needs a barcode.
    pub fn pages_per_piece(mut self, pages: u64) -> Self {
        self.options.piece_length = PieceLength::Pages(pages);
        self
    }

    /// For letters of any length: one starts at each page with a MAIL ID barcode, and must be whole.
    /// [`VerifyReport::letters`] says what showed that.
    pub fn pages_per_piece_auto(mut self) -> Self {
        self.options.piece_length = PieceLength::Varying;
        self
    }

    /// The PDF, folder or ZIP of letters that the run was printed from. Each printed letter must have
    /// the pages of one of them, once and in order. Implies
    /// [`pages_per_piece_auto`](Self::pages_per_piece_auto).
    ///
    /// ```no_run
    /// let report = mailid::VerifyJob::new(["stamped.pdf"])
    ///     .against("request.xml")
    ///     .letters("invoices.pdf")
    ///     .duplex(true)
    ///     .run()?;
    ///
    /// assert!(report.letters().is_some_and(|it| it.by_source == it.checked));
    /// # Ok::<(), mailid::Error>(())
    /// ```
    pub fn letters(mut self, source: impl Into<Input>) -> Self {
        self.options.letters = Some(source.into());
        self
    }

    /// Whether the run prints on both sides, so that each letter must fill whole sheets. Implies
    /// [`pages_per_piece_auto`](Self::pages_per_piece_auto).
    pub fn duplex(mut self, duplex: bool) -> Self {
        self.options.duplex = duplex;
        self
    }

    /// Whether each letter's sheets run from last to first, for an inserter that feeds the address
    /// sheet last. A manifest tells that too. Implies
    /// [`pages_per_piece_auto`](Self::pages_per_piece_auto).
    pub fn address_last(mut self, address_last: bool) -> Self {
        self.options.address_last = address_last;
        self
    }

    /// Checks only so many of the pages that need a barcode, spread evenly from first to last.
    /// Of letters that are found by their barcodes, it checks the whole letter around each page.
    pub fn sample(mut self, pages: u64) -> Self {
        self.options.sample = Some(pages);
        self
    }

    /// Also writes a self-contained HTML page to file: what was judged, a measured piece with its
    /// dimensions, and pictures of failing pieces.
    pub fn html_report(mut self, file: impl Into<PathBuf>) -> Self {
        self.options.html_report = Some(file.into());
        self
    }

    /// The language of the [HTML report](Self::html_report). What [`run`](Self::run) returns is
    /// English until [`VerifyReport::in_language`].
    pub fn language(mut self, language: Language) -> Self {
        self.options.language = language;
        self
    }

    /// Also writes the barcodes of the [missing](VerifyReport::missing) pieces, one on each line, as
    /// [`Selection::scanned`](crate::Selection::scanned) takes them. With none missing, the file is
    /// empty.
    pub fn missing_list(mut self, file: impl Into<PathBuf>) -> Self {
        self.options.missing_list = Some(file.into());
        self
    }

    /// Calls `callback` with the pages done and the total, from any thread.
    pub fn progress(mut self, callback: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        self.options.progress = Progress::new(callback);
        self
    }

    /// Measures the pages in parallel. A broken rule is no `Err`: see [`VerifyReport::is_ok`].
    ///
    /// # Errors
    ///
    /// If a file cannot be read, is damaged, encrypted or too large, or has no known resolution,
    /// if an input is neither a file nor bytes, or if a setting is out of range.
    pub fn run(&self) -> Result<VerifyReport> {
        verify(&self.options)
    }
}
