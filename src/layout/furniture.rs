//! What a template adds around the address block: text, piece fields and pictures.

use image::GrayImage;

use super::design::{PictureDesign, TextDesign};
use super::drawing::{Drawing, Point};
use super::font::Weight;
use super::label::Label;
use super::model::Layout;
use crate::finding::{Finding, Findings};
use crate::mailing::Piece;
use crate::mailing::number::MailId;
use crate::support::units::{Dots, Mm, Rect};

/// Far beyond any page, yet safe to count in dots.
const TALLEST_PICTURE: Mm = Mm(1e4);

impl Layout {
    /// Places the text and the pictures that all pieces have.
    pub(super) fn place_furniture(&mut self, findings: &mut Findings) {
        self.fixed = self.set_fixed_texts(findings);

        let pictures = self.design().pictures.iter().zip(self.template.pictures());
        self.picture_areas = pictures
            .map(|(design, picture)| self.picture_area(design, &picture.grey))
            .collect();
    }

    fn set_fixed_texts(&self, findings: &mut Findings) -> Drawing {
        let mut drawing = Drawing::default();
        for design in &self.design().texts {
            let Some(text) = design.text.fixed_text() else {
                continue;
            };
            if let Err(finding) = self.set_text(design, &text, &mut drawing) {
                findings.push(self.in_template(finding));
            }
        }
        drawing
    }

    /// Sets the texts that hold a field of the piece.
    pub(super) fn set_piece_texts(
        &self,
        piece: &Piece<'_>,
        number: MailId,
        label: &mut Label,
    ) -> Result<(), Finding> {
        for design in &self.design().texts {
            if !design.text.is_fixed() {
                label.scratch.clear();
                design.text.fill_in(piece, number, &mut label.scratch);
                self.set_text(design, &label.scratch, &mut label.drawing)?;
            }
        }
        Ok(())
    }

    pub(super) fn set_text(
        &self,
        design: &TextDesign,
        text: &str,
        drawing: &mut Drawing,
    ) -> Result<(), Finding> {
        let anchor = Point::new(self.dots(design.x), self.dots(design.y));
        let style = self.style(Weight::of(design.bold), design.size);
        self.set_lines(drawing, anchor, style, design.align, text)
    }

    /// A picture keeps its proportions.
    fn picture_area(&self, design: &PictureDesign, pixels: &GrayImage) -> Rect<Dots> {
        let height = design.width.0 * f64::from(pixels.height()) / f64::from(pixels.width().max(1));
        let height = Mm(height.min(TALLEST_PICTURE.0));

        Rect::at(
            self.dots(design.x),
            self.dots(design.y),
            self.dots(design.width).max(1),
            self.dots(height).max(1),
        )
    }
}
