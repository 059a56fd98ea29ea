//! The text of a PDF page, and where a word stands in it.

use std::ops::Range;

use hayro::kurbo::{Point, Vec2};
use unicode_normalization::UnicodeNormalization;

use super::optics::heading::{Heading, QuarterTurns};
use crate::document::shown::ShownGlyph;

/// Glyphs further apart than this, in ems, are not digits of one number.
const NUMBER_GAP: f64 = 0.72;

/// The letters and digits of a page in drawing order. Case, accents, spaces and punctuation are
/// dropped, since programs encode those in many ways.
#[derive(Default)]
pub(super) struct PageText {
    letters: String,
    /// One for each byte of `letters`.
    places: Vec<LetterPlace>,
    /// Where the last glyph stands, unless it was dropped.
    previous: Option<Point>,
    /// By [`QuarterTurns`], how many letters run that way.
    letters_by_direction: [u32; 4],
}

#[derive(Clone, Copy)]
struct LetterPlace {
    at: Point,
    starts_word: bool,
}

/// Whether `text` holds anything that a [`PageText`] keeps.
pub(super) fn is_searchable(text: &str) -> bool {
    plain(text.chars()).next().is_some()
}

pub(super) fn plain(text: impl IntoIterator<Item = char>) -> impl Iterator<Item = char> {
    text.into_iter()
        .nfkd()
        .flat_map(char::to_uppercase)
        .filter(|letter| letter.is_alphanumeric())
}

/// Adds what [`plain`] makes of one letter.
#[inline]
pub(super) fn push_plain(letter: char, text: &mut String) {
    if !letter.is_ascii() {
        text.extend(plain([letter]));
    } else if letter.is_ascii_alphanumeric() {
        text.push(letter.to_ascii_uppercase());
    }
}

impl PageText {
    pub fn of(glyphs: &[ShownGlyph]) -> Self {
        let mut text = Self::default();
        text.places.reserve(glyphs.len());

        for alike in glyphs.chunk_by(|a, b| a.em == b.em) {
            let em = alike[0].em;
            let before = text.letters.len();
            for glyph in alike {
                if let Some(letters) = &glyph.unicode {
                    text.push(letters, glyph.origin, em);
                }
            }
            let added = text.letters[before..].chars().count();
            text.letters_by_direction[Heading::of(em).turns as usize] += added as u32;
        }
        text
    }

    /// Adds what one glyph stands for. `em` runs along its baseline.
    fn push(&mut self, text: &str, at: Point, em: Vec2) {
        // A glyph that gives no letter, such as a space, ends the word.
        let previous = self.previous.take();
        for letter in text.chars() {
            push_plain(letter, &mut self.letters);
        }
        let Some(first) = self.letters[self.places.len()..].chars().next() else {
            return;
        };

        let widest_gap_squared = NUMBER_GAP * NUMBER_GAP * em.hypot2();
        let starts_word = previous.is_none_or(|it| it.distance_squared(at) > widest_gap_squared);
        let place = |starts_word| LetterPlace { at, starts_word };
        let end_of_first = self.places.len() + first.len_utf8();
        self.places.resize(end_of_first, place(starts_word));
        self.places.resize(self.letters.len(), place(false));
        self.previous = Some(at);
    }

    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// The direction in which most of the text runs. In a tie the fewest turns win.
    pub fn direction(&self) -> QuarterTurns {
        let most_turns_first = QuarterTurns::ALL.into_iter().rev();
        most_turns_first
            .max_by_key(|&turns| self.letters_by_direction[turns as usize])
            .unwrap_or(QuarterTurns::Upright)
    }

    /// Where `wanted` starts, other than inside a longer number, such as 12 in 512 or 12A.
    pub fn find(&self, wanted: &str) -> Vec<Point> {
        let found = self.spans_of(wanted).into_iter();
        found.map(|span| self.places[span.start].at).collect()
    }

    /// The same, each with the numbers that follow it closely in its line.
    pub fn find_with_numbers(&self, wanted: &str) -> Vec<(Point, Vec<&str>)> {
        let found = self.spans_of(wanted).into_iter();
        found
            .map(|span| (self.places[span.start].at, self.numbers_after(span)))
            .collect()
    }

    fn spans_of(&self, wanted: &str) -> Vec<Range<usize>> {
        let wanted: String = plain(wanted.chars()).collect();
        let letters = self.letters.as_bytes();

        let stands_at = |&start: &usize| {
            wanted
                .as_bytes()
                .first()
                .is_none_or(|&first| letters[start] == first)
                && letters[start..].starts_with(wanted.as_bytes())
                && !self.continues_number(start)
                && !self.continues_number(start + wanted.len())
        };
        (0..letters.len())
            .filter(stands_at)
            .map(|start| start..start + wanted.len())
            .collect()
    }

    fn numbers_after(&self, span: Range<usize>) -> Vec<&str> {
        /// From letter to letter, in mm. A wider step leads to another column.
        const WIDEST_STEP: f64 = 9.0;
        /// How far a letter may lie off its line, in mm.
        const MOST_RISE: f64 = 1.0;

        let letters = self.letters.as_bytes();
        let start = self.places[span.start].at;
        let last = self.places[span.end.max(span.start + 1) - 1].at;
        let along = (last - start).normalize();
        let goes_on = |&index: &usize| {
            let at = self.places[index].at;
            let step = at - self.places[index.saturating_sub(1)].at;
            step.hypot() < WIDEST_STEP && along.cross(step).abs() < MOST_RISE
        };

        let mut numbers: Vec<Range<usize>> = Vec::new();
        for index in (span.end..letters.len()).take_while(goes_on) {
            match numbers.last_mut() {
                _ if !letters[index].is_ascii_digit() => {}
                Some(open) if open.end == index && !self.places[index].starts_word => open.end += 1,
                _ => numbers.push(index..index + 1),
            }
        }
        numbers.into_iter().map(|it| &self.letters[it]).collect()
    }

    /// Whether the byte at `index` belongs to the number before it, as a digit or a last letter.
    fn continues_number(&self, index: usize) -> bool {
        let letters = self.letters.as_bytes();
        if !(1..letters.len()).contains(&index) {
            return false;
        }

        let follows_digit = letters[index - 1].is_ascii_digit() && !self.places[index].starts_word;
        let ends_word = self
            .places
            .get(index + 1)
            .is_none_or(|next| next.starts_word);
        follows_digit && (letters[index].is_ascii_digit() || ends_word)
    }
}
