//! Pages whose own text says that they are in the wrong letter, or there twice.

use std::collections::{HashMap, HashSet};

use super::addressees::{Addressee, Recipient};
use super::counters::{Count, Counter, follow};
use super::cut::{Fault, PrintedLetter};
use super::facts::PageLook;
use crate::finding::{Finding, kind};

/// Whether `shown` are addresses of the mailing, and none is the `recipient`'s.
pub(super) fn are_others(shown: &[Addressee], recipient: Recipient) -> bool {
    !shown.is_empty() && !shown.iter().any(|it| it.may_be(recipient))
}

/// Later pages that show the address of another piece.
pub(super) fn addressed_to_others(letter: &PrintedLetter<'_>, recipient: Recipient) -> Vec<Fault> {
    // What the first page shows too may be the sender, or a place of delivery.
    let on_first_page = &letter.pages[0].addressees;
    let is_new = |shown: &Addressee| !on_first_page.iter().any(|it| it.is_same_as(shown));

    let mut faults = Vec::new();
    for (page, facts) in letter.filled_pages().skip(1) {
        let shown: Vec<Addressee> = facts.addressees.iter().copied().filter(is_new).collect();
        let in_window = letter.in_window(&facts.addressees);

        let kind = if are_others(&in_window, recipient) && in_window.iter().any(is_new) {
            &kind::OTHER_LETTER_STARTS_INSIDE
        } else if are_others(&facts.addressees, recipient) && shown.iter().any(Addressee::is_named)
        {
            &kind::PAGE_NAMES_OTHER_RECIPIENT
        } else {
            continue;
        };
        let finding = Finding::of(kind);
        faults.push(Fault { page, finding });
    }
    faults
}

/// The first page that has the very text of the one before it, blank pages aside.
pub(super) fn repeated_page(letter: &PrintedLetter<'_>) -> Option<Fault> {
    let mut pairs = letter.filled_pages().zip(letter.filled_pages().skip(1));
    let (_, (page, _)) = pairs.find(|((_, before), (_, page))| {
        matches!(page.look, PageLook::Written(_)) && page.look == before.look
    })?;

    let finding = Finding::of(&kind::PAGE_REPEATED);
    Some(Fault { page, finding })
}

/// The page counters of a whole run.
pub(super) struct RunCounters {
    /// They number the pages of the file, and say nothing about a letter.
    run_through: bool,
    /// How many letters have each caption beside their first counter.
    captions: HashMap<u64, usize>,
}

impl RunCounters {
    pub fn of(letters: &[PrintedLetter<'_>]) -> Self {
        let firsts: Vec<Counter> = letters.iter().filter_map(first_counter).collect();

        let mut captions = HashMap::new();
        for counter in &firsts {
            *captions.entry(counter.caption).or_default() += 1;
        }

        let totals: HashSet<u32> = firsts.iter().map(|counter| counter.total).collect();
        let pages: HashSet<u32> = firsts.iter().map(|counter| counter.page).collect();
        let is_longer_than_letters = |&total: &u32| {
            let mut lengths = letters.iter().map(|letter| letter.pages.len());
            lengths.all(|length| length < total as usize)
        };
        Self {
            run_through: firsts.len() > 1
                && pages.len() == firsts.len()
                && totals.len() == 1
                && totals.iter().all(is_longer_than_letters),
            captions,
        }
    }

    /// `None` if the letter has no counters of its own, or too few to tell.
    pub fn check(&self, letter: &PrintedLetter<'_>) -> Option<Result<(), Fault>> {
        if self.run_through {
            return None;
        }
        let (last, _) = letter.filled_pages().last()?;
        let counters: Vec<_> = letter.pages[..=last].iter().map(|it| it.counter).collect();

        let (page, kind) = match (follow(&counters), self.page_of_other_letter(letter)) {
            (Count::Unproven, None) => return None,
            (Count::Jumps(page), _) => (page, &kind::PAGE_COUNTER_JUMPS),
            (Count::EndsEarly(page), _) => (page, &kind::PAGE_COUNTER_ENDS_EARLY),
            (_, Some(page)) => (page, &kind::PAGE_CAPTIONED_AS_OTHER_LETTER),
            (Count::Restarts(page) | Count::Overruns(page), None) => {
                (page, &kind::PAGE_AFTER_LAST_COUNTED)
            }
            (Count::Complete, None) => return Some(Ok(())),
        };

        let mut finding = Finding::of(kind);
        if let Some(counter) = counters[page] {
            finding = finding.value(counter);
        }
        Some(Err(Fault { page, finding }))
    }

    /// A page whose caption is that of one other letter, while this letter has one of its own.
    fn page_of_other_letter(&self, letter: &PrintedLetter<'_>) -> Option<usize> {
        let is_unique = |caption: u64| self.captions.get(&caption) == Some(&1);
        let own = first_counter(letter)?.caption;

        let mut captions = letter.pages.iter().map(|it| Some(it.counter?.caption));
        let stray = captions.position(|it| it.is_some_and(|it| it != own && is_unique(it)));
        stray.filter(|_| is_unique(own))
    }
}

fn first_counter(letter: &PrintedLetter<'_>) -> Option<Counter> {
    letter.pages.iter().find_map(|page| page.counter)
}
