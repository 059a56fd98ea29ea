//! From glyphs to phrases, by their places alone: the order of drawing says nothing.
//!
//! Distances are in ems unless they are said to be in mm.

use std::sync::Arc;

use super::rows::{accent_of, middle_of, rows};
use crate::document::upright::{Spelling, UprightGlyph as Glyph, UprightText};
use crate::support::text::{fold, tidy};
use crate::support::units::Rect;

/// Kerning stays below this, and the narrowest space above it.
const WORD_GAP: f64 = 0.15;
/// Enough where the producer drew a space too.
const SQUEEZED_WORD_GAP: f64 = 0.04;
/// More than two spaces of a typewriter.
const PHRASE_GAP: f64 = 1.5;
/// Enough between texts of different sizes.
const GAP_BETWEEN_SIZES: f64 = 0.6;
const CAPITAL_HEIGHT: f64 = 0.75;
const DESCENDER: f64 = 0.2;

#[rustfmt::skip]
const BARCODE_FONTS: &[&str] = &[
    "barcode", "code128", "code39", "code93", "3of9", "2of5", "idautomation", "c39", "c128",
    "ean13", "ean128", "datamatrix", "qrcode", "pdf417",
];

/// Words that stand together on one line.
#[derive(Clone, Debug)]
pub(super) struct Phrase {
    pub text: String,
    // In mm.
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    pub em: f64,
    pub is_barcode: bool,
    /// A font in it that does not say which letters it draws.
    pub unmapped: Option<Arc<str>>,
    /// Another text runs through it.
    pub is_overprinted: bool,
}

impl Phrase {
    pub fn rect(&self) -> Rect<f64> {
        Rect {
            left: self.left,
            top: self.baseline - CAPITAL_HEIGHT * self.em,
            right: self.right,
            bottom: self.baseline + DESCENDER * self.em,
        }
    }

    pub fn is_level_with(&self, other: &Self) -> bool {
        (self.baseline - other.baseline).abs() < 0.3 * self.em.min(other.em)
    }

    /// Adds a phrase that stands to its right.
    pub fn append(&mut self, next: &Self) {
        self.text.push(' ');
        self.text.push_str(&next.text);
        self.right = next.right;
        self.is_overprinted |= next.is_overprinted;
        self.unmapped = self.unmapped.take().or(next.unmapped.clone());
    }
}

/// The phrases of a page, from the top down and then from left to right.
pub(super) fn phrases(page: &UprightText) -> Vec<Phrase> {
    let rows = rows(&page.glyphs);
    let mut writer = Writer {
        page,
        barcode_fonts: page.fonts.iter().map(|it| is_barcode_font(it)).collect(),
        text: String::new(),
    };

    let mut phrases = Vec::with_capacity(rows.len());
    let mut letters = Vec::new();
    for row in &rows {
        find_letters(row, &mut letters);
        let runs = letters.chunk_by(|a, b| stand_together(a.glyph, b.glyph));
        let of_row = runs.map(|run| writer.phrase_of(run));
        phrases.extend(of_row.filter(|phrase| !phrase.text.is_empty()));
    }
    phrases
}

/// A glyph with what was drawn on and before it.
struct Character<'a> {
    glyph: &'a Glyph,
    accent: Option<char>,
    follows_space: bool,
}

/// Fills `letters` with those of `row`.
fn find_letters<'a>(row: &'a [Glyph], letters: &mut Vec<Character<'a>>) {
    let mut accents = Vec::new();
    let mut follows_space = false;
    letters.clear();

    for glyph in row {
        let recent = &letters[letters.len().saturating_sub(2)..];
        if glyph.spelling == Spelling::Space {
            follows_space = true;
        } else if accent_of(glyph).is_some() {
            accents.push(glyph);
        } else if !recent.iter().any(|earlier| repeats(glyph, earlier.glyph)) {
            letters.push(Character {
                glyph,
                accent: None,
                follows_space: std::mem::take(&mut follows_space),
            });
        }
    }

    accents.dedup_by(|later, earlier| repeats(later, earlier));
    for accent in accents {
        let middle = middle_of(accent);
        let after = letters.partition_point(|letter| letter.glyph.left <= middle);
        match letters[..after].last_mut() {
            Some(base) if middle < base.glyph.right => base.accent = accent_of(accent),
            // People type one for an apostrophe.
            _ => letters.insert(
                after,
                Character {
                    glyph: accent,
                    accent: None,
                    follows_space: false,
                },
            ),
        }
    }
}

/// As for bold type without a bold font.
fn repeats(glyph: &Glyph, earlier: &Glyph) -> bool {
    let shift = (glyph.left - earlier.left).abs();
    shift <= 0.12 * glyph.em
        && shift <= 0.5 * (glyph.right - glyph.left)
        && glyph.spelling == earlier.spelling
}

