//! One run's turn at the ledger: who may have which numbers.

use jiff::SignedDuration;
use jiff::civil::Date;

use super::runs::Run;
use super::store::{Entry, Store};
use super::{Ledger, runs};
use crate::finding::{Finding, Findings, Result, counted};
use crate::mailing::{CustomerId, MailingRef};
use crate::support::clock;

/// A number must be unique for 30 days (G17 part II, 4.2), counted here from the delivery.
pub(crate) const HOLD_DAYS: i64 = 30;
/// A table has no delivery date; it is taken to be mailed within this many days.
const UNDATED_DAYS: i64 = 60;

/// A mailing, as far as the ledger knows it.
pub(crate) struct Claimant {
    /// For messages only.
    pub file: String,
    pub customer: CustomerId,
    pub reference: MailingRef,
    /// The reference comes from the user or a request, and is not one that we made up.
    pub named: bool,
    pub fingerprint: [u8; 16],
    /// Of the numbers that it has now; see [`runs::pairing`].
    pub pairing: [u8; 16],
    pub delivery: Option<Date>,
}

impl Claimant {
    fn locate(&self, finding: Finding) -> Finding {
        finding.file(&self.file).mailing(&self.reference)
    }

    fn shares_customer(&self, entry: &Entry) -> bool {
        let other = CustomerId::new(&entry.customer);
        self.customer == other || self.customer.is_unknown() || other.is_unknown()
    }

    fn shares_name(&self, entry: &Entry) -> bool {
        self.shares_customer(entry) && self.reference == MailingRef::new(&entry.reference)
    }

    /// Equal addresses are the same mailing, unless both have a name and the names differ.
    fn owns(&self, entry: &Entry) -> bool {
        self.fingerprint == entry.fingerprint
            && self.shares_customer(entry)
            && (!self.named || !entry.named || self.shares_name(entry))
    }

    fn held_until(&self, today: Date) -> String {
        let after = |date: Date, days| date.saturating_add(SignedDuration::from_hours(24 * days));
        let delivery = self.delivery.unwrap_or(after(today, UNDATED_DAYS));
        after(delivery.max(today), HOLD_DAYS).to_string()
    }
}

/// While it lasts, no other run can change the ledger. Nothing is kept until [`Turn::commit`].
pub(crate) struct Turn<'a> {
    store: Store<'a>,
    entries: Vec<Entry>,
    today: Date,
    pub findings: Findings,
}

impl Ledger {
    /// A turn that may record numbers.
    pub(crate) fn turn(&self) -> Result<Turn<'_>> {
        Turn::new(Store::write(&self.path)?)
    }

    /// A turn that only looks.
    pub(crate) fn glance(&self) -> Result<Turn<'_>> {
        Turn::new(Store::read(&self.path)?)
    }
}

impl<'a> Turn<'a> {
    fn new(store: Store<'a>) -> Result<Self> {
        let entries = store.entries()?;
        Ok(Self {
            store,
            entries,
            today: clock::today(),
            findings: Findings::default(),
        })
    }

    fn live(&self) -> impl Iterator<Item = &Entry> {
        let today = self.today.to_string();
        self.entries
            .iter()
            .filter(move |entry| entry.held_until >= today)
    }

    /// A finding for each other mailing that holds some of the merged `numbers`.
    pub fn conflicts(&self, claimant: &Claimant, numbers: &[Run]) -> Findings {
        let mut findings = Findings::default();
        for entry in self.live().filter(|entry| !claimant.owns(entry)) {
            let shared = shared(entry, numbers);
            let Some(&(first, _)) = shared.first() else {
                continue;
            };
            let holder = match entry.reference.as_str() {
                "" => format!("a list printed on {}", entry.recorded),
                name if claimant.shares_name(entry) => format!("{name} with other addresses"),
                name => format!("mailing {name}"),
            };
            let (count, until) = (counted(runs::count(&shared), "number"), &entry.held_until);
            let finding = Finding::error("MID-3014", "numbers are held by another mailing")
                .value(format_args!(
                    "{count} from {first} on, held by {holder} until {until}"
                ))
                .fix("make new ones with `mailid number --renumber`, and send bpost that file");
            findings.push(claimant.locate(finding));
        }
        let is_shuffled = |entry: &&Entry| {
            claimant.owns(entry)
                && entry.pairing != claimant.pairing
                && runs::merged(entry.runs.iter().copied()) == numbers
        };
        if let Some(entry) = self.live().find(is_shuffled) {
            let finding = Finding::error(
                "MID-3014",
                "numbers have moved to other addresses of their mailing",
            )
            .value(format_args!("since {}", entry.recorded))
            .fix("use the file that bpost has, or make new ones with `mailid number --renumber`");
            findings.push(claimant.locate(finding));
        }
        findings
    }

    /// Fails if the claimant's reference is in use for other addresses.
    pub fn check_name(&self, claimant: &Claimant) -> Result<()> {
        let mut namesakes = self
            .live()
            .filter(|entry| claimant.shares_name(entry))
            .peekable();
        let Some(entry) = namesakes.peek().copied() else {
            return Ok(());
        };
        if namesakes.any(|entry| entry.fingerprint == claimant.fingerprint) {
            return Ok(());
        }
        let finding = Finding::error("MID-3070", "this mailingRef is in use for other addresses")
            .value(format_args!(
                "recorded on {}, held until {}",
                entry.recorded, entry.held_until
            ))
            .fix("give this list another with --mailing-ref");
        Err(claimant.locate(finding).into())
    }

