//! Where rows come from. Each reader hands the rows of its kind of file to a sheet.

mod csv;
mod csv_text;
#[cfg_attr(not(feature = "workbooks"), path = "workbook_absent.rs")]
mod workbook;

pub(crate) use csv::read_csv;
pub(crate) use workbook::{read_xls, read_xlsx};
