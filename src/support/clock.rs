//! The time, which `SOURCE_DATE_EPOCH` overrides so that a run can be repeated byte for byte.

use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};

/// The time that `SOURCE_DATE_EPOCH` names, if it is set.
pub(crate) fn pinned() -> Option<Timestamp> {
    Timestamp::from_second(
        std::env::var("SOURCE_DATE_EPOCH")
            .ok()?
            .trim()
            .parse()
            .ok()?,
    )
    .ok()
}

/// The time to write into files.
pub(crate) fn now() -> ZonedDateTime {
    pinned().map_or_else(ZonedDateTime::now, |time| {
        time.to_zoned_datetime(TimeZone::UTC)
    })
}

pub(crate) fn today() -> Date {
    now().date()
}

/// Reads `YYYY-MM-DD` and nothing else.
pub(crate) fn parse_date(text: &str) -> Option<Date> {
    (text.len() == 10 && text.as_bytes()[4] == b'-' && !text.starts_with('0'))
        .then(|| text.parse().ok())?
}
