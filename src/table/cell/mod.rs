//! One cell's text, and the damage that spreadsheets do to it.

mod content;
mod damage;
mod digits;
mod number_format;
mod position;
mod read;

pub(super) use content::Cell;
pub(super) use number_format::NumberFormat;
pub(super) use position::{CellPosition, column_letters};
pub(crate) use read::is_read_unchanged;
