//! Without the `workbooks` feature, reports are CSV.

use std::convert::Infallible;
use std::io::Write;

use super::marked_list::MarkedRow;
use crate::finding::{Result, phrase};
use crate::support::feature::Feature;

pub(super) struct ReportBook(Infallible);

impl ReportBook {
    pub fn new(file: &str) -> Result<Self> {
        Err(Feature::WORKBOOKS.missing_for(phrase!("XLSX workbook {file}", file)))
    }

    pub fn add_sheet(&mut self, _: Option<&str>, _: usize) -> Result<()> {
        match self.0 {}
    }

    pub fn write(&mut self, _: &MarkedRow) -> Result<()> {
        match self.0 {}
    }

    pub fn save(self, _: impl Write + Send) -> Result<()> {
        match self.0 {}
    }
}
