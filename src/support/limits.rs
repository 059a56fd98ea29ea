//! The most that any input may hold. Each lies well above real use and bounds time and memory.

use crate::finding::{Finding, Kind, Phrase, counted, kind, phrase, plural, thousands};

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

/// What a limit counts.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "workbooks"), allow(dead_code))]
pub(crate) enum Unit {
    Bytes,
    UnzippedBytes,
    RepeatedBytes,
    Pieces,
    Records,
    Replies,
    Kinds,
    Levels,
    Worksheets,
    MergedCells,
}

impl Unit {
    fn counted(self, count: u64) -> Phrase {
        match self {
            Self::Bytes => counted(count, "byte"),
            Self::UnzippedBytes => phrase!(
                "{count} bytes for a ZIP of this size",
                count = thousands(count)
            ),
            Self::RepeatedBytes => phrase!(
                "{count} bytes in repeated rows and cells",
                count = thousands(count)
            ),
            Self::Pieces => counted(count, "piece"),
            Self::Records => counted(count, "record"),
            Self::Replies => plural!(count, "{count} reply", "{count} replies"),
            Self::Kinds => counted(count, "kind"),
            Self::Levels => counted(count, "level"),
            Self::Worksheets => counted(count, "worksheet"),
            Self::MergedCells => counted(count, "merged cell"),
        }
    }
}

/// The finding for input past a limit.
pub(crate) fn exceeded(kind: &'static Kind, limit: impl TryInto<u64>, unit: Unit) -> Finding {
    Finding::of(kind).limit(unit.counted(limit.try_into().unwrap_or(u64::MAX)))
}

/// Refuses a ZIP file that declares more than one of its size may hold.
pub(crate) fn check_unzipped(size: u64, zipped_size: u64) -> Result<(), Finding> {
    let allowed = zipped_size
        .saturating_mul(ZIP_RATIO)
        .clamp(FREELY_UNZIPPED_BYTES, UNZIPPED_BYTES);

    if size > allowed {
        let finding = exceeded(&kind::UNZIPS_TOO_LARGE, allowed, Unit::UnzippedBytes);
        return Err(finding.value(phrase!("{count} bytes", count = size)));
    }
    Ok(())
}

/// The finding for a `value` past [`FIELD_BYTES`].
#[cold]
pub(crate) fn long_value(value: &str) -> Finding {
    exceeded(&kind::LONG_VALUE, FIELD_BYTES, Unit::Bytes).quoting(value)
}
