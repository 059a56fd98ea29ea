//! Page counters, such as "page 2 of 3": finding them, and following them through a letter.

use std::fmt::{self, Display};

use super::lines::{Line, SLASH, digest};

const WORDS_FOR_PAGE: [&str; 9] = [
    "PAGE",
    "PAGINA",
    "PAG",
    "P",
    "BLAD",
    "BLADZIJDE",
    "BLZ",
    "FEUILLE",
    "SEITE",
];
const WORDS_FOR_OF: [&str; 6] = ["OF", "VAN", "DE", "SUR", "VON", SLASH];
/// A longer line is a sentence, which may speak of another page.
const MOST_WORDS: usize = 12;
/// A bare "2/3" counts only this near to the top or bottom edge, in mm.
const MARGIN: f64 = 25.0;
/// A larger total is a year.
const MOST_PAGES: u32 = 999;

#[derive(Clone, Copy)]
pub(super) struct Counter {
    pub page: u32,
    pub total: u32,
    /// The other words on its baseline, which often name the invoice.
    pub caption: u64,
}

impl Display for Counter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.page, self.total)
    }
}

impl Counter {
    /// Of several, the one nearest to the top or bottom of a page that is `height` mm high.
    pub fn find(lines: &[Line], height: f64) -> Option<Self> {
        let to_edge = |line: &Line| line.start.y.min(height - line.start.y);

        let (line, (at, page, total)) = lines
            .iter()
            .filter_map(|line| Some((line, numbers_in(&line.words, to_edge(line) < MARGIN)?)))
            .min_by(|(a, _), (b, _)| to_edge(a).total_cmp(&to_edge(b)))?;

        let beside = lines
            .iter()
            .filter(|other| other.row == line.row && other.start != line.start);
        let beside: Vec<_> = beside.map(|other| &other.words).collect();
        Some(Self {
            page,
            total,
            caption: digest((&line.words[..at], &line.words[at + 3..], beside)),
        })
    }
}

/// The index of the page's number among `words`, that number, and the total.
fn numbers_in(words: &[String], is_in_margin: bool) -> Option<(usize, u32, u32)> {
    if words.len() > MOST_WORDS {
        return None;
    }

    words.windows(3).enumerate().find_map(|(at, three)| {
        let is_announced = at > 0 && WORDS_FOR_PAGE.contains(&words[at - 1].as_str());
        let stands_alone = is_in_margin && words.len() == 3;
        let (page, total) = (three[0].parse().ok()?, three[2].parse().ok()?);

        let is_counter = (is_announced || stands_alone)
            && WORDS_FOR_OF.contains(&three[1].as_str())
            && (1..=total).contains(&page)
            && total <= MOST_PAGES;
        is_counter.then_some((at, page, total))
    })
}

/// What the counters of one letter say. Pages are counted from the letter's first, which is 0.
pub(super) enum Count {
    /// There are none, or a later page that they count has none.
    Unproven,
    Complete,
    /// Complete, but another count starts on this page: an enclosure, or another letter.
    Restarts(usize),
    /// This page does not follow from those before it.
    Jumps(usize),
    /// This page is the last with a counter, and pages that it announces are not there.
    EndsEarly(usize),
    /// Complete, but this page comes after the end and has no counter.
    Overruns(usize),
}

/// `pages` has each page's counter, up to the last that is not blank. A page without a counter may
/// be counted or not, as first pages and printed backs are.
pub(super) fn follow(pages: &[Option<Counter>]) -> Count {
    let mut previous: Option<(usize, Counter)> = None;
    let mut restart = None;
    let mut skips = false;

    for (at, counter) in pages.iter().enumerate() {
        let Some(counter) = *counter else { continue };
        let steps = previous.map_or(at + 1, |(before, _)| at - before) as u32;

        let follows = match previous {
            Some((_, before)) if before.page < before.total => {
                skips |= counter.page > before.page + 1;
                counter.total == before.total
                    && (before.page + 1..=before.page + steps).contains(&counter.page)
            }
            Some(_) => {
                restart = restart.or(Some(at));
                counter.page <= steps
            }
            None => counter.page <= steps,
        };
        if !follows {
            return Count::Jumps(at);
        }
        previous = Some((at, counter));
    }

    let Some((at, last)) = previous else {
        return Count::Unproven;
    };
    let announced_end = at + 1 + (last.total - last.page) as usize;
    if announced_end > pages.len() {
        Count::EndsEarly(at)
    } else if let Some(at) = restart {
        Count::Restarts(at)
    } else if announced_end < pages.len() {
        Count::Overruns(announced_end)
    } else if skips || last.page < last.total {
        Count::Unproven
    } else {
        Count::Complete
    }
}
