//! Where a symbol lies on a whole mail piece.

use std::f64::consts::FRAC_PI_2;

use hayro::kurbo::{Affine, Size, Vec2};

use super::glass::outline::PieceOutline;
use super::glass::sizes::{MAKING_TOLERANCE, class_of, is_usual_piece};
use super::input::page::{PixelOrigin, PrintedPage};
use super::measure::Measure;
use super::optics::heading::{Heading, QuarterTurns};
use super::optics::outline::SymbolOutline;
use super::setting::seen::Stance;
use crate::finding::{Finding, kind, phrase};
use crate::rules::{self, SizeClass};
use crate::support::units::{Mm, Rect};

/// A page, or a part of a scan, as the piece that it shows.
pub(super) struct UprightPiece {
    /// Maps the page onto the upright piece.
    pub from_page: Affine,
    pub size: Size,
    class: Option<SizeClass>,
    /// How much higher the piece may be than it was measured, in mm.
    height_doubt: f64,
}

impl UprightPiece {
    /// Envelopes are printed and scanned any way up. The text, or else the symbol, shows which.
    /// `None` for a scan of only a part of a piece, and for a piece whose sides may be exchanged.
    pub fn of(
        page: &impl PrintedPage,
        piece: &PieceOutline,
        symbol: &SymbolOutline,
        stance: Stance,
        findings: &mut Vec<Finding>,
    ) -> Option<Self> {
        let size = piece.size;
        let class = class_of(size);
        if piece.is_found() && piece.cut_edges > 0 && !is_usual_piece(size) {
            findings.push(Finding::of(&kind::PIECE_CUT_BY_PICTURE).value(size_in_words(size)));
        }
        if class.is_none() {
            let misfit = &kind::PAGE_OF_NO_PIECE_SIZE;
            findings.push(SizeClass::misfit(misfit, Mm(size.width), Mm(size.height)));
        }

        let is_scan = page.pixel_origin() != PixelOrigin::Drawn;
        let is_cutting = is_scan && !piece.is_found() && class.is_none();
        if is_cutting || matches!(stance, Stance::Mirrored | Stance::OverBarsOrMirrored) {
            return None;
        }

        let reading = match page.text() {
            Some(text) => text.direction(),
            None => heading_on(piece.angle, symbol).turns,
        };
        let is_large = class == Some(SizeClass::Large);
        let may_be_vertical = if piece.is_found() {
            !runs_along_long_edge(reading, size)
        } else {
            !reading.is_horizontal()
        };
        if is_large && may_be_vertical {
            findings.push(Finding::of(&kind::PAGE_TAKEN_AS_UPRIGHT));
        }

        let may_lie_on_side = class == Some(SizeClass::Small) || piece.is_found();
        let turns = how_it_lies(size, may_lie_on_side, reading);
        if turns != QuarterTurns::Upright {
            let finding = Finding::of(&kind::PAGE_TURNED_UPRIGHT);
            findings.push(finding.value(phrase!("{number} degrees", number = turns.degrees())));
        }

        let turn_back = Affine::rotate(-f64::from(turns.count()) * FRAC_PI_2);
        let upright = turn_back.transform_rect_bbox(size.to_rect());
        Some(Self {
            from_page: turn_back.then_translate(-upright.origin().to_vec2())
                * piece.frame().inverse(),
            size: upright.size(),
            class,
            height_doubt: if piece.is_found() {
                MAKING_TOLERANCE
            } else {
                0.0
            },
        })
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

        let Size { width, height } = self.size;
        let [(_, bottom), (_, side), _] = rules::placement(Mm(width), Mm(height), bars);
        // A DL envelope that measures a little low still has the deep franking zone.
        let [.., (_, franking)] = rules::placement(Mm(width), Mm(height + self.height_doubt), bars);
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

/// The direction in which a symbol reads on a piece that lies at `angle`, in radians.
pub(super) fn heading_on(angle: f64, symbol: &SymbolOutline) -> Heading {
    let [x, y, ..] = (Affine::rotate(-angle) * symbol.frame).as_coeffs();
    Heading::of(Vec2::new(x, y))
}

/// Such as `220 x 110 mm`.
pub(super) fn size_in_words(size: Size) -> String {
    format!("{:.0} x {:.0} mm", size.max_side(), size.min_side())
}

/// How a piece lies on its page, which reads in the direction `reading`.
///
/// A Small piece is known to read along its long edge, and any piece is put on the glass any way
/// round. Only those `may_lie_on_side`.
fn how_it_lies(size: Size, may_lie_on_side: bool, reading: QuarterTurns) -> QuarterTurns {
    let is_on_side = may_lie_on_side && runs_along_long_edge(reading, size);
    if reading == QuarterTurns::UpsideDown || is_on_side {
        reading
    } else {
        QuarterTurns::Upright
    }
}

fn runs_along_long_edge(reading: QuarterTurns, size: Size) -> bool {
    reading.is_horizontal() == is_landscape(size)
}

fn is_landscape(size: Size) -> bool {
    size.width >= size.height
}
