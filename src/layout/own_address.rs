//! A letter that has an address of its own, under our block.

use super::design::Cover;
use super::label::Label;
use super::model::Layout;
use crate::finding::{Finding, Kind, kind};
use crate::rules::{self, Rule};
use crate::support::units::{Dots, Mm, Pt, Rect};

/// A type size that is read from a PDF is rounded to this many points.
const SIZE_STEP: f64 = 0.25;
/// The line distance of most letters, as a multiple of the type size.
const USUAL_LEADING: f64 = 1.2;

/// What a template does about the address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Addressing {
    /// It prints ours on blank paper.
    Prints,
    /// It leaves that to the letter.
    Stamps,
    /// It prints ours in place of the letter's.
    Covers(Cover),
}

impl Layout {
    pub fn addressing(&self) -> Addressing {
        let address = &self.design().address;
        match address.cover {
            Some(cover) => Addressing::Covers(cover),
            None if address.print => Addressing::Prints,
            None => Addressing::Stamps,
        }
    }

    /// Where an address shows on the piece, in mm.
    pub fn address_zone(&self) -> Rect<f64> {
        let visible = self.envelope.and_then(|envelope| envelope.always_visible);
        visible.unwrap_or(self.pitch.rect_mm(self.block.area))
    }

    /// Whether the template has a text that differs from piece to piece.
    pub fn prints_piece_fields(&self) -> bool {
        self.design().texts.iter().any(|it| !it.text.is_fixed())
    }

    /// An area of a letter's page, in dots of the piece. The printer's offset moves only our ink.
    pub fn on_piece(&self, area: Rect<f64>) -> Rect<Dots> {
        let origin = self.slots[0];
        area.map(|mm| self.dots(Mm(mm))).moved(-origin.x, -origin.y)
    }

    /// What lies behind the window while the letter is in the envelope's top left corner.
    pub fn behind_window(&self) -> Option<Rect<Dots>> {
        let window = self.design().window.as_ref()?;
        let area = Rect::at(window.x.0, window.y.0, window.width.0, window.height.0);
        Some(area.map(|mm| self.dots(Mm(mm))))
    }

    /// Holds an address with this `ink` and type `size` to the rules that ours is held to.
    pub fn check_own_address(
        &self,
        label: &Label,
        ink: Rect<Dots>,
        size: Option<Pt>,
    ) -> Vec<Finding> {
        let mut findings = Vec::new();
        let mut judge = |rule: Rule, kind: &'static Kind, value: f64| {
            findings.extend(Rule { kind, ..rule }.judge(value));
        };
        let address = self.pitch.rect_mm(ink);

        let below_bars = address.top - self.pitch.mm(label.bars.area.bottom).0;
        judge(rules::QUIET_SIDES, &kind::NO_ROOM_FOR_BARCODE, below_bars);
        judge(
            rules::BARCODE_TO_ADDRESS,
            &kind::OWN_ADDRESS_FAR_BELOW,
            below_bars,
        );
        judge(
            rules::ADDRESS_WIDTH,
            &kind::OWN_ADDRESS_TOO_LARGE,
            address.width(),
        );
        judge(
            rules::ADDRESS_HEIGHT,
            &kind::OWN_ADDRESS_TOO_LARGE,
            address.height(),
        );

        if let Some(envelope) = &self.envelope {
            let swept = envelope.swept_by(address);
            let to_bottom = envelope.height.0 - swept.bottom;
            let to_right = envelope.width.0 - swept.right;
            judge(rules::ADDRESS_BOTTOM, &kind::OWN_ADDRESS_LOW, to_bottom);
            judge(rules::ADDRESS_RIGHT, &kind::OWN_ADDRESS_FAR_RIGHT, to_right);

            if let Some(visible) = envelope.always_visible {
                let margin = visible.margin_around(address);
                judge(rules::WINDOW_CLEARANCE, &kind::OWN_ADDRESS_HIDDEN, margin);
            }
        }

        if let Some(Pt(size)) = size {
            let size = (size / SIZE_STEP).round() * SIZE_STEP;
            judge(rules::ADDRESS_SIZE, &kind::OWN_ADDRESS_TYPE, size);

            if let Some(reference) = label.reference {
                let line = size * USUAL_LEADING * self.pitch.dots_per_pt();
                let gap = f64::from(ink.top - self.block.rect(reference.ink).bottom);
                judge(
                    rules::REFERENCE_SIZE,
                    &kind::REFERENCE_SIZE,
                    reference.size.0 - size,
                );
                judge(
                    rules::REFERENCE_GAP,
                    &kind::REFERENCE_GAP,
                    gap.max(0.0) / line,
                );
            }
        }

        // The other measures of an address that the barcode lies on say nothing new.
        if findings
            .iter()
            .any(|finding| finding.is(&kind::NO_ROOM_FOR_BARCODE))
        {
            findings.truncate(1);
        }
        findings
    }

    /// The part of the window below the barcode, where a letter's own address belongs.
    pub fn below_barcode(&self, label: &Label) -> Rect<Dots> {
        let area = self.behind_window().unwrap_or(self.piece.area());
        let top = self.quiet_zone(label).bottom.clamp(area.top, area.bottom);
        Rect { top, ..area }
    }
}
