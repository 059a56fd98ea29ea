//! The options of a print job.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::exchange_options::{BarcodeId, ExchangeOptions};
use super::paperwork::options::Paperwork;
use super::selection::Selection;
use super::sheet_options::SheetOptions;
use crate::input::Input;
use crate::language::Language;
use crate::layout::inserter::Inserter;
use crate::layout::printer::Printer;
#[cfg(feature = "pdf-input")]
use crate::layout::sheet_range::SheetRange;
use crate::layout::template::Template;
use crate::ledger::Ledger;
use crate::letters::LetterOptions;
#[cfg(feature = "pdf-input")]
use crate::letters::PagesPerPiece;
use crate::mailing::manifest::ManifestRow;
use crate::mailing::presort::SortKey;
use crate::mailing::round::BundleLevel;
use crate::output::impose::{Arrangement, Imposition};
use crate::support::progress::Progress;
use crate::table::TableOptions;

/// Prints or checks a mailing.
///
/// The bytes written do not depend on the number of threads.
///
/// ```
/// use mailid::{Output, PrintJob, Template};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let folder = folder.path();
/// let report = PrintJob::new(["examples/request.xml", "examples/response.xml"])
///     .template(Template::load("c4")?)
///     .manifest(folder.join("manifest.csv"))
///     .print(Output::file(folder.join("envelopes.pdf")))?;
///
/// eprintln!("{}", report.findings());
/// assert_eq!(report.pages(), 40);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PrintJob {
    // What to print.
    pub(super) inputs: Vec<Input>,
    pub(super) table: TableOptions,
    pub(super) mailing: Option<String>,
    pub(super) selection: Option<Selection>,
    pub(super) ledger: Option<Ledger>,
    pub(super) exchange: ExchangeOptions,

    // On what.
    pub(super) template: Option<Template>,
    pub(super) printer: Option<Printer>,
    pub(super) letters: Option<LetterFile>,
    #[cfg(feature = "pdf-input")]
    pub(super) trusts_letter_order: bool,
    pub(super) output_profile: Option<PathBuf>,
    pub(super) guides: bool,

    // In which order, and with which marks.
    pub(super) sort: Option<SortKey>,
    pub(super) arrangement: Arrangement,
    pub(super) crop_marks: bool,
    pub(super) bundle_level: Option<BundleLevel>,
    pub(super) separators: bool,
    pub(super) edge_marks: bool,
    pub(super) sheets: SheetOptions,

    // What to tell.
    pub(super) rejects: Option<PathBuf>,
    pub(super) manifest: Option<PathBuf>,
    pub(super) row_callback: Option<RowCallback>,
    pub(super) bundle_list: Option<PathBuf>,
    pub(super) paperwork: Paperwork,
    pub(super) affected: Option<PathBuf>,
    pub(super) findings: Option<PathBuf>,
    pub(crate) language: Language,
    pub(super) progress: Progress,
}

#[derive(Clone, Debug)]
pub(super) struct LetterFile {
    pub input: Input,
    #[cfg_attr(not(feature = "pdf-input"), allow(dead_code))]
    pub options: LetterOptions,
}

#[derive(Clone)]
pub(super) struct RowCallback(pub Arc<dyn Fn(ManifestRow) + Send + Sync>);

impl fmt::Debug for RowCallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RowCallback")
    }
}

/// What to print.
impl PrintJob {
    /// A job on a request, a request and its response in either order, or a table; bpost's
    /// pre-sorting code file may be among them.
    pub fn new(inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self::default().with_inputs(inputs)
    }

