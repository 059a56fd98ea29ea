//! How the rows of a sheet become the pieces of a mailing, and an account of those that do not.

use super::answers::AnswerColumns;
use super::cell::{Cell, CellPosition, column_letters};
use super::columns::{Columns, HeaderRow, SampleRow};
use super::options::TableOptions;
use super::returned::ReasonColumn;
use super::row::Row;
use super::row_kind::{RowKind, shifted_postcode};
use super::row_reader::RowReader;
use super::shape::RowShapes;
use super::tally::Tally;
use super::unread::UnreadColumns;
use crate::exchange::request::{Request, parse_seq, take_number};
use crate::exchange::{FileContent, Reading};
use crate::finding::{Finding, Findings, Kind, Result, kind};
use crate::mailing::round::Edition;
use crate::mailing::{Field, LARGEST_SEQ, Mailing, Origin, damage, packed};
use crate::support::limits;

pub(super) struct AddressList {
    columns: Columns,
    /// `None` for a list without a header.
    header_line: Option<u32>,
    first_line: u32,
    /// `None` for a workbook.
    shapes: Option<RowShapes>,
    /// For a list that mailid has given back.
    pub reasons: Option<ReasonColumn>,
    skip_hidden: bool,

    mailing: Mailing,
    answers: AnswerColumns,
    findings: Findings,
    unread: UnreadColumns,
    tally: Tally,

    // The current row.
    reader: RowReader,
    packed: String,
}

/// Where on its sheet a list is.
pub(super) struct ListExtent {
    pub header_line: Option<u32>,
    pub read_columns: Vec<usize>,
}

impl AddressList {
    /// `separator` is that of a text file. The rows of `sample` are still to be taken.
    pub fn new(
        file: &str,
        header: HeaderRow,
        sample: &[SampleRow],
        separator: Option<u8>,
        options: &TableOptions,
    ) -> Self {
        let columns = header.columns;
        let mut mailing = Mailing::new(file, Origin::Table(usual_letters(&columns)));
        mailing.edition = if columns.has(Field::ZoneFlag) {
            Edition::Of2023
        } else {
            Edition::Of2017
        };

        Self {
            header_line: header.index.map(|_| header.line),
            first_line: header.line,
            shapes: separator.map(|separator| RowShapes::new(separator, columns.width(), sample)),
            reasons: None,
            skip_hidden: options.skip_hidden,
            mailing,
            answers: AnswerColumns::new(file),
            findings: header.findings,
            unread: UnreadColumns::of(&columns),
            tally: Tally::default(),
            reader: RowReader::new(options.address.clone()),
            packed: String::new(),
            columns,
        }
    }

    pub fn has_header(&self) -> bool {
        self.header_line.is_some()
    }

    pub fn extent(&self) -> ListExtent {
        ListExtent {
            header_line: self.header_line,
            read_columns: self.columns.sources().map(|source| source.column).collect(),
        }
    }

    pub fn has_addresses(&self) -> bool {
        self.mailing.len() > 0
    }

    /// The rows at these `lines` were left out of an earlier mailing as duplicates.
    pub fn mark_as_dropped_before(&mut self, lines: Vec<u32>) {
        self.mailing.dropped_before = lines;
    }

