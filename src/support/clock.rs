//! The time, which `SOURCE_DATE_EPOCH` overrides so that a run can be repeated byte for byte.

use std::env;

use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};

/// The time that `SOURCE_DATE_EPOCH` names, if it is set.
pub(crate) fn pinned() -> Option<Timestamp> {
    let text = env::var("SOURCE_DATE_EPOCH").ok()?;
    let seconds = text.trim().parse().ok()?;
    Timestamp::from_second(seconds).ok()
}

/// The time to write into files.
pub(crate) fn now() -> ZonedDateTime {
    match pinned() {
        Some(time) => time.to_zoned_datetime(TimeZone::UTC),
        None => ZonedDateTime::now(),
    }
}

pub(crate) fn today() -> Date {
    now().date()
}

/// Reads `YYYY-MM-DD` and nothing else.
pub(crate) fn parse_date(text: &str) -> Option<Date> {
    // The parser alone would take ISO 8601's other spellings too, and years such as 0027.
    let has_shape = text.len() == "YYYY-MM-DD".len() && text.as_bytes()["YYYY".len()] == b'-';
    if !has_shape || text.starts_with('0') {
        return None;
    }
    text.parse().ok()
}
