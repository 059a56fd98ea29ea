//! Measuring and setting text in the template's fonts.

use super::drawing::{Align, Drawing, Frame, Point, Style};
use super::font::{Extent, Font, Weight};
use super::model::Layout;
use crate::finding::{Finding, kind, phrase};
use crate::support::units::Pt;

/// From one baseline to the next outside the address, in ems.
const LEADING: f64 = 1.2;

impl Layout {
    #[inline]
    pub(super) fn style(&self, weight: Weight, size: Pt) -> Style {
        Style::new(weight, size, self.pitch)
    }

    pub(super) fn measure(&self, weight: Weight, text: &str) -> Result<Extent, Finding> {
        let font = self.template.font(weight);
        font.measure(text)
            .map_err(|letter| missing_glyph(font, letter, text))
    }

    /// Sets upright lines from `anchor` down, aligned on it.
    pub(super) fn set_lines(
        &self,
        drawing: &mut Drawing,
        anchor: Point,
        style: Style,
        align: Align,
        text: &str,
    ) -> Result<(), Finding> {
        let ascent = self.template.font(style.weight).ascent;

        for (index, line) in text.lines().map(str::trim_end).enumerate() {
            if line.is_empty() {
                continue;
            }

            let extent = self.measure(style.weight, line)?;
            let before_anchor = match align {
                Align::Left => 0,
                Align::Centre => style.dots_up(extent.advance / 2.0),
                Align::Right => style.dots_up(extent.advance),
            };
            let below_anchor = style.dots_up(ascent + index as f64 * LEADING);

            let start = Point::new(anchor.x - before_anchor, anchor.y + below_anchor);
            drawing.write(Frame::default(), start, style, line, extent);
        }
        Ok(())
    }
}

#[cold]
fn missing_glyph(font: &Font, letter: char, text: &str) -> Finding {
    Finding::of(&kind::MISSING_GLYPH)
        .value(phrase!(
            "U+{code} in \"{text}\"",
            code = format_args!("{:04X}", u32::from(letter)),
            text
        ))
        .limit(phrase!(
            "the characters of {name}, in scripts written letter by letter from the left",
            name = font.name
        ))
}
