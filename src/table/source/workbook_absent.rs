//! Without the `workbooks` feature, a workbook is recognised and refused.

use std::fs::File;

use crate::exchange::Reading;
use crate::finding::Result;
use crate::support::feature::Feature;
use crate::table::options::TableOptions;

pub(crate) fn read_xls(file: &str, _: File, _: &TableOptions) -> Result<Reading> {
    Err(Feature::WORKBOOKS.missing_for(format_args!("XLS workbook {file}")))
}

pub(crate) fn read_xlsx(file: &str, _: File, _: &TableOptions) -> Result<Reading> {
    Err(Feature::WORKBOOKS.missing_for(format_args!("XLSX workbook {file}")))
}
