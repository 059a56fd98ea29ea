//! From glyphs to phrases, by their places alone: the order of drawing says nothing.
//!
//! Distances are in ems unless they are said to be in mm.

use std::sync::Arc;

use crate::document::shown::ShownGlyph;
use crate::support::text::{fold, tidy};
use crate::support::units::Rect;

/// Baselines that differ less are one, as those of a text and its overprinted copy are.
const SAME_BASELINE: f64 = 0.08;
/// Kerning stays below this, and the narrowest space above it.
const WORD_GAP: f64 = 0.15;
/// Enough where the producer drew a space too.
const SQUEEZED_WORD_GAP: f64 = 0.04;
/// More than two spaces of a typewriter.
const PHRASE_GAP: f64 = 1.5;
/// Enough between texts of different sizes.
const GAP_BETWEEN_SIZES: f64 = 0.6;
/// How far a superscript or an accent may be from its line.
const MOST_RAISE: f64 = 0.62;
/// As in `ième`.
const LONGEST_SUPERSCRIPT: usize = 4;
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

#[derive(Clone, Copy)]
struct Glyph<'a> {
    text: Option<&'a str>,
    font: &'a Arc<str>,
    left: f64,
    right: f64,
    baseline: f64,
    em: f64,
}

impl<'a> Glyph<'a> {
    /// `None` unless it runs from left to right.
    fn upright(shown: &'a ShownGlyph) -> Option<Self> {
        let glyph = Self {
            text: shown.unicode.as_deref().filter(|text| is_mapped(text)),
            font: &shown.font,
            left: shown.origin.x,
            right: shown.origin.x + shown.advance.x.max(0.0),
            baseline: shown.origin.y,
            em: shown.em.x,
        };
        let is_finite = (glyph.right + glyph.baseline + glyph.em).is_finite();
        (is_finite && shown.em.y.abs() < 0.02 * shown.em.x).then_some(glyph)
    }

    fn is_space(&self) -> bool {
        self.text.is_some_and(|text| text.trim().is_empty())
    }

    fn accent(&self) -> Option<char> {
        let mut letters = self.text?.chars();
        combining(letters.next()?).filter(|_| letters.next().is_none())
    }

    /// Where an accent's ink is. One without a width hangs back over the letter before it.
    fn middle(&self) -> f64 {
        if self.right - self.left < 0.01 * self.em {
            self.left - 0.1 * self.em
        } else {
            f64::midpoint(self.left, self.right)
        }
    }

    /// As for bold type without a bold font.
    fn repeats(&self, earlier: &Self) -> bool {
        let reach = (0.12 * self.em).min(0.5 * (self.right - self.left));
        (self.left - earlier.left).abs() <= reach && self.text == earlier.text
    }
}

/// Fonts without a mapping give control codes, or codes for private use.
fn is_mapped(text: &str) -> bool {
    let is_no_letter = |letter: char| {
        matches!(letter, '\u{E000}'..='\u{F8FF}' | '\u{FFFD}')
            || (letter.is_control() && !letter.is_whitespace())
    };
    !text.contains(is_no_letter)
}

fn combining(accent: char) -> Option<char> {
    Some(match accent {
        '\u{300}'..='\u{36F}' => accent,
        '`' => '\u{300}',
        '´' => '\u{301}',
        '^' | 'ˆ' => '\u{302}',
        '~' | '˜' => '\u{303}',
        '˘' => '\u{306}',
        '˙' => '\u{307}',
        '¨' => '\u{308}',
        '˚' => '\u{30A}',
        '˝' => '\u{30B}',
        'ˇ' => '\u{30C}',
        '¸' => '\u{327}',
        '˛' => '\u{328}',
        _ => return None,
    })
}

/// The phrases of a page, from the top down and then from left to right.
pub(super) fn phrases(shown: &[ShownGlyph]) -> Vec<Phrase> {
    let mut glyphs: Vec<Glyph<'_>> = shown.iter().filter_map(Glyph::upright).collect();
    glyphs.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));

    let is_level =
        |a: &Glyph<'_>, b: &Glyph<'_>| b.baseline - a.baseline <= SAME_BASELINE * a.em.min(b.em);
    let mut rows: Vec<Vec<Glyph<'_>>> = glyphs.chunk_by(is_level).map(Vec::from).collect();
    for row in &mut rows {
        sort(row);
    }
    lower_raised_glyphs(&mut rows);

    let mut phrases = Vec::new();
    for row in &rows {
        let letters = letters_of(row);
        let runs = letters.chunk_by(|a, b| stand_together(&a.glyph, &b.glyph));
        phrases.extend(runs.map(phrase_of).filter(|phrase| !phrase.text.is_empty()));
    }
    phrases
}

