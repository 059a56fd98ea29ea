//! The zones that the rules speak of, for drawing on a proof.

use super::{Label, Layout};
use crate::rules;
use crate::support::units::{Dots, Mm, Rect};

#[derive(Clone, Copy)]
pub(crate) enum Guide {
    PieceEdge,
    /// Where the barcode may lie.
    Margins,
    FrankingZone,
    /// The part of the window that always shows the page.
    Window,
    QuietZone,
}

impl Layout {
    pub fn guides(&self, label: &Label) -> Vec<(Guide, Rect<Dots>)> {
        let mut guides = vec![(Guide::PieceEdge, Rect::at(0, 0, self.piece.x, self.piece.y))];
        if let Some(envelope) = self.envelope {
            let (side, bottom) = (
                rules::SIDE_MARGIN.limit.bounds().0,
                rules::BOTTOM_MARGIN.limit.bounds().0,
            );
            let (right, down) = envelope.slide;
            let margins = Rect {
                left: side,
                top: 0.0,
                right: envelope.width.0 - side - right,
                bottom: envelope.height.0 - bottom - down,
            };
            let franking = rules::franking_zone(envelope.width, envelope.height).moved(-right, 0.0);
            let zones = [
                (Guide::Margins, Some(margins)),
                (Guide::FrankingZone, Some(franking)),
                (Guide::Window, envelope.visible),
            ];
            guides.extend(zones.into_iter().filter_map(|(guide, zone)| {
                Some((guide, zone?.map(|mm| self.pitch.dots(Mm(mm)))))
            }));
        }
        guides.push((Guide::QuietZone, self.quiet_zone(label)));
        guides
    }
}
