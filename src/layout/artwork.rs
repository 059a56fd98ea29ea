//! The PDF page that a template puts behind every piece.

use std::path::Path;

use hayro::RenderCache;
pub(super) use hayro::hayro_syntax::Pdf as ArtworkPdf;
pub(super) use hayro::hayro_syntax::page::Page as ArtworkPage;
use image::GrayImage;

use crate::document::raster;
use crate::finding::Result;
use crate::support::units::{Dots, Pitch, Rect};

pub(crate) struct Artwork(ArtworkPdf);

impl Artwork {
    /// The page that prints. A PDF without pages does not open.
    pub const PAGE: usize = 0;

    pub(super) fn open(path: &Path) -> Result<Self> {
        raster::open_pdf(path).map(Self)
    }

    pub fn pdf(&self) -> &ArtworkPdf {
        &self.0
    }

    pub fn page(&self) -> &ArtworkPage<'_> {
        &self.0.pages()[Self::PAGE]
    }

    /// `area` of the page in grey, with a pixel for each dot.
    pub fn draw(&self, pitch: Pitch, area: Rect<Dots>) -> Result<GrayImage> {
        let pixmap = raster::draw(self.page(), &RenderCache::new(), pitch, area)?;
        Ok(raster::grey(&pixmap))
    }
}
