//! The page that shows how far a printer shifts and scales.

use super::drawing::{Align, Drawing, Point};
use super::font::Weight;
use super::marks::HAIRLINE;
use super::model::Layout;
use crate::finding::Result;
use crate::support::units::{Dots, Mm, Pt, Rect};

const TYPE_SIZE: Pt = Pt(7.0);

/// From the left and the top of a slot.
const CROSS_INSET: Mm = Mm(10.0);
const CROSS_ARM: Mm = Mm(3.0);

const LONGEST_RULER_CM: f64 = 10.0;
// From the corner of the first slot.
const RULER_LEFT: Mm = Mm(10.0);
const RULER_TOP: Mm = Mm(16.0);
// From the top of the ruler.
const FIGURES_TOP: Mm = Mm(4.5);
const ADVICE_TOP: Mm = Mm(9.0);

impl Layout {
    /// A page with each slot's outline, a cross inside its top left corner, and a ruler.
    pub fn calibration_sheet(&self) -> Result<Drawing> {
        let mut sheet = Drawing::default();
        for slot in self.slot_areas() {
            sheet.boxes.extend(self.outline(slot));
            sheet.boxes.extend(self.cross(slot));
        }

        let first_slot = self.slots.first().copied().unwrap_or_default();
        let zero = Point {
            x: first_slot.x + self.dots(RULER_LEFT),
            y: first_slot.y + self.dots(RULER_TOP),
        };
        let length = self.ruler_length_mm();
        self.draw_ruler(&mut sheet, zero, length)?;

        let Mm(inset) = CROSS_INSET;
        let advice = format!(
            "The ruler must measure {length} mm; if not, print at 100 %.\n\
             The cross must lie {inset} mm from the left and top of its piece;\n\
             if not, change offset_x and offset_y in the printer profile."
        );
        let anchor = Point::new(zero.x, zero.y + self.dots(ADVICE_TOP));
        let style = self.style(Weight::Regular, TYPE_SIZE);
        self.set_lines(&mut sheet, anchor, style, Align::Left, &advice)?;

        Ok(sheet)
    }

    fn outline(&self, slot: Rect<Dots>) -> [Rect<Dots>; 4] {
        let line = self.pitch.dots_up(HAIRLINE);
        [
            Rect::at(slot.left, slot.top, slot.width(), line),
            Rect::at(slot.left, slot.bottom - line, slot.width(), line),
            Rect::at(slot.left, slot.top, line, slot.height()),
            Rect::at(slot.right - line, slot.top, line, slot.height()),
        ]
    }

    fn cross(&self, slot: Rect<Dots>) -> [Rect<Dots>; 2] {
        let line = self.pitch.dots_up(HAIRLINE);
        let arm = self.dots(CROSS_ARM);
        let x = slot.left + self.dots(CROSS_INSET);
        let y = slot.top + self.dots(CROSS_INSET);
        [
            Rect::at(x - arm, y - line / 2, 2 * arm, line),
            Rect::at(x - line / 2, y - arm, line, 2 * arm),
        ]
    }

    /// Whole centimetres, with one to spare at each end: a roll label has no room for all ten.
    fn ruler_length_mm(&self) -> u8 {
        let page_cm = self.pitch.mm(self.page.x).0 / 10.0;
        let ruler_cm = (page_cm - 2.0).floor().clamp(1.0, LONGEST_RULER_CM);
        ruler_cm as u8 * 10
    }

    fn draw_ruler(&self, sheet: &mut Drawing, zero: Point, length_mm: u8) -> Result<()> {
        let line = self.pitch.dots_up(HAIRLINE);
        let style = self.style(Weight::Regular, TYPE_SIZE);

        let length = self.dots(Mm(length_mm.into()));
        sheet.boxes.push(Rect::at(zero.x, zero.y, length, line));

        for mm in 0..=length_mm {
            let x = zero.x + self.dots(Mm(mm.into()));
            let tick = self.dots(tick_length(mm));
            sheet.boxes.push(Rect::at(x - line / 2, zero.y, line, tick));

            if mm.is_multiple_of(10) {
                let anchor = Point::new(x, zero.y + self.dots(FIGURES_TOP));
                self.set_lines(sheet, anchor, style, Align::Centre, &mm.to_string())?;
            }
        }
        Ok(())
    }
}

fn tick_length(at_mm: u8) -> Mm {
    match at_mm % 10 {
        0 => Mm(4.0),
        5 => Mm(3.0),
        _ => Mm(2.0),
    }
}
