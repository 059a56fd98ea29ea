//! Where a symbol lies on a page that is a whole mail piece.

use std::f64::consts::FRAC_PI_2;

use hayro::kurbo::{Affine, Size};

use super::input::page::PrintedPage;
use super::measure::Measure;
use super::optics::heading::QuarterTurns;
use super::optics::outline::SymbolOutline;
use crate::finding::{Finding, kind};
use crate::rules::{self, SizeClass};
use crate::support::units::{Mm, Rect};

/// A page as the piece that it shows.
pub(super) struct UprightPiece {
    /// Maps the page onto the upright piece.
    pub from_page: Affine,
    pub size: Size,
    class: Option<SizeClass>,
}

impl UprightPiece {
    /// Envelopes are printed and scanned any way up. The text, or else the symbol, shows which.
    pub fn of(
        page: &impl PrintedPage,
        symbol: &SymbolOutline,
        findings: &mut Vec<Finding>,
    ) -> Self {
        let size = page.size();
        // Whole dots or pixels must not move a piece into another class.
        let class = SizeClass::of(Mm(size.width.round()), Mm(size.height.round()));
        if class.is_none() {
            let misfit = &kind::PAGE_OF_NO_PIECE_SIZE;
            findings.push(SizeClass::misfit(misfit, Mm(size.width), Mm(size.height)));
        }

        let reading = match page.text() {
            Some(text) => text.direction(),
            None => symbol.heading().turns,
        };
        if class == Some(SizeClass::Large) && !reading.is_horizontal() {
            findings.push(Finding::of(&kind::PAGE_TAKEN_AS_UPRIGHT));
        }

        let turns = how_it_lies(size, class, reading);
        if turns != QuarterTurns::Upright {
            let finding = Finding::of(&kind::PAGE_TURNED_UPRIGHT);
            findings.push(finding.value(format_args!("{} degrees", turns.degrees())));
        }

        let turn_back = Affine::rotate(-f64::from(turns.count()) * FRAC_PI_2);
        let upright = turn_back.transform_rect_bbox(size.to_rect());
        Self {
            from_page: turn_back.then_translate(-upright.origin().to_vec2()),
            size: upright.size(),
            class,
        }
    }

    /// The values of the measures of placement.
    pub fn placement_of(&self, symbol: &SymbolOutline) -> Vec<(Measure, f64)> {
        let frame = self.from_page * symbol.frame;
        let bars = frame.transform_rect_bbox(symbol.bars);
        let bars = Rect {
            left: bars.x0,
            top: bars.y0,
            right: bars.x1,
            bottom: bars.y1,
        };

        let [(_, bottom), (_, side), (_, franking)] =
            rules::placement(Mm(self.size.width), Mm(self.size.height), bars);
        let mut values = vec![
            (Measure::BottomMargin, bottom),
            (Measure::SideMargin, side),
            (Measure::Franking, franking),
        ];
        if self.class == Some(SizeClass::Small) {
            values.push((Measure::Direction, self.degrees_from_long_edge(frame)));
        }
        values
    }

    /// From 0 to 90, for a symbol with this frame on the piece.
    fn degrees_from_long_edge(&self, frame: Affine) -> f64 {
        let [across, down, ..] = frame.as_coeffs().map(f64::abs);
        if is_landscape(self.size) {
            down.atan2(across).to_degrees()
        } else {
            across.atan2(down).to_degrees()
        }
    }
}

/// How a piece lies on its page, which reads in the direction `reading`.
///
/// Only a Small piece is known to read along its long edge, so only that can be seen to lie on its
/// side.
fn how_it_lies(size: Size, class: Option<SizeClass>, reading: QuarterTurns) -> QuarterTurns {
    let reads_along_long_edge = reading.is_horizontal() == is_landscape(size);
    let is_small = class == Some(SizeClass::Small);

    if reading == QuarterTurns::UpsideDown || (is_small && reads_along_long_edge) {
        reading
    } else {
        QuarterTurns::Upright
    }
}

fn is_landscape(size: Size) -> bool {
    size.width >= size.height
}