fn sort(row: &mut [Glyph<'_>]) {
    row.sort_by(|a, b| a.left.total_cmp(&b.left));
}

/// Moves superscripts and accents to the row of the letter that they touch.
fn lower_raised_glyphs(rows: &mut [Vec<Glyph<'_>>]) {
    /// Rows of other columns may lie in between.
    const ROWS_SEARCHED: usize = 3;

    for at in 0..rows.len() {
        let near = at.saturating_sub(ROWS_SEARCHED)..rows.len().min(at + ROWS_SEARCHED + 1);
        let row = std::mem::take(&mut rows[at]);
        let mut kept = Vec::with_capacity(row.len());

        for run in row.chunk_by(|a, b| b.left - a.right < 0.5 * a.em) {
            let is_short = run.len() <= 2 * LONGEST_SUPERSCRIPT;
            let mut others = near.clone().filter(|_| is_short);
            match others.find(|&other| carries(&rows[other], run)) {
                Some(host) => {
                    rows[host].extend(run);
                    sort(&mut rows[host]);
                }
                None => kept.extend(run),
            }
        }
        rows[at] = kept;
    }
}

fn carries(row: &[Glyph<'_>], run: &[Glyph<'_>]) -> bool {
    let first = &run[0];
    let is_accents = run.iter().all(|glyph| glyph.accent().is_some());
    let after = row.partition_point(|glyph| glyph.left <= first.right);

    row[..after].iter().rev().take(6).any(|host| {
        let raise = (host.baseline - first.baseline) / host.em;
        let gap = (first.left - host.right) / host.em;
        let is_superscript = first.em < 0.9 * host.em && raise > 0.0 && gap.abs() < 0.2;
        let is_accent = is_accents && (host.left..host.right).contains(&first.middle());
        raise.abs() < MOST_RAISE && (is_superscript || is_accent)
    })
}

/// A glyph with what was drawn on and before it.
struct Character<'a> {
    glyph: Glyph<'a>,
    accent: Option<char>,
    follows_space: bool,
}

fn letters_of<'a>(row: &[Glyph<'a>]) -> Vec<Character<'a>> {
    let mut letters: Vec<Character<'a>> = Vec::with_capacity(row.len());
    let mut accents = Vec::new();
    let mut follows_space = false;

    for &glyph in row {
        let mut recent = letters.iter().rev().take(2);
        if glyph.is_space() {
            follows_space = true;
        } else if glyph.accent().is_some() {
            accents.push(glyph);
        } else if !recent.any(|earlier| glyph.repeats(&earlier.glyph)) {
            letters.push(Character {
                glyph,
                accent: None,
                follows_space: std::mem::take(&mut follows_space),
            });
        }
    }

    accents.dedup_by(|later, earlier| later.repeats(earlier));
    for accent in accents {
        let after = letters.partition_point(|letter| letter.glyph.left <= accent.middle());
        match letters[..after].last_mut() {
            Some(base) if accent.middle() < base.glyph.right => base.accent = accent.accent(),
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
    letters
}

fn stand_together(before: &Glyph<'_>, after: &Glyph<'_>) -> bool {
    let (small, large) = (before.em.min(after.em), before.em.max(after.em));
    let gap = after.left - before.right;

    if small < 0.88 * large {
        gap < GAP_BETWEEN_SIZES * large
    } else {
        gap < PHRASE_GAP * large
    }
}

fn phrase_of(letters: &[Character<'_>]) -> Phrase {
    let first = &letters[0].glyph;
    let mut largest = *first;
    let mut text = String::with_capacity(letters.len() + 16);
    let mut unmapped = None;
    let mut collisions = 0;

    let tracking = tracking_of(letters);
    for (at, letter) in letters.iter().enumerate() {
        let glyph = &letter.glyph;
        if let Some(Character { glyph: before, .. }) = letters[..at].last() {
            let gap = (glyph.left - before.right) / glyph.em.max(before.em) - tracking;
            if gap > WORD_GAP || (letter.follows_space && gap > SQUEEZED_WORD_GAP) {
                text.push(' ');
            }
            collisions += usize::from(gap + tracking < -0.25);
        }

        match glyph.text {
            Some(own) => push_letters(&mut text, own, letter.accent),
            None => {
                text.push(char::REPLACEMENT_CHARACTER);
                unmapped = Some(glyph.font);
            }
        }
        if glyph.em > largest.em {
            largest = *glyph;
        }
    }

    Phrase {
        text: tidy(&text),
        left: first.left,
        right: letters[letters.len() - 1].glyph.right,
        baseline: largest.baseline,
        em: largest.em,
        is_barcode: is_barcode_font(first.font),
        unmapped: unmapped.cloned(),
        is_overprinted: collisions > 2,
    }
}

/// The spacing that is added to every letter.
fn tracking_of(letters: &[Character<'_>]) -> f64 {
    /// With fewer, most gaps may be between words.
    const FEWEST_GAPS: usize = 4;
    const GAPS_SAMPLED: usize = 24;

    let pairs = letters.array_windows().take(GAPS_SAMPLED);
    let mut gaps: Vec<f64> = pairs
        .map(|[a, b]| (b.glyph.left - a.glyph.right) / a.glyph.em)
        .collect();
    if gaps.len() < FEWEST_GAPS {
        return 0.0;
    }

    let third = gaps.len() / 3;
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
