//! The PDF page that a template puts behind every piece.

use std::path::Path;

use hayro::RenderCache;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::page::Page;
use image::GrayImage;

use crate::document::as_printed::PrintedPdf;
use crate::document::raster;
use crate::finding::{Finding, Result};
use crate::support::units::{Dots, Pitch, Rect};

pub(crate) struct Artwork(PrintedPdf);

impl Artwork {
    /// The page that prints. A PDF without pages does not open.
    pub const PAGE: usize = 0;

    pub(super) fn open(path: &Path) -> Result<Self> {
        let pdf = PrintedPdf::of(raster::open_pdf(path)?);
        Ok(Self(pdf.map_err(|finding| finding.file(path.display()))?))
    }

    pub fn pdf(&self) -> &Pdf {
        self.0.source()
    }

    /// Warns if what prints depends on the printer.
    pub fn doubt(&self) -> Option<Finding> {
        self.0.doubt()
    }

    /// As it prints.
    pub fn page(&self) -> &Page<'_> {
        &self.0.pages()[Self::PAGE]
    }

    /// `area` of the piece in grey, with a pixel for each dot.
    pub fn draw(&self, pitch: Pitch, area: Rect<Dots>) -> Result<GrayImage> {
        let pixmap = raster::draw(self.page(), &RenderCache::new(), pitch, area)?;
        Ok(raster::grey(&pixmap))
    }
}
