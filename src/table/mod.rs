//! Tables: bpost's Address File Tool (AFT) sheets and mailers' own lists, as CSV, XLSX or XLS.
//!
//! A reader in `source` hands the rows of a file to a `sheet`. That has `columns` find the header,
//! and `list` make a piece of each row under it. `answers` takes what bpost has added to an AFT
//! sheet, and `write` makes such a sheet.

mod aft;
mod answers;
mod cell;
mod columns;
mod list;
mod options;
mod row_text;
mod sheet;
mod source;
mod write;

pub(crate) use aft::column_name;
pub(crate) use cell::is_read_unchanged;
pub(crate) use list::is_taken_for_country_code;
pub use options::TableOptions;
pub(crate) use source::{read_csv, read_xls, read_xlsx};
pub(crate) use write::{write_csv, write_xlsx};
