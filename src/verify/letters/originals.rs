//! Each printed letter, held against the letter of the source that it was made from.

use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;

use hayro::kurbo::Point;

use super::addressees::{Addressee, Recipient, is_in_window};
use super::cut::{Fault, PrintedLetter};
use super::fingerprints::Content;
use super::lines::digest;
use super::source::{SourceLetters, SourcePage};
use super::strays::are_others;
use crate::finding::{Finding, Findings, Phrase, counted, kind, phrase};

/// Whether every letter of the source should be in the run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    Whole,
    Part,
}

/// How a printed letter compares with its original.
pub(super) enum Likeness {
    Same,
    /// Its pages follow each other in the source, which does not show where the letter ends.
    SameSoFar,
    Differs(Fault),
}

struct Original {
    /// Among the source's pages that are not blank.
    pages: Range<usize>,
    is_printed: bool,
}

pub(super) struct Originals<'a> {
    source: &'a SourceLetters,
    extent: Extent,
    /// Where the run's barcodes start.
    barcode: Point,
    all: Vec<Original>,
    /// By the digest of their contents, the originals that no letter has been matched with.
    unmatched: HashMap<u64, VecDeque<usize>>,
    /// The first original that starts with each content.
    by_first_page: HashMap<Content, usize>,
    /// The first page that has each content.
    first_pages: HashMap<Content, usize>,
}

