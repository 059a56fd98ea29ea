//! What one page shows that bears on its address, or on its place in a letter.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use super::block::Block;
use super::gather::blocks;
use super::letter::Unreadable;
use super::phrases::{Phrase, phrases};
use super::shown::SMALL_TYPE;
use super::signs::Counter;
use super::wording;
use crate::document::reader::PageReader;
use crate::document::shown::PageKind;
use crate::document::upright::UprightText;
use crate::finding::Finding;
use crate::mailing::street::names_a_street;
use crate::support::text::has_digit;
use crate::support::units::Rect;

/// The head and the foot of a page, in mm.
const MARGIN: f64 = 40.0;
/// How far below a region an address may end that starts in it, in mm.
const OVERHANG: f64 = 45.0;
/// No envelope has its window lower on the page, in mm.
pub(super) const LOWEST_WINDOW: f64 = 110.0;
/// Fewer glyphs without Unicode are bullets or symbols.
const FEWEST_UNMAPPED: usize = 4;

pub(super) struct Page {
    pub kind: PageKind,
    pub height: f64,
    pub phrases: Vec<Phrase>,
    /// The addresses in its upper part.
    pub blocks: Vec<Block>,
}

/// What a page has in the region.
pub(super) enum Window<'a> {
    Address(&'a Block),
    Unreadable(Unreadable),
    NoAddress,
}

/// A phrase by its place, or by its place and words.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Landmark {
    hash: u64,
    pub is_worded: bool,
    /// It lies below the region and above the foot.
    pub is_in_body: bool,
}

impl Page {
    /// `text` is only room to work in.
    pub fn read(
        reader: &mut PageReader<'_>,
        page: usize,
        region: Option<Rect<f64>>,
        text: &mut UprightText,
    ) -> Result<Self, Finding> {
        let (_, height) = reader.size(page);
        let kind = reader.upright_text(page, text)?;
        let phrases = phrases(text);
        let blocks = blocks(&phrases, lowest_address(region));

        // Only a first page is stamped, and that has an address or nothing in its window.
        let has_text_in = |region| phrases.iter().any(|it| it.rect().overlaps(region));
        reader.note(page, !blocks.is_empty() || !region.is_some_and(has_text_in))?;

        Ok(Self {
            kind,
            height: height.0,
            phrases,
            blocks,
        })
    }

    /// Also those below any window.
    pub fn all_blocks(&self) -> Vec<Block> {
        blocks(&self.phrases, f64::INFINITY)
    }

    pub fn is_blank(&self) -> bool {
        self.kind == PageKind::Blank
    }

    pub fn window(&self, region: Rect<f64>) -> Window<'_> {
        let mut found: Vec<&Block> = self.blocks.iter().collect();
        found.retain(|block| block.rect().overlaps(region));

        // Each step leaves at least one.
        prefer(&mut found, |block| !block.is_of_other());
        prefer(&mut found, |block| block.is_sure);
        let largest = found.iter().map(|block| block.em()).fold(0.0, f64::max);
        prefer(&mut found, |block| block.em() > SMALL_TYPE * largest);
        prefer(&mut found, |block| share_in(region, block.rect()) > 0.5);

        if let [only] = found[..] {
            found.extend(self.blocks.iter().find(|block| block.continues(only)));
        }

