//! The text of a PDF page, and where a word stands in it.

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
            .map(|start| self.places[start].at)
            .collect()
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
