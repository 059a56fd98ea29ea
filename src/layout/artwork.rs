//! The PDF page that a template puts behind every piece.

use std::path::Path;

use image::GrayImage;

use crate::document::file::PdfFile;
use crate::document::reader::PageReader;
use crate::document::stack::PdfStack;
use crate::finding::{Finding, Result};
use crate::support::units::{Dots, Pitch, Rect};

pub(crate) struct Artwork(PdfStack);

impl Artwork {
    /// The page that prints. A PDF without pages does not open.
    pub const PAGE: usize = 0;

    pub(super) fn open(path: &Path) -> Result<Self> {
        Ok(Self(PdfStack::open_pdf(path)?))
    }

    pub fn pdf(&self) -> &PdfFile {
        self.0.source()
    }

    /// Warns if what prints depends on the printer.
    pub fn doubt(&self) -> Option<Finding> {
        self.0.remarks().pop()
    }

    pub fn reader(&self) -> PageReader<'_> {
        self.0.reader()
    }

    /// `area` of the piece in grey, with a pixel for each dot.
    pub fn draw(&self, pitch: Pitch, area: Rect<Dots>) -> Result<GrayImage> {
        Ok(self.reader().grey(Self::PAGE, pitch, area)?)
    }
}
