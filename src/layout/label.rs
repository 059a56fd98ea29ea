//! One piece, laid out.

use super::drawing::{Drawing, Frame, TextRun};
use crate::code128::Symbol;
use crate::mailing::lines::Lines;
use crate::support::units::{Dots, Pt, Rect};

/// What differs from piece to piece, in buffers that the next piece reuses.
#[derive(Default)]
pub(crate) struct Label {
    pub barcode_text: String,
    pub symbol: Symbol,
    /// The barcode's rectangle and direction, before any bar-width reduction.
    pub bars: Frame,
    pub drawing: Drawing,
    /// The parts of the letter underneath that must not print.
    pub covers: Vec<Rect<Dots>>,

    /// How many runs of the drawing belong to the block; the template's own come after.
    pub(super) block_run_count: usize,
    pub(super) reference: Option<PlacedText>,
    /// The bottom of the bars in the block's own frame.
    pub(super) below_bars: Dots,
    pub(super) address: Option<PlacedText>,
    /// Whether any of the address is smaller than the template asks.
    pub(super) shrunk: bool,
    pub(super) edge_mark: Option<Rect<Dots>>,

    /// Text on its way into the drawing.
    pub(super) scratch: String,
    pub(super) address_lines: Lines,
}

/// Where the address or the reference came to lie.
#[derive(Clone, Copy)]
pub(super) struct PlacedText {
    /// In the block's own frame.
    pub ink: Rect<Dots>,
    /// Of the largest line.
    pub size: Pt,
}

impl Label {
    /// Forgets what the next piece may not have.
    pub(super) fn clear(&mut self) {
        self.drawing.clear();
        self.covers.clear();
        self.reference = None;
        self.address = None;
        self.shrunk = false;
        self.edge_mark = None;
    }

    /// The reference, the readable text and the address.
    pub fn block_lines(&self) -> impl Iterator<Item = (&TextRun, &str)> {
        self.drawing.lines().take(self.block_run_count)
    }

    /// The runs of [`block_lines`](Self::block_lines).
    #[inline]
    pub(super) fn block_runs(&self) -> &[TextRun] {
        &self.drawing.runs[..self.block_run_count]
    }

    /// The template's texts that hold a field of the piece.
    #[inline]
    pub(super) fn template_runs(&self) -> &[TextRun] {
        &self.drawing.runs[self.block_run_count..]
    }
}
