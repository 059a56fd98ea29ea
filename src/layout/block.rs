//! The address block: sequence reference, barcode, readable text and address, from the top down.

use super::Layout;
use super::drawing::{Drawing, Frame, Run, Style};
use super::font::{Extent, Weight};
use crate::code128::Symbol;
use crate::finding::Finding;
use crate::mailing::Piece;
use crate::mailing::lines::Lines;
use crate::mailing::number::{MailId, PREFIX};
use crate::support::units::{Dots, Pt, Rect, decimal};

/// Type shrinks in steps of this many points.
const SIZE_STEP: f64 = 0.25;
/// Takes the place of a reference that bpost has yet to give, when a request is only checked.
const STAND_IN_REFERENCE: &str = "Ga-M3-W5/9060-Res-147/490";

/// What differs from piece to piece, in buffers that the next piece reuses.
#[derive(Default)]
pub(crate) struct Label {
    pub barcode_text: String,
    pub symbol: Symbol,
    /// The barcode's rectangle and direction, before any bar-width reduction.
    pub bars: Frame,
    pub drawing: Drawing,
    /// How many runs of the drawing belong to the block; the template's own come after.
    pub(super) block_runs: usize,
    /// In the block's own frame.
    pub(super) address: Option<Placed>,
    pub(super) reference: Option<Placed>,
    /// The bottom of the bars in the block's own frame.
    pub(super) below_bars: Dots,
    pub(super) edge_mark: Option<Rect<Dots>>,
    pub(super) shrunk: bool,
    pub(super) scratch: String,
    lines: Lines,
}

impl Label {
    /// The reference, the readable text and the address.
    pub fn block_lines(&self) -> impl Iterator<Item = (&Run, &str)> {
        self.drawing.lines().take(self.block_runs)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub ink: Rect<Dots>,
    /// Of the largest line.
    pub size: Pt,
}

impl Layout {
    /// Lays `piece` out with `number`. The error is text that cannot be set.
    pub fn lay_out(
        &self,
        piece: &Piece<'_>,
        number: MailId,
        label: &mut Label,
    ) -> Result<(), Finding> {
        let design = self.design();
        label.drawing.clear();
        (
            label.address,
            label.reference,
            label.edge_mark,
            label.shrunk,
        ) = (None, None, None, false);
        let mut depth = 0;
        if piece.has_reference() || piece.mailing.sequenced {
            depth = self.set_reference(piece, label)? + self.pitch.dots_up(design.reference.gap);
        }

        let text = &mut label.barcode_text;
        text.clear();
        text.push_str(PREFIX);
        text.push_str(itoa::Buffer::new().format(number.get()));
        label
            .symbol
            .set_prescribed(text, PREFIX.len(), design.barcode.subset_c);
        let length = label.symbol.modules() as Dots * self.module;
        if length > self.block.size().0 {
            return Err(Finding::error(
                "barcode-width",
                "the barcode is longer than the address block is wide",
            )
            .value(format_args!(
                "the bars alone need {} mm, and quiet zones come on top",
                decimal(self.pitch.mm(length).0, 1)
            ))
            .limit(format_args!(
                "{} mm",
                decimal(self.pitch.mm(self.block.size().0).0, 1)
            ))
            .fix("widen the block, or use a smaller module or subset C; bars are never squeezed"));
        }
        let bars = Rect::at(0, depth, length, self.bar_height);
        label.bars = Frame {
            area: self.block.rect(bars),
            turn: self.block.turn,
        };
        label.below_bars = bars.bottom;
        depth = bars.bottom + self.pitch.dots_up(design.barcode.gap);

        if let Some(readable) = &design.readable {
            let style = Style::new(Weight::Regular, readable.size, self.pitch);
            let extent = self.measure(Weight::Regular, text)?;
            // Capitals and digits: one height for all, so that the address does not move with the number.
            let baseline = depth + style.dots_up((-extent.ink.top).max(0.75));
            label
                .drawing
                .write(self.block, (0, baseline), style, text, extent);
            depth = baseline + self.pitch.dots_up(readable.gap);
        }
        if design.address.print {
            self.set_address(piece, depth, label)?;
        }
        label.block_runs = label.drawing.runs.len();
        self.set_piece_texts(piece, number, label)
    }

    pub(super) fn measure(&self, weight: Weight, text: &str) -> Result<Extent, Finding> {
        let font = self.template.font(weight);
        font.measure(text).map_err(|letter| {
            Finding::error("missing-glyph", "a character cannot be printed")
                .value(format_args!("U+{:04X} in \"{text}\"", u32::from(letter)))
                .limit(format_args!("the characters of {}, in scripts written letter by letter from the left", font.name))
                .fix("correct or transliterate the text, or name a font that has the character under [fonts]")
        })
    }

