//! Tables: bpost's Address File Tool (AFT) sheets and mailers' own lists.
//!
//! A reader in `source` hands the rows of a file to a `sheet`, which has `columns` decide from the
//! first ones what each column is. `list` then makes a piece of each address, with `row_reader`,
//! and accounts for every other row and column. `answers` takes what bpost has added to an AFT
//! sheet, and `write` makes such a sheet. It also gives a `copy` of a list back with its faults
//! marked, and `returned` knows that list when it comes in again.

mod aft;
mod cell;
mod columns;
mod copy;
mod options;
mod returned;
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
pub use options::TableOptions;
pub(crate) use row_reader::is_taken_for_country_code;
pub(crate) use source::{
    Parts, read_csv, read_flat_workbook, read_ods, read_office_package, read_xls,
};
pub(crate) use write::{
    FindingsFile, RejectedRows, RejectsFile, needs_space_in_csv, write_csv, write_xlsx,
};
