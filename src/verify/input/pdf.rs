//! PDF pages: drawn coarsely as a whole, and finely only where a symbol may be.

use std::borrow::Cow;
use std::cell::RefCell;

use hayro::RenderCache;
use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, SoftMask, interpret_page,
};
use hayro::hayro_syntax::{object, page};
use hayro::kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};
use hayro::vello_cpu::Pixmap;

use super::{Origin, Page, broken};
use crate::document::raster;
use crate::finding::Result;
use crate::support::units;
use crate::support::units::{PT_PER_MM, Pitch};
use crate::verify::address::PageText;
use crate::verify::optics::locate::OVERVIEW_PER_MM;
use crate::verify::optics::picture::Picture;

const DETAIL_DPI: f64 = 600.0;
/// Pages after which a thread drops its caches, since a file may bring new fonts on every page.
const CACHE_LIFE: u32 = 200;
/// Glyph outlines have this many units to the em.
const EM: f64 = 1000.0;

/// What one thread keeps from page to page.
#[derive(Default)]
pub(crate) struct Caches<'a> {
    render: RenderCache<'a>,
    survey: InterpreterCache<'a>,
    canvas: RefCell<Option<Pixmap>>,
    pages: u32,
}

pub(crate) struct PdfPage<'a, 'c> {
    page: &'a page::Page<'a>,
    caches: &'c Caches<'a>,
    /// The page's `UserUnit`: the points in one of its units.
    unit: f64,
    gamma: f64,
    trim_box: Option<Rect>,
    contents: Contents,
}

impl<'a, 'c> PdfPage<'a, 'c> {
    pub fn open(page: &'a page::Page<'a>, caches: &'c mut Caches<'a>, gamma: f64) -> Result<Self> {
        if caches.pages == CACHE_LIFE {
            *caches = Caches::default();
        }
        caches.pages += 1;
        let unit = page.raw().get::<f64>(b"UserUnit").unwrap_or(1.0);
        if !(0.01..=75_000.0).contains(&unit) {
            return Err(broken(format_args!("UserUnit {unit}")).into());
        }
        let (width, height) = raster::page_size(page);
        let size = Size::new(width.0, height.0) * unit;
        let to_mm = Affine::scale(unit / PT_PER_MM) * page.initial_transform(true).to_kurbo();
        let settings = InterpreterSettings::default();
        let mut context =
            Context::new(to_mm, size.to_rect(), &caches.survey, page.xref(), settings);
        let mut contents = Contents {
            size,
            ..Contents::default()
        };
        interpret_page(page, &mut context, &mut contents);
        let trim_box = page.raw().get::<object::Rect>(b"TrimBox").map(|it| {
            to_mm
                .transform_rect_bbox(Rect::new(it.x0, it.y0, it.x1, it.y1))
                .intersect(size.to_rect())
        });
        Ok(Self {
            page,
            caches,
            unit,
            gamma,
            trim_box,
            contents,
        })
    }

    fn draw(&self, area: Rect, per_mm: f64) -> Result<Picture> {
        let area = area
            .intersect(self.size().to_rect())
            .scale_from_origin(per_mm)
            .expand();
        let whole = units::Rect {
            left: area.x0,
            top: area.y0,
            right: area.x1,
            bottom: area.y1,
        };
        let pitch = Pitch {
            per_mm: per_mm * self.unit,
        };
        let mut canvas = self.caches.canvas.borrow_mut();
        let pixmap = canvas.get_or_insert_with(|| Pixmap::new(0, 0));
        raster::draw_into(
            pixmap,
            self.page,
            &self.caches.render,
            pitch,
            whole.map(|at| at as i32),
        )?;
        let mut picture = Picture {
            pixels: raster::grey(pixmap),
            per_mm: Vec2::splat(per_mm),
            origin: Point::new(area.x0 / per_mm, area.y0 / per_mm),
        };
        picture.linearise(self.gamma);
        Ok(picture)
    }
}

impl Page for PdfPage<'_, '_> {
    fn size(&self) -> Size {
        self.contents.size
    }

    fn trimmed(&self) -> Rect {
        self.trim_box
            .filter(|it| it.area() > 0.0)
            .unwrap_or(self.size().to_rect())
    }

    fn origin(&self) -> Origin {
        self.contents
            .scan_pixel
            .map_or(Origin::Drawn, Origin::Scanned)
    }

    fn has_tones(&self) -> bool {
        self.origin() == Origin::Drawn || !self.contents.scan_is_bilevel
    }

    fn text(&self) -> Option<&PageText> {
        // A scan's text is a guess by OCR, which must not fail a piece.
        Some(&self.contents.text).filter(|text| !text.is_empty() && self.origin() == Origin::Drawn)
    }

    fn overview(&self) -> Result<Picture> {
        self.draw(self.size().to_rect(), OVERVIEW_PER_MM)
    }

    fn detail(&self, area: Rect) -> Result<Cow<'_, Picture>> {
        self.draw(area, Pitch::from_dpi(DETAIL_DPI).per_mm)
            .map(Cow::Owned)
    }
}

/// What a page holds besides its looks.
#[derive(Default)]
struct Contents {
    size: Size,
    text: PageText,
    /// The pixel size in mm of a picture that fills the page with nothing drawn over it.
    scan_pixel: Option<f64>,
    scan_is_bilevel: bool,
}

impl<'a> Device<'a> for Contents {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        self.scan_pixel = None;
        for glyph in run.glyphs() {
            let place = props.transform * glyph.transform();
            let at = place * Point::ZERO;
            let em = place * Point::new(EM, 0.0) - at;
            match glyph
                .as_unicode()
                .filter(|_| self.size.to_rect().contains(at))
            {
                Some(BfString::Char(letter)) => self.text.push([letter], at, em),
                Some(BfString::String(letters)) => self.text.push(letters.chars(), at, em),
                None => {}
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixel_area = props.transform.determinant().abs();
        let area = pixel_area * f64::from(image.width()) * f64::from(image.height());
        self.scan_pixel = (area > 0.8 * self.size.area()).then(|| pixel_area.sqrt());
        self.scan_is_bilevel = match image {
            Image::Stencil(_) => true,
            Image::Raster(image) => image.stream().dict().get(b"BitsPerComponent") == Some(1u8),
        };
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {
        self.scan_pixel = None;
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}
