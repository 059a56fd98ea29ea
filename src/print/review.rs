//! A check that keeps what it read, for a program that lets people put their list right.

use std::fmt;
use std::path::Path;

use super::job::PrintJob;
use super::report::Report;
use crate::exchange::Syntax;
use crate::exchange::pairing::Documents;
use crate::finding::{Code, Findings, Result, Severity};
use crate::input;
use crate::language::Language;
use crate::table::{ListColumn, ListRecorder, ListRow, ListWorksheet, ReviewedList};

/// bpost's code for a mailing without numbers.
const NO_NUMBERS: Code = Code::Mid(3008);

/// What the inputs of a job turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputKind {
    /// A table in text, such as CSV.
    TextTable,
    /// A workbook.
    Workbook,
    /// Letters in PDF.
    Letters,
    /// A request in XML or TXT.
    Request,
    /// A response or an acknowledgement without its request, or a file that could not be read.
    Other,
}

/// A mailing as a check found it, with its list's columns and rows.
///
/// ```
/// use mailid::{Corrections, Input, Language, PrintJob, Severity, TableOptions};
///
/// let list = "name;street;postcode;city\nAn;Meir 1;2000;Antwerpen\nJo;Meir 2;#N/A;Antwerpen";
/// let job = PrintJob::new([Input::bytes("list.csv", list)]);
///
/// let review = job.review()?;
/// assert_eq!(review.columns()[2].field.as_deref(), Some("POSTAL_CODE"));
/// assert_eq!(review.faulty_lines(), [(3, Severity::Error)]);
/// assert_eq!(review.rows(&[3], Language::En)?[0].faults[0].column, Some(2));
///
/// let mut corrections = Corrections::new();
/// corrections.set_cell(3, 2, "2000");
/// let review = job.table(TableOptions::new().corrections(corrections)).review()?;
/// assert!(review.report().is_ok());
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let corrected = folder.path().join("corrected.csv");
/// review.write_list(corrected, Language::En)?;
/// # Ok::<(), mailid::Error>(())
/// ```
pub struct Review {
    report: Report,
    other_findings: Findings,
    list: ReviewedList,
    contents: Contents,
}

#[derive(Clone, Copy, Default)]
struct Contents {
    is_request: bool,
    has_numbers: bool,
    has_response: bool,
}

impl Contents {
    fn of(documents: &Documents) -> Self {
        let request = documents.request.as_ref();
        let mut actions = request.into_iter().flat_map(|request| &request.actions);
        Self {
            is_request: request.is_some_and(|request| request.syntax != Syntax::Table),
            has_numbers: actions.any(|action| action.mailing.has_numbers()),
            has_response: documents.response.is_some(),
        }
    }
}

impl PrintJob {
    /// Like [`Self::check`], and keeps the list's worksheets, columns and rows, as far as it could
    /// be read. The rows lie in a temporary file for as long as the review lasts.
    ///
    /// # Errors
    ///
    /// Only if the check could not run. Faults in the data are in the review.
    pub fn review(&self) -> Result<Review> {
        let recorder = ListRecorder::new(self.list_options());
        let mut contents = Contents::default();
        let report = self.check_what_is(|| {
            let documents = input::read_all_strictly(&self.inputs, recorder.table())?;
            contents = Contents::of(&documents);
            Ok(documents)
        })?;
        let list = recorder.finish(report.findings())?;

        let mut other_findings = report.findings().clone();
        other_findings.retain(|finding| {
            let awaits_numbers = finding.typed_code() == NO_NUMBERS && !finding.is_error();
            !awaits_numbers && !list.is_in_rows(finding)
        });
        Ok(Review {
            report,
            other_findings,
            list,
            contents,
        })
    }
}

impl Review {
    /// What [`PrintJob::check`] gives: the count, all findings, and the first addresses.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// What holds the addresses.
    pub fn kind(&self) -> InputKind {
        if self.list.has_letters {
            InputKind::Letters
        } else if self.contents.is_request {
            InputKind::Request
        } else if !self.list.worksheets.is_empty() {
            InputKind::Workbook
        } else if !self.list.columns.is_empty() {
            InputKind::TextTable
        } else {
            InputKind::Other
        }
    }

    /// Whether the pieces came with MAIL ID numbers.
    pub fn has_numbers(&self) -> bool {
        self.contents.has_numbers
    }

    /// Whether bpost's response is among the inputs, as a file or as columns of the list.
    pub fn has_response(&self) -> bool {
        self.contents.has_response
    }

    /// Those of a workbook. If several could be the list, none is chosen and there are no columns.
    pub fn worksheets(&self) -> &[ListWorksheet] {
        &self.list.worksheets
    }

    /// Those of a table, also if a doubt about them stopped the reading.
    pub fn columns(&self) -> &[ListColumn] {
        &self.list.columns
    }

    /// Where a row has several addresses, their names for
    /// [`TableOptions::address`](crate::TableOptions::address), the likeliest first.
    pub fn address_names(&self) -> &[String] {
        &self.list.addresses
    }

    /// The lines of a table's rows that have an error or a warning, rising, each with its gravest.
    pub fn faulty_lines(&self) -> &[(u32, Severity)] {
        &self.list.faulty
    }

    /// The findings that [`rows`](Self::rows) do not tell, but for the want of numbers.
    pub fn other_findings(&self) -> &Findings {
        &self.other_findings
    }

    /// The rows of a table on these lines, rising, also those that are left out. Each call goes
    /// through the list, so ask for a page of them at once.
    ///
    /// # Errors
    ///
    /// If a temporary file cannot be read.
    pub fn rows(&self, lines: &[u32], language: Language) -> Result<Vec<ListRow>> {
        let findings = self.report.findings().in_language(language);
        self.list.rows(lines, &findings)
    }

    /// Writes the table as it was read: with its corrected cells, and without the rows that are left
    /// out. Under the same column choices it gives the same pieces. A last column, which no job
    /// reads, has each row's remaining faults. Of a workbook, only the chosen worksheet is written.
    ///
    /// # Errors
    ///
    /// If the input is no table, the name ends in neither `.csv` nor `.xlsx`, or the file cannot be
    /// written.
    pub fn write_list(&self, csv_or_xlsx: impl AsRef<Path>, language: Language) -> Result<()> {
        let findings = self.report.findings().in_language(language);
        self.list.write(csv_or_xlsx.as_ref(), &findings)
    }
}

impl fmt::Debug for Review {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Review")
            .field("kind", &self.kind())
            .field("report", &self.report)
            .finish_non_exhaustive()
    }
}
