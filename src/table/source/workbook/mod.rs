//! Rows from Excel workbooks. Only this folder uses the crates that read them.

mod cells;
mod failure;
mod worksheets;
mod xls;
mod xls_formats;
mod xlsx;

pub(crate) use xls::read_xls;
pub(crate) use xlsx::read_xlsx;
