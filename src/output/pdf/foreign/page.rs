//! Placing a foreign page: its boxes, and the way between its coordinates and our dots.

use hayro::kurbo::{Affine, Rect};

use crate::document::file::PdfFile;
use crate::document::trim::{PageBoxes, part_within};
use crate::layout::artwork::Artwork;
use crate::output::pdf::paper::Surround;
use crate::output::put::put;
use crate::support::units::{self, Pitch, decimal};

/// The shop's own letters.
#[derive(Clone, Copy)]
pub(crate) struct LetterPages<'a> {
    pub pdf: &'a PdfFile,
}

impl LetterPages<'_> {
    /// The page at `index` of all the letters' pages.
    pub(in crate::output::pdf) fn page(self, index: usize) -> Option<ForeignPage> {
        (index < self.pdf.len()).then(|| ForeignPage::of(self.pdf, index))
    }
}

#[derive(Clone, Copy)]
pub(in crate::output::pdf) struct ForeignPage {
    /// In its own file.
    pub index: usize,
    boxes: PageBoxes,
}

impl ForeignPage {
    pub fn of_artwork(artwork: &Artwork) -> Self {
        Self::of(artwork.pdf(), Artwork::PAGE)
    }

    fn of(pdf: &PdfFile, index: usize) -> Self {
        Self {
            index,
            boxes: pdf.page(index).boxes,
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
        self.boxes.to_piece().inverse() * Affine::scale_non_uniform(dot, -dot)
    }

    /// What lies around the piece, if the page is cut to size.
    pub fn surround(self) -> Option<Surround> {
        let page = self.boxes;
        let cut = page.cut?;
        let crop = page.visible;
        let bleed = page.bleed.and_then(|bleed| part_within(bleed, crop));

        let to_piece = page.to_piece();
        let on_piece = |area| {
            let area = to_piece.transform_rect_bbox(area);
            units::Rect::at(area.x0, area.y0, area.width(), area.height())
        };
        Some(Surround {
            media: on_piece(page.media),
            crop: on_piece(crop),
            bleed: on_piece(bleed.unwrap_or(crop).union(cut)),
            trim: on_piece(cut),
        })
    }

    /// The entries that give a page of ours the same size, rotation and trim. A page that is not
    /// cut grows by the surround of the artwork under it.
    pub fn put_boxes(self, out: &mut Vec<u8>, of_artwork: Option<Surround>) {
        let page = self.boxes;
        let cut = page.cut;
        let visible = page.visible;

        let (media, crop, bleed) = match of_artwork {
            Some(surround) if cut.is_none() => {
                let grown = |outer| self.grown_like(surround.trim, outer);
                let bleed = grown(surround.bleed);
                (grown(surround.media), grown(surround.crop), Some(bleed))
            }
            _ => {
                let bleed = page.bleed;
                (page.media, visible, bleed)
            }
        };

        put!(out, "/MediaBox", corners(media), "/CropBox", corners(crop));
        put!(out, "/Rotate ", page.rotation);
        if let Some(bleed) = bleed {
            put!(out, "/BleedBox", corners(bleed));
        }
        put!(out, "/TrimBox", corners(cut.unwrap_or(visible)));

        let unit = page.user_unit;
        if unit != 1.0 {
            put!(out, "/UserUnit ", decimal(unit, 9));
        }
    }

    pub fn put_art_box(self, out: &mut Vec<u8>) {
        if let Some(art) = self.boxes.art {
            put!(out, "/ArtBox", corners(art));
        }
    }

    /// The piece with the margins that `outer` has around `inner`, in the page's own coordinates.
    fn grown_like(self, inner: units::Rect<f64>, outer: units::Rect<f64>) -> Rect {
        let size = self.boxes.size_in_points();
        let right = size.width + outer.right - inner.right;
        let bottom = size.height + outer.bottom - inner.bottom;

        let from_piece = self.boxes.to_piece().inverse();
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
