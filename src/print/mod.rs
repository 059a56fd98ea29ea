//! The main job: read, join, check every piece, impose and write.

mod backdrop;
pub(crate) mod barcode;
mod bundles;
mod check;
mod inspect;
mod letters;
mod plan;
mod prepare;
mod press;
pub(crate) mod report;
mod run;
mod selection;

use std::path::PathBuf;

use crate::finding::{Error, Result};
use crate::input::Input;
use crate::layout::printer::Printer;
use crate::layout::template::Template;
use crate::ledger::Ledger;
use crate::mailing::Mailing;
use crate::mailing::presort::SortKey;
use crate::mailing::round::BundleLevel;
use crate::output::impose::{Arrangement, Imposition};
use crate::output::target::Output;
use crate::print::report::Report;
use crate::support::progress::Progress;
use crate::table::TableOptions;
pub use selection::Selection;

/// Prints or checks a mailing.
///
/// The work runs in the current rayon thread pool, and the bytes written do not depend on its size.
///
/// ```no_run
/// use mailid::{Output, PrintJob, Template};
///
/// let report = PrintJob::new(["request.xml", "response.xml"])
///     .template(Template::load("c5")?)
///     .manifest("manifest.csv")
///     .print(Output::file("envelopes.pdf"))?;
/// println!("{report}");
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PrintJob {
    inputs: Vec<Input>,
    table: TableOptions,
    template: Option<Template>,
    printer: Option<Printer>,
    mailing: Option<String>,
    ledger: Option<Ledger>,
    sort: Option<SortKey>,
    selection: Option<Selection>,
    arrangement: Arrangement,
    crop_marks: bool,
    letters: Option<(PathBuf, usize)>,
    bundle_level: Option<BundleLevel>,
    separators: bool,
    edge_marks: bool,
    output_profile: Option<PathBuf>,
    guides: bool,
    rejects: Option<PathBuf>,
    manifest: Option<PathBuf>,
    bundle_list: Option<PathBuf>,
    affected: Option<PathBuf>,
    progress: Progress,
}

/// Declares builder methods as `fn name(parameters) => field = value;`.
macro_rules! options {
    ($($(#[$doc:meta])* fn $name:ident($($parameter:ident: $kind:ty),*) => $($field:ident).+ = $value:expr;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, $($parameter: $kind),*) -> Self {
            self.$($field).+ = $value;
            self
        }
    )*};
}

