//! How long a mailing keeps its numbers to itself.

use jiff::SignedDuration;
use jiff::civil::Date;

/// A number must be unique for 30 days (G17 part II, 4.2), counted here from the delivery.
pub(crate) const HOLD_DAYS: i64 = 30;
/// A table has no delivery date; it is taken to be mailed within this many days.
const UNDATED_DAYS: i64 = 60;

/// The last day of a hold that is made or renewed `today`.
pub(super) fn last_day(delivery: Option<Date>, today: Date) -> Date {
    let delivery = delivery.unwrap_or(days_after(today, UNDATED_DAYS));
    days_after(delivery.max(today), HOLD_DAYS)
}

fn days_after(date: Date, days: i64) -> Date {
    date.saturating_add(SignedDuration::from_hours(24 * days))
}
