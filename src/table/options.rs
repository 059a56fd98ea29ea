//! What a user says about a table.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::copy::SheetCopies;
use super::corrections::Corrections;
use super::outline::{Outline, SharedOutline};
use crate::letters::LetterOptions;
use crate::support::progress::Progress;
use crate::support::units::Rect;

const ROWS_PER_REPORT: u64 = 1000;

/// How to read a table whose headers do not speak for themselves.
///
/// ```
/// use mailid::{Input, PrintJob, TableOptions};
///
/// let list = Input::bytes("list.csv", "name,street,area,city\nAn Maes,Meir 1,2000,Antwerpen");
/// let table = TableOptions::new().column("postcode", "area");
///
/// let report = PrintJob::new([list]).table(table).check()?;
/// assert_eq!(report.pieces(), 1);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    pub(super) columns: Vec<ColumnChoice>,
    pub(super) worksheet: Option<String>,
    pub(super) address: Option<String>,
    pub(super) skip_hidden: bool,
    letters: LetterOptions,
    /// Set by a job that has a template.
    region_of_template: Option<Rect<f64>>,
    /// Set by a job that gives rows back.
    pub(super) copies: Option<SheetCopies>,
    /// Set by a review.
    pub(super) outline: Option<SharedOutline>,
    pub(super) corrections: Arc<Corrections>,
    progress: Arc<AssertUnwindSafe<Progress>>,
}

/// One `--column FIELD=HEADER`, as it was written.
#[derive(Clone, Debug)]
pub(super) struct ColumnChoice {
    pub field: String,
    /// A header, or a column's letters.
    pub header: String,
}

impl TableOptions {
    /// Columns are recognised by their headers and values, and the one worksheet with addresses is read.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads `field` from the column headed `header`.
    ///
    /// The field is an AFT column name (`POSTAL_CODE`), any header that is recognised by itself
    /// (`postcode`), a component code (`70`), or `ignore`.
    #[must_use]
    pub fn column(mut self, field: impl Into<String>, header: impl Into<String>) -> Self {
        self.columns.push(ColumnChoice {
            field: field.into(),
            header: header.into(),
        });
        self
    }

    /// Reads this worksheet of a workbook.
    #[must_use]
    pub fn worksheet(mut self, name: impl Into<String>) -> Self {
        self.worksheet = Some(name.into());
        self
    }

    /// Takes this address of a row that has several: `home`, `business`, `billing`, `shipping`, the
    /// word or number by which the headers tell them apart, or `plain` for the one whose headers
    /// have none. A row without it keeps its other.
    #[must_use]
    pub fn address(mut self, name: impl Into<String>) -> Self {
        self.address = Some(name.into());
        self
    }

    /// Whether to leave out the rows that a workbook hides. By default they are read, with a warning.
    #[must_use]
    pub fn skip_hidden(mut self, skip: bool) -> Self {
        self.skip_hidden = skip;
        self
    }

    /// How to find the letters and their addresses, where the list is a PDF.
    #[must_use]
    pub fn letters(mut self, options: LetterOptions) -> Self {
        self.letters = options;
        self
    }

    /// Reads the list with these cells changed and these rows left out. Its file stays as it is.
    #[must_use]
    pub fn corrections(mut self, corrections: Corrections) -> Self {
        self.corrections = Arc::new(corrections);
        self
    }

    /// Calls `callback` with the rows of a table that are read so far, after every thousand.
    #[must_use]
    pub fn progress(mut self, callback: impl Fn(u64) + Send + Sync + 'static) -> Self {
        let progress = Progress::new(move |rows, _| callback(rows));
        self.progress = Arc::new(AssertUnwindSafe(progress));
        self
    }

    pub(super) fn report_rows(&self, rows: u64) {
        if rows.is_multiple_of(ROWS_PER_REPORT) {
            self.progress.report(rows, 0);
        }
    }

    /// Adds to the outline, if one is kept.
    pub(super) fn note(&self, write: impl FnOnce(&mut Outline)) {
        if let Some(outline) = &self.outline {
            outline.note(write);
        }
    }

    pub(crate) fn note_letters(&self) {
        self.note(|outline| outline.has_letters = true);
    }

    pub(crate) fn letter_options(&self) -> &LetterOptions {
        &self.letters
    }

    /// For a job whose template has letters show their address in `region`.
    pub(crate) fn with_template_region(&self, region: Option<Rect<f64>>) -> Self {
        Self {
            region_of_template: region,
            ..self.clone()
        }
    }

    pub(crate) fn region_of_template(&self) -> Option<Rect<f64>> {
        self.region_of_template
    }

    /// Has every sheet that is read with these options, or a clone of them, leave a copy of its rows.
    pub(crate) fn keep_rows(&mut self) {
        self.copies.get_or_insert_default();
    }
}
