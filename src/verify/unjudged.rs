//! What cannot be vouched for, because ink that was not drawn may spoil it.

use hayro::kurbo::Rect;

use super::input::page::UnknownInk;
use super::optics::outline::SymbolOutline;
use super::optics::quiet::Side;
use super::search::BLANK_ZONE;
use super::verdict::{Measurement, Verdict};
use crate::finding::{Finding, kind};

/// Ink that reaches no further into a zone leaves it at its limit, in mm.
const TOLERANCE: f64 = 0.03;

/// Takes back the pass of each quiet zone that unknown ink may touch. A failure stands, since more
/// ink would not mend it.
pub(super) fn withhold_passes(
    measurements: &mut [Measurement],
    outline: &SymbolOutline,
    unknown_ink: &[UnknownInk],
    findings: &mut Vec<Finding>,
) {
    let mut first_culprit = None;
    for measurement in measurements {
        if matches!(measurement.verdict, Verdict::Pass | Verdict::AtLimit)
            && let Some(side) = measurement.measure.quiet_side()
            && let Some(ink) = unknown_ink.iter().find(|ink| may_spoil(ink, outline, side))
        {
            measurement.verdict = Verdict::Obscured;
            first_culprit.get_or_insert(ink);
        }
    }

    if let Some(ink) = first_culprit {
        findings.push(warning_about(ink));
    }
}

/// For a page on which no barcode was found: it may be in the ink that was not drawn.
pub(super) fn hiding_place(unknown_ink: &[UnknownInk]) -> Option<Finding> {
    let ink = unknown_ink.iter().find(|ink| ink.may_be_code_128)?;
    Some(warning_about(ink))
}

fn warning_about(ink: &UnknownInk) -> Finding {
    Finding::of(&kind::ZPL_UNKNOWN_INK).value(&ink.cause)
}

/// Whether `ink` may lie in the quiet zone on this side, or on the bars.
fn may_spoil(ink: &UnknownInk, outline: &SymbolOutline, side: Side) -> bool {
    let reaches = |area: Rect| {
        let on_page = outline.frame.transform_rect_bbox(area.inset(-TOLERANCE));
        on_page.overlaps(ink.area)
    };
    reaches(zone_beside(outline.bars, side)) || reaches(outline.bars)
}

/// The corners count as above and below.
fn zone_beside(bars: Rect, side: Side) -> Rect {
    let zone = match side {
        Side::Left | Side::Right => bars.inflate(BLANK_ZONE.x, 0.0),
        Side::Above | Side::Below => bars.inflate(BLANK_ZONE.x, BLANK_ZONE.y),
    };
    side.part_of(zone, bars)
}
