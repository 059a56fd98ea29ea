//! The most that any input may hold. Each lies well above real use and bounds time and memory.

use std::fmt::Display;

use crate::finding::{Finding, Kind, kind, thousands};

/// bpost's largest deposit.
pub(crate) const PIECES: usize = 9_999_999;
/// Bytes in one value; bpost's longest field has 250 characters.
pub(crate) const FIELD_BYTES: usize = 4096;
/// Bytes in one line of text, or between two XML tags.
pub(crate) const LINE_BYTES: usize = 1 << 20;
/// Bytes in one item or reply.
pub(crate) const ITEM_BYTES: usize = 1 << 18;
/// bpost's deepest element is at level 10.
pub(crate) const XML_DEPTH: usize = 32;
/// Actions, contacts, references and other records outside items, in one file.
pub(crate) const OTHER_RECORDS: usize = 50_000;
/// Kinds of message in one response.
pub(crate) const MESSAGE_KINDS: usize = 1000;
/// The response to the largest deposit is about 5 GB.
pub(crate) const UNZIPPED_BYTES: u64 = 8 << 30;
/// Mailing files shrink at most 50-fold; applies past [`FREELY_UNZIPPED_BYTES`].
pub(crate) const ZIP_RATIO: u64 = 200;
pub(crate) const FREELY_UNZIPPED_BYTES: u64 = 32 << 20;
/// An XLS file and the string table of an XLSX or XLSB file are held in memory whole.
pub(crate) const WORKBOOK_BYTES: u64 = 512 << 20;

/// The finding for input past a limit; `unit` names what is counted.
pub(crate) fn exceeded(
    kind: &'static Kind,
    limit: impl TryInto<u64>,
    unit: impl Display,
) -> Finding {
    let limit = thousands(limit.try_into().unwrap_or(u64::MAX));
    Finding::of(kind).limit(format_args!("{limit} {unit}"))
}

/// Refuses a ZIP file that declares more than one of its size may hold.
pub(crate) fn check_unzipped(size: u64, zipped_size: u64) -> Result<(), Finding> {
    let allowed = zipped_size
        .saturating_mul(ZIP_RATIO)
        .clamp(FREELY_UNZIPPED_BYTES, UNZIPPED_BYTES);

    if size > allowed {
        let finding = exceeded(
            &kind::UNZIPS_TOO_LARGE,
            allowed,
            "bytes for a ZIP of this size",
        );
        return Err(finding.value(format_args!("{size} bytes")));
    }
    Ok(())
}

/// The finding for a `value` past [`FIELD_BYTES`].
#[cold]
pub(crate) fn long_value(value: &str) -> Finding {
    exceeded(&kind::LONG_VALUE, FIELD_BYTES, "bytes").quoting(value)
}