    /// Takes a row that is not empty.
    pub fn take_row(&mut self, row: Row<'_>) -> Result<()> {
        if self.header_line == Some(row.line) {
            self.tally.headers += 1;
            return Ok(());
        }

        let is_above = row.line < self.first_line;
        let row_kind = if is_above {
            RowKind::above_header(&self.columns, row.cells)
        } else {
            self.check_as_text(row)?;
            RowKind::of(&self.columns, row.cells)
        };

        match row_kind {
            RowKind::OtherHeader if self.has_addresses() => {
                let finding = Finding::of(&kind::SECOND_TABLE).quoting(&row.text());
                return Err(finding.file(&self.mailing.file).line(row.line).into());
            }
            // Before the first address, it is the second row of one header.
            RowKind::Header | RowKind::OtherHeader => self.tally.headers += 1,
            RowKind::Remark => self.pass_over(row, &kind::REMARK_ROW),
            RowKind::Other => self.pass_over(row, &kind::ROW_WITHOUT_ADDRESS),
            RowKind::Address if row.is_hidden && self.skip_hidden => {
                self.tally.hidden_and_left_out += 1;
                self.report_row(row, &kind::HIDDEN_ROW_LEFT_OUT);
            }
            RowKind::Address => {
                if row.is_hidden {
                    self.report_row(row, &kind::HIDDEN_ROW);
                }
                if is_above && self.has_header() {
                    self.report_row(row, &kind::ADDRESS_ABOVE_HEADER);
                }
                self.take_address(row)?;
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Reading> {
        let file = self.mailing.file.clone();
        if let Some(end) = self.shapes.as_ref().and_then(RowShapes::cut)
            && self.columns.is_read(end.column)
        {
            self.findings
                .push(end.locate(&file, Finding::of(&kind::CSV_CUT_OFF)));
        }

        let lacks = self.tally.lacks();
        self.findings.merge(
            self.unread
                .report(&file, self.first_line, &self.columns, lacks),
        );
        self.mailing.lacks_house_numbers = self.tally.has_no_house_number();
        self.findings
            .merge(self.tally.into_findings().in_file(&file));

        let answer = self.answers.into_outcome();
        self.mailing.order_unproven =
            answer.is_some() && !self.mailing.entries.is_sorted_by_key(|entry| entry.seq);
        let mut request = Request::of_list(self.mailing);
        request.answer = answer;

        Ok(Reading {
            document: FileContent::Request(Box::new(request)),
            findings: self.findings,
        })
    }

    fn check_as_text(&mut self, row: Row<'_>) -> Result<()> {
        if let Some(shapes) = &mut self.shapes {
            let width = self.columns.width();
            shapes
                .require_closed_quotes(row.cells, width)
                .map_err(|finding| finding.file(&self.mailing.file).line(row.line))?;
            shapes.note_length(row.line, row.cells, width);
        }
        Ok(())
    }

    fn pass_over(&mut self, row: Row<'_>, kind: &'static Kind) {
        self.tally.unused += 1;
        self.report_row(row, kind);
    }

    fn report_row(&mut self, row: Row<'_>, kind: &'static Kind) {
        let finding = Finding::of(kind).file(&self.mailing.file).line(row.line);
        self.findings.push(finding.quoting(&row.text()));
    }

    fn take_address(&mut self, row: Row<'_>) -> Result<()> {
        let Row { line, cells, .. } = row;
        self.packed.clear();

        self.reader.read(&self.columns, cells);
        let seq = self.read_seq(line);
        self.check_shape(row);
        for (column, finding) in std::mem::take(&mut self.reader.findings) {
            self.keep(CellPosition { line, column }.locate(&self.mailing.file, finding));
        }
        let is_sound = self.packed.is_empty();

        self.unread.take_row(line, cells, &self.reader.text);
        self.tally.count_address(line, &self.reader.text, is_sound);

        let number = take_number(self.reader.text.get(Field::Number), &mut self.packed);
        self.pack_fields();
        self.pack_other_names(cells);
        self.mailing.push(seq, line, number, &self.packed)?;

        // A damaged row keeps its place in bpost's order, unless that is what is damaged.
        match self.answers.take_row(&self.reader.text, seq, line, number) {
            Err(_) if !is_sound => Ok(()),
            taken => taken,
        }
    }

    /// Whether the row's cells stand under their headers.
    fn check_shape(&mut self, row: Row<'_>) {
        let Row { line, cells, .. } = row;
        let file = &self.mailing.file;

        let too_wide = self
            .shapes
            .as_ref()
            .and_then(|shapes| shapes.check_width(&self.columns, cells))
            .or_else(|| self.reasons?.check_width(&self.columns, cells));
        let finding = if let Some(finding) = too_wide {
            finding.file(file).line(line)
        } else if let Some(column) = shifted_postcode(&self.columns, cells) {
            let finding = Finding::of(&kind::SHIFTED_ROW).quoting(&cells[column].plain());
            CellPosition { line, column }.locate(file, finding)
        } else {
            self.report_cells_without_header(row);
            return;
        };

        // What its cells say in the wrong columns is no fault of theirs.
        if finding.is_error() {
            self.reader.findings.clear();
        }
        self.keep(finding);
    }

    /// An error goes with the piece, so that it spoils that one alone.
    fn keep(&mut self, finding: Finding) {
        if finding.is_error() {
            damage::push(&mut self.packed, &finding);
        } else {
            self.findings.push(finding);
        }
    }

    fn report_cells_without_header(&mut self, row: Row<'_>) {
        for (column, cell) in row.cells.iter().enumerate() {
            let has_place = self.columns.has_header(column)
                || (!self.has_header() && column < self.columns.width());
            if !has_place
                && !cell.is_empty()
                && !self.columns.is_read(column)
                && !self.columns.dismissed.contains(&column)
            {
                let finding = Finding::of(&kind::CELL_WITHOUT_HEADER).quoting(&cell.plain());
                let position = CellPosition {
                    line: row.line,
                    column,
                };
                self.findings
                    .push(position.locate(&self.mailing.file, finding));
            }
        }
    }

    /// The row's own `seq`, else its place in the list.
    fn read_seq(&mut self, line: u32) -> u32 {
        let place = self.mailing.len() as u32 + 1;
        let Some(column) = self.reader.text.column_of(Field::Seq) else {
            return place;
        };

        parse_seq(self.reader.text.get(Field::Seq)).unwrap_or_else(|finding| {
            if self
                .reader
                .findings
                .iter()
                .all(|&(faulty, _)| faulty != column)
            {
                self.reader.findings.push((column, finding.line(line)));
            }
            LARGEST_SEQ + place
        })
    }

    fn pack_other_names(&mut self, cells: &[Cell<'_>]) {
        let columns = self.columns.other_names.iter();
        for cell in columns.filter_map(|&column| cells.get(column)) {
            let name = cell.raw();
            if name.len() <= limits::FIELD_BYTES {
                packed::push_filled(&mut self.packed, Field::OtherName, name.trim());
            }
        }
    }

    fn pack_fields(&mut self) {
        for (field, column, text) in self.reader.text.fields() {
            // The number, the `seq` and bpost's answers are kept elsewhere.
            if !field.is_component()
                && !matches!(field, Field::Language | Field::PsCode | Field::Priority)
            {
                continue;
            }
            packed::push_filled(&mut self.packed, field, text);

            if !text.is_empty() && self.columns.column_of(field) != Some(column) {
                let moved = format!("{}{}", char::from(field.code()), column_letters(column));
                packed::push(&mut self.packed, Field::Moved, &moved);
            }
        }
    }
}

/// The letters of the column that usually holds each field.
fn usual_letters(columns: &Columns) -> Vec<(Field, String)> {
    let mut letters: Vec<(Field, String)> = Vec::new();
    for field in columns.sources().filter_map(|source| source.role.field()) {
        if let Some(column) = columns.column_of(field)
            && letters.iter().all(|(known, _)| *known != field)
        {
            letters.push((field, column_letters(column)));
        }
    }
    letters
}