    /// The same options on other inputs.
    pub(crate) fn with_inputs(&self, inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            inputs: inputs.into_iter().map(Into::into).collect(),
            ..self.clone()
        }
    }

    pub(crate) fn table_options(&self) -> &TableOptions {
        &self.table
    }

    /// How to read a table.
    #[must_use]
    pub fn table(mut self, options: TableOptions) -> Self {
        self.table = options;
        self
    }

    /// Takes only the mailing with this `mailingRef`, of a file that has several.
    #[must_use]
    pub fn mailing(mut self, reference: impl Into<String>) -> Self {
        self.mailing = Some(reference.into());
        self
    }

    /// Takes only these pieces. Each is identical to the one in the full run.
    #[must_use]
    pub fn pieces(mut self, selection: Selection) -> Self {
        self.selection = Some(selection);
        self
    }

    /// Refuses numbers that another mailing holds in this ledger. Printing records its own there.
    #[cfg(feature = "ledger")]
    #[must_use]
    pub fn ledger(mut self, ledger: Ledger) -> Self {
        self.ledger = Some(ledger);
        self
    }

    /// Warns of numbers and names that another mailing holds in this ledger, unless the job has a
    /// [`Self::ledger`]. It is only read: one that is missing, busy or damaged stops nothing.
    ///
    /// ```
    /// use mailid::{Ledger, PrintJob};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("ledger.sqlite");
    /// let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
    /// assert!(job.consult_ledger(Ledger::at(&path)).check()?.is_ok());
    /// assert!(!path.exists());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "ledger")]
    #[must_use]
    pub fn consult_ledger(mut self, ledger: Ledger) -> Self {
        self.exchange.consulted_ledger = Some(ledger);
        self
    }

    /// Says that bpost has accepted this very request before, so that a response which skips it as
    /// known (MID-3033) is only a warning.
    #[must_use]
    pub fn sent_twice(mut self, sent_twice: bool) -> Self {
        self.exchange.sent_twice = sent_twice;
        self
    }

    /// Only warns if many sequence references are incomplete, or lie far from their addresses.
    /// That mostly means that the request or the response was changed after the exchange.
    pub fn trust_response(mut self, trust: bool) -> Self {
        self.exchange.trusts_response = trust;
        self
    }

    /// The sender's barcode id. [`Self::check`] refuses numbers with another, until bpost has
    /// answered.
    ///
    /// ```
    /// use mailid::{Input, PrintJob};
    ///
    /// let list = "name,street,postcode,city,midnumber\nAn,Meir 1,2000,Antwerpen,10999990000001";
    /// let job = PrintJob::new([Input::bytes("list.csv", list)]);
    /// assert!(!job.barcode_id(12345).check()?.is_ok());
    /// # Ok::<(), mailid::Error>(())
    /// ```
    #[must_use]
    pub fn barcode_id(mut self, id: u32) -> Self {
        self.exchange.barcode_id = Some(BarcodeId::OfSender(id));
        self
    }

    /// In place of [`Self::barcode_id`], for a shop that also prints what others have numbered: its
    /// own barcode id and customer id. Other numbers are an error in that customer's request, no
    /// fault in another's, and a warning where it is unknown whose they are, as in a table.
    #[must_use]
    pub fn default_barcode_id(mut self, id: u32, customer: Option<u32>) -> Self {
        self.exchange.barcode_id = Some(BarcodeId::Usual { id, customer });
        self
    }
}

/// On what.
impl PrintJob {
    /// What goes where. The default is `dl` for Small, `c4` for Large, `label-100x50` for ZPL
    /// and for letters the `a4-window` template that suits their own addresses.
    #[must_use]
    pub fn template(mut self, template: Template) -> Self {
        self.template = Some(template);
        self
    }

    /// The dot grid and corrections. The default is `laser-600`, or `zebra-203` for ZPL.
    #[must_use]
    pub fn printer(mut self, printer: Printer) -> Self {
        self.printer = Some(printer);
        self
    }

    /// [`Self::letters_from`] for a PDF whose letters all have this many pages.
    #[cfg(feature = "pdf-input")]
    #[must_use]
    pub fn letters(self, pdf: impl Into<PathBuf>, pages_per_piece: usize) -> Self {
        let pages = PagesPerPiece::Fixed(pages_per_piece);
        self.letters_from(pdf.into(), LetterOptions::new().pages_per_piece(pages))
    }

    /// Stamps each piece on the first page of its own letter: the one that shows its address, or
    /// the one at its place in the request if the letters show none.
    ///
    /// `letters` is a PDF, or a folder or ZIP of them. Unless `options` say otherwise, a letter starts
    /// at each file and each address; but each page is a letter if there are as many as pieces.
    ///
    /// ```no_run
    /// use mailid::{Input, LetterOptions, Output, PrintJob};
    ///
    /// # let pdf: Vec<u8> = Vec::new();
    /// PrintJob::new(["request.xml"])
    ///     .letters_from(Input::bytes("invoices.pdf", pdf), LetterOptions::new())
    ///     .print(Output::file("stamped.pdf"))?;
    /// # Ok::<(), mailid::Error>(())
    /// ```
    #[cfg(feature = "pdf-input")]
    #[must_use]
    pub fn letters_from(self, letters: impl Into<Input>, options: LetterOptions) -> Self {
        self.with_letters(letters.into(), options)
    }

    pub(crate) fn with_letters(mut self, input: Input, options: LetterOptions) -> Self {
        self.letters = Some(LetterFile { input, options });
        self
    }

