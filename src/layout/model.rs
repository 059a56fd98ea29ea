//! A template on a printer.

use image::GrayImage;

use super::design::Design;
use super::drawing::{Drawing, Frame, Point};
use super::envelope::Envelope;
use super::picture::Picture;
use super::printer::Profile;
use super::template::Template;
use crate::finding::{Finding, phrase};
use crate::support::units::{Dots, Mm, Pitch, Rect};

/// Everything that is the same for all pieces.
pub(crate) struct Layout {
    pub template: Template,
    pub printer: Profile,
    pub pitch: Pitch,

    /// Width and height of the page or label that the printer is sent.
    pub page: Point,
    /// Width and height of one piece.
    pub piece: Point,
    /// The top left corner of each slot, row by row, with the printer's corrections.
    pub slots: Vec<Point>,
    /// Where ink may lie so that it reaches the paper from every slot.
    pub(super) on_paper: Rect<Dots>,
    /// The same, clear of the printer's unprintable margin.
    pub(super) printable: Rect<Dots>,
    pub(super) envelope: Option<Envelope>,

    pub(super) block: Frame,
    pub module: Dots,
    /// Taken off the trailing edge of every bar.
    pub reduction: Dots,
    pub(super) bar_height: Dots,
    /// The blank space that the barcode needs across the piece and down it.
    pub(super) quiet: Point,

    /// The text that every piece has.
    pub fixed: Drawing,
    /// Where each of the template's pictures lies.
    pub(super) picture_areas: Vec<Rect<Dots>>,
}

impl Layout {
    pub fn design(&self) -> &Design {
        self.template.design()
    }

    /// The pixels of each picture in grey, and where it lies.
    pub fn pictures(&self) -> impl Iterator<Item = (&GrayImage, Rect<Dots>)> {
        let pictures = self.placed_pictures();
        pictures.map(|(picture, area)| (&picture.grey, area))
    }

    /// Each picture with its colours, and where it lies.
    pub fn placed_pictures(&self) -> impl Iterator<Item = (&Picture, Rect<Dots>)> {
        let areas = self.picture_areas.iter().copied();
        let pictures = self.template.pictures().iter();
        pictures.map(|picture| &**picture).zip(areas)
    }

    /// Whether there is text, a picture or artwork that all pieces have.
    pub fn has_fixed_content(&self) -> bool {
        !self.fixed.runs.is_empty()
            || !self.picture_areas.is_empty()
            || self.template.artwork().is_some()
    }

    /// The rectangle of each text and picture that all pieces have.
    pub(super) fn fixed_ink(&self) -> impl Iterator<Item = Rect<Dots>> + Clone {
        self.fixed.ink().chain(self.picture_areas.iter().copied())
    }

    /// The area of each slot on the page.
    pub(super) fn slot_areas(&self) -> impl Iterator<Item = Rect<Dots>> {
        let piece = self.piece.area();
        self.slots.iter().map(move |at| piece.moved(at.x, at.y))
    }

    pub(super) fn dots(&self, length: Mm) -> Dots {
        self.pitch.dots(length)
    }

    /// Names the template as the place of `finding`.
    pub fn in_template(&self, finding: Finding) -> Finding {
        finding.file(phrase!("template {name}", name = self.template.name()))
    }
}
