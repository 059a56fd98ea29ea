//! One run's turn at the ledger: who may have which numbers.

use super::claimant::Claimant;
use super::file::Ledger;
use super::hold;
use super::merge::merge;
use super::ranges::{self, NumberRange, NumberSet};
use super::row::{HoldingRow, Provenance};
use super::snapshot::Snapshot;
use super::store::{Contents, Store};
use crate::finding::{Finding, Findings, Result, counted, kind, phrase};
use crate::mailing::MailingRef;
use crate::mailing::digest::{self, Digest};

/// While it lasts, no other run can change the ledger. Nothing is kept until [`Turn::commit`].
pub(crate) struct Turn<'a> {
    store: Store<'a>,
    snapshot: Snapshot,
    findings: Findings,
}

/// Which of the numbers that two ledgers have both given out are reported.
#[derive(Clone, Copy)]
pub(super) enum Clashes {
    All,
    /// Only those that no earlier turn has met.
    New,
}

impl Ledger {
    /// A turn that may record numbers. The shared ledger first takes over the account's, in which
    /// an earlier release may have gone on numbering.
    pub(crate) fn turn(&self) -> Result<Turn<'_>> {
        let own = match self.own_beside()? {
            Some(own) => Some(Store::read(own)?.contents()?),
            None => None,
        };

        let mut turn = Turn::new(self.open_for_writing()?)?;
        if let Some(own) = own {
            turn.take_over(own, Clashes::New)?;
        }
        let warning = self.warning_if_apart(&turn.snapshot.rows);
        turn.findings.extend(warning);

        self.record_membership();
        Ok(turn)
    }
}

impl<'a> Turn<'a> {
    pub(super) fn new(store: Store<'a>) -> Result<Self> {
        Ok(Self {
            snapshot: Snapshot::in_store(&store)?,
            store,
            findings: Findings::default(),
        })
    }

    /// Forces the turn's changes to disk. Returns its notes and warnings.
    pub fn commit(self) -> Result<Findings> {
        self.store.commit()?;
        Ok(self.findings)
    }
}

/// Numbers and names that a mailing already has.
impl Turn<'_> {
    /// See [`Snapshot::conflicts_of`].
    pub fn conflicts_of(&self, claimant: &Claimant, numbers: &NumberSet) -> Findings {
        self.snapshot.conflicts_of(claimant, numbers)
    }

    /// Fails if the claimant's reference is in use for other addresses.
    pub fn check_name(&self, claimant: &Claimant) -> Result<()> {
        match self.snapshot.name_conflict(claimant) {
            Some(finding) => Err(finding.into()),
            None => Ok(()),
        }
    }

    /// Records the `numbers` that a mailing already has. Returns its name in the ledger.
    pub fn hold(&mut self, claimant: &Claimant, numbers: &NumberSet) -> Result<MailingRef> {
        self.conflicts_of(claimant, numbers).into_result()?;

        let is_same = |row: &HoldingRow| claimant.owns(row) && row.pairing == claimant.pairing;
        if let Some(at) = self.snapshot.rows.iter().rposition(is_same) {
            self.renew(at, claimant)?;
            return Ok(self.snapshot.rows[at].reference.clone());
        }

        self.add(
            claimant,
            numbers.ranges(),
            claimant.pairing,
            Provenance::Recorded,
        )?;
        Ok(claimant.reference.clone())
    }
}

