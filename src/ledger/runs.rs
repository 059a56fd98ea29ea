//! LEGACY: ranges as tuples, for `submit/number.rs` alone. Nothing here decides anything.

use super::claimant::Claimant;
use super::file::Ledger;
use super::ranges::{NumberRange, NumberSet};
use super::turn::Turn;
use crate::finding::{Finding, Findings, Result};
use crate::mailing::Mailing;

pub(crate) type Run = (u64, u64);

fn as_runs(ranges: &[NumberRange]) -> Vec<Run> {
    ranges
        .iter()
        .map(|range| (range.first, range.last))
        .collect()
}

fn as_set(runs: &[Run]) -> NumberSet {
    NumberSet::of_ranges(runs.iter().map(|run| NumberRange::new(run.0, run.1)))
}

pub(crate) fn claimant(mailing: &Mailing) -> Result<Claimant> {
    Claimant::of(mailing)
}

pub(crate) fn newness(ledger: &Ledger) -> Option<Finding> {
    ledger.note_if_new()
}

pub(crate) fn numbers(mailing: &Mailing) -> Vec<Run> {
    as_runs(NumberSet::of_mailing(mailing).ranges())
}

impl Turn<'_> {
    pub fn conflicts(&self, claimant: &Claimant, numbers: &[Run]) -> Findings {
        self.conflicts_of(claimant, &as_set(numbers))
    }

    pub fn record(&mut self, claimant: &Claimant, numbers: Vec<Run>) -> Result<String> {
        Ok(self.hold(claimant, &as_set(&numbers))?.to_string())
    }

    pub fn allot(
        &mut self,
        claimant: &Claimant,
        pool: Run,
        count: u64,
        replaces: Option<u64>,
    ) -> Result<Vec<Run>> {
        let pool = NumberRange::new(pool.0, pool.1);
        Ok(as_runs(&self.hand_out(claimant, pool, count, replaces)?))
    }
}
