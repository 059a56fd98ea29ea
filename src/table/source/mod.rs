//! Where rows come from. Each reader hands the rows of its kind of file to a sheet.

mod csv;
mod csv_text;
mod parts;
#[cfg_attr(not(feature = "workbooks"), path = "workbook_absent.rs")]
mod workbook;

pub(crate) use csv::read_csv;
pub(crate) use parts::Parts;
pub(crate) use workbook::{read_flat_workbook, read_ods, read_office_package, read_xls};
