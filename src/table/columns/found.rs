//! The field of each column, however it was found.

use crate::mailing::Field;
use crate::table::cell::{Cell, column_letters};

/// Columns count from 0.
pub(in crate::table) struct Columns {
    pub(super) headers: Vec<String>,
    /// One for each header; `None` for a column that is not read.
    pub(super) fields: Vec<Option<Field>>,
}

impl Columns {
    pub fn width(&self) -> usize {
        self.headers.len()
    }

    /// Each column that is read, with its field.
    pub fn fields(&self) -> impl Iterator<Item = (usize, Field)> {
        let fields = self.fields.iter().enumerate();
        fields.filter_map(|(column, field)| Some((column, (*field)?)))
    }

    pub fn is_read(&self, column: usize) -> bool {
        self.fields.get(column).is_some_and(Option::is_some)
    }

    pub fn has_header(&self, column: usize) -> bool {
        self.headers
            .get(column)
            .is_some_and(|header| !header.is_empty())
    }

    pub fn has(&self, field: Field) -> bool {
        self.column_of(field).is_some()
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.fields.iter().position(|&held| held == Some(field))
    }

    /// Whether `cells` are the header once more, as where lists were pasted together.
    pub fn are_repeated_by(&self, cells: &[Cell<'_>]) -> bool {
        let mut pairs = cells.iter().zip(&self.headers);
        pairs.all(|(cell, header)| cell.plain() == *header)
    }

    /// Such as `C "Street"`.
    pub(super) fn describe(&self, column: usize) -> String {
        format!("{} \"{}\"", column_letters(column), self.headers[column])
    }
}
