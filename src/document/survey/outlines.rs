//! The outlines of glyphs, each taken from its font once.

use std::collections::HashMap;
use std::rc::Rc;

use hayro::kurbo::{Affine, BezPath, PathEl, Rect, Shape};
use hayro_font::FontGlyph;

use super::font::{EM, Font};

/// Every letter may bring fonts of its own, so all are forgotten when there are more.
const MOST_FONTS: usize = 32;
/// A contour that fills this share of its box is a block. That of an "o" fills about 0.8.
const BLOCK_COVER: f64 = 0.88;

/// In ems from the glyph's origin.
pub(super) struct GlyphOutline {
    pub path: BezPath,
    pub bounds: Rect,
    /// Its contours that are as good as rectangles: the bars of a barcode font, but also an "l".
    pub blocks: usize,
}

#[derive(Default)]
pub(in crate::document) struct Outlines<'a>(Vec<FontOutlines<'a>>);

pub(super) struct FontOutlines<'a> {
    font: Rc<Font<'a>>,
    by_code: HashMap<u32, Option<GlyphOutline>>,
}

impl<'a> Outlines<'a> {
    pub(super) fn of(&mut self, font: &Rc<Font<'a>>) -> &mut FontOutlines<'a> {
        if let Some(known) = self.0.iter().position(|it| Rc::ptr_eq(&it.font, font)) {
            return &mut self.0[known];
        }

        if self.0.len() == MOST_FONTS {
            self.0.clear();
        }
        self.0.push_mut(FontOutlines {
            font: Rc::clone(font),
            by_code: HashMap::new(),
        })
    }
}

impl FontOutlines<'_> {
    /// `None` for a Type 3 glyph, which is drawn by commands.
    pub fn glyph(&mut self, code: u32) -> Option<&GlyphOutline> {
        let known = self.by_code.entry(code);
        known.or_insert_with(|| load(&self.font, code)).as_ref()
    }
}

fn load(font: &Font<'_>, code: u32) -> Option<GlyphOutline> {
    let id = font.parsed.map_code(code);
    let FontGlyph::Outline(glyph) = font.parsed.glyph(id, code) else {
        return None;
    };

    let to_ems = Affine::scale(1.0 / EM)
        * Affine::translate(font.parsed.origin_displacement(code))
        * Affine::scale_non_uniform(font.parsed.glyph_stretch(id, code), 1.0);
    let path: BezPath = glyph.outline().iter().map(|it| to_ems * it).collect();

    let contours = path
        .elements()
        .chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    Some(GlyphOutline {
        bounds: path.control_box(),
        blocks: contours.filter(|contour| is_block(contour)).count(),
        path,
    })
}

fn is_block(contour: &[PathEl]) -> bool {
    if !matches!(contour, [PathEl::MoveTo(_), _, ..]) {
        return false;
    }
    let mut closed = BezPath::from_vec(contour.to_vec());
    closed.close_path();
    closed.area().abs() > BLOCK_COVER * closed.bounding_box().area()
}