    /// Vouches that the letters are in request order, so that one whose address is missing or
    /// cannot be read goes by its position. An address that can be read must still be its piece's.
    ///
    /// ```
    /// let job = mailid::PrintJob::new(["request.xml"]).letters("scans.pdf", 1);
    /// let job = job.trust_letter_order(true);
    /// ```
    #[cfg(feature = "pdf-input")]
    #[must_use]
    pub fn trust_letter_order(mut self, trust: bool) -> Self {
        self.trusts_letter_order = trust;
        self
    }

    pub(crate) fn has_letters(&self) -> bool {
        self.letters.is_some()
    }

    /// Whether its template makes sense only on letters.
    pub(crate) fn needs_letters(&self) -> bool {
        self.template.as_ref().is_some_and(Template::covers)
    }

    /// Writes PDF/X-4 with PDF/VT-1 document parts, for the press that this ICC profile describes.
    #[must_use]
    pub fn output_profile(mut self, icc: impl Into<PathBuf>) -> Self {
        self.output_profile = Some(icc.into());
        self
    }

    /// Draws the quiet zone, margins, franking zone and window on a PNG proof.
    #[cfg(feature = "pdf-input")]
    #[must_use]
    pub fn guides(mut self, guides: bool) -> Self {
        self.guides = guides;
        self
    }
}

/// In which order, and with which marks.
impl PrintJob {
    /// Orders a mailing that has no Round & Sequence.
    #[must_use]
    pub fn sort(mut self, key: SortKey) -> Self {
        self.sort = Some(key);
        self
    }

    /// The order in which pieces fill a sheet's slots.
    #[must_use]
    pub fn impose(mut self, imposition: Imposition) -> Self {
        self.arrangement.imposition = imposition;
        self
    }

    /// The most sheets in one stack of [`Imposition::CutStack`].
    #[must_use]
    pub fn stack_depth(mut self, sheets: usize) -> Self {
        self.arrangement.stack_depth = Some(sheets);
        self
    }

    /// The first free slot of a part-used first sheet, from 1.
    #[must_use]
    pub fn start_slot(mut self, slot: usize) -> Self {
        self.arrangement.used_slots = slot.saturating_sub(1);
        self
    }

    /// Writes each file's sheets from last to first, for a face-up stacker.
    #[must_use]
    pub fn reverse(mut self, reverse: bool) -> Self {
        self.arrangement.reverse = reverse;
        self
    }

    /// Writes numbered files of at most this many pieces, and at least one sheet.
    #[must_use]
    pub fn split(mut self, pieces: usize) -> Self {
        self.arrangement.split = Some(pieces);
        self
    }

    /// Draws crop marks in the margins of a sheet.
    #[must_use]
    pub fn crop_marks(mut self, marks: bool) -> Self {
        self.crop_marks = marks;
        self
    }

    /// What counts as a bundle. The default is [`BundleLevel::Office`] for Round & Sequence, and
    /// the pre-sorting code for mail that is sorted by it.
    #[must_use]
    pub fn bundle_level(mut self, level: BundleLevel) -> Self {
        self.bundle_level = Some(level);
        self
    }

    /// Puts a separator sheet or label in front of each bundle.
    #[must_use]
    pub fn separators(mut self, separators: bool) -> Self {
        self.separators = separators;
        self
    }

    /// Marks the edge of each bundle's first piece.
    #[must_use]
    pub fn edge_marks(mut self, marks: bool) -> Self {
        self.edge_marks = marks;
        self
    }

    pub(super) fn chosen_inserter(&self) -> Option<&Inserter> {
        let usual = self
            .letters
            .as_ref()
            .and(self.sheets.usual_inserter.as_ref());
        self.sheets.inserter.as_ref().or(usual)
    }

    pub(super) fn chosen_level(&self) -> BundleLevel {
        self.bundle_level.unwrap_or(BundleLevel::Office)
    }
}

/// The sheets of letters.
#[cfg(feature = "pdf-input")]
impl PrintJob {
    /// Prints letters on both sides, each from a new sheet; or with `false` on one side, whatever
    /// their PDF asks for. Either way, [`Self::reverse`] then reverses the sheets of each letter too.
    ///
    /// ```no_run
    /// use mailid::{Inserter, Output, PrintJob};
    ///
    /// let report = PrintJob::new(["request.xml"])
    ///     .letters("letters.pdf", 3)
    ///     .duplex(true)
    ///     .inserter(Inserter::load("omr")?)
    ///     .sheets("1-5".parse()?)
    ///     .print(Output::file("machine.pdf"))?;
    /// assert_eq!(report.sheets(), 2 * report.pieces());
    /// # Ok::<(), mailid::Error>(())
    /// ```
    #[must_use]
    pub fn duplex(mut self, on_both_sides: bool) -> Self {
        self.sheets.duplex = Some(on_both_sides);
        self
    }

