//! One row, as the reader of its kind of file hands it over.

use super::cell::Cell;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    /// From 1.
    pub line: u32,
    pub cells: &'a [Cell<'a>],
    /// By a filter or by hand.
    pub is_hidden: bool,
}

impl<'a> Row<'a> {
    pub fn visible(line: u32, cells: &'a [Cell<'a>]) -> Self {
        Self {
            line,
            cells,
            is_hidden: false,
        }
    }

    /// Its filled cells, for a message.
    pub fn text(&self) -> String {
        let filled = self.cells.iter().filter(|cell| !cell.is_empty());
        filled.map(Cell::plain).collect::<Vec<_>>().join(" | ")
    }
}
