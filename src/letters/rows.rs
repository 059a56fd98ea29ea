//! From glyphs in the order of drawing to rows, each from left to right.
//!
//! Distances are in ems.

use std::borrow::Cow;

use crate::document::upright::{Spelling, UprightGlyph as Glyph};

/// Baselines that differ less are one, as those of a text and its overprinted copy are.
const SAME_BASELINE: f64 = 0.08;
/// How far a superscript or an accent may be from its line.
const MOST_RAISE: f64 = 0.62;
/// As in `ième`.
const LONGEST_SUPERSCRIPT: usize = 4;

/// Most are drawn in one go and in their order, and need no copy.
type Row<'a> = Cow<'a, [Glyph]>;

/// From the top down.
pub(super) fn rows(glyphs: &[Glyph]) -> Vec<Row<'_>> {
    let mut strips: Vec<_> = glyphs.chunk_by(|a, b| a.baseline == b.baseline).collect();
    strips.sort_by(|a, b| a[0].baseline.total_cmp(&b[0].baseline));

    let is_level = |upper: &&[Glyph], lower: &&[Glyph]| {
        let (a, b) = (&upper[upper.len() - 1], &lower[0]);
        b.baseline - a.baseline <= SAME_BASELINE * a.em.min(b.em)
    };
    let mut rows: Vec<_> = strips.chunk_by(is_level).map(row_of).collect();
    lower_raised_glyphs(&mut rows);
    rows
}

fn row_of<'a>(strips: &[&'a [Glyph]]) -> Row<'a> {
    if let [only] = strips
        && only.is_sorted_by(|a, b| a.left <= b.left)
    {
        return Cow::Borrowed(only);
    }

    let mut row = strips.concat();
    sort(&mut row);
    Cow::Owned(row)
}

fn sort(row: &mut [Glyph]) {
    row.sort_by(|a, b| a.left.total_cmp(&b.left));
}

/// Moves superscripts and accents to the row of the letter that they touch.
fn lower_raised_glyphs(rows: &mut [Row<'_>]) {
    /// Rows of other columns may lie in between.
    const ROWS_SEARCHED: usize = 3;

    for at in 0..rows.len() {
        let near = at.saturating_sub(ROWS_SEARCHED)..rows.len().min(at + ROWS_SEARCHED + 1);
        let mut row = std::mem::take(&mut rows[at]);
        let (mut moved, mut start) = (Vec::new(), 0);

        for run in row.chunk_by(|a, b| b.left - a.right < 0.5 * a.em) {
            let is_short = run.len() <= 2 * LONGEST_SUPERSCRIPT;
            if is_short && let Some(host) = near.clone().find(|&it| carries(&rows[it], run)) {
                let host = rows[host].to_mut();
                host.extend(run);
                sort(host);
                moved.push(start..start + run.len());
            }
            start += run.len();
        }

        for run in moved.into_iter().rev() {
            row.to_mut().drain(run);
        }
        rows[at] = row;
    }
}

fn carries(row: &[Glyph], run: &[Glyph]) -> bool {
    let first = &run[0];
    let is_accents = run.iter().all(|glyph| accent_of(glyph).is_some());
    let after = row.partition_point(|glyph| glyph.left <= first.right);

    row[..after].iter().rev().take(6).any(|host| {
        let raise = (host.baseline - first.baseline) / host.em;
        let gap = (first.left - host.right) / host.em;
        let is_superscript = first.em < 0.9 * host.em && raise > 0.0 && gap.abs() < 0.2;
        let is_accent = is_accents && (host.left..host.right).contains(&middle_of(first));
        raise.abs() < MOST_RAISE && (is_superscript || is_accent)
    })
}

/// The combining form of the accent that `glyph` is.
#[inline]
pub(super) fn accent_of(glyph: &Glyph) -> Option<char> {
    match glyph.spelling {
        Spelling::Letter(letter) if !letter.is_ascii_alphabetic() => combining(letter),
        _ => None,
    }
}

/// Where an accent's ink is. One without a width hangs back over the letter before it.
pub(super) fn middle_of(accent: &Glyph) -> f64 {
    if accent.right - accent.left < 0.01 * accent.em {
        accent.left - 0.1 * accent.em
    } else {
        f64::midpoint(accent.left, accent.right)
    }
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