/// Handing out numbers.
impl Turn<'_> {
    /// Hands out `count` numbers of `pool`: the same ones as before, if this job has run before.
    /// `replaces` is a number that the list has now, which tells renumbering from a rerun.
    pub fn hand_out(
        &mut self,
        claimant: &Claimant,
        pool: NumberRange,
        count: u64,
        replaces: Option<u64>,
    ) -> Result<Vec<NumberRange>> {
        let provenance = replaces.map_or(Provenance::Made, Provenance::MadeInPlaceOf);
        let is_same_job = |row: &HoldingRow| {
            claimant.owns(row)
                && claimant.shares_name(row)
                && row.provenance == provenance
                && ranges::total(&row.ranges) == count
                && row.ranges.iter().all(|&range| pool.covers(range))
        };
        if let Some(at) = self.snapshot.rows.iter().rposition(is_same_job)
            && let Some(earlier) = self.take_again(at, claimant)?
        {
            return Ok(earlier);
        }

        let taken = self.take_free(claimant, pool, count)?;
        let pairing = digest::pairing_of(taken.iter().flat_map(|range| range.numbers()));
        self.add(claimant, &taken, pairing, provenance)?;
        Ok(taken)
    }

    /// The numbers of the row `at`, unless they have expired and gone to another mailing.
    fn take_again(&mut self, at: usize, claimant: &Claimant) -> Result<Option<Vec<NumberRange>>> {
        let row = &self.snapshot.rows[at];
        let numbers = row.numbers();
        let when = phrase!("numbered on {day}", day = row.recorded);

        let is_rival = |other: &HoldingRow| {
            other.id != row.id && !numbers.shared_with(&other.ranges).is_empty()
        };
        if self.snapshot.live().any(is_rival) {
            let finding = Finding::of(&kind::RERUN_GETS_NEW_NUMBERS).value(when);
            self.findings.push(claimant.locate(finding));
            return Ok(None);
        }

        let finding = Finding::of(&kind::RERUN_KEEPS_NUMBERS).value(when);
        self.findings.push(claimant.locate(finding));
        self.renew(at, claimant)?;
        Ok(Some(self.snapshot.rows[at].ranges.clone()))
    }

    /// The next `count` numbers of `pool` that no mailing holds. Counting goes on after them.
    fn take_free(
        &self,
        claimant: &Claimant,
        pool: NumberRange,
        count: u64,
    ) -> Result<Vec<NumberRange>> {
        let held = NumberSet::of_ranges(self.snapshot.live().flat_map(|row| &row.ranges).copied());
        let free = held.free_in(pool, self.store.counter(pool)?, count);
        let free_count = ranges::total(&free);

        if free_count == count
            && let Some(range) = free.last()
        {
            self.store.set_counter(pool, range.last + 1)?;
            return Ok(free);
        }

        let finding = Finding::of(&kind::TOO_FEW_FREE_NUMBERS)
            .value(counted(count, "piece"))
            .limit(phrase!(
                "{numbers} free from {first} to {last}",
                numbers = counted(free_count, "number"),
                first = pool.first,
                last = pool.last
            ));
        Err(claimant.locate(finding).into())
    }
}

/// Writing rows.
impl Turn<'_> {
    /// Copies what only the `other` ledger knows.
    pub(super) fn take_over(&mut self, other: Contents, clashes: Clashes) -> Result<()> {
        let rows = &mut self.snapshot.rows;
        let merged = merge(rows, other.rows);
        for &at in &merged.added {
            rows[at].id = self.store.insert(&rows[at])?;
        }
        for &at in &merged.changed {
            self.store.update(&rows[at])?;
        }

        // An old counter must not keep pushing ours ahead once that has started over.
        if !merged.added.is_empty() {
            for (pool, next) in other.counters {
                let next = next.max(self.store.counter(pool)?);
                self.store.set_counter(pool, next)?;
            }
        }

        let count = merged.news().count() as u64;
        if count > 0 {
            let note = Finding::of(&kind::LEDGER_TAKEN_OVER).file(other.file.display());
            self.findings.push(note.value(counted(count, "mailing")));
        }
        let today = self.snapshot.today.to_string();
        self.findings.merge(match clashes {
            Clashes::All => merged.clashes(merged.all(), rows, &today),
            Clashes::New => merged.clashes(merged.news(), rows, &today),
        });
        Ok(())
    }

    fn add(
        &mut self,
        claimant: &Claimant,
        ranges: &[NumberRange],
        pairing: Digest,
        provenance: Provenance,
    ) -> Result<()> {
        let mut row = HoldingRow {
            id: 0,
            customer: claimant.customer.clone(),
            reference: claimant.reference.clone(),
            named: claimant.named,
            fingerprint: claimant.fingerprint,
            pairing,
            provenance,
            recorded: self.snapshot.today.to_string(),
            held_until: hold::last_day(claimant.delivery, self.snapshot.today).to_string(),
            ranges: ranges.to_vec(),
        };

        row.id = self.store.insert(&row)?;
        self.snapshot.rows.push(row);
        Ok(())
    }

    /// Lengthens the hold of the row `at`, and fills in what the row did not know yet.
    fn renew(&mut self, at: usize, claimant: &Claimant) -> Result<()> {
        let row = &mut self.snapshot.rows[at];

        let held_until = hold::last_day(claimant.delivery, self.snapshot.today).to_string();
        if held_until > row.held_until {
            row.held_until = held_until;
        }

        if !row.named && claimant.named && !claimant.shares_name(row) {
            let finding = Finding::of(&kind::HOLDING_GETS_NAME)
                .value(phrase!("recorded on {day}", day = row.recorded));
            self.findings.push(claimant.locate(finding));
        }
        if !row.named && (claimant.named || row.reference.is_empty()) {
            row.reference = claimant.reference.clone();
            row.named = claimant.named;
        }
        if row.customer.as_str().is_empty() {
            row.customer = claimant.customer.clone();
        }

        self.store.update(row)
    }
}
