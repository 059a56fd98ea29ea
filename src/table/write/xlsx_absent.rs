//! Without the `workbooks` feature, no workbook is written.

use std::io::Write;

use crate::exchange::request::Request;
use crate::finding::{Result, phrase};
use crate::support::feature::Feature;

pub(crate) fn write_xlsx(_: &Request, file: &str, _: impl Write + Send) -> Result<()> {
    Err(Feature::WORKBOOKS.missing_for(phrase!("XLSX workbook {file}", file)))
}
