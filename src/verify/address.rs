//! The text of a PDF page, and whether a piece's address stands in it.

use hayro::kurbo::{Point, Vec2};
use unicode_normalization::UnicodeNormalization;

use super::optics::outline::Outline;
use super::optics::quarter_turns;
use crate::finding::Finding;

/// Glyphs further apart than this, in ems, are not digits of one number.
const NUMBER_GAP: f64 = 0.72;

/// The letters and digits of a page in drawing order. Case, accents, spaces and punctuation are
/// dropped, since programs encode those in many ways.
#[derive(Default)]
pub(super) struct PageText {
    letters: String,
    /// One for each byte of `letters`.
    glyphs: Vec<Glyph>,
    last: Option<Point>,
    /// Letters by the direction in which they run, in quarter turns.
    directions: [u32; 4],
}

#[derive(Clone, Copy)]
struct Glyph {
    at: Point,
    starts_word: bool,
}

fn plain(text: impl IntoIterator<Item = char>) -> impl Iterator<Item = char> {
    text.into_iter().nfkd().flat_map(char::to_uppercase).filter(|letter| letter.is_alphanumeric())
}

impl PageText {
    /// Adds what one glyph stands for. `em` runs along its baseline.
    pub fn push(&mut self, text: impl IntoIterator<Item = char>, at: Point, em: Vec2) {
        let mut before = self.last.take();
        for letter in plain(text) {
            let starts_word = before.is_none_or(|it| it.distance(at) > NUMBER_GAP * em.hypot());
            self.letters.push(letter);
            self.glyphs.resize(self.letters.len(), Glyph { at, starts_word });
            self.directions[usize::from(quarter_turns(em).0)] += 1;
            (before, self.last) = (Some(at), Some(at));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// The direction in which most of the text runs, in quarter turns clockwise.
    pub fn direction(&self) -> u8 {
        (0..4).rev().max_by_key(|&turns| self.directions[usize::from(turns)]).unwrap_or(0)
    }

    /// Where `wanted` starts, other than inside a longer number.
    fn places(&self, wanted: &str) -> Vec<Point> {
        let wanted: String = plain(wanted.chars()).collect();
        let bytes = self.letters.as_bytes();
        let inside_number = |at: usize| {
            (1..bytes.len()).contains(&at)
                && bytes[at - 1..=at].iter().all(u8::is_ascii_digit)
                && !self.glyphs[at].starts_word
        };
        let matches = |&at: &usize| {
            bytes[at..].starts_with(wanted.as_bytes())
                && !inside_number(at)
                && !inside_number(at + wanted.len())
        };
        (0..bytes.len()).filter(matches).map(|at| self.glyphs[at].at).collect()
    }

    /// The finding if a part of the address of `symbols[own]` is absent, or only under another symbol.
    pub fn check(&self, parts: &[Box<str>], symbols: &[&Outline], own: usize) -> Option<Finding> {
        let mut misplaced = None;
        for part in parts.iter().filter(|part| plain(part.chars()).next().is_some()) {
            let places = self.places(part);
            if places.is_empty() {
                return Some(
                    Finding::error(
                        "wrong-address",
                        "the page lacks the postcode or street of its barcode's address",
                    )
                    .limit(format_args!("\"{part}\" on the page"))
                    .fix("check how the print program pairs numbers with addresses"),
                );
            }
            if places.iter().all(|&at| owner(at, symbols).is_some_and(|owner| owner != own)) {
                misplaced = Some(part);
            }
        }
        misplaced.map(|part| {
            Finding::warning(
                "address-elsewhere",
                "a barcode's address stands under another barcode of the sheet",
            )
            .limit(format_args!("\"{part}\" under its own barcode"))
            .fix("look at the sheet: two labels may have exchanged barcodes")
        })
    }
}

/// The nearest symbol that stands above a point.
fn owner(at: Point, symbols: &[&Outline]) -> Option<usize> {
    let distances = symbols.iter().enumerate().filter_map(|(index, symbol)| {
        let at = symbol.frame.inverse() * at;
        let aside = (-at.x).max(at.x - symbol.bars.x1).max(0.0);
        (at.y > 0.0).then_some((index, at.y + aside))
    });
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
