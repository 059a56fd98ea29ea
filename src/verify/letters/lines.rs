//! The words of a page line by line, in whatever order its glyphs were drawn.

use std::hash::{DefaultHasher, Hash, Hasher};

use hayro::kurbo::Point;

use crate::document::shown::ShownGlyph;
use crate::verify::page_text::push_plain;

/// Baselines nearer than this, in mm, are one.
const SAME_BASELINE: f64 = 0.6;
/// A gap wider than this, in ems, ends a word.
const WORD_GAP: f64 = 0.18;
/// A gap wider than this, in ems, ends a line: what follows is another column.
const COLUMN_GAP: f64 = 2.5;
/// The one sign that counts as a word, since page counters have it.
pub(super) const SLASH: &str = "/";

pub(super) struct Line {
    pub start: Point,
    /// Lines on one baseline share it.
    pub row: usize,
    /// In capitals, without accents or punctuation. There is at least one.
    pub words: Vec<String>,
}

/// Upright text from the top down and from left to right, and then the rest as it was drawn.
pub(crate) fn sort_for_reading(glyphs: &mut [ShownGlyph]) {
    glyphs.sort_by_key(|glyph| !is_upright(glyph));
    let upright = glyphs.partition_point(is_upright);
    let upright = &mut glyphs[..upright];

    upright.sort_by(|a, b| a.origin.y.total_cmp(&b.origin.y));
    for row in upright.chunk_by_mut(share_baseline) {
        row.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
    }
}

/// The upright lines of `glyphs`, which are [sorted for reading](sort_for_reading).
pub(super) fn lines_of(glyphs: &[ShownGlyph]) -> Vec<Line> {
    let upright = &glyphs[..glyphs.partition_point(is_upright)];

    let mut lines = Vec::new();
    for (row, glyphs) in upright.chunk_by(share_baseline).enumerate() {
        for line in glyphs.chunk_by(|a, b| gap(a, b) <= COLUMN_GAP) {
            let words = words_of(line);
            if !words.is_empty() {
                let start = line[0].origin;
                lines.push(Line { start, row, words });
            }
        }
    }
    lines
}

/// Stands for a value in comparisons within one run.
pub(super) fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn words_of(line: &[ShownGlyph]) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    let mut end_word = |word: &mut String| {
        if !word.is_empty() {
            words.push(word.clone());
            word.clear();
        }
    };

    for unspaced in line.chunk_by(|a, b| gap(a, b) <= WORD_GAP) {
        let texts = unspaced.iter().filter_map(|it| it.unicode.as_deref());
        for letter in texts.flat_map(str::chars) {
            if letter == '/' {
                end_word(&mut word);
                end_word(&mut SLASH.into());
            } else if letter.is_whitespace() {
                end_word(&mut word);
            } else {
                push_plain(letter, &mut word);
            }
        }
        end_word(&mut word);
    }
    words
}

fn is_upright(glyph: &ShownGlyph) -> bool {
    glyph.em.x > 20.0 * glyph.em.y.abs()
}

fn share_baseline(a: &ShownGlyph, b: &ShownGlyph) -> bool {
    (a.origin.y - b.origin.y).abs() < SAME_BASELINE
}

/// In ems.
fn gap(left: &ShownGlyph, right: &ShownGlyph) -> f64 {
    (right.origin.x - left.origin.x - left.advance.x) / left.em.x
}
