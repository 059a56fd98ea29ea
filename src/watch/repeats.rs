//! Keeping the same pieces from being printed again out of another file.

use jiff::civil::Date;

use super::history::{History, PastPrint};
use super::intake::{addresses_in, pieces_of};
use super::letters::UsedLetters;
use super::role::{FileRole, RequestLink};
use super::task::Task;
use crate::finding::{Finding, Findings, Result, kind, phrase};
use crate::ledger::{HOLD_DAYS, NumberSet};
use crate::mailing::Mailing;
use crate::support::clock;

/// Of scattered numbers the journal keeps only so many runs. A ledger keeps them all.
const MOST_RUNS: usize = 100;

impl History {
    /// The record that `task` gets once its `mailings` are printed into `folder`. Fails if another
    /// job has put the same numbers on the same addresses.
    pub fn admit(&self, task: &Task, mailings: &[Mailing], folder: &str) -> Result<PastPrint> {
        let pieces = mailings.iter().map(pieces_of).collect::<Result<Vec<_>>>()?;
        let deliveries = mailings.iter().filter_map(|mailing| mailing.delivery);
        let day = deliveries.fold(clock::today(), Date::max);

        let is_repeated = |print: &&PastPrint| {
            print.is_near(day) && print.pieces.iter().any(|had| pieces.contains(had))
        };
        if let Some(earlier) = self.printed.values().find(is_repeated) {
            let finding = Finding::of(&kind::PRINTED_FROM_OTHER_FILE)
                .file(task.first_file())
                .value(phrase!("in {folder}", folder = earlier.folder));
            return Err(finding.into());
        }

        Ok(PastPrint {
            folder: folder.into(),
            pieces,
            day: day.to_string(),
            awaits: self.link_to_await(task),
            numbers: runs_of_numbers(mailings),
            letters: None,
            response: None,
        })
    }

    /// Fails if another job has printed these very `letters`: last month's invoices show the same
    /// addresses as this month's.
    pub fn admit_letters(&self, letters: &UsedLetters) -> Result<()> {
        let has_them = |print: &&PastPrint| {
            let used = print.letters.as_ref();
            used.is_some_and(|used| used.digest == letters.digest)
        };
        match self.printed.values().find(has_them) {
            Some(earlier) => {
                let finding = Finding::of(&kind::LETTERS_PRINTED_BEFORE).file(&letters.name);
                Err(finding.quoting(&earlier.folder).into())
            }
            None => Ok(()),
        }
    }

    /// Fails if the response with this `digest` has served another request. It names items only by
    /// their `seq`, so it would give their numbers to any other addresses too.
    pub fn admit_response(&self, name: &str, digest: &String) -> Result<()> {
        let mut prints = self.printed.values();
        match prints.find(|print| print.response.as_ref() == Some(digest)) {
            Some(earlier) => {
                let finding = Finding::of(&kind::RESPONSE_USED_BEFORE).file(name);
                let place = phrase!("in {folder}", folder = earlier.folder);
                Err(finding.value(place).into())
            }
            None => Ok(()),
        }
    }

    /// Warns of each earlier print that has some of the numbers of `print`, as a corrected list has,
    /// or its addresses on the same day, as a list that was numbered twice has.
    pub fn overlaps(&self, task: &Task, print: &PastPrint) -> Findings {
        let day = clock::parse_date(&print.day).unwrap_or_else(clock::today);
        let shares_one = |earlier: &PastPrint| {
            let overlaps = |[first, last]: &[u64; 2]| {
                earlier
                    .numbers
                    .iter()
                    .any(|[from, to]| from <= last && first <= to)
            };
            earlier.is_near(day) && print.numbers.iter().any(overlaps)
        };

        let has_its_addresses = |earlier: &PastPrint| {
            let mut own = print.pieces.iter().map(|it| addresses_in(it));
            earlier.day == print.day
                && own.any(|own| earlier.pieces.iter().any(|it| addresses_in(it) == own))
        };

        let mut findings = Findings::default();
        for earlier in self.printed.values() {
            let kind = if shares_one(earlier) {
                &kind::NUMBERS_PRINTED_BEFORE
            } else if has_its_addresses(earlier) {
                &kind::ADDRESSES_PRINTED_BEFORE
            } else {
                continue;
            };
            let finding = Finding::of(kind).file(task.first_file());
            findings.push(finding.value(phrase!("in {folder}", folder = earlier.folder)));
        }
        findings
    }

    fn link_to_await(&self, task: &Task) -> Option<RequestLink> {
        match &self.files.get(task.first_file())?.role {
            FileRole::Request { link, .. } if !task.is_answered() => Some(link.clone()),
            _ => None,
        }
    }
}

impl PastPrint {
    /// Whether its numbers are free for any mailing from today on.
    pub fn is_over(&self, today: Date) -> bool {
        !self.is_near(today) && clock::parse_date(&self.day).is_some_and(|day| day < today)
    }

    /// Whether its numbers may not be used for a delivery on `day`. In doubt they may not.
    fn is_near(&self, day: Date) -> bool {
        let Some(own_day) = clock::parse_date(&self.day) else {
            return true;
        };
        own_day.duration_until(day).abs().as_hours() <= 24 * HOLD_DAYS
    }
}

fn runs_of_numbers(mailings: &[Mailing]) -> Vec<[u64; 2]> {
    let sets: Vec<NumberSet> = mailings.iter().map(NumberSet::of_mailing).collect();
    let all = NumberSet::of_ranges(sets.iter().flat_map(NumberSet::ranges).copied());

    let runs = all.ranges().iter().take(MOST_RUNS);
    runs.map(|run| [run.first, run.last]).collect()
}
