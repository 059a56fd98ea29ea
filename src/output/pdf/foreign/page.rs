//! Placing a foreign page: its boxes, and the way between its coordinates and our dots.

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, Rect};

use crate::document::trim::{self, to_kurbo};
use crate::layout::artwork::Artwork;
use crate::output::pdf::paper::Surround;
use crate::output::put::put;
use crate::support::units::{self, Pitch, decimal};

/// The shop's own letters.
#[derive(Clone, Copy)]
pub(crate) struct LetterPages<'a> {
    pub pdf: &'a Pdf,
}

impl<'a> LetterPages<'a> {
    /// The page at `index` of all the letters' pages.
    pub(in crate::output::pdf) fn page(self, index: usize) -> Option<ForeignPage<'a>> {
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

    /// Changes from the page's own coordinates to dots from the top left corner of its cut.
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
        trim::to_piece(self.page).inverse() * Affine::scale_non_uniform(dot, -dot)
    }

    /// What lies around the piece, if the page is cut to size.
    pub fn surround(self) -> Option<Surround> {
        let page = self.page;
        let cut = trim::cut(page)?;
        let crop = to_kurbo(page.intersected_crop_box());
        let bleed = trim::box_within(page, "BleedBox", page.intersected_crop_box());

        let to_piece = trim::to_piece(page);
        let on_piece = |area| {
            let area = to_piece.transform_rect_bbox(area);
            units::Rect::at(area.x0, area.y0, area.width(), area.height())
        };
        Some(Surround {
            media: on_piece(to_kurbo(page.media_box())),
            crop: on_piece(crop),
            bleed: on_piece(bleed.unwrap_or(crop).union(cut)),
            trim: on_piece(cut),
        })
    }

    /// The entries that give a page of ours the same size, rotation and trim. A page that is not
    /// cut grows by the surround of the artwork under it.
    pub fn put_boxes(self, out: &mut Vec<u8>, of_artwork: Option<Surround>) {
        let page = self.page;
        let cut = trim::cut(page);
        let visible = to_kurbo(page.intersected_crop_box());

        let (media, crop, bleed) = match of_artwork {
            Some(surround) if cut.is_none() => {
                let grown = |outer| self.grown_like(surround.trim, outer);
                let bleed = grown(surround.bleed);
                (grown(surround.media), grown(surround.crop), Some(bleed))
            }
            _ => {
                let bleed = page.raw().get("BleedBox").map(to_kurbo);
                (to_kurbo(page.media_box()), visible, bleed)
            }
        };

        put!(out, "/MediaBox", corners(media), "/CropBox", corners(crop));
        put!(out, "/Rotate ", 90 * page.rotation() as u32);
        if let Some(bleed) = bleed {
            put!(out, "/BleedBox", corners(bleed));
        }
        put!(out, "/TrimBox", corners(cut.unwrap_or(visible)));

        let unit = trim::user_unit(page);
        if unit != 1.0 {
            put!(out, "/UserUnit ", decimal(unit, 9));
        }
    }

    pub fn put_art_box(self, out: &mut Vec<u8>) {
        if let Some(art) = self.page.raw().get("ArtBox") {
            put!(out, "/ArtBox", corners(to_kurbo(art)));
        }
    }

    /// The piece with the margins that `outer` has around `inner`, in the page's own coordinates.
    fn grown_like(self, inner: units::Rect<f64>, outer: units::Rect<f64>) -> Rect {
        let size = trim::size_in_points(self.page);
        let right = size.width + outer.right - inner.right;
        let bottom = size.height + outer.bottom - inner.bottom;

        let from_piece = trim::to_piece(self.page).inverse();
        from_piece.transform_rect_bbox(Rect::new(outer.left, outer.top, right, bottom))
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