    /// Sets the reference against the block's top right corner. Returns the depth that it takes.
    fn set_reference(&self, piece: &Piece<'_>, label: &mut Label) -> Result<Dots, Finding> {
        let design = self.design();
        let text = &mut label.scratch;
        text.clear();
        if piece.has_reference() {
            piece.write_reference(text)
        } else {
            text.push_str(STAND_IN_REFERENCE)
        }
        let size = design.reference.size.unwrap_or(design.address.size);
        let style = Style::new(Weight::of(design.reference.bold), size, self.pitch);
        let extent = self.measure(style.weight, text)?;
        let width = style.dots_up(extent.advance.max(extent.ink.right));
        let start = self.block.size().0 - width;
        if start < 0 {
            return Err(self.too_long(text, width, size));
        }
        let baseline = style.dots_up((-extent.ink.top).max(0.75));
        let mut ink = label
            .drawing
            .write(self.block, (start, baseline), style, text, extent);
        if design.reference.underline {
            let line = Rect::at(
                start,
                baseline + style.dots_up(0.1),
                width,
                style.dots_up(0.06),
            );
            label.drawing.boxes.push(self.block.rect(line));
            ink = ink.union(line);
        }
        label.reference = Some(Placed { ink, size });
        Ok(ink
            .bottom
            .max(baseline + style.dots_up(self.template.font(style.weight).descent)))
    }

    fn set_address(&self, piece: &Piece<'_>, top: Dots, label: &mut Label) -> Result<(), Finding> {
        let (address, font) = (&self.design().address, self.template.font(Weight::Regular));
        let Label { lines, drawing, .. } = label;
        lines.compose(piece, &address.words);
        let (width, depth) = self.block.size();
        let smallest = Pt(address.min_size.0.min(address.size.0));
        // The size at which something of `ems` just fits in `room`, if that is allowed.
        let fitting = |wanted: Pt, ems: f64, room: Dots| {
            let most = f64::from(room) / (ems * self.pitch.dots_per_pt());
            if wanted.0 <= most {
                return Some(wanted);
            }
            (smallest.0 <= most)
                .then(|| Pt(((most / SIZE_STEP).floor() * SIZE_STEP).max(smallest.0)))
        };
        let ems = font.ascent + (lines.len().max(1) - 1) as f64 * address.leading + font.descent;
        let size = fitting(address.size, ems, depth - top).ok_or_else(|| {
            let needed = ems * smallest.0 / crate::support::units::PT_PER_MM;
            Finding::error(
                "too-many-lines",
                "the address has too many lines for the block",
            )
            .value(format_args!(
                "{} lines need {} mm at {} pt",
                lines.len(),
                decimal(needed, 1),
                smallest.0
            ))
            .limit(format_args!(
                "{} mm",
                decimal(self.pitch.mm(depth - top).0, 1)
            ))
            .fix(
                "drop a line from the address, or use a taller block or a smaller address.min_size",
            )
        })?;
        let block_style = Style::new(Weight::Regular, size, self.pitch);
        let (mut all_ink, mut first_baseline, mut shrunk) =
            (None::<Rect<Dots>>, 0, size != address.size);
        for (index, text) in lines.iter().enumerate() {
            let extent = self.measure(Weight::Regular, text)?;
            let line_size = fitting(size, extent.ink.right, width).ok_or_else(|| {
                self.too_long(
                    text,
                    Style::new(Weight::Regular, smallest, self.pitch).dots_up(extent.ink.right),
                    smallest,
                )
            })?;
            shrunk |= line_size != size;
            if index == 0 {
                first_baseline = top + block_style.dots_up(font.ascent.max(-extent.ink.top));
            }
            let baseline =
                first_baseline + (index as f64 * address.leading * block_style.em) as Dots;
            let style = Style::new(Weight::Regular, line_size, self.pitch);
            let ink = drawing.write(self.block, (0, baseline), style, text, extent);
            all_ink = Some(all_ink.map_or(ink, |all| all.union(ink)));
        }
        label.address = all_ink.map(|ink| Placed { ink, size });
        label.shrunk = shrunk;
        Ok(())
    }

    fn too_long(&self, text: &str, width: Dots, size: Pt) -> Finding {
        Finding::error("line-too-long", "a line is too long for the address block")
            .value(format_args!(
                "\"{text}\" needs {} mm at {} pt",
                decimal(self.pitch.mm(width).0, 1),
                size.0
            ))
            .limit(format_args!(
                "{} mm",
                decimal(self.pitch.mm(self.block.size().0).0, 1)
            ))
            .fix("shorten it in the request, or use a wider block or a smaller address.min_size")
    }
}
