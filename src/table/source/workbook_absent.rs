//! Without the `workbooks` feature, a workbook is recognised and refused.

use std::fs::File;

use super::parts::Parts;
use crate::exchange::Reading;
use crate::exchange::chunks::Chunks;
use crate::finding::{Result, phrase};
use crate::support::feature::Feature;
use crate::table::options::TableOptions;

pub(crate) fn read_xls(file: &str, _: File, _: &TableOptions) -> Result<Reading> {
    refuse(file)
}

pub(crate) fn read_office_package(
    file: &str,
    _: &mut dyn Parts,
    _: &TableOptions,
) -> Result<Reading> {
    refuse(file)
}

pub(crate) fn read_ods(file: &str, _: &mut dyn Parts, _: &TableOptions) -> Result<Reading> {
    refuse(file)
}

pub(crate) fn read_flat_workbook(chunks: Chunks<'_>, _: &TableOptions) -> Result<Reading> {
    refuse(chunks.file)
}

fn refuse(file: &str) -> Result<Reading> {
    Err(Feature::WORKBOOKS.missing_for(phrase!("workbook {file}", file)))
}
