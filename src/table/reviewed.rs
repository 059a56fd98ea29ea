//! A list that has been read, with its findings sorted into those of a row and all others.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};

use super::cell::column_letters;
use super::copy::{SheetCopies, SheetCopy};
use super::options::TableOptions;
use super::outline::{ListColumn, ListWorksheet, SharedOutline, SheetOutline};
use super::write::RejectsFile;
use crate::finding::{
    Error, Finding, Findings, IoContext, Place, Result, Severity, phrase, printable,
};
use crate::support::parallel::lock;

/// One row of a list, with what was found in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListRow {
    /// From 1.
    pub line: u32,
    /// As they are read, with any corrections. A short row has fewer than the list has columns.
    pub cells: Vec<String>,
    /// The gravest first.
    pub faults: Vec<RowFault>,
}

/// An error or a warning about one row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowFault {
    /// The code of its finding.
    pub code: String,
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to do about it; may be empty.
    pub remedy: String,
    /// The column of the cell at fault, from 0; `None` if it is the row as a whole.
    pub column: Option<usize>,
    /// What was seen there, and what is allowed.
    pub place: Place,
}

/// Options under which the readers leave what a [`ReviewedList`] is made of.
pub(crate) struct ListRecorder {
    table: TableOptions,
    outline: SharedOutline,
    copies: SheetCopies,
}

impl ListRecorder {
    pub fn new(mut table: TableOptions) -> Self {
        Self {
            outline: table.outline.insert(SharedOutline::default()).clone(),
            copies: table.copies.insert(SheetCopies::default()).clone(),
            table,
        }
    }

    pub fn table(&self) -> &TableOptions {
        &self.table
    }

    /// `findings` are all those of the job that has read the list.
    pub fn finish(self, findings: &Findings) -> Result<ReviewedList> {
        let mut outline = self.outline.take();
        let sheet = outline.take_list();

        let mut list = ReviewedList {
            worksheets: outline.worksheets,
            has_letters: outline.has_letters,
            ..ReviewedList::default()
        };
        if let Some(sheet) = sheet {
            let mut copies = self.copies.all().into_iter();
            let copy = copies.find(|copy| copy.shape.file == sheet.file);
            list.take_sheet(sheet, copy, findings)?;
        }
        Ok(list)
    }
}

#[derive(Default)]
pub(crate) struct ReviewedList {
    pub worksheets: Vec<ListWorksheet>,
    pub columns: Vec<ListColumn>,
    pub addresses: Vec<String>,
    pub has_letters: bool,
    /// The rows with an error or a warning, rising, each with the gravest.
    pub faulty: Vec<(u32, Severity)>,
    /// Its file has one position, so one reader at a time.
    copy: Option<Mutex<Arc<SheetCopy>>>,
    /// As a place spells it.
    file: String,
    header_line: Option<u32>,
    /// In a list without a header, the findings with these codes stand on the first row.
    column_codes: Vec<String>,
}

impl ReviewedList {
    fn take_sheet(
        &mut self,
        sheet: SheetOutline,
        copy: Option<Arc<SheetCopy>>,
        findings: &Findings,
    ) -> Result<()> {
        self.file = printable(&sheet.file);
        self.columns = sheet.columns;
        self.addresses = sheet.addresses;
        self.column_codes = sheet.findings.iter().map(|it| it.code().into()).collect();
        let header = copy.as_ref().and_then(|copy| copy.shape.header);
        self.header_line = header.map(|header| header.line);
        self.copy = copy.map(Mutex::new);

        let mut faulty = BTreeMap::new();
        for finding in findings.iter().filter(|it| it.severity() > Severity::Note) {
            for place in finding.all_places() {
                let place = place.on_temporary_file("use")?;
                if let Some(line) = self.row_at(finding, &place) {
                    // Findings come with the gravest first.
                    faulty.entry(line).or_insert(finding.severity());
                } else if let Some(column) = column_at(&place, self.columns.len()) {
                    self.columns[column].is_doubted = true;
                }
            }
        }
        self.faulty = faulty.into_iter().collect();
        Ok(())
    }

    /// The row that this place of `finding` finds fault with.
    fn row_at(&self, finding: &Finding, place: &Place) -> Option<u32> {
        let line = u32::try_from(place.line?).ok()?;
        let is_of_row = self.copy.is_some()
            && finding.severity() > Severity::Note
            && place.file.as_ref() == Some(&self.file)
            && Some(line) != self.header_line
            && self.column_codes.iter().all(|code| code != finding.code());
        is_of_row.then_some(line)
    }

    /// Whether the rows tell all of `finding`.
    pub fn is_in_rows(&self, finding: &Finding) -> bool {
        let is_in_row = |place: Place| self.row_at(finding, &place).is_some();
        !finding.places().is_empty() && finding.all_places().all(|it| it.is_ok_and(is_in_row))
    }

    pub fn rows(&self, lines: &[u32], findings: &Findings) -> Result<Vec<ListRow>> {
        let Some(copy) = &self.copy else {
            return Ok(Vec::new());
        };
        let as_row = |line, cells| ListRow {
            line,
            cells,
            faults: Vec::new(),
        };
        let texts = lock(copy).texts_at(lines)?.into_iter();
        let mut rows: Vec<ListRow> = texts.map(|(line, cells)| as_row(line, cells)).collect();

        for finding in findings.iter() {
            for place in finding.all_places() {
                let place = place.on_temporary_file("use")?;
                if let Some(line) = self.row_at(finding, &place)
                    && let Ok(index) = rows.binary_search_by_key(&line, |row| row.line)
                {
                    let row = &mut rows[index];
                    let width = row.cells.len().max(self.columns.len());
                    row.faults.push(RowFault {
                        code: finding.code().into(),
                        severity: finding.severity(),
                        message: finding.message().into(),
                        remedy: finding.remedy().into(),
                        column: column_at(&place, width),
                        place,
                    });
                }
            }
        }
        Ok(rows)
    }

    pub fn write(&self, path: &Path, findings: &Findings) -> Result<()> {
        let Some(copy) = &self.copy else {
            return Err(Error::usage(phrase!(
                "only a table that was read to its end can be written with corrections"
            )));
        };
        let chosen = self.worksheets.iter().find(|sheet| sheet.is_chosen);
        let worksheet = chosen.map(|sheet| sheet.name.as_str());

        let row_at = |finding: &Finding, place: &Place| self.row_at(finding, place);
        let file = RejectsFile::new(path.into())?;
        file.stage_kept_rows(&lock(copy), worksheet, findings, row_at)?
            .commit()
    }
}

/// Which of the first `width` columns has the cell that `place` names.
fn column_at(place: &Place, width: usize) -> Option<usize> {
    let cell = place.cell.as_deref()?;
    let letters = cell.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (0..width).find(|&column| column_letters(column) == letters)
}
