//! Tables: bpost's Address File Tool (AFT) sheets and mailers' own lists.
//!
//! A reader in `source` hands the rows of a file to a `sheet`, which has `columns` decide from the
//! first ones what each column is. `list` then makes a piece of each address, with `row_reader`,
//! and accounts for every other row and column. `answers` takes what bpost has added to an AFT
//! sheet, and `write` makes such a sheet. It also gives a `copy` of a list back with its faults
//! marked, and `returned` knows that list when it comes in again. For a review, the readers note
//! an `outline` and apply `corrections`, and `reviewed` hands out the rows.

mod aft;
mod cell;
mod columns;
mod copy;
mod corrections;
mod options;
mod outline;
mod outline_columns;
mod returned;
mod reviewed;
mod source;
mod write;

// The sheet as a whole.
mod answers;
mod list;
mod shape;
mod sheet;
mod tally;
mod unread;

// One row.
mod row;
mod row_address;
mod row_kind;
mod row_reader;
mod row_street;
mod row_text;
mod several_lines;
mod whole_address;

pub(crate) use aft::column_name;
pub(crate) use cell::is_read_unchanged;
pub use corrections::Corrections;
pub use options::TableOptions;
pub use outline::{ListColumn, ListWorksheet};
pub(crate) use reviewed::{ListRecorder, ReviewedList};
pub use reviewed::{ListRow, RowFault};
pub(crate) use row_reader::is_taken_for_country_code;
pub(crate) use source::{
    Parts, read_csv, read_flat_workbook, read_ods, read_office_package, read_xls,
};
pub(crate) use write::{
    FindingsFile, RejectedRows, RejectsFile, needs_space_in_csv, write_csv, write_xlsx,
};
