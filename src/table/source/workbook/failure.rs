//! A workbook that cannot be read.

use std::fmt::Display;

use crate::exchange::Reading;
use crate::finding::{Error, Finding, Result, kind};
use crate::support::contain::contained;

pub(super) fn unreadable(file: &str, reason: impl Display) -> Error {
    let finding = Finding::of(&kind::UNREADABLE_WORKBOOK);
    finding.file(file).value(reason).into()
}

/// The workbook reader panics on some damaged files.
pub(super) fn without_panic(file: &str, read: impl FnOnce() -> Result<Reading>) -> Result<Reading> {
    contained(read).unwrap_or_else(|| Err(unreadable(file, "its structure is invalid")))
}
