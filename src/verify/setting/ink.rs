//! The setting of a barcode, from the shapes of the lines of text on a scan. No letter is read.
//!
//! A mirrored symbol reads as one that lies upside down. In its frame the address then stands over
//! the bars, on its head, and is still flush with the symbol's start.

use std::ops::Range;

use hayro::kurbo::{Point, Rect, Vec2};

use super::seen::{ADDRESS_REACH, LargeText, Setting, Stance};
use crate::finding::Severity;
use crate::mailing::number::PREFIX;
use crate::rules::READABLE_SIZE;
use crate::support::units::PT_PER_MM;
use crate::verify::optics::outline::SymbolOutline;
use crate::verify::optics::picture::GreyPicture;

/// How far beyond the ends (x) and the sides (y) of the bars text is looked at, in mm.
pub(crate) const REACH: Vec2 = Vec2::new(8.0, 36.0);
/// Between samples, in mm.
const STEP: f64 = 0.1;
/// What the bars' own blur may darken, in mm.
const HALO: f64 = 0.6;
/// Ink is darker than this share of the paper's level.
const INK_BELOW: f64 = 0.62;
/// A row with fewer samples of ink holds only dust or a window's edge.
const LEAST_INK: usize = 8;

// What a line of an address looks like, in mm.
const LINE_HEIGHTS: Range<f64> = 1.4..6.5;
const FEWEST_LETTERS: usize = 4;
const WIDEST_LINE_GAP: f64 = 5.0;
const FLUSH: f64 = 1.0;
/// A line that starts nearer than this to the end of the reach may have started before it.
const WORD_SPACE: f64 = 2.0;
const FEWEST_LINES: usize = 3;

/// Rows with this share of a line's fullest row lie between its baseline and its x-height.
const BODY_SHARE: f64 = 0.5;
/// Ascenders and capitals hold at least this share of a block's ink more than descenders do.
const LEAST_LEAN: f64 = 0.04;

/// The height of a digit in ems, in common fonts.
const DIGIT_HEIGHT: f64 = 0.72;
// In points: how far an estimated size must be over the limit for a warning, and for an error.
const DOUBTFUL_EXCESS: f64 = 0.9;
const SURE_EXCESS: f64 = 1.8;
/// So many last glyphs of the readable text are digits at one pitch, give or take this share.
const EVEN_DIGITS: usize = 11;
const PITCH_TOLERANCE: f64 = 0.22;

/// A band of rows with ink. Lengths are in samples.
struct InkLine {
    rows: Range<usize>,
    /// The runs of columns with ink.
    letters: Vec<Range<usize>>,
    ink_by_row: Vec<usize>,
}

impl InkLine {
    /// The rows from the first to the last that is well filled.
    fn body(&self, share: f64) -> Range<usize> {
        let fullest = self.ink_by_row.iter().copied().max().unwrap_or(0);
        let is_full = |&ink: &usize| ink as f64 >= share * fullest as f64;
        let first = self.ink_by_row.iter().position(is_full).unwrap_or(0);
        first..self.ink_by_row.iter().rposition(is_full).unwrap_or(0) + 1
    }

    /// How much more of its ink lies beyond its body, seen from the bars, than before it.
    fn lean(&self) -> f64 {
        let body = self.body(BODY_SHARE);
        let ink = |rows: &[usize]| rows.iter().sum::<usize>() as f64;
        let (before, beyond) = (&self.ink_by_row[..body.start], &self.ink_by_row[body.end..]);
        (ink(beyond) - ink(before)) / ink(&self.ink_by_row)
    }

    /// Whether it has about as many glyphs as the barcode's `text`, and ends in evenly set ones.
    fn may_spell(&self, text: &str) -> bool {
        let lengths = [text.len(), text.len().saturating_sub(PREFIX.len())];
        let count = self.letters.len();
        if count < EVEN_DIGITS || lengths.iter().all(|length| length.abs_diff(count) > 1) {
            return false;
        }

        let digits = &self.letters[count - EVEN_DIGITS..];
        let middles: Vec<f64> = digits.iter().map(|it| (it.start + it.end) as f64).collect();
        let pitch = (middles[EVEN_DIGITS - 1] - middles[0]) / (EVEN_DIGITS - 1) as f64;
        let mut steps = middles.windows(2).map(|pair| pair[1] - pair[0]);
        steps.all(|step| (step / pitch - 1.0).abs() < PITCH_TOLERANCE)
    }
}

/// `picture` covers [`REACH`] around the symbol, whose `text` this is. Its paper has this `level`.
pub(crate) fn setting_of(
    picture: &GreyPicture,
    symbol: &SymbolOutline,
    paper: f64,
    text: &str,
) -> Setting {
    let bars = symbol.bars;
    let lines_from = |y: f64, sense: f64| lines_in(&ink_beside(picture, symbol, paper, y, sense));
    let mut under = lines_from(bars.y1 + HALO, 1.0);
    let mut over = lines_from(bars.y0 - HALO, -1.0);

    let mut large_text = None;
    if under.first().is_some_and(|line| line.may_spell(text)) {
        large_text = too_large(&under.remove(0));
    }
    if over.first().is_some_and(|line| line.may_spell(text)) {
        over.remove(0);
    }

    Setting {
        stance: stance_of(block_of(&under), block_of(&over)),
        large_text,
    }
}

