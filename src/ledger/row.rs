//! What a ledger stores about one set of numbers of one mailing.

use super::ranges::{NumberRange, NumberSet};
use crate::mailing::digest::Digest;
use crate::mailing::{CustomerId, MailingRef};

pub(super) struct HoldingRow {
    pub id: i64,
    pub customer: CustomerId,
    pub reference: MailingRef,
    /// The reference comes from the user or a request, and is not one that we made up.
    pub named: bool,
    pub fingerprint: Digest,
    pub pairing: Digest,
    pub provenance: Provenance,
    /// As `YYYY-MM-DD`, in which days sort as text.
    pub recorded: String,
    pub held_until: String,
    /// In the order in which they were handed out.
    pub ranges: Vec<NumberRange>,
}

/// How numbers came into the ledger.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Provenance {
    /// The mailing brought them along.
    Recorded,
    /// The ledger handed them out, to a list that had none.
    Made,
    /// The ledger handed them out, to a list that had this number first.
    MadeInPlaceOf(u64),
}

impl HoldingRow {
    pub fn is_held_on(&self, day: &str) -> bool {
        self.held_until.as_str() >= day
    }

    pub fn numbers(&self) -> NumberSet {
        NumberSet::of_ranges(self.ranges.iter().copied())
    }
}