impl<'a> Originals<'a> {
    pub fn new(source: &'a SourceLetters, letters: &[PrintedLetter<'_>], extent: Extent) -> Self {
        let mut originals = Self {
            source,
            extent,
            barcode: letters.first().map_or(Point::ZERO, |it| it.barcode),
            all: Vec::new(),
            unmatched: HashMap::new(),
            by_first_page: HashMap::new(),
            first_pages: HashMap::new(),
        };

        let starts = originals.starts(letters);
        let ends = starts.iter().copied().skip(1).chain([source.pages.len()]);
        for (&start, end) in starts.iter().zip(ends) {
            originals.add(start..end);
        }
        for (at, page) in source.pages.iter().enumerate() {
            originals.first_pages.entry(page.content).or_insert(at);
        }
        originals
    }

    /// A letter of the source starts at a page that got a barcode. So does one that is not in the
    /// run, at a page that looks like a first one and was not printed as a later one.
    fn starts(&self, letters: &[PrintedLetter<'_>]) -> Vec<usize> {
        let contents = |pages: fn(usize) -> bool| -> HashSet<Content> {
            let all = letters.iter().flat_map(PrintedLetter::filled_pages);
            all.filter_map(|(index, page)| page.content.filter(|_| pages(index)))
                .collect()
        };
        let (first, later) = (contents(|index| index == 0), contents(|index| index > 0));

        let starts_letter = |&at: &usize| {
            let page = &self.source.pages[at];
            page.starts_file
                || first.contains(&page.content)
                || (self.looks_like_start(page) && !later.contains(&page.content))
        };
        (0..self.source.pages.len()).filter(starts_letter).collect()
    }

    fn looks_like_start(&self, page: &SourcePage) -> bool {
        page.signs.is_counted_first || self.shows_town(page) || !self.addressees(page).is_empty()
    }

    fn shows_town(&self, page: &SourcePage) -> bool {
        let mut towns = page.signs.town_lines.iter();
        towns.any(|&at| is_in_window(at, self.barcode))
    }

    /// Those in the window.
    fn addressees(&self, page: &SourcePage) -> Vec<Addressee> {
        let all = page.signs.addressees.iter().copied();
        all.filter(|it| is_in_window(it.at, self.barcode)).collect()
    }

    fn add(&mut self, pages: Range<usize>) {
        let index = self.all.len();
        let contents = self.contents(pages.clone());
        self.by_first_page
            .entry(self.source.pages[pages.start].content)
            .or_insert(index);
        let alike = self.unmatched.entry(digest(&contents)).or_default();
        alike.push_back(index);

        self.all.push(Original {
            pages,
            is_printed: false,
        });
    }

    fn contents(&self, pages: Range<usize>) -> Vec<Option<Content>> {
        let pages = self.source.pages[pages].iter();
        pages.map(|page| Some(page.content)).collect()
    }

    /// Also gives the index of the original, if the letter's first page is in the source.
    pub fn compare(&mut self, letter: &PrintedLetter<'_>) -> (Option<usize>, Likeness) {
        let mut pages: Vec<_> = letter.filled_pages().collect();
        // A first page that is blank in the source has only what was stamped on it.
        if pages.len() > 1 && pages[0].1.content.is_none() && self.starts_letter(pages[1].1.content)
        {
            pages.remove(0);
        }
        let printed: Vec<_> = pages.iter().map(|(_, page)| page.content).collect();

        let alike = self.unmatched.get_mut(&digest(&printed));
        if let Some(index) = alike.and_then(VecDeque::pop_front) {
            self.all[index].is_printed = true;
            return (Some(index), Likeness::Same);
        }

        let first = printed.first().copied().flatten();
        let Some(&index) = first.and_then(|content| self.by_first_page.get(&content)) else {
            let finding = Finding::of(&kind::PAGE_NOT_IN_SOURCE);
            return (None, Likeness::Differs(Fault { page: 0, finding }));
        };
        self.all[index].is_printed = true;

        let likeness = match self.difference(&printed, self.all[index].pages.clone()) {
            None => Likeness::SameSoFar,
            Some((at, finding)) => {
                let (page, _) = pages[at];
                Likeness::Differs(Fault { page, finding })
            }
        };
        (Some(index), likeness)
    }

    fn starts_letter(&self, content: Option<Content>) -> bool {
        content.is_some_and(|content| self.by_first_page.contains_key(&content))
    }

    /// The first of `printed` at which it parts from `original`, and how.
    fn difference(
        &self,
        printed: &[Option<Content>],
        original: Range<usize>,
    ) -> Option<(usize, Finding)> {
        let due = &self.source.pages[original.clone()];
        let alike = printed.iter().zip(due);
        let at = alike
            .take_while(|(printed, due)| **printed == Some(due.content))
            .count();
        let wanted = (at < due.len()).then(|| self.name(original.start + at));

        let finding = match (printed.get(at), wanted) {
            (None, None) => {
                let finding = Finding::of(&kind::LETTER_PRINTED_TWICE);
                return Some((0, finding.value(self.name(original.start))));
            }
            (None, Some(_)) if self.extent == Extent::Part && !self.looks_like_start(&due[0]) => {
                return None;
            }
            (None, Some(wanted)) => {
                let finding = Finding::of(&kind::LETTER_LACKS_LAST_PAGES);
                return Some((at - 1, finding.limit(wanted)));
            }
            (Some(None), _) => Finding::of(&kind::PAGE_NOT_IN_SOURCE),
            (Some(Some(content)), wanted) => {
                let shown = self.name(self.first_pages[content]);
                match wanted {
                    Some(wanted) => Finding::of(&kind::OTHER_PAGE_THAN_IN_SOURCE).limit(wanted),
                    None => Finding::of(&kind::PAGE_AFTER_END_OF_LETTER),
                }
                .value(shown)
            }
        };
        Some((at, finding))
    }

    /// Objects to the first page of a `letter` that blank pages have moved. It has all others of
    /// the original.
    pub fn check_blanks(&self, index: usize, letter: &PrintedLetter<'_>) -> Option<Fault> {
        let printed = letter.filled_pages().filter(|(_, it)| it.content.is_some());
        let due = self.all[index].pages.clone();
        let mut shifts = printed
            .zip(due)
            .map(|((page, _), at)| (page, self.source.place(at).1.wrapping_sub(page as u64)));

        let (_, of_first) = shifts.next()?;
        let (page, _) = shifts.find(|&(_, shift)| shift != of_first)?;
        let finding = Finding::of(&kind::PAGE_ON_OTHER_SIDE);
        Some(Fault { page, finding })
    }

    /// Such as `letters.pdf, page 7`.
    fn name(&self, at: usize) -> Phrase {
        let (file, page) = self.source.place(at);
        phrase!("{file}, page {page}", file, page)
    }

    /// Objects if the original, whose address may be covered in print, is not to `recipient`.
    pub fn check_recipient(&self, index: usize, recipient: Recipient) -> Option<Fault> {
        let start = self.all[index].pages.start;
        let page = &self.source.pages[start];
        let shown = self.addressees(page);

        let kind = if are_others(&shown, recipient) {
            &kind::ORIGINAL_TO_OTHER_RECIPIENT
        } else if shown.is_empty() && self.shows_town(page) {
            &kind::ORIGINAL_TO_UNKNOWN_ADDRESS
        } else {
            return None;
        };
        let finding = Finding::of(kind).value(self.name(start));
        Some(Fault { page: 0, finding })
    }

    /// Whether only its place in the source says whom the original is for. Equal letters have no
    /// place of their own.
    pub fn go_by_position(&self) -> bool {
        let is_unaddressed = |original: &Original| {
            let page = &self.source.pages[original.pages.start];
            self.addressees(page).is_empty() && !self.shows_town(page)
        };
        self.unmatched.len() == self.all.len() && self.all.iter().all(is_unaddressed)
    }

    /// Names the originals that no letter of the run was made from.
    pub fn report_unprinted(&self, findings: &mut Findings) {
        let unprinted = self.all.iter().filter(|original| !original.is_printed);
        if self.extent == Extent::Part {
            let pages: usize = unprinted.map(|original| original.pages.len()).sum();
            if pages > 0 {
                let finding = Finding::of(&kind::SOURCE_PARTLY_COMPARED);
                findings.push(finding.value(counted(pages as u64, "page")));
            }
            return;
        }

        let has_addresses = |page: &SourcePage| !page.signs.addressees.is_empty();
        let knows_addresses = self.source.pages.iter().any(has_addresses);
        for original in unprinted {
            let first = &self.source.pages[original.pages.start];
            let is_to_stranger =
                knows_addresses && self.shows_town(first) && self.addressees(first).is_empty();
            let kind = if is_to_stranger {
                &kind::ORIGINAL_OUTSIDE_MAILING
            } else {
                &kind::ORIGINAL_NOT_PRINTED
            };

            let (file, page) = self.source.place(original.pages.start);
            findings.push(Finding::of(kind).file(file).page(page));
        }
    }
}
