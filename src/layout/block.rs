//! The address block: sequence reference, barcode, readable text and address, from the top down.
//!
//! All positions here are in the block's own frame, where text reads from left to right.

use super::design::ReadableDesign;
use super::drawing::{Frame, Point, Style};
use super::font::{Extent, Weight};
use super::label::{Label, PlacedText};
use super::model::Layout;
use crate::finding::{Finding, Phrase, decimal, kind, phrase};
use crate::mailing::Piece;
use crate::mailing::lines::Lines;
use crate::mailing::number::{MailId, PREFIX};
use crate::support::units::{Dots, PT_PER_MM, Pt, Rect, figure};

/// Type shrinks in steps of this many points.
const SIZE_STEP: f64 = 0.25;
/// Takes the place of a reference that bpost has yet to give, when a request is only checked.
const STAND_IN_REFERENCE: &str = "Ga-M3-W5/9060-Res-147/490";

// In ems.
const CAPITAL_HEIGHT: f64 = 0.75;
const UNDERLINE_GAP: f64 = 0.1;
const UNDERLINE_THICKNESS: f64 = 0.06;

impl Layout {
    /// Lays `piece` out with `number`. The error is text that cannot be set.
    pub fn lay_out(
        &self,
        piece: &Piece<'_>,
        number: MailId,
        label: &mut Label,
    ) -> Result<(), Finding> {
        let design = self.design();
        label.clear();

        let mut top = 0;
        if piece.has_reference() || piece.mailing.sequenced {
            let bottom = self.set_reference(piece, label)?;
            top = bottom + self.pitch.dots_up(design.reference.gap);
        }

        let bottom = self.set_barcode(number, top, label)?;
        top = bottom + self.pitch.dots_up(design.barcode.gap);

        if let Some(readable) = &design.readable {
            let bottom = self.set_readable(readable, top, label)?;
            top = bottom + self.pitch.dots_up(readable.gap);
        }
        if design.address.print {
            self.set_address(piece, top, label)?;
        }

        label.block_run_count = label.drawing.runs.len();
        self.set_piece_texts(piece, number, label)
    }

    /// The address of `piece` as [`Self::lay_out`] sets it.
    pub fn address_lines(&self, piece: &Piece<'_>) -> Lines {
        let mut lines = Lines::default();
        lines.compose(piece, &self.design().address.words);
        lines
    }

    /// Sets the reference against the block's top right corner. Returns its bottom.
    fn set_reference(&self, piece: &Piece<'_>, label: &mut Label) -> Result<Dots, Finding> {
        let text = &mut label.scratch;
        text.clear();
        if piece.has_reference() {
            piece.write_reference(text);
        } else {
            text.push_str(STAND_IN_REFERENCE);
        }

        let design = self.design();
        let size = design.reference.size.unwrap_or(design.address.size);
        let style = self.style(Weight::of(design.reference.bold), size);
        let extent = self.measure(style.weight, text)?;
        let width = style.dots_up(extent.advance.max(extent.ink.right));
        if width > self.block.length() {
            return Err(self.line_too_long(text, width, size));
        }

        let start = Point::new(self.block.length() - width, line_height(style, extent));
        let mut ink = label.drawing.write(self.block, start, style, text, extent);
        if design.reference.underline {
            let top = start.y + style.dots_up(UNDERLINE_GAP);
            let underline = Rect::at(start.x, top, width, style.dots_up(UNDERLINE_THICKNESS));
            label.drawing.boxes.push(self.block.rect(underline));
            ink = ink.union(underline);
        }
        label.reference = Some(PlacedText { ink, size });

        let descent = style.dots_up(self.template.font(style.weight).descent);
        Ok(ink.bottom.max(start.y + descent))
    }

    /// Returns the bottom of the bars.
    fn set_barcode(&self, number: MailId, top: Dots, label: &mut Label) -> Result<Dots, Finding> {
        let text = &mut label.barcode_text;
        text.clear();
        text.push_str(PREFIX);
        text.push_str(itoa::Buffer::new().format(number.get()));

        let subset_c = self.design().barcode.subset_c;
        label.symbol.set_prescribed(text, PREFIX.len(), subset_c);
        let length = label.symbol.modules() as Dots * self.module;
        if length > self.block.length() {
            return Err(self.barcode_too_long(length));
        }

        let bars = Rect::at(0, top, length, self.bar_height);
        label.bars = Frame {
            area: self.block.rect(bars),
            turn: self.block.turn,
        };
        label.below_bars = bars.bottom;
        Ok(bars.bottom)
    }

    /// Sets the barcode's text. Returns its baseline.
    fn set_readable(
        &self,
        readable: &ReadableDesign,
        top: Dots,
        label: &mut Label,
    ) -> Result<Dots, Finding> {
        let text = &label.barcode_text;
        let style = self.style(Weight::Regular, readable.size);
        let extent = self.measure(style.weight, text)?;

        let start = Point::new(0, top + line_height(style, extent));
        label.drawing.write(self.block, start, style, text, extent);
        Ok(start.y)
    }

