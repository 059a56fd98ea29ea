//! What a PDF page holds besides its looks.

use hayro::kurbo::Size;

use crate::document::reader::PageReader;
use crate::document::shown::{EmbeddedScan, ShownGlyph};
use crate::finding::Finding;
use crate::support::units::Rect;

pub(crate) struct PageContents {
    pub size: Size,
    /// Those that can be seen.
    pub glyphs: Vec<ShownGlyph>,
    /// What tells it from other pages: see [`PageReader::signature`].
    pub marks: Vec<u32>,
    pub scan: Option<EmbeddedScan>,
}

impl PageContents {
    pub fn read(reader: &mut PageReader<'_>, page: usize) -> Result<Self, Finding> {
        let (width, height) = reader.size(page);
        let whole_page = Rect::at(0.0, 0.0, width.0, height.0);

        Ok(Self {
            size: Size::new(width.0, height.0),
            glyphs: reader.text(page, whole_page)?.glyphs,
            marks: reader.signature(page)?,
            scan: reader.scan(page)?,
        })
    }
}
