//! What a ledger held at one moment, and whom that stands in the way of.

use std::path::Path;

use jiff::civil::Date;

use super::claimant::Claimant;
use super::file::Ledger;
use super::merge::merge;
use super::ranges::{self, NumberSet};
use super::row::HoldingRow;
use super::store::Store;
use crate::finding::{Finding, Findings, Result, counted, kind, phrase};
use crate::mailing::MailingRef;
use crate::support::clock;

pub(super) struct Snapshot {
    /// In the order in which they came into the ledger.
    pub rows: Vec<HoldingRow>,
    pub today: Date,
    /// Of numbers that the account's ledger, not yet taken over, has given out too.
    pub warnings: Findings,
}

impl Ledger {
    /// Waits for any other run's turn to end.
    pub(super) fn glance(&self) -> Result<Snapshot> {
        self.snapshot(|path| Store::read(path))
    }

    /// Hardly waits, and cannot change the file.
    pub(super) fn peek(&self) -> Result<Snapshot> {
        self.snapshot(|path| Store::peek(path))
    }

    /// The shared ledger as it will be when it has taken over the account's.
    fn snapshot(&self, open: fn(&Path) -> Result<Store<'_>>) -> Result<Snapshot> {
        let mut snapshot = Snapshot::in_store(&open(self.path())?)?;

        if let Some(own) = self.own_beside()? {
            let merged = merge(&mut snapshot.rows, open(own)?.rows()?);
            let today = snapshot.today.to_string();
            snapshot.warnings = merged.clashes(merged.news(), &snapshot.rows, &today);
        }
        Ok(snapshot)
    }
}

impl Snapshot {
    pub fn in_store(store: &Store<'_>) -> Result<Self> {
        Ok(Self {
            rows: store.rows()?,
            today: clock::today(),
            warnings: Findings::default(),
        })
    }

    /// The rows whose hold has not expired.
    pub fn live(&self) -> impl Iterator<Item = &HoldingRow> {
        let today = self.today.to_string();
        self.rows.iter().filter(move |row| row.is_held_on(&today))
    }

    pub fn holds_any_of(&self, numbers: &NumberSet) -> bool {
        self.live()
            .any(|row| !numbers.shared_with(&row.ranges).is_empty())
    }

    pub fn holds_name(&self, name: &MailingRef) -> bool {
        self.live().any(|row| row.reference == *name)
    }

    /// A finding for each other mailing that holds some of the `numbers`, and one if they have
    /// moved within their own.
    pub fn conflicts_of(&self, claimant: &Claimant, numbers: &NumberSet) -> Findings {
        let mut findings = Findings::default();
        for row in self.live().filter(|row| !claimant.owns(row)) {
            findings.extend(held_by_other(claimant, numbers, row));
        }

        let has_moved = |row: &&HoldingRow| {
            claimant.owns(row) && row.pairing != claimant.pairing && row.numbers() == *numbers
        };
        if let Some(row) = self.live().find(has_moved) {
            let finding = Finding::of(&kind::HELD_NUMBERS_MOVED)
                .value(phrase!("since {day}", day = row.recorded));
            findings.push(claimant.locate(finding));
        }
        findings
    }

    /// The finding if the claimant's reference is in use for other addresses.
    pub fn name_conflict(&self, claimant: &Claimant) -> Option<Finding> {
        let namesakes = || self.live().filter(|row| claimant.shares_name(row));
        if namesakes().any(|row| row.fingerprint == claimant.fingerprint) {
            return None;
        }
        let oldest = namesakes().next()?;

        let finding = Finding::of(&kind::MAILING_REF_HELD).value(phrase!(
            "recorded on {day}, held until {last_day}",
            day = oldest.recorded,
            last_day = oldest.held_until
        ));
        Some(claimant.locate(finding))
    }
}

/// The finding if `row`, which is another mailing's, has some of the `numbers`.
fn held_by_other(claimant: &Claimant, numbers: &NumberSet, row: &HoldingRow) -> Option<Finding> {
    let shared = numbers.shared_with(&row.ranges);
    let first = shared.lowest()?;
    let count = counted(ranges::total(shared.ranges()), "number");

    let holder = if row.reference.is_empty() {
        phrase!("a list printed on {day}", day = row.recorded)
    } else if claimant.shares_name(row) {
        phrase!("{name} with other addresses", name = row.reference)
    } else {
        phrase!("mailing {mailing}", mailing = row.reference)
    };

    let finding = Finding::of(&kind::NUMBERS_HELD_BY_OTHER).value(phrase!(
        "{numbers} from {first} on, held by {holder} until {last_day}",
        numbers = count,
        first,
        holder,
        last_day = row.held_until
    ));
    Some(claimant.locate(finding))
}
