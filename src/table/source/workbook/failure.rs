//! A workbook that cannot be read.

use std::fmt::Display;
use std::io;

use crate::finding::{Error, Finding, Kind, Phrase, kind, phrase};
use crate::support::limits::{self, Unit};

pub(super) fn unreadable(file: &str, reason: impl Display) -> Error {
    let finding = Finding::of(&kind::UNREADABLE_WORKBOOK);
    finding.file(file).value(reason).into()
}

pub(super) fn refused(file: &str, kind: &'static Kind) -> Error {
    Finding::of(kind).file(file).into()
}

/// A failed read is the file's fault, unless the system reports it.
pub(super) fn read_failed(file: &str, error: &io::Error) -> Error {
    match error.raw_os_error() {
        Some(code) => Error::io(
            phrase!("read {file}", file),
            io::Error::from_raw_os_error(code),
        ),
        None => unreadable(file, Phrase::recognised(error)),
    }
}

pub(super) fn too_long(file: &str) -> Finding {
    limits::exceeded(&kind::LONG_WORKSHEET_ROW, limits::LINE_BYTES, Unit::Bytes).file(file)
}
