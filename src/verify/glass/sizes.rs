//! What a size says about a picture or a rectangle on it. Sizes are in mm, either way up.

use std::ops::RangeInclusive;

use hayro::kurbo::Size;

use crate::rules::SizeClass;
use crate::support::units::Mm;

/// C6, DL, C6/5, B6, EA5, C5, B5, EA4 and C4, the US number 10, and an A6 card.
const USUAL_PIECES: [(f64, f64); 11] = [
    (162.0, 114.0),
    (220.0, 110.0),
    (229.0, 114.0),
    (176.0, 125.0),
    (220.0, 156.0),
    (229.0, 162.0),
    (250.0, 176.0),
    (312.0, 220.0),
    (324.0, 229.0),
    (241.3, 104.8),
    (148.0, 105.0),
];
/// How far an envelope may be from its nominal size.
pub(crate) const MAKING_TOLERANCE: f64 = 1.5;

// A4, Letter and Legal, and what scanners make of them.
const GLASS_WIDTHS: RangeInclusive<f64> = 200.0..=222.0;
const GLASS_LENGTHS: RangeInclusive<f64> = 270.0..=360.0;

/// Whether envelopes or cards are commonly made in this size.
pub(crate) fn is_usual_piece(size: Size) -> bool {
    let mut usual = USUAL_PIECES.into_iter();
    usual.any(|nominal| is_about(size, nominal.into()))
}

pub(crate) fn is_about(size: Size, nominal: Size) -> bool {
    (size.max_side() - nominal.max_side()).abs() <= MAKING_TOLERANCE
        && (size.min_side() - nominal.min_side()).abs() <= MAKING_TOLERANCE
}

/// Whole pixels must not move a piece into another class.
pub(crate) fn class_of(size: Size) -> Option<SizeClass> {
    SizeClass::of(Mm(size.width.round()), Mm(size.height.round()))
}

/// Whether a picture of this size shows a scanner's whole glass, or more than any piece.
pub(crate) fn is_glass(size: Size) -> bool {
    let is_office_paper =
        GLASS_WIDTHS.contains(&size.min_side()) && GLASS_LENGTHS.contains(&size.max_side());
    let is_oversized = class_of(size).is_none() && size.max_side() > *GLASS_WIDTHS.end();
    (is_office_paper && !is_usual_piece(size)) || is_oversized
}
