//! The formats in which findings and rejected rows are written.

use std::path::Path;

use crate::finding::{Error, Result, phrase};
use crate::support::feature::Feature;
use crate::support::staged::Staged;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ReportFormat {
    Csv,
    Xlsx,
}

impl ReportFormat {
    /// The format that `path` names. Fails now if the file could not be made when the run ends.
    pub fn for_new_file(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();

        let format = if extension == "xlsx" {
            Feature::WORKBOOKS.require(phrase!("XLSX workbook {file}", file = path.display()))?;
            Self::Xlsx
        } else if extension == "csv" || extension.is_empty() {
            Self::Csv
        } else {
            return Err(Error::usage(phrase!(
                "{file} names no format for a list of faults; end it in .csv or .xlsx",
                file = path.display()
            )));
        };

        if !path.exists() {
            Staged::create(path)?;
        }
        Ok(format)
    }
}
