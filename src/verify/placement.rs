//! Where a symbol lies on a page that is a whole mail piece.

use std::f64::consts::FRAC_PI_2;

use hayro::kurbo::{Affine, Size};

use super::input::Page;
use super::measure::Measure;
use super::optics::outline::Outline;
use crate::finding::Finding;
use crate::rules::{self, SizeClass};
use crate::support::units::{Mm, Rect};

/// A page as the piece that it shows.
pub(super) struct Piece {
    /// Maps the page onto the upright piece.
    pub upright: Affine,
    pub size: Size,
    class: Option<SizeClass>,
}

impl Piece {
    /// Envelopes are printed and scanned any way up. The text, or else the symbol, shows which.
    pub fn of(page: &impl Page, symbol: &Outline, findings: &mut Vec<Finding>) -> Self {
        let Size { width, height } = page.trimmed().size();
        // Whole dots or pixels must not move a piece into another class.
        let class = SizeClass::of(Mm(width.round()), Mm(height.round()));
        let reading = page
            .text()
            .map_or(symbol.direction().0, |text| text.direction());
        let along_long_edge = reading.is_multiple_of(2) == (width >= height);
        let turns = match class {
            Some(SizeClass::Small) if along_long_edge => reading,
            _ if reading == 2 => reading,
            _ => 0,
        };
        if class.is_none() {
            findings.push(SizeClass::misfit(&crate::finding::kind::PIECE_SIZE, Mm(width), Mm(height)).fix(
                "crop a scan to the piece and check its resolution; leave out --envelope for labels and letters",
            ));
        }
        if class == Some(SizeClass::Large) && !reading.is_multiple_of(2) {
            findings.push(Finding::note(
                "piece-as-it-lies",
                "a Large piece may have a vertical barcode, so its page was taken to be upright",
            ));
        }
        if turns != 0 {
            findings.push(
                Finding::note(
                    "piece-turned",
                    "the page was turned upright to judge the placement",
                )
                .value(format_args!("{} degrees", 90 * u32::from(turns))),
            );
        }
        let turn = Affine::rotate(-f64::from(turns) * FRAC_PI_2);
        let turned = turn.transform_rect_bbox(page.trimmed());
        Self {
            upright: turn.then_translate(-turned.origin().to_vec2()),
            size: turned.size(),
            class,
        }
    }

    pub fn measures(&self, symbol: &Outline) -> Vec<(Measure, f64)> {
        let Size { width, height } = self.size;
        let frame = self.upright * symbol.frame;
        let bars = frame.transform_rect_bbox(symbol.bars);
        let bars = Rect {
            left: bars.x0,
            top: bars.y0,
            right: bars.x1,
            bottom: bars.y1,
        };
        let values = rules::placement(Mm(width), Mm(height), bars).map(|(_, value)| value);
        let names = [
            Measure::BottomMargin,
            Measure::SideMargin,
            Measure::Franking,
        ];
        let mut measures: Vec<_> = names.into_iter().zip(values).collect();
        if self.class == Some(SizeClass::Small) {
            let [x, y, ..] = frame.as_coeffs().map(f64::abs);
            let angle = if width >= height {
                y.atan2(x)
            } else {
                x.atan2(y)
            };
            measures.push((Measure::Direction, angle.to_degrees()));
        }
        measures
    }
}
