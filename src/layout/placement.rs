//! Measuring where the barcode and the address lie on the envelope.

use super::envelope::Envelope;
use super::label::Label;
use super::model::Layout;
use crate::rules::{self, BLANK_AT_ENDS, BLANK_AT_SIDES, Rule};
use crate::support::units::{Pitch, Rect};

/// Distances in mm, each with the rule that sets its lower limit.
type Distances = [(&'static Rule, f64); 6];

/// Passes every lower limit.
const DOES_NOT_APPLY: f64 = f64::INFINITY;

impl Layout {
    /// Each distance at its least, wherever the page slides and whichever pitch the printer has.
    #[inline]
    pub(super) fn worst_placement(&self, label: &Label, envelope: &Envelope) -> Distances {
        let mut worst = self.placement(label, envelope, self.pitch);

        if let Some(pitch) = self.printer.other_pitch() {
            let others = self.placement(label, envelope, pitch);
            for ((_, least), (_, other)) in worst.iter_mut().zip(others) {
                *least = least.min(other);
            }
        }
        worst
    }

    fn placement(&self, label: &Label, envelope: &Envelope, pitch: Pitch) -> Distances {
        let bars = envelope.swept_by(pitch.rect_mm(label.bars.area));
        let [bottom, side, franking] = rules::placement(envelope.width, envelope.height, bars);

        let to_window = match envelope.always_visible {
            Some(visible) => visible.margin_around(self.must_show(label, pitch)),
            None => DOES_NOT_APPLY,
        };

        let mut address_to_bottom = DOES_NOT_APPLY;
        let mut address_to_right = DOES_NOT_APPLY;
        if let Some(address) = label.address {
            let ink = envelope.swept_by(pitch.rect_mm(self.block.rect(address.ink)));
            address_to_bottom = envelope.height.0 - ink.bottom;
            address_to_right = envelope.width.0 - ink.right;
        }

        [
            bottom,
            side,
            franking,
            (&rules::WINDOW_CLEARANCE, to_window),
            (&rules::ADDRESS_BOTTOM, address_to_bottom),
            (&rules::ADDRESS_RIGHT, address_to_right),
        ]
    }

    /// What a window may not hide, in mm: the barcode, its quiet zone and the block's text.
    fn must_show(&self, label: &Label, pitch: Pitch) -> Rect<f64> {
        let (across, down) = self.block.turn.swap(BLANK_AT_ENDS, BLANK_AT_SIDES);
        let quiet_zone = pitch.rect_mm(label.bars.area).grown(across.0, down.0);

        let lines = label.block_runs().iter().map(|run| pitch.rect_mm(run.ink));
        lines.fold(quiet_zone, Rect::union)
    }
}