    /// Marks the front of each sheet of the letters, and writes the sheets in the order of feeding.
    #[must_use]
    pub fn inserter(mut self, inserter: Inserter) -> Self {
        self.sheets.inserter = Some(inserter);
        self
    }

    /// Like [`Self::inserter`], but a job without letters goes without marks and is no error.
    #[must_use]
    pub fn default_inserter(mut self, inserter: Inserter) -> Self {
        self.sheets.usual_inserter = Some(inserter);
        self
    }

    /// Prints only the letters of so many sheets. They keep their positions of the full run.
    #[must_use]
    pub fn sheets(mut self, range: SheetRange) -> Self {
        self.sheets.range = Some(range);
        self
    }
}

/// What to tell.
impl PrintJob {
    /// Prints the valid pieces even if others are not, and lists those in a CSV file.
    #[must_use]
    pub fn skip_invalid(mut self, rejects: impl Into<PathBuf>) -> Self {
        self.rejects = Some(rejects.into());
        self
    }

    /// Writes every place of every finding, also when the data stops the run.
    ///
    /// A `.csv` file has a row for each. An `.xlsx` file is the list itself with its faulty cells
    /// coloured and the reasons beside them, and is valid input once it is corrected.
    ///
    /// ```
    /// use mailid::{Input, PrintJob};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let faults = folder.path().join("faults.csv");
    /// let list = Input::bytes("list.csv", "name,street,postcode,city\n#N/A,Meir 1,2000,Antwerpen");
    /// PrintJob::new([list]).findings(&faults).check()?;
    /// assert!(std::fs::read_to_string(faults)?.contains("error,cell-error,list.csv,2,A2,1,"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn findings(mut self, csv_or_xlsx: impl Into<PathBuf>) -> Self {
        self.findings = Some(csv_or_xlsx.into());
        self
    }

    /// The language of the words that the job writes: on separators and paperwork, and in the files
    /// of findings, rejects and affected items. The pieces and the manifest do not depend on it, and
    /// the report is English until [`Report::in_language`](crate::Report::in_language).
    #[must_use]
    pub fn language(mut self, language: Language) -> Self {
        self.language = language;
        self
    }

    /// Writes a CSV row for each piece printed.
    #[must_use]
    pub fn manifest(mut self, csv: impl Into<PathBuf>) -> Self {
        self.manifest = Some(csv.into());
        self
    }

    /// Hands over the manifest's rows, in the order of the pages. They come once all print data is
    /// written, so a run that fails gives none.
    ///
    /// ```
    /// use mailid::{OutputFormat, PrintJob};
    ///
    /// let (sender, rows) = std::sync::mpsc::channel();
    /// PrintJob::new(["examples/request.xml", "examples/response.xml"])
    ///     .manifest_rows(move |row| sender.send(row).unwrap())
    ///     .print_to(std::io::sink(), OutputFormat::Pdf)?;
    ///
    /// let pages = rows.try_iter().map(|row| row.page);
    /// assert!(pages.eq(1..=40));
    /// # Ok::<(), mailid::Error>(())
    /// ```
    #[must_use]
    pub fn manifest_rows(mut self, callback: impl Fn(ManifestRow) + Send + Sync + 'static) -> Self {
        self.row_callback = Some(RowCallback(Arc::new(callback)));
        self
    }

    /// Writes a CSV row for each bundle.
    #[must_use]
    pub fn bundle_list(mut self, csv: impl Into<PathBuf>) -> Self {
        self.bundle_list = Some(csv.into());
        self
    }

    /// Writes the labels and sheets that go with the pieces.
    #[must_use]
    pub fn paperwork(mut self, paperwork: Paperwork) -> Self {
        self.paperwork = paperwork;
        self
    }

    /// Makes [`Self::check`] write a CSV row for each of bpost's messages about an item. The
    /// file is written also when there is none.
    #[must_use]
    pub fn affected(mut self, csv: impl Into<PathBuf>) -> Self {
        self.affected = Some(csv.into());
        self
    }

    /// Calls back with the pieces done and their total, from any thread.
    #[must_use]
    pub fn progress(mut self, callback: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        self.progress = Progress::new(callback);
        self
    }
}
