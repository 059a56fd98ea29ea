//! Placing a foreign page: its boxes, and the way between its coordinates and our dots.

use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::Rect;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Affine;

use crate::layout::artwork::Artwork;
use crate::output::put::put;
use crate::support::units::{Pitch, decimal};

/// The shop's own letters, each of `pages` pages.
#[derive(Clone, Copy)]
pub(crate) struct LetterPages<'a> {
    pub pdf: &'a Pdf,
    pub pages: usize,
}

impl<'a> LetterPages<'a> {
    /// Page `offset` of the letter at index `letter`.
    pub(in crate::output::pdf) fn page(
        self,
        letter: usize,
        offset: usize,
    ) -> Option<ForeignPage<'a>> {
        let index = letter * self.pages + offset;
        let page = self.pdf.pages().get(index)?;
        Some(ForeignPage { index, page })
    }
}

#[derive(Clone, Copy)]
pub(in crate::output::pdf) struct ForeignPage<'a> {
    /// In its own file.
    pub index: usize,
    page: &'a Page<'a>,
}

impl<'a> ForeignPage<'a> {
    pub fn of_artwork(artwork: &'a Artwork) -> Self {
        Self {
            index: Artwork::PAGE,
            page: artwork.page(),
        }
    }

    /// Changes from the page's own coordinates to dots from its visible top left corner.
    pub fn put_change_to_dots(self, out: &mut Vec<u8>, pitch: Pitch) {
        put_matrix(out, self.dots_on_page(pitch));
    }

    /// Changes from such dots to the page's own coordinates.
    pub fn put_change_from_dots(self, out: &mut Vec<u8>, pitch: Pitch) {
        put_matrix(out, self.dots_on_page(pitch).inverse());
    }

    /// Maps dots, with y upwards, to the page's own coordinates.
    fn dots_on_page(self, pitch: Pitch) -> Affine {
        let dot = 1.0 / pitch.dots_per_pt();
        let as_viewed = self.page.initial_transform(true).to_kurbo();
        as_viewed.inverse() * Affine::scale_non_uniform(dot, -dot)
    }

    /// The entries that give a page of ours the same size, rotation and trim.
    pub fn put_boxes(self, out: &mut Vec<u8>) {
        let page = self.page;
        let visible = page.intersected_crop_box();
        put!(out, "/MediaBox", corners(page.media_box()));
        put!(out, "/CropBox", corners(visible));
        put!(out, "/Rotate ", 90 * page.rotation() as u32);

        if let Some(bleed) = page.raw().get::<Rect>("BleedBox") {
            put!(out, "/BleedBox", corners(bleed));
        }
        let trim = page.raw().get::<Rect>("TrimBox").unwrap_or(visible);
        put!(out, "/TrimBox", corners(trim));
    }
}

fn put_matrix(out: &mut Vec<u8>, matrix: Affine) {
    for value in matrix.as_coeffs() {
        put!(out, decimal(value, 9), " ");
    }
    put!(out, "cm ");
}

/// The source of a rectangle.
pub(super) fn corners(rect: Rect) -> String {
    let values = [rect.x0, rect.y0, rect.x1, rect.y1].map(|value| decimal(value, 5));
    format!("[{}]", values.join(" "))
}
