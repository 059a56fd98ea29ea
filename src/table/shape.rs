//! What can be wrong with the rows of a text file as rows: a quote that runs on, a separator too
//! many, an end that is cut off.

use super::cell::{Cell, CellPosition};
use super::columns::{Columns, SampleRow};
use super::row_kind::has_postcode_in_place;
use crate::finding::{Finding, kind, phrase};

pub(super) struct RowShapes {
    separator: u8,
    /// Whether most rows have just as many cells as the header.
    is_regular: bool,
    /// The filled rows that have fewer cells than the header.
    short_rows: usize,
    /// The last cell of the latest row, if that row is short.
    latest_short_end: Option<CellPosition>,
}

impl RowShapes {
    pub fn new(separator: u8, width: usize, sample: &[SampleRow]) -> Self {
        let regular = sample.iter().filter(|row| row.cells.len() == width).count();
        Self {
            separator,
            is_regular: 2 * regular > sample.len(),
            short_rows: 0,
            latest_short_end: None,
        }
    }

    /// Fails on a quote that has swallowed the rows after it, which no later step could miss.
    pub fn require_closed_quotes(&self, cells: &[Cell<'_>], width: usize) -> Result<(), Finding> {
        open_quote(cells, self.separator, width).map_or(Ok(()), Err)
    }

    /// A separator within a value moves the text after it to another column.
    pub fn check_width(&self, columns: &Columns, cells: &[Cell<'_>]) -> Option<Finding> {
        let width = columns.width();
        if cells.len() <= width {
            return None;
        }

        let has_surplus_text = !cells[width..].iter().all(Cell::is_empty);
        let kind = if has_surplus_text {
            &kind::CSV_SURPLUS_CELLS
        } else if !self.is_regular {
            // Some programs end every row with a separator.
            return None;
        } else if has_postcode_in_place(columns, cells) {
            &kind::CSV_WIDER_ROW
        } else {
            &kind::CSV_SURPLUS_CELLS
        };
        Some(
            Finding::of(kind)
                .value(phrase!("{count} cells", count = cells.len()))
                .limit(width),
        )
    }

    pub fn note_length(&mut self, line: u32, cells: &[Cell<'_>], width: usize) {
        self.latest_short_end = None;
        if cells.len() < width {
            self.short_rows += 1;
            self.latest_short_end = Some(CellPosition {
                line,
                column: cells.len() - 1,
            });
        }
    }

    /// Where the file seems cut off. Several short rows are only a program's way to write them.
    pub fn cut(&self) -> Option<CellPosition> {
        self.latest_short_end.filter(|_| self.short_rows == 1)
    }
}

/// The first open quote in rows whose header is not known.
pub(super) fn open_quote_among(sample: &[SampleRow], separator: u8) -> Option<Finding> {
    let width = sample.iter().map(|row| row.cells.len()).max()?;
    sample
        .iter()
        .find_map(|row| Some(open_quote(&row.cells, separator, width)?.line(row.line)))
}

fn open_quote(cells: &[Cell<'_>], separator: u8, width: usize) -> Option<Finding> {
    let cells_within = |text: &str| text.bytes().filter(|&byte| byte == separator).count() + 1;

    for cell in cells {
        let Cell::Text(text) = cell else { continue };
        let holds_a_row = text.contains('\n') && cells_within(text) >= width.max(2);
        let ends_row_early = text.ends_with('\n') && cells.len() < width;
        if holds_a_row || ends_row_early {
            return Some(Finding::of(&kind::CSV_OPEN_QUOTE).quoting(text));
        }
    }
    None
}