        match found[..] {
            [] => self
                .unreadable(region)
                .map_or(Window::NoAddress, Window::Unreadable),
            [only] => {
                // The sender's address may be legible where the recipient's is not.
                let larger = self
                    .unmapped_in(region)
                    .find(|phrase| SMALL_TYPE * phrase.em > only.em());
                let flaw = only.lines.iter().chain(larger).find_map(flaw_of);
                flaw.map_or(Window::Address(only), Window::Unreadable)
            }
            [first, second, ..] => {
                let both = format!("\"{}\", \"{}\"", first.text(), second.text());
                Window::Unreadable(Unreadable::Several(both.into()))
            }
        }
    }

    /// Why `region` may hold an address although none is found.
    pub fn unreadable(&self, region: Rect<f64>) -> Option<Unreadable> {
        if self.kind == PageKind::Scan {
            return Some(Unreadable::Scan);
        }
        self.unmapped_in(region).find_map(flaw_of)
    }

    fn unmapped_in(&self, region: Rect<f64>) -> impl Iterator<Item = &Phrase> {
        self.phrases_in(region).filter(|phrase| {
            let unmapped = phrase.text.matches(char::REPLACEMENT_CHARACTER).count();
            unmapped >= FEWEST_UNMAPPED && !phrase.is_barcode
        })
    }

    pub fn phrases_in(&self, region: Rect<f64>) -> impl Iterator<Item = &Phrase> {
        let phrases = self.phrases.iter();
        phrases.filter(move |phrase| phrase.rect().overlaps(region))
    }

    /// The phrases that are not part of `block`.
    pub fn phrases_around(&self, block: Option<&Block>) -> impl Iterator<Item = &Phrase> {
        let is_outside = move |at: &usize| block.is_none_or(|block| !block.used.contains(at));
        (0..self.phrases.len())
            .filter(is_outside)
            .map(|at| &self.phrases[at])
    }

    pub fn counter(&self) -> Option<Counter> {
        self.counter_and_its_phrase().map(|(counter, _)| counter)
    }

    /// One with a total goes before one without, and one in a margin before one in the body.
    pub fn counter_and_its_phrase(&self) -> Option<(Counter, &Phrase)> {
        let is_in_margin =
            |phrase: &Phrase| phrase.baseline < MARGIN || phrase.baseline > self.height - MARGIN;

        let counters = self.phrases.iter().filter_map(|phrase| {
            Some((Counter::read(&phrase.text, is_in_margin(phrase))?, phrase))
        });
        counters.max_by_key(|(counter, phrase)| (counter.total.is_some(), is_in_margin(phrase)))
    }

    /// A street that starts where addresses do behind a left or a right window.
    pub fn street_at_a_window(&self) -> Option<&Phrase> {
        const LONGEST_LINE: usize = 70;
        const STARTS: [Range<f64>; 2] = [18.0..40.0, 98.0..130.0];
        const BASELINES: Range<f64> = 40.0..90.0;

        self.phrases.iter().find(|line| {
            BASELINES.contains(&line.baseline)
                && STARTS.iter().any(|start| start.contains(&line.left))
                && line.text.len() <= LONGEST_LINE
                && has_digit(&line.text)
                && names_a_street(&line.text)
        })
    }

    pub fn has_salutation(&self) -> bool {
        let mut phrases = self.phrases.iter();
        phrases.any(|phrase| wording::is_salutation(&phrase.text))
    }

    /// Sorted, and without the `address`. Digits do not count, since they differ in each letter.
    pub fn landmarks(&self, address: Option<&Block>, region: Rect<f64>) -> Vec<Landmark> {
        let mut landmarks = Vec::new();

        for phrase in self.phrases_around(address) {
            let is_in_body = (region.bottom..self.height - MARGIN).contains(&phrase.baseline);
            let mut hasher = DefaultHasher::new();
            let mut push = |hasher: &DefaultHasher, is_worded| {
                landmarks.push(Landmark {
                    hash: hasher.finish(),
                    is_worded,
                    is_in_body,
                });
            };

            let place = [phrase.left, phrase.baseline, 10.0 * phrase.em];
            place.map(|length| length.round() as i32).hash(&mut hasher);
            push(&hasher, false);

            for words in phrase.text.as_bytes().split(u8::is_ascii_digit) {
                hasher.write(words);
            }
            push(&hasher, true);
        }
        landmarks.sort_unstable();
        landmarks.dedup();
        landmarks
    }

    pub fn digest(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        for phrase in &self.phrases {
            phrase.text.hash(&mut hasher);
        }
        hasher.finish()
    }
}

/// How far down a page addresses are looked for, in mm.
pub(super) fn lowest_address(region: Option<Rect<f64>>) -> f64 {
    let lowest = region.map_or(0.0, |region| region.bottom + OVERHANG);
    lowest.max(LOWEST_WINDOW + OVERHANG / 2.0)
}

/// Keeps only what `is_better`, if anything is.
pub(super) fn prefer<T>(items: &mut Vec<T>, is_better: impl Fn(&T) -> bool) {
    if items.iter().any(&is_better) {
        items.retain(is_better);
    }
}

/// How much of `rect` lies in `region`, from 0 to 1.
pub(super) fn share_in(region: Rect<f64>, rect: Rect<f64>) -> f64 {
    let both = region.intersection(rect);
    both.width().max(0.0) * both.height().max(0.0) / (rect.width() * rect.height())
}

fn flaw_of(line: &Phrase) -> Option<Unreadable> {
    match &line.unmapped {
        Some(font) => Some(Unreadable::Unmapped(Box::from(&**font))),
        None if line.is_overprinted => Some(Unreadable::Overprinted(line.text.as_str().into())),
        None => None,
    }
}
