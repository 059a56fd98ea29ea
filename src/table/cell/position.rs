//! Where a cell is, and what a spreadsheet calls it.

use crate::finding::Finding;

const ALPHABET: usize = 26;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::table) struct CellPosition {
    /// From 1.
    pub line: u32,
    /// From 0.
    pub column: usize,
}

impl CellPosition {
    /// Names this cell of `file` as the place of `finding`.
    pub fn locate(self, file: &str, finding: Finding) -> Finding {
        let name = format!("{}{}", column_letters(self.column), self.line);
        finding.file(file).line(self.line).cell(name)
    }
}

/// `A`, `B`, ..., `AA` for a column from 0.
pub(in crate::table) fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % ALPHABET) as u8);
    if column < ALPHABET {
        last.into()
    } else {
        format!("{}{last}", column_letters(column / ALPHABET - 1))
    }
}
