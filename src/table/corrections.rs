//! What a user changes in a list without touching its file.

use std::collections::{BTreeMap, BTreeSet};

use super::cell::Cell;

/// The limit of Excel. No list has a cell beyond it.
const MOST_COLUMNS: usize = 16_384;

/// Cells to read otherwise, and rows to leave out. Lines count from 1 as in a finding's place, and
/// columns from 0.
///
/// ```
/// use mailid::{Corrections, Input, PrintJob, TableOptions};
///
/// let list = "name,street,postcode,city\nAn,Meir 1,200,Antwerpen\nJo,Meir 2,2000,Antwerpen";
/// let mut corrections = Corrections::new();
/// corrections.set_cell(2, 2, "2000");
/// corrections.leave_out(3);
///
/// let table = TableOptions::new().corrections(corrections);
/// let report = PrintJob::new([Input::bytes("list.csv", list)]).table(table).check()?;
/// assert_eq!(report.first_addresses(), [["An", "Meir 1", "2000 Antwerpen"]]);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Corrections {
    cells: BTreeMap<u32, BTreeMap<usize, String>>,
    left_out: BTreeSet<u32>,
}

impl Corrections {
    /// None yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Has a cell read as this text. It changes nothing on a line where the list has no row.
    pub fn set_cell(&mut self, line: u32, column: usize, text: impl Into<String>) {
        if column < MOST_COLUMNS {
            let row = self.cells.entry(line).or_default();
            row.insert(column, text.into());
        }
    }

    /// Has a row read as if it were not there.
    pub fn leave_out(&mut self, line: u32) {
        self.left_out.insert(line);
    }

    /// Takes back [`leave_out`](Self::leave_out).
    pub fn put_back(&mut self, line: u32) {
        self.left_out.remove(&line);
    }

    /// Has the cells of a row read as the file has them.
    pub fn restore_cells(&mut self, line: u32) {
        self.cells.remove(&line);
    }

    /// Whether the list is read as it stands.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.left_out.is_empty()
    }

    /// The corrected cells of a row, from left to right: each one's column and text.
    pub fn cells_of(&self, line: u32) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.get(&line).into_iter().flatten();
        cells.map(|(&column, text)| (column, text.as_str()))
    }

    /// Whether this row is left out.
    pub fn is_left_out(&self, line: u32) -> bool {
        self.left_out.contains(&line)
    }

    /// The rows that have a corrected cell, rising.
    pub fn corrected_lines(&self) -> impl Iterator<Item = u32> + '_ {
        self.cells.keys().copied()
    }

    /// The rows that are left out, rising.
    pub fn left_out_lines(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.left_out.iter().copied()
    }

    /// The `cells` of a row as they are to be read; `None` if none is corrected.
    pub(super) fn apply<'a>(&'a self, line: u32, cells: &[Cell<'a>]) -> Option<Vec<Cell<'a>>> {
        let texts = self.cells.get(&line)?;

        let mut cells = cells.to_vec();
        for (&column, text) in texts {
            cells.resize(cells.len().max(column + 1), Cell::Empty);
            cells[column] = Cell::Text(text.as_str().into());
        }
        Some(cells)
    }
}
