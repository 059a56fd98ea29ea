//! The marks that keep a proof without a real number from passing for mail.

use super::drawing::{Drawing, Frame, Point, Style};
use super::font::Weight;
use super::model::Layout;
use crate::finding::Finding;
use crate::support::units::{Dots, Rect};

/// The same in Dutch, French and English, but for an accent.
const WORD: &str = "SPECIMEN";

/// The share of the bars' length that makes way for the word, which leaves nothing to scan.
const PANEL_SHARE: f64 = 0.6;
/// The share of its space that the word fills, along it and across it.
const WORD_SHARE: f64 = 0.8;

/// What is laid over the pieces of one sheet.
#[derive(Default)]
pub(crate) struct SpecimenMarks {
    /// To be made blank, each in the middle of a barcode.
    pub panels: Vec<Rect<Dots>>,
    pub in_panels: Drawing,
    pub across_pieces: Drawing,
}

impl Layout {
    /// Marks the piece in `slot`, whose barcode is at `bars`: once in the bars, and once across it.
    pub fn mark_as_specimen(
        &self,
        slot: Point,
        bars: Frame,
        marks: &mut SpecimenMarks,
    ) -> Result<(), Finding> {
        self.spoil_barcode(slot, bars, marks)?;

        let piece = Frame {
            area: self.piece.area().moved(slot.x, slot.y),
            turn: bars.turn,
        };
        self.fill_with_word(piece, &mut marks.across_pieces)
    }

    /// Only the mark in the bars.
    pub fn spoil_barcode(
        &self,
        slot: Point,
        bars: Frame,
        marks: &mut SpecimenMarks,
    ) -> Result<(), Finding> {
        let length = (f64::from(bars.length()) * PANEL_SHARE) as Dots;
        let middle = Rect::at((bars.length() - length) / 2, 0, length, bars.depth());
        let panel = Frame {
            area: bars.rect(middle).moved(slot.x, slot.y),
            turn: bars.turn,
        };
        marks.panels.push(panel.area);
        self.fill_with_word(panel, &mut marks.in_panels)
    }

    fn fill_with_word(&self, frame: Frame, drawing: &mut Drawing) -> Result<(), Finding> {
        let extent = self.measure(Weight::Bold, WORD)?;
        let (length, depth) = (f64::from(frame.length()), f64::from(frame.depth()));
        let height = -extent.ink.top;

        let style = Style {
            weight: Weight::Bold,
            em: WORD_SHARE * f64::min(length / extent.advance, depth / height),
        };
        let start = Point::new(
            (frame.length() - style.dots_up(extent.advance)) / 2,
            (frame.depth() + style.dots_up(height)) / 2,
        );
        drawing.write(frame, start, style, WORD, extent);
        Ok(())
    }
}
