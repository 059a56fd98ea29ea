//! Looking for the header among the first rows of a sheet.

use super::doubt::HouseNumberDoubt;
use super::found::Columns;
use super::recognise::{Recognition, header_score};
use super::report;
use crate::finding::{Error, Finding, Findings, Result, kind};
use crate::table::cell::Cell;
use crate::table::options::TableOptions;

/// Filled rows that may stand above the header, such as a title.
pub(in crate::table) const ROWS_BEFORE_HEADER: usize = 50;

pub(in crate::table) struct HeaderRow {
    pub columns: Columns,
    /// How the headers were understood, for the user to see.
    pub notes: Findings,
    pub doubt: Option<HouseNumberDoubt>,
}

pub(in crate::table) struct HeaderSearch<'a> {
    options: &'a TableOptions,
    rows_seen: usize,
    /// Why the first row that looked like a header will not do.
    near_miss: Option<Error>,
}

impl<'a> HeaderSearch<'a> {
    pub fn new(options: &'a TableOptions) -> Self {
        Self {
            options,
            rows_seen: 0,
            near_miss: None,
        }
    }

    /// The header, if this filled row is one.
    pub fn offer(&mut self, file: &str, line: u32, cells: &[Cell<'_>]) -> Option<HeaderRow> {
        self.rows_seen += 1;
        let headers: Vec<String> = cells.iter().map(Cell::plain).collect();
        header_score(&headers, self.options)?;

        match self.read_header(file, line, headers) {
            Ok(header) => Some(header),
            Err(error) => {
                if self.near_miss.is_none() {
                    self.near_miss = Some(error);
                }
                None
            }
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.rows_seen >= ROWS_BEFORE_HEADER
    }

    pub fn has_near_miss(&self) -> bool {
        self.near_miss.is_some()
    }

    /// Why no row was the header.
    pub fn into_failure(self, file: &str) -> Error {
        self.near_miss
            .unwrap_or_else(|| Finding::of(&kind::NO_HEADER_ROW).file(file).into())
    }

    fn read_header(&self, file: &str, line: u32, headers: Vec<String>) -> Result<HeaderRow> {
        let locate = |finding: Finding| finding.file(file).line(line);

        let recognition = Recognition::of(headers, self.options)?;
        let vague_column = recognition.vague_house_number();
        let columns = recognition.columns;
        if let Some(fault) = report::fault(&columns) {
            return Err(locate(fault).into());
        }

        // AFT's own headers need no word.
        let mut notes = Findings::default();
        if !recognition.is_aft {
            notes.push(locate(report::note_on_read(&columns)));
        }
        if let Some(note) = report::note_on_unread(&columns) {
            notes.push(locate(note));
        }

        Ok(HeaderRow {
            doubt: vague_column.map(|column| HouseNumberDoubt::about(column, &columns)),
            columns,
            notes,
        })
    }
}
