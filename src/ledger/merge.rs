//! Adding one ledger's rows to another's. Doing it a second time changes nothing.

use std::collections::{HashMap, HashSet};

use super::ranges::NumberRange;
use super::row::{HoldingRow, Provenance};
use crate::finding::{Finding, Findings, Phrase, counted, kind, phrase};
use crate::mailing::digest::Digest;

/// Where the other ledger's rows have gone, as indices.
#[derive(Default)]
pub(super) struct Merged {
    pub added: Vec<usize>,
    /// Known already, but for a shorter time or with less said about them.
    pub changed: Vec<usize>,
    pub unchanged: Vec<usize>,
}

pub(super) fn merge(rows: &mut Vec<HoldingRow>, others: Vec<HoldingRow>) -> Merged {
    let mut by_addresses: HashMap<Digest, Vec<usize>> = HashMap::new();
    for (at, row) in rows.iter().enumerate() {
        by_addresses.entry(row.fingerprint).or_default().push(at);
    }

    let mut merged = Merged::default();
    for other in others {
        let candidates = by_addresses.get(&other.fingerprint).into_iter().flatten();
        let twins = candidates.copied().filter(|&at| are_one(&rows[at], &other));

        match twins.max_by_key(|&at| rows[at].reference == other.reference) {
            None => {
                merged.added.push(rows.len());
                rows.push(other);
            }
            Some(at) => {
                if complete(&mut rows[at], other) {
                    merged.changed.push(at);
                } else {
                    merged.unchanged.push(at);
                }
            }
        }
    }
    merged
}

/// Whether two rows give the same addresses the same numbers, for the same mailing. Either may have
/// got its name or customer since it was copied.
fn are_one(a: &HoldingRow, b: &HoldingRow) -> bool {
    let awaits_name = |row: &HoldingRow, other: &HoldingRow| {
        row.reference.is_empty() || (!row.named && other.named)
    };
    let names_agree = a.reference == b.reference || awaits_name(a, b) || awaits_name(b, a);
    let customers_agree =
        a.customer == b.customer || a.customer.is_unknown() || b.customer.is_unknown();

    a.fingerprint == b.fingerprint && a.pairing == b.pairing && names_agree && customers_agree
}

/// Gives `row` what only its `twin` knows. Returns whether there was any such thing.
fn complete(row: &mut HoldingRow, twin: HoldingRow) -> bool {
    let is_longer = twin.held_until > row.held_until;
    if is_longer {
        row.held_until = twin.held_until;
    }

    let gains_reference = row.reference.is_empty() && !twin.reference.is_empty();
    let gains_name = !row.named && (twin.named || gains_reference);
    if gains_name {
        row.reference = twin.reference;
        row.named = twin.named;
    }

    let gains_customer = row.customer.is_unknown() && !twin.customer.is_unknown();
    if gains_customer {
        row.customer = twin.customer;
    }

    // A rerun gets the same numbers only from a row that says that they were handed out.
    let gains_origin =
        row.provenance == Provenance::Recorded && twin.provenance != Provenance::Recorded;
    if gains_origin {
        row.provenance = twin.provenance;
    }

    is_longer || gains_name || gains_customer || gains_origin
}

impl Merged {
    /// The rows that the ledger did not know as they are.
    pub fn news(&self) -> impl Iterator<Item = usize> {
        self.added.iter().chain(&self.changed).copied()
    }

    pub fn all(&self) -> impl Iterator<Item = usize> {
        self.news().chain(self.unchanged.iter().copied())
    }

    /// A warning for each run of numbers that one of the rows `among` holds `today`, and a row that
    /// the other ledger does not have holds too.
    pub fn clashes(
        &self,
        among: impl Iterator<Item = usize>,
        rows: &[HoldingRow],
        today: &str,
    ) -> Findings {
        let is_live = |at: &usize| rows[*at].is_held_on(today);
        let brought: HashSet<usize> = self.all().collect();
        let rivals = (0..rows.len()).filter(|at| !brought.contains(at));
        let rivals: Vec<&HoldingRow> = rivals.filter(is_live).map(|at| &rows[at]).collect();

        let mut findings = Findings::default();
        for row in among.filter(is_live).map(|at| &rows[at]) {
            let numbers = row.numbers();
            for rival in &rivals {
                for &run in numbers.shared_with(&rival.ranges).ranges() {
                    findings.push(given_out_twice(run, row, rival));
                }
            }
        }
        findings
    }
}

fn given_out_twice(run: NumberRange, one: &HoldingRow, other: &HoldingRow) -> Finding {
    Finding::of(&kind::NUMBERS_GIVEN_OUT_TWICE).value(phrase!(
        "{numbers} from {first} to {last}, in {one} and in {other}",
        numbers = counted(run.count(), "number"),
        first = run.first,
        last = run.last,
        one = name_of(one),
        other = name_of(other)
    ))
}

fn name_of(row: &HoldingRow) -> Phrase {
    if row.reference.is_empty() {
        phrase!("a list printed on {day}", day = row.recorded)
    } else {
        phrase!("mailing {mailing}", mailing = row.reference)
    }
}
