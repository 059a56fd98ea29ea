//! PDF pages, cut to size: drawn coarsely where bars can be, and finely where there are stripes.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};

use hayro::kurbo::{Line, Point, Rect, Size, Vec2};

use super::contents::PageContents;
use super::faults::undecodable;
use super::page::{PixelOrigin, PrintedPage};
use crate::document::reader::PageReader;
use crate::document::shown::EmbeddedScan;
use crate::document::trim::SENSIBLE_USER_UNITS;
use crate::finding::Result;
use crate::support::units::{self, Pitch};
use crate::verify::letters::lines::sort_for_reading;
use crate::verify::optics::locate::{OVERVIEW_PER_MM, pixels_to_search};
use crate::verify::optics::picture::GreyPicture;
use crate::verify::options::VerifyOptions;
use crate::verify::page_text::PageText;

const DETAIL_DPI: f64 = 600.0;
/// The renderer reads all of a page for each part, so more are drawn as one.
const MOST_PARTS: usize = 8;

pub(crate) struct PdfPage<'a, 'r> {
    reader: RefCell<&'r mut PageReader<'a>>,
    /// From 0.
    index: usize,
    gamma: f64,
    contents: PageContents,
    text: OnceCell<PageText>,
}

impl<'a, 'r> PdfPage<'a, 'r> {
    pub(in crate::verify) fn open(
        reader: &'r mut PageReader<'a>,
        index: usize,
        options: &VerifyOptions,
    ) -> Result<Self> {
        let user_unit = reader.boxes(index).user_unit;
        if !SENSIBLE_USER_UNITS.contains(&user_unit) {
            return Err(undecodable(format_args!("UserUnit {user_unit}")).into());
        }

        let contents = if options.finds_letters() {
            let mut contents = PageContents::read(reader, index)?;
            sort_for_reading(&mut contents.glyphs);
            contents
        } else {
            PageContents::without_marks(reader, index)?
        };

        Ok(Self {
            reader: RefCell::new(reader),
            index,
            gamma: options.gamma,
            contents,
            text: OnceCell::new(),
        })
    }

    /// The whole pixels that cover as much of `area` as lies on the page.
    fn draw(&self, area: Rect, per_mm: f64) -> Result<GreyPicture> {
        let on_page = area.intersect(self.size().to_rect());
        self.draw_pixels(on_page.scale_from_origin(per_mm).expand(), per_mm)
    }

    fn draw_pixels(&self, in_pixels: Rect, per_mm: f64) -> Result<GreyPicture> {
        let pixel_area = units::Rect {
            left: in_pixels.x0 as i32,
            top: in_pixels.y0 as i32,
            right: in_pixels.x1 as i32,
            bottom: in_pixels.y1 as i32,
        };

        let mut reader = self.reader.borrow_mut();
        let pitch = Pitch { per_mm };
        let pixels = match reader.grey_if_simple(self.index, pitch, pixel_area)? {
            Some(pixels) => pixels,
            None => reader.grey(self.index, pitch, pixel_area)?,
        };
        let mut picture = GreyPicture {
            pixels,
            per_mm: Vec2::splat(per_mm),
            origin: Point::new(in_pixels.x0 / per_mm, in_pixels.y0 / per_mm),
        };
        picture.linearise(self.gamma);
        Ok(picture)
    }
}

/// Parts that overlap become one, so that none shows a piece of another's barcode.
fn joined(parts: impl Iterator<Item = Rect>) -> Vec<Rect> {
    let mut apart: Vec<Rect> = Vec::new();
    for mut part in parts {
        while let Some(other) = apart.iter().position(|it| it.overlaps(part)) {
            part = part.union(apart.remove(other));
        }
        apart.push(part);
    }
    apart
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

    fn origin_of_bars(&self, across: Line) -> PixelOrigin {
        let of_layer = self.contents.scan.and_then(|_| {
            let mut reader = self.reader.borrow_mut();
            reader.pixel_size_of_bars(self.index, across)
        });
        match of_layer {
            Some(pixel_size) => PixelOrigin::Scanned { pixel_size },
            None => self.pixel_origin(),
        }
    }

    fn has_tones(&self) -> bool {
        self.contents.scan.is_none_or(|scan| !scan.is_bilevel)
    }

    fn text(&self) -> Option<&PageText> {
        // A scan's text is a guess by OCR, which must not fail a piece.
        if self.contents.scan.is_some() {
            return None;
        }
        let text = self
            .text
            .get_or_init(|| PageText::of(&self.contents.glyphs));
        (!text.is_empty()).then_some(text)
    }

    fn contents(&self) -> Option<&PageContents> {
        Some(&self.contents)
    }

    fn overview(&self) -> Result<GreyPicture> {
        self.draw(self.size().to_rect(), OVERVIEW_PER_MM)
    }

    fn likely_parts(&self) -> Result<Option<Vec<GreyPicture>>> {
        let page = self.size().to_rect().scale_from_origin(OVERVIEW_PER_MM);
        let areas = self.reader.borrow_mut().bar_areas(self.index)?;
        let on_page = |&area: &Rect| pixels_to_search(area).intersect(page.expand());
        let parts = joined(areas.iter().map(on_page).filter(|it| !it.is_zero_area()));
        if parts.len() > MOST_PARTS {
            return Ok(None);
        }

        let draw = |part| self.draw_pixels(part, OVERVIEW_PER_MM);
        parts.into_iter().map(draw).collect::<Result<_>>().map(Some)
    }

    fn detail(&self, area: Rect) -> Result<Cow<'_, GreyPicture>> {
        let picture = self.draw(area, Pitch::from_dpi(DETAIL_DPI).per_mm)?;
        Ok(Cow::Owned(picture))
    }
}
