//! The text of one row, by field.

use crate::mailing::Field;

/// Its buffers serve one row after the other.
pub(super) struct RowText {
    by_code: Vec<String>,
    /// Each field that has been read, with its column.
    origins: Vec<(Field, usize)>,
}

impl RowText {
    pub fn new() -> Self {
        Self {
            by_code: vec![String::new(); Field::CODES],
            origins: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        for (field, _) in self.origins.drain(..) {
            self.by_code[usize::from(field.code())].clear();
        }
    }

    pub fn get(&self, field: Field) -> &str {
        &self.by_code[usize::from(field.code())]
    }

    pub fn has(&self, field: Field) -> bool {
        !self.get(field).is_empty()
    }

    pub fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|&field| self.has(field))
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        let &(_, column) = self.origins.iter().find(|&&(known, _)| known == field)?;
        Some(column)
    }

    /// Each field that has been read, even as empty, with its column and its text.
    pub fn fields(&self) -> impl Iterator<Item = (Field, usize, &str)> {
        let origins = self.origins.iter();
        origins.map(|&(field, column)| (field, column, self.get(field)))
    }

    /// The place for the text of `field`, which comes from `column`.
    pub fn buffer(&mut self, field: Field, column: usize) -> &mut String {
        self.origins.retain(|&(known, _)| known != field);
        self.origins.push((field, column));
        &mut self.by_code[usize::from(field.code())]
    }

    pub fn set(&mut self, field: Field, column: usize, text: &str) {
        text.clone_into(self.buffer(field, column));
    }

    pub fn remove(&mut self, field: Field) {
        self.by_code[usize::from(field.code())].clear();
    }

    /// Makes the text of `from` that of `to`.
    pub fn rename(&mut self, from: Field, to: Field) {
        if let Some(column) = self.column_of(from) {
            self.buffer(to, column).clear();
            self.by_code
                .swap(usize::from(from.code()), usize::from(to.code()));
        }
    }
}