    /// An address that is too tall shrinks as a whole, and a line that is too long shrinks alone.
    fn set_address(&self, piece: &Piece<'_>, top: Dots, label: &mut Label) -> Result<(), Finding> {
        let design = &self.design().address;
        label.address_lines.compose(piece, &design.words);

        let size = self.address_size(label.address_lines.len(), self.block.depth() - top)?;
        let style = self.style(Weight::Regular, size);
        let ascent = self.template.font(Weight::Regular).ascent;

        let mut shrunk = size != design.size;
        let mut first_baseline = 0;
        let mut all_ink: Option<Rect<Dots>> = None;
        for (index, text) in label.address_lines.iter().enumerate() {
            let extent = self.measure(Weight::Regular, text)?;
            let line_size = self.line_size(text, extent, size)?;
            shrunk |= line_size != size;

            if index == 0 {
                first_baseline = top + style.dots_up(ascent.max(-extent.ink.top));
            }
            let below_first = (index as f64 * design.leading * style.em) as Dots;
            let start = Point::new(0, first_baseline + below_first);

            let style = self.style(Weight::Regular, line_size);
            let ink = label.drawing.write(self.block, start, style, text, extent);
            all_ink = Some(all_ink.map_or(ink, |all| all.union(ink)));
        }

        label.address = all_ink.map(|ink| PlacedText { ink, size });
        label.shrunk = shrunk;
        Ok(())
    }

    /// The size at which so many lines are no taller than `room`.
    fn address_size(&self, lines: usize, room: Dots) -> Result<Pt, Finding> {
        let design = &self.design().address;
        let font = self.template.font(Weight::Regular);
        let ems = font.ascent + lines.saturating_sub(1) as f64 * design.leading + font.descent;

        self.fitting_size(design.size, ems, room)
            .ok_or_else(|| self.too_many_lines(lines, ems, room))
    }

    /// The size at which a line of the address is no longer than the block.
    #[inline]
    fn line_size(&self, text: &str, extent: Extent, wanted: Pt) -> Result<Pt, Finding> {
        let ems = extent.ink.right;
        if let Some(size) = self.fitting_size(wanted, ems, self.block.length()) {
            return Ok(size);
        }

        let smallest = self.design().address.smallest_size();
        let width = self.style(Weight::Regular, smallest).dots_up(ems);
        Err(self.line_too_long(text, width, smallest))
    }

    /// The largest size up to `wanted` at which `ems` fit in `room`, if the template allows it.
    #[inline]
    fn fitting_size(&self, wanted: Pt, ems: f64, room: Dots) -> Option<Pt> {
        let largest = f64::from(room) / (ems * self.pitch.dots_per_pt());
        if wanted.0 <= largest {
            return Some(wanted);
        }

        let Pt(smallest) = self.design().address.smallest_size();
        let in_whole_steps = (largest / SIZE_STEP).floor() * SIZE_STEP;
        (smallest <= largest).then_some(Pt(in_whole_steps.max(smallest)))
    }
}

/// From the top of a line of capitals and digits to its baseline. It is the same for all such
/// lines, so that the address does not move with the number.
#[inline]
fn line_height(style: Style, extent: Extent) -> Dots {
    style.dots_up((-extent.ink.top).max(CAPITAL_HEIGHT))
}

/// What does not fit.
impl Layout {
    #[cold]
    fn barcode_too_long(&self, length: Dots) -> Finding {
        let needed = self.in_mm(length);
        Finding::of(&kind::BARCODE_WIDER_THAN_BLOCK)
            .value(phrase!(
                "the bars alone need {needed}, and quiet zones come on top",
                needed
            ))
            .limit(self.in_mm(self.block.length()))
    }

    #[cold]
    fn too_many_lines(&self, lines: usize, ems: f64, room: Dots) -> Finding {
        let Pt(size) = self.design().address.smallest_size();
        let needed = figure(ems * size / PT_PER_MM, 1);
        Finding::of(&kind::ADDRESS_TALLER_THAN_BLOCK)
            .value(phrase!(
                "{lines} lines need {needed} mm at {size} pt",
                lines,
                needed,
                size = decimal(size)
            ))
            .limit(self.in_mm(room))
    }

    #[cold]
    fn line_too_long(&self, text: &str, width: Dots, Pt(size): Pt) -> Finding {
        let needed = self.in_mm(width);
        Finding::of(&kind::LINE_WIDER_THAN_BLOCK)
            .value(phrase!(
                "\"{text}\" needs {needed} at {size} pt",
                text,
                needed,
                size = decimal(size)
            ))
            .limit(self.in_mm(self.block.length()))
    }

    /// Such as `12.5 mm`.
    fn in_mm(&self, length: Dots) -> Phrase {
        figure(self.pitch.mm(length).0, 1).then(" mm")
    }
}
