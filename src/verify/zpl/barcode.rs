//! Barcode fields: Code 128 bar by bar, and other symbologies as a solid outline.

use super::canvas::Canvas;
use super::code128::{Code128, Mode};
use super::command::ZplCommand;
use super::font::ZplFont;
use super::linear::Linear;
use super::matrix::{Bounds, qr_code_shift};
use super::placement::{Area, Extent, Frame, Placement, Point, Turn};
use super::settings::{FontChoice, ZplSettings};
use super::text::Style;
use crate::document::raster::MOST_PIXELS;
use crate::finding::{Finding, phrase};
use crate::verify::input::faults::undecodable;

/// The dots between the bars and an interpretation line below or above them.
const GAP_BELOW: i64 = 6;
const GAP_ABOVE: i64 = 8;

#[derive(Clone, Copy, PartialEq)]
enum InterpretationLine {
    None,
    Below,
    Above,
}

pub(super) struct BarcodeField<'a> {
    pub command: &'a ZplCommand<'a>,
    pub settings: &'a ZplSettings,
    pub data: &'a [u8],
    /// For the interpretation line, if the field names one.
    pub font: Option<ZplFont>,
}

impl BarcodeField<'_> {
    pub fn draw(&self, canvas: &mut Canvas, placement: Placement) -> Result<(), Finding> {
        let turn = match &self.command.name {
            b"^BQ" | b"^BD" => Turn::None,
            _ => self
                .command
                .letter(0)
                .and_then(Turn::from_letter)
                .unwrap_or(self.settings.turn),
        };
        let placement = Placement { turn, ..placement };

        if self.command.name == *b"^BC" {
            self.draw_code_128(canvas, placement)
        } else if let Some(linear) = Linear::of(self.command, self.settings.bars, self.data) {
            self.draw_linear(canvas, placement, &linear)
        } else if let Some(bounds) = Bounds::of(self.command, self.settings, self.data) {
            self.draw_matrix(canvas, placement, &bounds)
        } else {
            canvas.add_doubt(placement.reach());
            Ok(())
        }
    }

    fn draw_code_128(&self, canvas: &mut Canvas, placement: Placement) -> Result<(), Finding> {
        let symbol = Code128::new(Mode::from_letter(self.command.letter(5)), self.data);
        let widths = || {
            symbol
                .elements()
                .map(|it| i64::from(it) * self.settings.bars.module)
        };
        let bars = Extent::standing(widths().sum(), self.height(1));
        if bars.width * bars.height > MOST_PIXELS as i64 {
            return Err(undecodable(phrase!(
                "a barcode is far larger than any label"
            )));
        }

        if symbol.has_stray_start {
            canvas.add_doubt(placement.reach());
        }

        let frame = placement.frame(bars);
        let mut left = 0;
        for (index, width) in widths().enumerate() {
            if index.is_multiple_of(2) {
                canvas.fill(frame, Area::at(left, 0, width, bars.height))?;
            }
            left += width;
        }
        self.draw_line(canvas, frame, bars, self.line(2), &symbol.text)
    }

    fn draw_linear(
        &self,
        canvas: &mut Canvas,
        placement: Placement,
        linear: &Linear,
    ) -> Result<(), Finding> {
        let height = self.height(linear.height_index);
        let least = Extent::standing(*linear.length.start(), height);
        let most = Extent::standing(*linear.length.end(), height);
        let line = match &self.command.name {
            // LOGMARS always has its line.
            b"^BL" if self.command.letter(2) == Some(b'Y') => InterpretationLine::Above,
            b"^BL" => InterpretationLine::Below,
            b"^B5" | b"^BZ" if self.command.letter(2) != Some(b'Y') => InterpretationLine::None,
            _ => self.line(linear.height_index + 1),
        };

        let frame = placement.frame(least);
        canvas.fill(
            frame,
            Area::at(0, 0, least.width, height + linear.guard.start()),
        )?;
        self.draw_line(
            canvas,
            frame,
            least,
            line,
            &self.settings.charset.decode(self.data),
        )?;

        // Check digits and start characters make the true line differ from this one.
        let mut doubt = Area::at(0, 0, most.width, height + linear.guard.end());
        let line_height = self.line_font().height;
        match line {
            InterpretationLine::None => {}
            InterpretationLine::Below => {
                doubt.bottom = doubt.bottom.max(height + GAP_BELOW + line_height)
            }
            InterpretationLine::Above => doubt.top = -GAP_ABOVE - line_height,
        }
        if line != InterpretationLine::None {
            doubt = doubt.grown(linear.overhang, 0);
        }
        canvas.add_doubt(placement.frame(most).area(doubt));
        Ok(())
    }

    fn draw_matrix(
        &self,
        canvas: &mut Canvas,
        placement: Placement,
        Bounds { least, most }: &Bounds,
    ) -> Result<(), Finding> {
        let shift = match &self.command.name {
            b"^BQ" => qr_code_shift(self.command, self.settings, placement.anchor),
            _ => 0,
        };
        let doubt = most.area().union(most.area().moved(0, shift));
        canvas.add_doubt(placement.frame(*most).area(doubt));
        canvas.fill(placement.frame(*least), least.area().moved(0, shift))
    }

    fn height(&self, index: usize) -> i64 {
        self.settings
            .size(self.command, index)
            .unwrap_or(self.settings.bars.height)
    }

    /// The parameter at `index` says whether there is a line, and the next whether it is above.
    fn line(&self, index: usize) -> InterpretationLine {
        match (self.command.letter(index), self.command.letter(index + 1)) {
            (Some(b'N'), _) => InterpretationLine::None,
            (_, Some(b'Y')) => InterpretationLine::Above,
            _ => InterpretationLine::Below,
        }
    }

    /// Unless the field names a font, the line is in font A, magnified as the bars are.
    fn line_font(&self) -> ZplFont {
        let choice = FontChoice {
            name: b'A',
            height: 9 * self.settings.bars.module,
            width: 0,
        };
        self.font
            .unwrap_or_else(|| ZplFont::new(choice, self.settings))
    }

    fn draw_line(
        &self,
        canvas: &mut Canvas,
        frame: Frame,
        bars: Extent,
        line: InterpretationLine,
        text: &str,
    ) -> Result<(), Finding> {
        let style = Style {
            font: self.line_font(),
            gap: 0,
        };
        let y = match line {
            InterpretationLine::None => return Ok(()),
            InterpretationLine::Below => bars.height + GAP_BELOW,
            InterpretationLine::Above => -GAP_ABOVE - style.font.height,
        };
        let x = (bars.width - style.width(text) as i64) / 2;
        style.draw_letters(canvas, frame.at(Point { x, y }), text, 0.0)
    }
}
