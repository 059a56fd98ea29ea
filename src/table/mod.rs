//! Tables: bpost's Address File Tool (AFT) sheets and mailers' own lists, as CSV, XLSX or XLS.

mod cell;
pub(crate) mod columns;
mod csv;
mod formats;
mod sheet;
mod workbook;
pub(crate) mod write;

pub(crate) use csv::read_csv;
pub(crate) use workbook::{read_xls, read_xlsx};

use crate::mailing::Field;

/// Whether a text cell in the column for `code` is read as exactly `text`.
pub(crate) fn keeps(code: Field, text: &str, scratch: &mut String) -> bool {
    cell::Cell::Text(text.into()).read(code, scratch).is_ok() && scratch == text
}

/// How to read a table whose headers do not speak for themselves.
#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    columns: Vec<(String, String)>,
    worksheet: Option<String>,
}

impl TableOptions {
    /// Headers are recognised by name, and the one worksheet with addresses is read.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads `field` from the column headed `header`.
    ///
    /// The field is an AFT column name (`POSTAL_CODE`), any header that is recognised by itself
    /// (`postcode`), a component code (`70`), or `ignore`.
    #[must_use]
    pub fn column(mut self, field: impl Into<String>, header: impl Into<String>) -> Self {
        self.columns.push((field.into(), header.into()));
        self
    }

    /// Reads this worksheet of a workbook.
    #[must_use]
    pub fn worksheet(mut self, name: impl Into<String>) -> Self {
        self.worksheet = Some(name.into());
        self
    }
}
