//! The setting of a barcode, from the text of a PDF page.

use hayro::kurbo::{Affine, Point, Rect, Vec2};

use super::seen::{ADDRESS_REACH, LargeText, Setting, Stance};
use crate::code128::table::CHARACTER_MODULES;
use crate::document::shown::ShownGlyph;
use crate::finding::Severity;
use crate::mailing::number::PREFIX;
use crate::rules::READABLE_SIZE;
use crate::support::units::PT_PER_MM;
use crate::verify::optics::outline::SymbolOutline;

/// How far beyond the ends (x) and the sides (y) of the bars text is looked at, in mm.
const REACH: Vec2 = Vec2::new(40.0, 55.0);
/// The cosine of the angle by which text may differ from the bars: 10 degrees.
const PARALLEL: f64 = 0.985;
/// Glyphs of one line stand within this of one baseline, in mm.
const BASELINE_TOLERANCE: f64 = 1.0;
/// A wider gap, in ems, ends a line.
const WIDEST_SPACE: f64 = 3.0;
/// The furthest that the last line of an address is taken to stand over the bars, in mm.
const POSTCODE_REACH: f64 = 30.0;
/// The width of a digit in ems. A font beyond this has no true type size.
const DIGIT_WIDTHS: std::ops::Range<f64> = 0.4..0.75;

/// A line of text, in a frame in which it reads from left to right.
struct TextLine<'a> {
    glyphs: &'a [ShownGlyph],
    left: f64,
    right: f64,
    baseline: f64,
}

impl TextLine<'_> {
    fn letters(&self) -> impl Iterator<Item = char> {
        let texts = self.glyphs.iter().filter_map(|it| it.unicode.as_deref());
        let letters = texts.flat_map(str::chars);
        letters.filter(|letter| letter.is_alphanumeric())
    }

    /// Such as `2000 Antwerpen` or `B-2000 Antwerpen`.
    fn starts_with_postcode(&self) -> bool {
        let mut letters = self.letters().skip_while(|it| matches!(it, 'B' | 'E'));
        let digits = letters.by_ref().take(4).filter(char::is_ascii_digit);
        digits.count() == 4 && letters.take(3).filter(|it| it.is_alphabetic()).count() == 3
    }

    fn spells(&self, digits: &str) -> bool {
        let mut letters = self.letters().skip_while(|&it| PREFIX.contains(it));
        !digits.is_empty() && digits.chars().all(|digit| letters.next() == Some(digit))
    }
}

/// `text` is the barcode's.
pub(crate) fn setting_of(glyphs: &[ShownGlyph], symbol: &SymbolOutline, text: &str) -> Setting {
    let bars = symbol.bars;
    let digits = text.trim_start_matches(PREFIX);

    // The bars read either way, so it is the text that says which way is up.
    let mut lines = lines_near(glyphs, symbol.frame, bars);
    if lines.is_empty() {
        let half_turn = Affine::rotate_about(std::f64::consts::PI, bars.center());
        lines = lines_near(glyphs, symbol.frame * half_turn, bars);
    }

    let readable = lines.iter().position(|line| {
        let gap = line.baseline - bars.y1;
        (BASELINE_TOLERANCE..ADDRESS_REACH).contains(&gap) && line.spells(digits)
    });
    let readable = readable.map(|index| lines.swap_remove(index));
    Setting {
        stance: stance_of(&lines, bars),
        large_text: readable.and_then(|line| too_large(&line, symbol)),
    }
}

/// The lines that run along the x axis of `frame`, and stand over or under the bars.
fn lines_near(glyphs: &[ShownGlyph], frame: Affine, bars: Rect) -> Vec<TextLine<'_>> {
    let to_frame = frame.inverse();
    let along = frame * Point::new(1.0, 0.0) - frame * Point::ZERO;
    let area = bars.inflate(REACH.x, REACH.y);

    let mut lines: Vec<TextLine<'_>> = Vec::new();
    let mut line_start = None;
    for (index, glyph) in glyphs.iter().enumerate() {
        let at = to_frame * glyph.origin;
        let em = glyph.em.dot(along);
        let is_parallel = em > 0.0 && em * em > PARALLEL * PARALLEL * glyph.em.hypot2();
        if !area.contains(at) || !is_parallel {
            line_start = None;
            continue;
        }

        let right = at.x + glyph.advance.dot(along);
        if let (Some(start), Some(line)) = (line_start, lines.last_mut())
            && (at.y - line.baseline).abs() < BASELINE_TOLERANCE
            && (at.x - line.right).abs() < WIDEST_SPACE * em
        {
            line.glyphs = &glyphs[start..=index];
            line.right = right;
        } else {
            line_start = Some(index);
            lines.push(TextLine {
                glyphs: &glyphs[index..=index],
                left: at.x,
                right,
                baseline: at.y,
            });
        }
    }

    lines.retain(|line| line.left < bars.x1 && line.right > bars.x0 - REACH.x / 2.0);
    lines
}

fn stance_of(lines: &[TextLine<'_>], bars: Rect) -> Stance {
    let (under, over): (Vec<_>, Vec<_>) = lines.iter().partition(|it| it.baseline > bars.y1);
    let gap_of = |line: &&TextLine<'_>| (line.baseline - bars.y1).max(bars.y0 - line.baseline);
    let nearest = |lines: &[&TextLine<'_>]| lines.iter().map(gap_of).fold(f64::MAX, f64::min);

    // Some fonts are drawn upside down and set with a mirroring matrix, so the matrix alone proves
    // nothing. In a mirror the address also changes sides.
    let is_mirrored = |line: &&TextLine<'_>| line.glyphs[0].is_mirrored;
    let has_postcode = |line: &&TextLine<'_>| line.starts_with_postcode();
    let has_address_under = under.iter().any(has_postcode);
    let is_block_over = over.len() >= 2 && nearest(&over) < ADDRESS_REACH;
    if is_block_over && lines.iter().all(|line| is_mirrored(&line)) {
        let is_nearer_over = nearest(&over) < nearest(&under);
        if is_nearer_over || (!has_address_under && over.iter().any(has_postcode)) {
            return Stance::Mirrored;
        }
    }

    // An address abroad has no Belgian postcode.
    if has_address_under || (under.len() >= 2 && nearest(&under) < ADDRESS_REACH) {
        return Stance::UnderBars;
    }

    let ends_address = |line: &&TextLine<'_>| has_postcode(line) && gap_of(line) < POSTCODE_REACH;
    if over.len() >= 3 && over.iter().any(ends_address) {
        Stance::OverBars
    } else {
        Stance::Unknown
    }
}

fn too_large(readable: &TextLine<'_>, symbol: &SymbolOutline) -> Option<LargeText> {
    let is_digit = |text: &str| text.starts_with(|it: char| it.is_ascii_digit());
    let mut glyphs = readable.glyphs.iter();
    let digit = glyphs.find(|glyph| glyph.unicode.as_deref().is_some_and(is_digit))?;
    let (size, width) = (digit.em.hypot(), digit.advance.hypot());

    // A barcode font spells the number too, with the bars themselves.
    let is_barcode_font = (width / symbol.module - f64::from(CHARACTER_MODULES)).abs() < 0.2;
    let points = (size * PT_PER_MM * 10.0).round() / 10.0;
    let is_type = DIGIT_WIDTHS.contains(&(width / size)) && !is_barcode_font;
    (is_type && !READABLE_SIZE.holds(points)).then_some(LargeText {
        points,
        severity: Severity::Error,
    })
}
