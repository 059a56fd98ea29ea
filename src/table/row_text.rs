//! The text of one row, by field.

use crate::mailing::Field;

/// Its buffers serve one row after the other. A field that has no column stays empty.
pub(super) struct RowText {
    by_code: Vec<String>,
}

impl RowText {
    pub fn new() -> Self {
        Self {
            by_code: vec![String::new(); Field::CODES],
        }
    }

    pub fn get(&self, field: Field) -> &str {
        &self.by_code[usize::from(field.code())]
    }

    pub fn has(&self, field: Field) -> bool {
        !self.get(field).is_empty()
    }

    pub fn buffer(&mut self, field: Field) -> &mut String {
        &mut self.by_code[usize::from(field.code())]
    }
}
