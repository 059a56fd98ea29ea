//! What the print floor needs besides the pieces: crop marks, edge marks and separators.

use super::drawing::{Align, Drawing, Point};
use super::font::Weight;
use super::label::Label;
use super::model::Layout;
use crate::finding::{Error, Result, phrase};
use crate::support::units::{Dots, Mm, Pt, Rect};

pub(super) const HAIRLINE: Mm = Mm(0.12);

const CROP_MARK_GAP: Mm = Mm(1.5);
const CROP_MARK_LENGTH: Mm = Mm(5.0);

// Where a template has no edge mark of its own.
const EDGE_MARK_WIDTH: Mm = Mm(3.0);
const EDGE_MARK_HEIGHT: Mm = Mm(10.0);
const EDGE_MARK_ABOVE_BOTTOM: Mm = Mm(13.0);

const SEPARATOR_MARGIN: Mm = Mm(3.0);
const SEPARATOR_BAR: Mm = Mm(2.5);
const TITLE_SIZE: Pt = Pt(16.0);
const TITLE_ABOVE_MIDDLE: Mm = Mm(10.0);
const DETAILS_SIZE: Pt = Pt(10.0);
const DETAILS_BELOW_TITLE: Mm = Mm(8.0);

impl Layout {
    /// Marks in the sheet's margins that continue every cut line; they never touch a piece.
    pub fn crop_marks(&self) -> Result<Drawing> {
        let gap = self.dots(CROP_MARK_GAP);
        let grid = self.slot_areas().reduce(Rect::union).unwrap_or_default();
        let kept_clear = grid.grown(gap, gap);

        let mut drawing = Drawing::default();
        for slot in self.slot_areas() {
            for mark in self.crop_marks_of(slot, kept_clear) {
                let mark = mark.intersection(self.page.area());
                let is_on_page = mark.width() > 0 && mark.height() > 0;
                if is_on_page && !drawing.boxes.contains(&mark) {
                    drawing.boxes.push(mark);
                }
            }
        }

        if drawing.boxes.is_empty() {
            let Mm(gap) = CROP_MARK_GAP;
            let name = self.template.name();
            return Err(Error::usage(phrase!(
                "crop marks need a [sheet] with margins over {gap} mm, which template {name} lacks",
                gap,
                name
            )));
        }
        Ok(drawing)
    }

    /// Both ends of each of the four cut lines of `slot`.
    fn crop_marks_of(&self, slot: Rect<Dots>, kept_clear: Rect<Dots>) -> Vec<Rect<Dots>> {
        let length = self.dots(CROP_MARK_LENGTH);
        let thickness = self.pitch.dots_up(HAIRLINE);

        let mut marks = Vec::new();
        for cut in [slot.left, slot.right] {
            for top in [kept_clear.top - length, kept_clear.bottom] {
                marks.push(Rect::at(cut - thickness / 2, top, thickness, length));
            }
        }
        for cut in [slot.top, slot.bottom] {
            for left in [kept_clear.left - length, kept_clear.right] {
                marks.push(Rect::at(left, cut - thickness / 2, length, thickness));
            }
        }
        marks
    }

    /// Adds the mark that shows on the side of a stack where a bundle begins.
    pub fn add_edge_mark(&self, label: &mut Label) {
        let mark = match &self.design().edge_mark {
            Some(mark) => Rect::at(
                self.dots(mark.x),
                self.dots(mark.y),
                self.dots(mark.width),
                self.dots(mark.height),
            ),
            None => Rect::at(
                self.printable.left,
                self.printable.bottom - self.dots(EDGE_MARK_ABOVE_BOTTOM),
                self.dots(EDGE_MARK_WIDTH),
                self.dots(EDGE_MARK_HEIGHT),
            ),
        };

        label.drawing.boxes.push(mark);
        label.edge_mark = Some(mark);
    }

    /// A slot that announces a bundle, between two heavy bars so that nobody takes it for mail.
    pub fn separator(&self, title: &str, details: &str) -> Result<Drawing> {
        let mut drawing = Drawing::default();
        let margin = self.dots(SEPARATOR_MARGIN);
        let area = self.printable.grown(-margin, -margin);

        let thickness = self.dots(SEPARATOR_BAR);
        for top in [area.top, area.bottom - thickness] {
            let bar = Rect::at(area.left, top, area.width(), thickness);
            drawing.boxes.push(bar);
        }

        let mut anchor = Point {
            x: area.left + area.width() / 2,
            y: area.top + area.height() / 2 - self.dots(TITLE_ABOVE_MIDDLE),
        };
        let style = self.style(Weight::Bold, TITLE_SIZE);
        self.set_lines(&mut drawing, anchor, style, Align::Centre, title)?;

        anchor.y += self.dots(DETAILS_BELOW_TITLE);
        let style = self.style(Weight::Regular, DETAILS_SIZE);
        self.set_lines(&mut drawing, anchor, style, Align::Centre, details)?;

        Ok(drawing)
    }
}
