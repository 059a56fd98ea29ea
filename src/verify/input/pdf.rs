//! PDF pages, cut to size: drawn coarsely as a whole, and finely only where a symbol may be.

use std::borrow::Cow;
use std::cell::RefCell;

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
use crate::verify::optics::locate::OVERVIEW_PER_MM;
use crate::verify::optics::picture::GreyPicture;
use crate::verify::options::VerifyOptions;
use crate::verify::page_text::PageText;

const DETAIL_DPI: f64 = 600.0;

pub(crate) struct PdfPage<'a, 'r> {
    reader: RefCell<&'r mut PageReader<'a>>,
    /// From 0.
    index: usize,
    gamma: f64,
    contents: PageContents,
    text: PageText,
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

        let mut contents = PageContents::read(reader, index)?;
        if options.finds_letters() {
            sort_for_reading(&mut contents.glyphs);
        }
        let mut text = PageText::default();
        for glyph in &contents.glyphs {
            if let Some(letters) = &glyph.unicode {
                text.push(letters.chars(), glyph.origin, glyph.em);
            }
        }

        Ok(Self {
            reader: RefCell::new(reader),
            index,
            gamma: options.gamma,
            contents,
            text,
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

        let mut reader = self.reader.borrow_mut();
        let mut picture = GreyPicture {
            pixels: reader.grey(self.index, Pitch { per_mm }, pixel_area)?,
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
        (self.contents.scan.is_none() && !self.text.is_empty()).then_some(&self.text)
    }

    fn contents(&self) -> Option<&PageContents> {
        Some(&self.contents)
    }

    fn overview(&self) -> Result<GreyPicture> {
        self.draw(self.size().to_rect(), OVERVIEW_PER_MM)
    }

    fn detail(&self, area: Rect) -> Result<Cow<'_, GreyPicture>> {
        let picture = self.draw(area, Pitch::from_dpi(DETAIL_DPI).per_mm)?;
        Ok(Cow::Owned(picture))
    }
}
