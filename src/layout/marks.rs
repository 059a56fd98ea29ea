//! What the print floor needs besides the pieces: crop marks, bundle marks and a calibration sheet.

use super::drawing::{Drawing, Point, Style};
use super::font::Weight;
use super::template::Align;
use super::{Label, Layout};
use crate::finding::{Error, Result};
use crate::support::units::{Dots, Mm, Pt, Rect};

const HAIRLINE: Mm = Mm(0.12);
const CROP_MARK_GAP: Mm = Mm(1.5);
const CROP_MARK_LENGTH: Mm = Mm(5.0);
const RULER_MM: u8 = 100;

impl Layout {
    fn dots(&self, mm: f64) -> Dots {
        self.pitch.dots(Mm(mm))
    }

    fn slot_area(&self, slot: &Point) -> Rect<Dots> {
        Rect::at(slot.x, slot.y, self.piece.x, self.piece.y)
    }

    /// Marks in the sheet's margins that continue every cut line; they never touch a piece.
    pub fn crop_marks(&self) -> Result<Drawing> {
        let areas = || self.slots.iter().map(|slot| self.slot_area(slot));
        let clear = self.pitch.dots(CROP_MARK_GAP);
        let grid = areas()
            .reduce(Rect::union)
            .unwrap_or_default()
            .grown(clear, clear);
        let (length, thickness) = (
            self.pitch.dots(CROP_MARK_LENGTH),
            self.pitch.dots_up(HAIRLINE),
        );
        let mut marks = Drawing::default();
        for area in areas() {
            let xs = [area.left, area.right].map(|x| x - thickness / 2);
            let ys = [area.top, area.bottom].map(|y| y - thickness / 2);
            let upright = xs.into_iter().flat_map(|x| {
                [grid.top - length, grid.bottom].map(|y| Rect::at(x, y, thickness, length))
            });
            let level = ys.into_iter().flat_map(|y| {
                [grid.left - length, grid.right].map(|x| Rect::at(x, y, length, thickness))
            });
            for mark in upright
                .chain(level)
                .map(|mark| mark.intersection(Rect::at(0, 0, self.page.x, self.page.y)))
            {
                if mark.width() > 0 && mark.height() > 0 && !marks.boxes.contains(&mark) {
                    marks.boxes.push(mark);
                }
            }
        }
        if marks.boxes.is_empty() {
            let name = self.template.name();
            return Err(Error::usage(format!(
                "crop marks need a [sheet] with margins over {} mm, which template {name} lacks",
                CROP_MARK_GAP.0
            )));
        }
        Ok(marks)
    }

    /// Adds the mark that shows on the side of a stack where a bundle begins.
    pub fn add_edge_mark(&self, label: &mut Label) {
        let mark = match &self.design().edge_mark {
            Some(area) => Rect::at(
                self.dots(area.x.0),
                self.dots(area.y.0),
                self.dots(area.width.0),
                self.dots(area.height.0),
            ),
            None => Rect::at(
                self.printable.left,
                self.printable.bottom - self.dots(13.0),
                self.dots(3.0),
                self.dots(10.0),
            ),
        };
        label.drawing.boxes.push(mark);
        label.edge_mark = Some(mark);
    }

    /// A slot that announces a bundle, between two heavy rules that nobody takes for an address.
    pub fn separator(&self, title: &str, details: &str) -> Result<Drawing> {
        let mut drawing = Drawing::default();
        let area = self.printable.grown(-self.dots(3.0), -self.dots(3.0));
        let rule = self.dots(2.5);
        drawing.boxes.extend(
            [area.top, area.bottom - rule].map(|top| Rect::at(area.left, top, area.width(), rule)),
        );
        let (centre, top) = (
            area.left + area.width() / 2,
            area.top + area.height() / 2 - self.dots(10.0),
        );
        let lines = [
            (title, Weight::Bold, 16.0, top),
            (details, Weight::Regular, 10.0, top + self.dots(8.0)),
        ];
        for (text, weight, size, top) in lines {
            self.set_lines(
                &mut drawing,
                (centre, top),
                Style::new(weight, Pt(size), self.pitch),
                Align::Centre,
                text,
            )?;
        }
        Ok(drawing)
    }

    /// A page with a cross 10 mm inside each slot's top left corner, the slots' outlines and a ruler.
    pub fn calibration_sheet(&self) -> Result<Drawing> {
        let (mut sheet, line) = (Drawing::default(), self.pitch.dots_up(HAIRLINE));
        let style = Style::new(Weight::Regular, Pt(7.0), self.pitch);
        for area in self.slots.iter().map(|slot| self.slot_area(slot)) {
            sheet.boxes.extend(
                [area.top, area.bottom - line].map(|y| Rect::at(area.left, y, area.width(), line)),
            );
            sheet.boxes.extend(
                [area.left, area.right - line].map(|x| Rect::at(x, area.top, line, area.height())),
            );
            let (x, y, arm) = (
                area.left + self.dots(10.0),
                area.top + self.dots(10.0),
                self.dots(3.0),
            );
            sheet.boxes.extend([
                Rect::at(x - arm, y - line / 2, 2 * arm, line),
                Rect::at(x - line / 2, y - arm, line, 2 * arm),
            ]);
        }
        // A roll label of 100 mm has no room for the whole ruler.
        let length = f64::from(RULER_MM)
            .min((self.pitch.mm(self.page.x).0 / 10.0 - 2.0).floor().max(1.0) * 10.0)
            as u8;
        let first = self.slots.first().copied().unwrap_or_default();
        let (left, top) = (first.x + self.dots(10.0), first.y + self.dots(16.0));
        sheet
            .boxes
            .push(Rect::at(left, top, self.dots(length.into()), line));
        for mm in 0..=length {
            let x = left + self.dots(mm.into());
            let tick = [(10, 4.0), (5, 3.0), (1, 2.0)]
                .into_iter()
                .find(|step| mm % step.0 == 0)
                .map_or(0.0, |step| step.1);
            sheet
                .boxes
                .push(Rect::at(x - line / 2, top, line, self.dots(tick)));
            if mm % 10 == 0 {
                self.set_lines(
                    &mut sheet,
                    (x, top + self.dots(4.5)),
                    style,
                    Align::Centre,
                    &mm.to_string(),
                )?;
            }
        }
        let advice = format!(
            "The ruler must measure {length} mm; if not, print at 100 %.\nThe cross must lie 10 mm from the left and top of its piece;\nif not, change offset_x and offset_y in the printer profile."
        );
        self.set_lines(
            &mut sheet,
            (left, top + self.dots(9.0)),
            style,
            Align::Left,
            &advice,
        )?;
        Ok(sheet)
    }
}
