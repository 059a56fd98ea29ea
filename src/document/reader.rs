//! Questions about the pages of a stack. Areas are in mm from the trimmed piece's top left corner.

use hayro::RenderCache;
use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, SoftMask, interpret_page,
};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{self, Affine, BezPath, Point};
use image::GrayImage;

use super::shown::{PageKind, ShownGlyph, ShownText};
use super::{raster, trim};
use crate::finding::{Finding, kind};
use crate::support::contain::contained;
use crate::support::units::{Mm, PT_PER_MM, Pitch, Rect};

const INK_PITCH: Pitch = Pitch { per_mm: 8.0 };

/// Its findings have no place yet: see `PdfStack::locate`.
pub(crate) struct PageReader<'a> {
    pages: &'a [Page<'a>],
    renderer: RenderCache<'a>,
    interpreter: InterpreterCache<'a>,
}

impl<'a> PageReader<'a> {
    pub(super) fn new(pages: &'a [Page<'a>]) -> Self {
        Self {
            pages,
            renderer: RenderCache::new(),
            interpreter: InterpreterCache::new(),
        }
    }

    /// Width and height of the piece.
    pub fn size(&mut self, page: usize) -> (Mm, Mm) {
        trim::size(&self.pages[page])
    }

    /// Why copying the page would not give the same print.
    #[cfg(feature = "pdf-input")]
    pub fn unstampable(&mut self, page: usize) -> Option<Finding> {
        super::source_page::unstampable(&self.pages[page])
    }

    /// Warns of a font whose text the printer may draw though we cannot.
    #[cfg(feature = "pdf-input")]
    pub fn unseen_text(&mut self, page: usize) -> Option<Finding> {
        super::source_page::unseen_text(&self.pages[page])
    }

    /// Names each font that the page uses without embedding it.
    #[cfg(feature = "pdf-input")]
    pub fn unembedded_fonts(&mut self, page: usize) -> Vec<Finding> {
        super::fonts::unembedded(&self.pages[page])
    }

    pub fn text(&mut self, page: usize, area: Rect<f64>) -> Result<ShownText, Finding> {
        let page = &self.pages[page];
        let (width, height) = trim::size(page);
        let piece = kurbo::Rect::new(0.0, 0.0, width.0, height.0);
        let to_mm = Affine::scale(1.0 / PT_PER_MM) * trim::to_piece(page);
        let settings = InterpreterSettings::default();
        let mut context = Context::new(to_mm, piece, &self.interpreter, page.xref(), settings);

        let mut device = Collector {
            area: kurbo::Rect::new(area.left, area.top, area.right, area.bottom),
            piece,
            text: ShownText {
                glyphs: Vec::new(),
                kind: PageKind::Blank,
            },
        };
        contained(|| interpret_page(page, &mut context, &mut device))
            .ok_or_else(|| Finding::of(&kind::PDF_CONTENT_DAMAGED))?;
        Ok(device.text)
    }

    /// The rectangle around all in `area` that is darker than `level`, where 255 is white.
    pub fn ink(
        &mut self,
        page: usize,
        area: Rect<f64>,
        level: u8,
    ) -> Result<Option<Rect<f64>>, Finding> {
        let exact = area.map(|mm| mm * INK_PITCH.per_mm);
        let pixels = Rect {
            left: exact.left as i32,
            top: exact.top as i32,
            right: exact.right.ceil() as i32,
            bottom: exact.bottom.ceil() as i32,
        };

        let grey = self.grey(page, INK_PITCH, pixels)?;
        let inked = grey.enumerate_pixels().filter(|(.., it)| it[0] < level);
        let ink = inked.map(|(x, y, _)| Rect::at(x as i32, y as i32, 1, 1));
        let ink = ink.reduce(Rect::union);
        Ok(ink.map(|ink| INK_PITCH.rect_mm(ink.moved(pixels.left, pixels.top))))
    }

    /// Draws `area`, which is in pixels at `pitch`, on white.
    pub fn grey(
        &mut self,
        page: usize,
        pitch: Pitch,
        area: Rect<i32>,
    ) -> Result<GrayImage, Finding> {
        let pixmap = raster::draw(&self.pages[page], &self.renderer, pitch, area)?;
        Ok(raster::grey(&pixmap))
    }
}

struct Collector {
    area: kurbo::Rect,
    piece: kurbo::Rect,
    text: ShownText,
}

impl<'a> Device<'a> for Collector {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        self.text.kind = PageKind::Drawn;

        for glyph in run.glyphs() {
            let to_page = props.transform * glyph.transform();
            let origin = to_page * Point::ZERO;
            if !self.area.contains(origin) {
                continue;
            }

            let width = match &**glyph {
                Glyph::Outline(glyph) => glyph.advance_width(),
                Glyph::Type3(glyph) => glyph.advance_width(),
            };
            let em = to_page * Point::new(1000.0, 0.0) - origin;
            self.text.glyphs.push(ShownGlyph {
                unicode: glyph.as_unicode().map(|text| match text {
                    BfString::Char(letter) => letter.to_string().into(),
                    BfString::String(letters) => letters.into(),
                }),
                font: "no name".into(),
                origin,
                advance: em * f64::from(width.unwrap_or(0.0)) / 1000.0,
                em,
            });
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = f64::from(image.width()) * f64::from(image.height());
        let fills_page = props.transform.determinant().abs() * pixels > 0.8 * self.piece.area();
        self.text.kind = if fills_page {
            PageKind::Scan
        } else {
            PageKind::Drawn
        };
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {
        self.text.kind = PageKind::Drawn;
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}