fn stand_together(before: &Glyph, after: &Glyph) -> bool {
    let (small, large) = smaller_first(before.em, after.em);
    let gap = after.left - before.right;

    if small < 0.88 * large {
        gap < GAP_BETWEEN_SIZES * large
    } else {
        gap < PHRASE_GAP * large
    }
}

fn smaller_first(one: f64, other: f64) -> (f64, f64) {
    if one < other {
        (one, other)
    } else {
        (other, one)
    }
}

/// Spells out the phrases of one page.
struct Writer<'a> {
    page: &'a UprightText,
    /// For each of its fonts.
    barcode_fonts: Vec<bool>,
    /// Room for one phrase.
    text: String,
}

impl Writer<'_> {
    fn phrase_of(&mut self, letters: &[Character<'_>]) -> Phrase {
        let text = &mut self.text;
        let first = letters[0].glyph;
        let mut largest = first;
        let mut unmapped = None;
        let mut collisions = 0;
        text.clear();

        let tracking = tracking_of(letters);
        for (at, letter) in letters.iter().enumerate() {
            let glyph = letter.glyph;
            if let Some(Character { glyph: before, .. }) = letters[..at].last() {
                let (_, em) = smaller_first(glyph.em, before.em);
                let gap = (glyph.left - before.right) / em - tracking;
                if gap > WORD_GAP || (letter.follows_space && gap > SQUEEZED_WORD_GAP) {
                    text.push(' ');
                }
                collisions += usize::from(gap + tracking < -0.25);
            }

            match glyph.spelling {
                Spelling::Letter(own) if own.is_ascii() && letter.accent.is_none() => {
                    text.push(own)
                }
                Spelling::Letter(own) => {
                    push_letters(text, own.encode_utf8(&mut [0; 4]), letter.accent)
                }
                Spelling::Cluster(place) => {
                    push_letters(text, self.page.cluster(place), letter.accent)
                }
                Spelling::Space => {}
                Spelling::Unknown => {
                    text.push(char::REPLACEMENT_CHARACTER);
                    unmapped = Some(glyph.font);
                }
            }
            if glyph.em > largest.em {
                largest = glyph;
            }
        }

        Phrase {
            text: tidy(text),
            left: first.left,
            right: letters[letters.len() - 1].glyph.right,
            baseline: largest.baseline,
            em: largest.em,
            is_barcode: self.barcode_fonts[first.font as usize],
            unmapped: unmapped.map(|font| Arc::clone(&self.page.fonts[font as usize])),
            is_overprinted: collisions > 2,
        }
    }
}

/// The spacing that is added to every letter.
fn tracking_of(letters: &[Character<'_>]) -> f64 {
    /// With fewer, most gaps may be between words.
    const FEWEST_GAPS: usize = 4;
    const GAPS_SAMPLED: usize = 24;
    /// Less is an error of rounding.
    const NO_GAP: f64 = 1e-4;

    let count = GAPS_SAMPLED.min(letters.len() - 1);
    if count < FEWEST_GAPS {
        return 0.0;
    }

    let gaps = &mut [0.0; GAPS_SAMPLED][..count];
    for (gap, [a, b]) in gaps.iter_mut().zip(letters.array_windows()) {
        *gap = (b.glyph.left - a.glyph.right) / a.glyph.em;
    }

    // Counting is quicker than selecting, and nearly all text has no spacing.
    let third = count / 3;
    let below = |limit: f64| gaps.iter().filter(|&&gap| gap < limit).count();
    if below(-NO_GAP) <= third && third < below(NO_GAP) {
        return 0.0;
    }

    let (_, usual, _) = gaps.select_nth_unstable_by(third, f64::total_cmp);
    usual.clamp(-0.1, 0.5)
}

fn push_letters(text: &mut String, letters: &str, accent: Option<char>) {
    text.push_str(match letters {
        "ı" if accent.is_some() => "i",
        "ﬀ" => "ff",
        "ﬁ" => "fi",
        "ﬂ" => "fl",
        "ﬃ" => "ffi",
        "ﬄ" => "ffl",
        "ﬅ" | "ﬆ" => "st",
        "ĳ" => "ij",
        "Ĳ" => "IJ",
        "ᵉ" => "e",
        "ʳ" => "r",
        // Many fonts have one glyph for all hyphens.
        "\u{AD}" | "\u{2010}" | "\u{2011}" | "\u{2212}" => "-",
        other => other,
    });
    text.extend(accent);
}

fn is_barcode_font(name: &str) -> bool {
    let name = fold(name.rsplit('+').next().unwrap_or(name));
    BARCODE_FONTS.iter().any(|known| name.contains(known))
}