impl PrintJob {
    /// A job on a request, a request and its response in either order, or a table; bpost's
    /// pre-sorting code file may be among them.
    pub fn new(inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            inputs: inputs.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    options! {
        /// How to read a table.
        fn table(options: TableOptions) => table = options;
        /// What goes where. The default is `dl` for Small, `c4` for Large, `label-100x50` for ZPL
        /// and `a4-window-right` for letters.
        fn template(template: Template) => template = Some(template);
        /// The dot grid and corrections. The default is `laser-600`, or `zebra-203` for ZPL.
        fn printer(printer: Printer) => printer = Some(printer);
        /// Takes only the mailing with this `mailingRef`, of a file that has several.
        fn mailing(reference: impl Into<String>) => mailing = Some(reference.into());
        /// Refuses numbers that another mailing holds in this ledger. Printing records its own there.
        fn ledger(ledger: Ledger) => ledger = Some(ledger);
        /// Orders a mailing that has no Round & Sequence.
        fn sort(key: SortKey) => sort = Some(key);
        /// Takes only these pieces. Each is identical to the one in the full run.
        fn pieces(selection: Selection) => selection = Some(selection);
        /// The order in which pieces fill a sheet's slots.
        fn impose(imposition: Imposition) => arrangement.imposition = imposition;
        /// The most sheets in one stack of [`Imposition::CutStack`].
        fn stack_depth(sheets: usize) => arrangement.stack_depth = Some(sheets);
        /// The first free slot of a part-used first sheet, from 1.
        fn start_slot(slot: usize) => arrangement.used_slots = slot.saturating_sub(1);
        /// Writes each file's sheets from last to first, for a face-up stacker.
        fn reverse(reverse: bool) => arrangement.reverse = reverse;
        /// Writes numbered files of at most this many pieces, and at least one sheet.
        fn split(pieces: usize) => arrangement.split = Some(pieces);
        /// Draws crop marks in the margins of a sheet.
        fn crop_marks(marks: bool) => crop_marks = marks;
        /// Stamps each piece on the first page of its own letter. The PDF has them in request order.
        fn letters(pdf: impl Into<PathBuf>, pages_per_piece: usize) => letters = Some((pdf.into(), pages_per_piece));
        /// What counts as a bundle. The default is [`BundleLevel::Office`].
        fn bundle_level(level: BundleLevel) => bundle_level = Some(level);
        /// Puts a separator sheet or label in front of each bundle.
        fn separators(separators: bool) => separators = separators;
        /// Marks the edge of each bundle's first piece.
        fn edge_marks(marks: bool) => edge_marks = marks;
        /// Writes PDF/X-4 with PDF/VT-1 document parts, for the press that this ICC profile describes.
        fn output_profile(icc: impl Into<PathBuf>) => output_profile = Some(icc.into());
        /// Draws the quiet zone, margins, franking zone and window on a PNG proof.
        fn guides(guides: bool) => guides = guides;
        /// Prints the valid pieces even if others are not, and lists those in a CSV file.
        fn skip_invalid(rejects: impl Into<PathBuf>) => rejects = Some(rejects.into());
        /// Writes a CSV row for each piece printed.
        fn manifest(csv: impl Into<PathBuf>) => manifest = Some(csv.into());
        /// Writes a CSV row for each bundle.
        fn bundle_list(csv: impl Into<PathBuf>) => bundle_list = Some(csv.into());
        /// Makes [`Self::check`] write a CSV row for each of bpost's messages about an item.
        fn affected(csv: impl Into<PathBuf>) => affected = Some(csv.into());
        /// Calls back with the pieces done and their total, from any thread.
        fn progress(callback: impl Fn(u64, u64) + Send + Sync + 'static) => progress = Progress::new(callback);
    }

    /// The same options on other inputs.
    pub(crate) fn with_inputs(&self, inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            inputs: inputs.into_iter().map(Into::into).collect(),
            ..self.clone()
        }
    }

    /// The mailings that this job would print, joined with their response.
    pub(crate) fn mailings(&self) -> Result<Vec<Mailing>> {
        crate::input::read_all(&self.inputs, &self.table)?.take_mailings(self.mailing.as_deref())
    }

    pub(crate) fn table_options(&self) -> &TableOptions {
        &self.table
    }

    /// Checks every piece and writes the print data.
    ///
    /// What only bpost would object to is a warning here. The report has errors only with
    /// [`Self::skip_invalid`].
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] with all findings if the data breaks a rule. No file is written or replaced then.
    pub fn print(&self, output: Output) -> Result<Report> {
        let mut report = Report::default();
        match run::print(self, &output, &mut report) {
            Ok(()) => Ok(report),
            Err(Error::Invalid(findings)) => {
                report.findings.merge(findings);
                Err(Error::Invalid(report.findings))
            }
            Err(other) => Err(other),
        }
    }

    /// Makes the same checks as [`Self::print`] without output, adds all that bpost would object to,
    /// and explains any response or acknowledgement. Takes deposit and address-check files too.
    ///
    /// # Errors
    ///
    /// Only if the check could not run. Faults in the data are in the report.
    pub fn check(&self) -> Result<Report> {
        let mut report = Report::default();
        match check::check(self, &mut report) {
            Ok(()) => {}
            Err(Error::Invalid(findings)) => report.findings.merge(findings),
            Err(other) => return Err(other),
        }
        Ok(report)
    }

    /// Writes one page with a ruler and the outline of every slot, to find a printer's offsets.
    /// Uses the template and printer, and no input.
    ///
    /// # Errors
    ///
    /// If the template does not suit the format, or the file cannot be written.
    pub fn calibrate(&self, output: Output) -> Result<()> {
        run::calibrate(self, &output)
    }
}
