//! PDF pages, cut to size: drawn coarsely as a whole, and finely only where a symbol may be.

use std::borrow::Cow;
use std::cell::RefCell;

use hayro::RenderCache;
use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, SoftMask, interpret_page,
};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};
use hayro::vello_cpu::Pixmap;

use super::faults::undecodable;
use super::page::{PixelOrigin, PrintedPage};
use crate::document::raster;
use crate::document::trim::{self, SENSIBLE_USER_UNITS};
use crate::finding::Result;
use crate::support::units::{self, PT_PER_MM, Pitch};
use crate::verify::optics::locate::OVERVIEW_PER_MM;
use crate::verify::optics::picture::GreyPicture;
use crate::verify::page_text::PageText;

const DETAIL_DPI: f64 = 600.0;
/// Pages after which a thread drops its caches, since a file may bring new fonts on every page.
const CACHE_LIFE: u32 = 200;
/// Glyph outlines have this many units to the em.
const EM: f64 = 1000.0;
/// A picture that covers more than this share of a page is a scan of it.
const SCAN_COVER: f64 = 0.8;

/// What one thread keeps from page to page.
#[derive(Default)]
pub(crate) struct PdfCaches<'a> {
    render: RenderCache<'a>,
    interpreter: InterpreterCache<'a>,
    canvas: RefCell<Option<Pixmap>>,
    pages_served: u32,
}

impl PdfCaches<'_> {
    fn start_page(&mut self) {
        if self.pages_served == CACHE_LIFE {
            *self = Self::default();
        }
        self.pages_served += 1;
    }
}

pub(crate) struct PdfPage<'a, 'c> {
    page: &'a Page<'a>,
    caches: &'c PdfCaches<'a>,
    gamma: f64,
    contents: PageContents,
}

impl<'a, 'c> PdfPage<'a, 'c> {
    pub fn open(page: &'a Page<'a>, caches: &'c mut PdfCaches<'a>, gamma: f64) -> Result<Self> {
        caches.start_page();

        let user_unit = trim::user_unit(page);
        if !SENSIBLE_USER_UNITS.contains(&user_unit) {
            return Err(undecodable(format_args!("UserUnit {user_unit}")).into());
        }
        let (width, height) = trim::size(page);
        let size = Size::new(width.0, height.0);
        let to_mm = Affine::scale(1.0 / PT_PER_MM) * trim::to_piece(page);

        Ok(Self {
            contents: PageContents::of(page, size, to_mm, &caches.interpreter),
            page,
            caches,
            gamma,
        })
    }

    /// The whole pixels that cover as much of `area` as lies on the page.
    fn draw(&self, area: Rect, per_mm: f64) -> Result<GreyPicture> {
        let on_page = area.intersect(self.size().to_rect());
        let in_pixels = on_page.scale_from_origin(per_mm).expand();
        let pixel_area = units::Rect {
            left: in_pixels.x0 as i32,
            top: in_pixels.y0 as i32,
            right: in_pixels.x1 as i32,
            bottom: in_pixels.y1 as i32,
        };
        let pitch = Pitch { per_mm };

        let mut canvas = self.caches.canvas.borrow_mut();
        let pixmap = canvas.get_or_insert_with(|| Pixmap::new(0, 0));
        raster::draw_into(pixmap, self.page, &self.caches.render, pitch, pixel_area)?;

        let mut picture = GreyPicture {
            pixels: raster::grey(pixmap),
            per_mm: Vec2::splat(per_mm),
            origin: Point::new(in_pixels.x0 / per_mm, in_pixels.y0 / per_mm),
        };
        picture.linearise(self.gamma);
        Ok(picture)
    }
}

impl PrintedPage for PdfPage<'_, '_> {
    fn size(&self) -> Size {
        self.contents.size
    }

    fn pixel_origin(&self) -> PixelOrigin {
        match self.contents.scan {
            Some(EmbeddedScan { pixel_size, .. }) => PixelOrigin::Scanned { pixel_size },
            None => PixelOrigin::Drawn,
        }
    }

    fn has_tones(&self) -> bool {
        self.contents.scan.is_none_or(|scan| !scan.is_bilevel)
    }

    fn text(&self) -> Option<&PageText> {
        let PageContents { text, scan, .. } = &self.contents;
        // A scan's text is a guess by OCR, which must not fail a piece.
        (scan.is_none() && !text.is_empty()).then_some(text)
    }

    fn overview(&self) -> Result<GreyPicture> {
        self.draw(self.size().to_rect(), OVERVIEW_PER_MM)
    }

    fn detail(&self, area: Rect) -> Result<Cow<'_, GreyPicture>> {
        let picture = self.draw(area, Pitch::from_dpi(DETAIL_DPI).per_mm)?;
        Ok(Cow::Owned(picture))
    }
}

/// What a page holds besides its looks.
struct PageContents {
    size: Size,
    text: PageText,
    scan: Option<EmbeddedScan>,
}

/// A picture that fills the page, with nothing drawn over it.
#[derive(Clone, Copy)]
struct EmbeddedScan {
    /// In mm.
    pixel_size: f64,
    is_bilevel: bool,
}

impl PageContents {
    fn of<'a>(page: &'a Page<'a>, size: Size, to_mm: Affine, cache: &InterpreterCache<'a>) -> Self {
        let settings = InterpreterSettings::default();
        let mut context = Context::new(to_mm, size.to_rect(), cache, page.xref(), settings);

        let mut contents = Self {
            size,
            text: PageText::default(),
            scan: None,
        };
        interpret_page(page, &mut context, &mut contents);
        contents
    }
}

impl<'a> Device<'a> for PageContents {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        self.scan = None;

        for glyph in run.glyphs() {
            let to_page = props.transform * glyph.transform();
            let at = to_page * Point::ZERO;
            if !self.size.to_rect().contains(at) {
                continue;
            }

            let em = to_page * Point::new(EM, 0.0) - at;
            match glyph.as_unicode() {
                Some(BfString::Char(letter)) => self.text.push([letter], at, em),
                Some(BfString::String(letters)) => self.text.push(letters.chars(), at, em),
                None => {}
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixel_area = props.transform.determinant().abs();
        let area = pixel_area * f64::from(image.width()) * f64::from(image.height());

        let fills_page = area > SCAN_COVER * self.size.area();
        self.scan = fills_page.then(|| EmbeddedScan {
            pixel_size: pixel_area.sqrt(),
            is_bilevel: is_bilevel(&image),
        });
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {
        self.scan = None;
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}

fn is_bilevel(image: &Image<'_, '_>) -> bool {
    match image {
        Image::Stencil(_) => true,
        Image::Raster(image) => image.stream().dict().get(b"BitsPerComponent") == Some(1u8),
    }
}
