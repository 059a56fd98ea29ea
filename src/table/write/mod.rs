//! A mailing as a table for the Address File Tool (AFT). The writers take every value to fit.

mod csv;
mod rows;
#[cfg_attr(not(feature = "workbooks"), path = "xlsx_absent.rs")]
mod xlsx;

pub(crate) use csv::write_csv;
pub(crate) use xlsx::write_xlsx;