    /// Records the merged `numbers` that a mailing already has. Returns its name in the ledger.
    pub fn record(&mut self, claimant: &Claimant, numbers: Vec<Run>) -> Result<String> {
        self.conflicts(claimant, &numbers).into_result()?;
        let covers = |entry: &Entry| claimant.owns(entry) && entry.pairing == claimant.pairing;
        match self.entries.iter().rposition(covers) {
            Some(at) => self
                .renew(at, claimant)
                .map(|()| self.entries[at].reference.clone()),
            None => {
                self.add(claimant, numbers, claimant.pairing, None)?;
                Ok(claimant.reference.to_string())
            }
        }
    }

    /// Hands out `count` numbers of `pool`: the same ones as before, if this job has run before.
    /// `replaces` is a number that the list has now, which tells renumbering from a rerun.
    pub fn allot(
        &mut self,
        claimant: &Claimant,
        pool: Run,
        count: u64,
        replaces: Option<u64>,
    ) -> Result<Vec<Run>> {
        let replaces = Some(replaces.unwrap_or(0) as i64);
        let same_job = |entry: &Entry| {
            claimant.owns(entry)
                && claimant.shares_name(entry)
                && entry.replaces == replaces
                && runs::count(&entry.runs) == count
                && entry
                    .runs
                    .iter()
                    .all(|run| pool.0 <= run.0 && run.1 <= pool.1)
        };
        if let Some(at) = self.entries.iter().rposition(same_job) {
            let entry = &self.entries[at];
            let (numbers, day) = (
                entry.runs.clone(),
                format!("numbered on {}", entry.recorded),
            );
            let merged = runs::merged(numbers.iter().copied());
            if self
                .live()
                .all(|other| other.id == entry.id || shared(other, &merged).is_empty())
            {
                let finding =
                    Finding::note("same-numbers", "this job ran before, and keeps its numbers")
                        .fix("to mail these addresses a second time, give another --mailing-ref");
                self.findings.push(claimant.locate(finding.value(day)));
                return self.renew(at, claimant).map(|()| numbers);
            }
            let message =
                "this job's earlier numbers expired and are in use again; it gets new ones";
            let finding = Finding::warning("new-numbers", message)
                .fix("discard the earlier file and anything printed from it");
            self.findings.push(claimant.locate(finding.value(day)));
        }
        let held = runs::merged(self.live().flat_map(|entry| entry.runs.iter().copied()));
        let numbers = runs::take(pool, self.store.counter(pool)?, &held, count);
        let free = runs::count(&numbers);
        let Some(&(_, last)) = numbers.last().filter(|_| free == count) else {
            let finding = Finding::error("MID-3011", "too few numbers are free")
                .value(counted(count, "piece"))
                .limit(format_args!("{} free from {} to {}", counted(free, "number"), pool.0, pool.1))
                .fix("widen --range, use more --digits, or wait until a hold in `mailid ledger` ends");
            return Err(claimant.locate(finding).into());
        };
        self.store.set_counter(pool, last + 1)?;
        let pairing = runs::pairing(numbers.iter().flat_map(|run| run.0..=run.1));
        self.add(claimant, numbers.clone(), pairing, replaces)
            .map(|()| numbers)
    }

    /// A hold only ever grows.
    fn renew(&mut self, at: usize, claimant: &Claimant) -> Result<()> {
        let entry = &mut self.entries[at];
        entry.held_until = claimant
            .held_until(self.today)
            .max(entry.held_until.clone());
        if !entry.named && claimant.named && !claimant.shares_name(entry) {
            let finding = Finding::warning(
                "same-mailing",
                "the numbers of an earlier list go on under this name",
            )
            .value(format_args!("recorded on {}", entry.recorded))
            .fix("if that list has been mailed already, give --renumber");
            self.findings.push(claimant.locate(finding));
        }
        if !entry.named && (claimant.named || entry.reference.is_empty()) {
            (entry.reference, entry.named) = (claimant.reference.to_string(), claimant.named);
        }
        if entry.customer.is_empty() {
            entry.customer = claimant.customer.to_string();
        }
        self.store.update(entry)
    }

    fn add(
        &mut self,
        claimant: &Claimant,
        runs: Vec<Run>,
        pairing: [u8; 16],
        replaces: Option<i64>,
    ) -> Result<()> {
        let mut entry = Entry {
            id: 0,
            customer: claimant.customer.to_string(),
            reference: claimant.reference.to_string(),
            named: claimant.named,
            fingerprint: claimant.fingerprint,
            pairing,
            replaces,
            recorded: self.today.to_string(),
            held_until: claimant.held_until(self.today),
            runs,
        };
        self.store.insert(&mut entry)?;
        self.entries.push(entry);
        Ok(())
    }

    /// Forces the turn's changes to disk. Returns its notes and warnings.
    pub fn commit(self) -> Result<Findings> {
        self.store.commit().map(|()| self.findings)
    }
}

/// Those of the merged `numbers` that `entry` has too.
fn shared(entry: &Entry, numbers: &[Run]) -> Vec<Run> {
    runs::merged(
        entry
            .runs
            .iter()
            .flat_map(|&run| runs::within(numbers, run)),
    )
}