/// Rows of samples, from `start` in the symbol's frame away from the bars. Ink is true.
fn ink_beside(
    picture: &GreyPicture,
    symbol: &SymbolOutline,
    paper: f64,
    start: f64,
    sense: f64,
) -> Vec<Vec<bool>> {
    let Rect { x0, x1, .. } = symbol.bars.inflate(REACH.x, 0.0);
    let to_grid = picture.grid() * symbol.frame;
    let row_at = |y: f64| {
        let first = to_grid * Point::new(x0, y);
        let stride = to_grid * Point::new(x0 + STEP, y) - first;
        let columns = 0..((x1 - x0) / STEP) as u32;
        columns
            .map(|column| picture.level(first + stride * f64::from(column)) < INK_BELOW * paper)
            .collect()
    };
    let mut rows: Vec<Vec<bool>> = (0..((REACH.y - HALO) / STEP) as u32)
        .map(|row| row_at(start + sense * f64::from(row) * STEP))
        .collect();

    // A window's edge, or the lid beside the piece, would join all lines into one.
    let tallest_letter = (LINE_HEIGHTS.end / STEP) as usize;
    for column in 0..rows[0].len() {
        for run in rows.chunk_by_mut(|a, b| a[column] == b[column]) {
            if run.len() > tallest_letter && run[0][column] {
                run.iter_mut().for_each(|row| row[column] = false);
            }
        }
    }
    rows
}

fn lines_in(rows: &[Vec<bool>]) -> Vec<InkLine> {
    let ink_of = |row: &Vec<bool>| row.iter().filter(|&&is_ink| is_ink).count();
    let ink_by_row: Vec<usize> = rows.iter().map(ink_of).collect();

    let line_of = |band: Range<usize>| {
        let columns = 0..rows[0].len();
        let has_ink = |column: usize| rows[band.clone()].iter().any(|row| row[column]);
        InkLine {
            letters: runs(columns.map(has_ink)),
            ink_by_row: ink_by_row[band.clone()].to_vec(),
            rows: band,
        }
    };
    runs(ink_by_row.iter().map(|&ink| ink >= LEAST_INK))
        .into_iter()
        .filter(|band| LINE_HEIGHTS.contains(&(band.len() as f64 * STEP)))
        .map(line_of)
        .filter(|line| line.letters.len() >= FEWEST_LETTERS)
        .collect()
}

/// Where `flags` are true.
fn runs(flags: impl Iterator<Item = bool>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (index, _) in flags.enumerate().filter(|&(_, flag)| flag) {
        match runs.last_mut() {
            Some(run) if run.end == index => run.end += 1,
            _ => runs.push(index..index + 1),
        }
    }
    runs
}

/// The lines that follow each other closely from the first, if that is near the bars.
fn block_of(lines: &[InkLine]) -> &[InkLine] {
    let follows = |a: &InkLine, b: &InkLine| (b.rows.start - a.rows.end) as f64 * STEP;
    lines
        .chunk_by(|a, b| follows(a, b) < WIDEST_LINE_GAP)
        .take_while(|block| block[0].rows.start as f64 * STEP < ADDRESS_REACH)
        .max_by_key(|block| block.len())
        .unwrap_or_default()
}

fn stance_of(under: &[InkLine], over: &[InkLine]) -> Stance {
    let lean = |block: &[InkLine]| {
        block.iter().map(InkLine::lean).sum::<f64>() / block.len().max(1) as f64
    };
    let starts = over.iter().map(|line| line.letters[0].start as f64 * STEP);
    let starts = starts.filter(|&start| start > WORD_SPACE);
    let flush_with = |start: f64| {
        starts
            .clone()
            .filter(|it| (it - start).abs() < FLUSH)
            .count()
    };
    let is_address_over = starts.clone().any(|it| flush_with(it) >= FEWEST_LINES);

    // Upright text leans towards the bars from under them, and away from them from over them.
    let is_over_on_head = is_address_over && lean(over) < -LEAST_LEAN;
    if under.len() >= 2 {
        let is_under_on_head = lean(under) > LEAST_LEAN;
        return if is_over_on_head && is_under_on_head {
            Stance::Mirrored
        } else {
            Stance::UnderBars
        };
    }

    if is_over_on_head {
        Stance::Mirrored
    } else if !is_address_over {
        Stance::Unknown
    } else if lean(over) > LEAST_LEAN {
        Stance::OverBars
    } else {
        Stance::OverBarsOrMirrored
    }
}

fn too_large(readable: &InkLine) -> Option<LargeText> {
    // The tail of a J holds too little ink to count.
    let height = readable.body(BODY_SHARE / 2.0).len() as f64 * STEP;
    let points = height / DIGIT_HEIGHT * PT_PER_MM;

    let excess = points - READABLE_SIZE.limit.highest();
    let severity = if excess > SURE_EXCESS {
        Severity::Error
    } else {
        Severity::Warning
    };
    (excess > DOUBTFUL_EXCESS).then_some(LargeText {
        points: points.round(),
        severity,
    })
}
