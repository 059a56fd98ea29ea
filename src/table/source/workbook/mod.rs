//! Rows from workbooks. Only this folder uses the crates that read them.
//!
//! The reader of each format walks through its worksheets, and puts their cells into `rows`.
//! `worksheets` decides which of them is the list.
//!
//! calamine reads XLS. For the other formats it does not give hidden rows, nor a cell's formula
//! together with its format, and it holds an ODS file in memory whole; those are read here.

// For every format.
mod failure;
mod format_code;
mod format_tokens;
mod merges;
mod rows;
mod styles;
mod worksheets;
mod xml;

// Excel's zipped formats.
mod office;
mod package;
mod shared;
mod xlsb;
mod xlsb_records;
mod xlsx;
mod xlsx_sheet;

// The others.
mod excel_2003;
mod flat;
mod ods;
mod ods_cell;
mod xls;
mod xls_records;

pub(crate) use flat::read_flat_workbook;
pub(crate) use ods::read_ods;
pub(crate) use office::read_office_package;
pub(crate) use xls::read_xls;
