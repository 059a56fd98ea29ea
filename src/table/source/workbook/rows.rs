//! Gathering the cells of a worksheet into rows, whichever format they come from.

use std::ops::Range;

use super::failure::{too_long, unreadable};
use super::format_code::FormatCode;
use super::merges::{Merge, MergedCells};
use crate::finding::{Result, kind, phrase};
use crate::support::limits::{self, Unit};
use crate::table::cell::{Cell, CellPosition};
use crate::table::row::Row;
use crate::table::sheet::ListSheet;

/// The limit of Excel and LibreOffice.
pub(super) const MOST_COLUMNS: usize = 16_384;

/// Its buffers serve one row after the other.
pub(super) struct SheetRows<'a> {
    file: &'a str,
    /// `None` if the rows are only counted.
    pub sheet: Option<ListSheet<'a>>,
    /// Those that are not empty.
    pub count: u64,
    /// Those that this reading has come across.
    pub merges: Vec<Merge>,
    /// Those that an earlier reading came across.
    pub merged_cells: Option<MergedCells>,

    // The current row.
    line: u32,
    is_hidden: bool,
    values: Vec<(usize, Value)>,
    text: String,
    width: usize,
    bytes: usize,
}

enum Value {
    /// A part of the row's text.
    Text(Range<usize>),
    Other(Cell<'static>),
}

impl<'a> SheetRows<'a> {
    pub fn new(file: &'a str, sheet: Option<ListSheet<'a>>) -> Self {
        Self {
            file,
            sheet,
            count: 0,
            merges: Vec::new(),
            merged_cells: None,
            line: 1,
            is_hidden: false,
            values: Vec::new(),
            text: String::new(),
            width: 0,
            bytes: 0,
        }
    }

    pub fn line(&self) -> u32 {
        self.line
    }

    /// About how much the current row holds; 0 if it is empty.
    pub fn row_bytes(&self) -> usize {
        self.bytes + self.width
    }

    /// Ends the row before it.
    pub fn start_row(&mut self, line: u32, is_hidden: bool) -> Result<()> {
        self.end_row()?;
        (self.line, self.is_hidden) = (line, is_hidden);
        Ok(())
    }

    pub fn put_text(&mut self, column: usize, text: &str) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        let start = self.text.len();
        self.text.push_str(text);
        self.put_value(column, Value::Text(start..self.text.len()), text.len())
    }

    /// Puts `text` as `format` shows it.
    pub fn put_text_in(&mut self, column: usize, text: &str, format: &FormatCode) -> Result<()> {
        match format.around_text() {
            Some((before, after)) if !text.trim().is_empty() => {
                self.put_text(column, &format!("{before}{text}{after}"))
            }
            _ => self.put_text(column, text),
        }
    }

    pub fn put(&mut self, column: usize, cell: Cell<'static>) -> Result<()> {
        let bytes = match &cell {
            Cell::Empty => return Ok(()),
            Cell::Number(_, format) => size_of::<f64>() + format.text_bytes(),
            other => other.raw().len().max(1),
        };
        self.put_value(column, Value::Other(cell), bytes)
    }

    fn put_value(&mut self, column: usize, value: Value, bytes: usize) -> Result<()> {
        if column >= MOST_COLUMNS {
            return Err(unreadable(
                self.file,
                phrase!("a cell lies past the last column"),
            ));
        }
        self.bytes += bytes;
        if self.bytes > limits::LINE_BYTES {
            return Err(too_long(self.file).line(self.line).into());
        }

        self.width = self.width.max(column + 1);
        self.values.push((column, value));
        Ok(())
    }

    /// Notes that the cell at `first` reaches down to `last_line`.
    pub fn merge(&mut self, first: CellPosition, last_line: u32) -> Result<()> {
        if self.merges.len() == limits::PIECES {
            let finding =
                limits::exceeded(&kind::LARGE_WORKBOOK, limits::PIECES, Unit::MergedCells);
            return Err(finding.file(self.file).into());
        }
        if last_line > first.line {
            self.merges.push(Merge { first, last_line });
        }
        Ok(())
    }

    /// Hands the current row on, and makes a copy of it the next.
    pub fn repeat_row(&mut self) -> Result<()> {
        self.hand_on()?;
        self.line = self.line.saturating_add(1);
        Ok(())
    }

    pub fn end_row(&mut self) -> Result<()> {
        self.hand_on()?;
        self.values.clear();
        self.text.clear();
        (self.width, self.bytes) = (0, 0);
        Ok(())
    }

    fn hand_on(&mut self) -> Result<()> {
        let mut cells = vec![Cell::Empty; self.width];
        for (column, value) in &self.values {
            cells[*column] = match value {
                Value::Text(range) => Cell::Text(self.text[range.clone()].into()),
                Value::Other(cell) => cell.clone(),
            };
        }
        if cells.iter().all(Cell::is_empty) {
            return Ok(());
        }
        self.count += 1;

        if let Some(merged_cells) = &mut self.merged_cells {
            merged_cells.complete(self.file, self.line, &mut cells);
        }
        match &mut self.sheet {
            Some(sheet) => sheet.take_row(Row {
                line: self.line,
                cells: &cells,
                is_hidden: self.is_hidden,
            }),
            None => Ok(()),
        }
    }
}
