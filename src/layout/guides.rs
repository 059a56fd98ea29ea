//! The zones that the rules speak of, for drawing on a proof.

use super::envelope::Envelope;
use super::label::Label;
use super::model::Layout;
use crate::rules::{self, BOTTOM_MARGIN, SIDE_MARGIN};
use crate::support::units::{Dots, Mm, Rect};

#[derive(Clone, Copy)]
pub(crate) enum Zone {
    Piece,
    /// Where the barcode may lie.
    WithinMargins,
    Franking,
    /// The part of the window that always shows the page.
    Window,
    Quiet,
}

#[derive(Clone, Copy)]
pub(crate) struct Guide {
    pub zone: Zone,
    pub area: Rect<Dots>,
}

impl Layout {
    pub fn guides(&self, label: &Label) -> Vec<Guide> {
        let mut guides = Vec::new();
        let mut add = |zone, area| guides.push(Guide { zone, area });
        let in_dots = |area: Rect<f64>| area.map(|mm| self.dots(Mm(mm)));

        add(Zone::Piece, self.piece.area());
        if let Some(envelope) = &self.envelope {
            add(Zone::WithinMargins, in_dots(within_margins(envelope)));
            add(Zone::Franking, in_dots(under_franking_zone(envelope)));
            if let Some(visible) = envelope.always_visible {
                add(Zone::Window, in_dots(visible));
            }
        }
        add(Zone::Quiet, self.quiet_zone(label));

        guides
    }
}

/// The part of the page that keeps its margins wherever it slides.
fn within_margins(envelope: &Envelope) -> Rect<f64> {
    let side = SIDE_MARGIN.limit.lowest();
    let bottom = BOTTOM_MARGIN.limit.lowest();
    Rect {
        left: side,
        top: 0.0,
        right: envelope.width.0 - side - envelope.slide_right,
        bottom: envelope.height.0 - bottom - envelope.slide_down,
    }
}

/// The part of the page that is under the franking zone when it has slid to the right.
fn under_franking_zone(envelope: &Envelope) -> Rect<f64> {
    rules::franking_zone(envelope.width, envelope.height).moved(-envelope.slide_right, 0.0)
}
