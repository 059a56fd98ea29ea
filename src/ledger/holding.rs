//! What a ledger tells about the numbers in it.

use serde::{Serialize, Serializer};

use super::file::Ledger;
use super::ranges::NumberRange;
use super::row::{HoldingRow, Provenance};
use crate::finding::{Result, kind};
use crate::mailing::number::MailId;

/// Consecutive numbers that a mailing holds, or once held.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Holding {
    /// The `mailingRef`; empty for a table that was numbered elsewhere.
    pub mailing: String,
    /// The `customerId`; empty if it is not known.
    pub customer: String,
    /// The first number.
    #[serde(serialize_with = "as_text")]
    pub first: MailId,
    /// The last number.
    #[serde(serialize_with = "as_text")]
    pub last: MailId,
    /// How many numbers these are.
    pub count: u64,
    /// Whether this ledger handed them out, and did not just record them.
    pub made_here: bool,
    /// The day they were recorded, as `YYYY-MM-DD`.
    pub recorded: String,
    /// The last day of the hold, as `YYYY-MM-DD`.
    pub held_until: String,
    /// Whether that day is past, so that another mailing may take them.
    pub expired: bool,
}

/// JSON readers round a number of 18 digits.
fn as_text<S: Serializer>(number: &MailId, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(number)
}

impl Holding {
    /// `None` if `range` is not one of MAIL ID numbers.
    fn new(row: &HoldingRow, range: NumberRange, today: &str) -> Option<Self> {
        Some(Self {
            mailing: row.reference.to_string(),
            customer: row.customer.to_string(),
            first: MailId::from_value(range.first)?,
            last: MailId::from_value(range.last)?,
            count: range.count(),
            made_here: row.provenance != Provenance::Recorded,
            recorded: row.recorded.clone(),
            held_until: row.held_until.clone(),
            expired: !row.is_held_on(today),
        })
    }
}

impl Ledger {
    /// Every holding, expired ones included, the oldest first.
    pub fn holdings(&self) -> Result<Vec<Holding>> {
        let snapshot = self.glance()?;
        let today = &snapshot.today.to_string();

        // Rows that were taken over from another ledger come later than their day.
        let mut rows = snapshot.rows;
        rows.sort_by(|a, b| a.recorded.cmp(&b.recorded));

        let holdings = rows.iter().flat_map(|row| {
            let ranges = row.ranges.iter();
            ranges.filter_map(move |&range| Holding::new(row, range, today))
        });
        Ok(holdings.collect())
    }

    /// The holdings with the number in a scanned or typed `barcode`, the longest held first.
    pub fn find(&self, barcode: &str) -> Result<Vec<Holding>> {
        let text = MailId::scanned_text(barcode);
        let number = MailId::read(text)
            .ok_or_else(|| MailId::malformed(&kind::MALFORMED_NUMBER_TO_LOOK_UP, text))?;

        let mut holdings = self.holdings()?;
        holdings.retain(|holding| (holding.first..=holding.last).contains(&number));
        holdings.sort_by(|a, b| b.held_until.cmp(&a.held_until));
        Ok(holdings)
    }
}
