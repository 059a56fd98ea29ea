//! Later pages that seem not to be of their letter, such as a control list behind the last one.
//!
//! That shows only against all the other letters, so it is judged after the last page.

use std::collections::{BTreeSet, HashMap};

use super::mentions::Mentions;
use crate::finding::{Finding, Severity, kind};

/// A list has the recipients of so many letters in a row.
const FEWEST_IN_A_ROW: usize = 3;
/// In another order it has so many. Fewer may be housemates or namesakes.
const FEWEST_IN_ANY_ORDER: usize = 10;
/// What more than one letter in so many has is meant, as a register of owners is.
const RARE: usize = 10;
/// With fewer letters, nothing is odd.
const FEWEST_LETTERS: usize = 4;

/// A page that has named the recipient of each letter since its own.
struct Forecast {
    page: usize,
    names: Vec<u64>,
    come_true: usize,
}

#[derive(Default)]
pub(super) struct Strays {
    letters: usize,
    /// With the last letter to each.
    recipients: HashMap<u64, usize>,
    /// How many letters start with each caption.
    captions: HashMap<u64, u32>,
    forecasts: Vec<Forecast>,

    /// Of the open letter's first page.
    own: Mentions,
    /// Nothing more need be said of the open letter.
    is_settled: bool,
    /// The digests of the later pages of the open letter, and of the one before it.
    pages: [Vec<u64>; 2],

    /// The pages that list other recipients.
    lists: BTreeSet<usize>,
    /// By letter, the first page without a counter after one such as `3/3`.
    beyond_count: HashMap<usize, usize>,
    /// By letter, the first later page without a counter.
    uncounted: HashMap<usize, usize>,
    /// A page, its caption, and the other caption of its letter.
    other_captions: Vec<(usize, [u64; 2])>,
}

/// Taking the pages in their order.
impl Strays {
    /// Starts a letter. One without an address is not sent, so its pages may say anything.
    pub fn begin(&mut self, mentions: Mentions, has_address: bool) {
        self.letters += 1;
        self.is_settled = !has_address;
        self.pages.swap(0, 1);
        self.pages[0].clear();

        let name = mentions.names.first().filter(|_| has_address);
        let is_new = name.is_some_and(|&it| self.recipients.insert(it, self.letters).is_none());
        self.follow_forecasts(name.filter(|_| is_new));

        if let Some(caption) = mentions.caption {
            *self.captions.entry(caption).or_default() += 1;
        }
        self.own = mentions;
    }

    fn follow_forecasts(&mut self, recipient: Option<&u64>) {
        self.forecasts
            .retain(|forecast| recipient.is_some_and(|name| forecast.names.contains(name)));

        for forecast in &mut self.forecasts {
            forecast.come_true += 1;
            if forecast.come_true == FEWEST_IN_A_ROW {
                self.lists.insert(forecast.page);
            }
        }
    }

    /// Takes the text of a later `page` that the user has not vouched for.
    pub fn extend(&mut self, page: usize, mentions: &Mentions, digest: u64) {
        if let Some((caption, own)) = mentions.caption.zip(self.own.caption)
            && caption != own
        {
            self.other_captions.push((page, [caption, own]));
        }

        let is_enclosure = self.pages[1].contains(&digest);
        self.pages[0].push(digest);
        if is_enclosure {
            // It was no list in the letter before either.
            self.forecasts.clear();
        }
        if is_enclosure || self.is_settled {
            return;
        }

        if self.lists_earlier_letters(&mentions.names) {
            self.lists.insert(page);
            self.is_settled = true;
        } else {
            self.forecasts.push(Forecast {
                page,
                names: mentions.names.clone(),
                come_true: 0,
            });
        }
    }

    fn lists_earlier_letters(&self, names: &[u64]) -> bool {
        let named = names.iter().filter_map(|name| self.recipients.get(name));
        let others: BTreeSet<usize> = named.copied().filter(|&it| it != self.letters).collect();

        let in_a_row = (self.letters - 1).clamp(2, FEWEST_IN_A_ROW);
        let starts_row = |&first: &usize| others.range(first..first + in_a_row).count() == in_a_row;
        others.len() >= FEWEST_IN_ANY_ORDER || others.iter().any(starts_row)
    }

    /// Takes the counter of that page, in a letter whose own may have ended.
    pub fn count(&mut self, page: usize, has_ended: bool, has_counter: bool) {
        if has_counter || self.is_settled {
            return;
        }

        self.uncounted.entry(self.letters).or_insert(page);
        if has_ended {
            self.beyond_count.entry(self.letters).or_insert(page);
        }
    }
}

/// The verdicts.
impl Strays {
    /// The pages that list other letters' recipients, or else those that few letters have.
    pub fn added_pages(&self) -> Vec<(usize, Finding)> {
        let is_rare = |count: usize| (1..=(self.letters / RARE).max(1)).contains(&count);
        if is_rare(self.lists.len()) {
            let finding = |&page| (page, Finding::of(&kind::PAGE_LISTS_OTHERS));
            return self.lists.iter().map(finding).collect();
        }
        if self.letters < FEWEST_LETTERS {
            return Vec::new();
        }

        let mut odd = BTreeSet::<&usize>::new();
        if is_rare(self.beyond_count.len()) {
            odd.extend(self.beyond_count.values());
        }
        if self.uncounted.len() == 1 {
            odd.extend(self.uncounted.get(&self.letters));
        }
        let finding = |&page| (page, Finding::of(&kind::PAGE_THAT_FEW_LETTERS_HAVE));
        odd.into_iter().map(finding).collect()
    }

    /// The pages whose counter names one other letter, while their own has a name too.
    pub fn swapped_pages(&self) -> Vec<(usize, Finding)> {
        let is_of_one_letter = |caption| self.captions.get(caption) == Some(&1);
        let mut pages: Vec<_> = self.other_captions.iter().collect();
        pages.retain(|(_, both)| both.iter().all(is_of_one_letter));

        // A mix-up takes two, and one may be chance.
        let severity = if pages.len() > 1 {
            Severity::Error
        } else {
            Severity::Warning
        };
        let finding = Finding::of(&kind::PAGE_COUNTED_IN_OTHER_LETTER).at_most(severity);
        pages.iter().map(|it| (it.0, finding.clone())).collect()
    }
}
