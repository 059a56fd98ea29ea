//! How the rows under a header become the pieces of a mailing.

use super::answers::AnswerColumns;
use super::cell::{Cell, CellPosition, column_letters};
use super::columns::{Columns, HeaderRow, HouseNumberDoubt};
use super::row_text::RowText;
use crate::exchange::request::{Request, parse_seq, take_number};
use crate::exchange::{FileContent, Reading};
use crate::finding::{Finding, Findings, Result, kind};
use crate::mailing::number::MailId;
use crate::mailing::round::Edition;
use crate::mailing::{Field, Mailing, Origin, packed};

/// What databases export for a missing value.
const PLACEHOLDERS: [&str; 8] = ["NULL", "null", "(null)", "\\N", "NaN", "nan", "N/A", "n/a"];
/// No address has this many cells that are all small numbers.
const LEGEND_CELLS: usize = 20;
const COUNTRY_CODE_LENGTH: usize = 2;

#[derive(PartialEq, Eq)]
enum RowState {
    Sound,
    /// It makes no piece, and an error says why.
    Damaged,
}

pub(super) struct AddressList {
    columns: Columns,
    doubt: Option<HouseNumberDoubt>,
    mailing: Mailing,
    answers: AnswerColumns,
    findings: Findings,

    // The current row.
    row: RowText,
    packed: String,
}

impl AddressList {
    pub fn under(header: HeaderRow, file: &str) -> Self {
        let HeaderRow {
            columns,
            notes,
            doubt,
        } = header;

        let letters_by_field = columns
            .fields()
            .map(|(column, field)| (field, column_letters(column)));
        let mut mailing = Mailing::new(file, Origin::Table(letters_by_field.collect()));
        mailing.edition = if columns.has(Field::ZoneFlag) {
            Edition::Of2023
        } else {
            Edition::Of2017
        };

        Self {
            columns,
            doubt,
            mailing,
            answers: AnswerColumns::new(file),
            findings: notes,
            row: RowText::new(),
            packed: String::new(),
        }
    }

    pub fn columns(&self) -> &Columns {
        &self.columns
    }

    /// Those that are too damaged to be pieces count too.
    pub fn has_addresses(&self) -> bool {
        self.mailing.len() > 0 || self.findings.has_errors()
    }

    pub fn report(&mut self, position: CellPosition, finding: Finding) {
        self.findings
            .push(position.locate(&self.mailing.file, finding));
    }

    /// Takes a row that is not empty.
    pub fn take_row(&mut self, line: u32, cells: &[Cell<'_>]) -> Result<()> {
        if is_legend(cells) || self.columns.are_repeated_by(cells) {
            return Ok(());
        }

        let state = self.read_cells(line, cells);
        self.report_cells_without_header(line, cells);
        if let Some(doubt) = &mut self.doubt {
            doubt.weigh(&self.row, self.mailing.len() + 1);
        }

        if state == RowState::Sound
            && let Some(seq) = self.read_seq(line)
        {
            let number = self.add_piece(seq, line)?;
            self.answers.take_row(&self.row, seq, line, number)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Reading> {
        if let Some(doubt) = &self.doubt
            && let Some(finding) = doubt.settle(&self.columns, self.mailing.len())
        {
            self.findings.push(finding.file(&self.mailing.file));
        }
        let findings = self.findings.into_result()?;

        let answer = self.answers.into_outcome();
        self.mailing.order_unproven =
            answer.is_some() && !self.mailing.entries.is_sorted_by_key(|entry| entry.seq);

        let mut request = Request::of_list(self.mailing);
        request.answer = answer;
        Ok(Reading {
            document: FileContent::Request(Box::new(request)),
            findings,
        })
    }

    /// Makes `cells` the current row.
    fn read_cells(&mut self, line: u32, cells: &[Cell<'_>]) -> RowState {
        let mut state = RowState::Sound;

        for (column, field) in self.columns.fields() {
            let cell = cells.get(column).unwrap_or(&Cell::Empty);
            let text = self.row.buffer(field);

            let finding = if let Err(damage) = cell.read(field, text) {
                state = RowState::Damaged;
                damage
            } else if PLACEHOLDERS.contains(&text.as_str()) {
                Finding::of(&kind::CELL_PLACEHOLDER).quoting(text)
            } else {
                continue;
            };
            let position = CellPosition { line, column };
            self.findings
                .push(position.locate(&self.mailing.file, finding));
        }
        state
    }

    fn report_cells_without_header(&mut self, line: u32, cells: &[Cell<'_>]) {
        for (column, cell) in cells.iter().enumerate() {
            if !self.columns.has_header(column) && !cell.is_empty() {
                let finding = Finding::of(&kind::CELL_WITHOUT_HEADER).quoting(&cell.plain());
                self.report(CellPosition { line, column }, finding);
            }
        }
    }

    /// The row's own `seq`, else its place in the list. A malformed one is reported.
    fn read_seq(&mut self, line: u32) -> Option<u32> {
        let Some(column) = self.columns.column_of(Field::Seq) else {
            return Some(self.mailing.len() as u32 + 1);
        };

        match parse_seq(self.row.get(Field::Seq)) {
            Ok(seq) => Some(seq),
            Err(finding) => {
                self.report(CellPosition { line, column }, finding);
                None
            }
        }
    }

    /// Adds the current row to the mailing. Returns its number.
    fn add_piece(&mut self, seq: u32, line: u32) -> Result<Option<MailId>> {
        self.packed.clear();
        let number = take_number(self.row.get(Field::Number), &mut self.packed);
        let country_code = self.row.get(Field::CountryCode);

        for (_, field) in self.columns.fields() {
            let text = self.row.get(field);
            if is_taken_for_country_code(field, text, country_code) {
                packed::push_filled(&mut self.packed, Field::CountryCode, text);
            } else if is_kept_as_text(field) {
                packed::push_filled(&mut self.packed, field, text);
            }
        }

        self.mailing.push(seq, line, number, &self.packed)?;
        Ok(number)
    }
}

/// Lists often have "FR" under "Country". `country_code` is the one that the row has of itself.
pub(crate) fn is_taken_for_country_code(field: Field, text: &str, country_code: &str) -> bool {
    field == Field::Country && text.len() == COUNTRY_CODE_LENGTH && country_code.is_empty()
}

/// The number, the `seq` and bpost's answers are kept elsewhere.
fn is_kept_as_text(field: Field) -> bool {
    field.is_component() || matches!(field, Field::Language | Field::PsCode | Field::Priority)
}

/// bpost's 2014 template has a row of field lengths and a row of stars under its sample.
fn is_legend(cells: &[Cell<'_>]) -> bool {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    let is_star = |cell: &Cell<'_>| matches!(cell, Cell::Text(text) if text.trim() == "*");
    let is_length = |cell: &Cell<'_>| cell.plain().parse::<u8>().is_ok();

    filled().all(is_star) || (filled().count() >= LEGEND_CELLS && filled().all(is_length))
}
