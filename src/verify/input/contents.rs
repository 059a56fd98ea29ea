//! What a PDF page holds besides its looks.

use hayro::kurbo::Size;

use crate::document::reader::PageReader;
use crate::document::shown::{Drawn, EmbeddedScan, ShownGlyph};
use crate::finding::Finding;
use crate::support::units::Rect;

/// A glyph that stands this much higher or lower than the last, in mm, starts a line.
const LINE_STEP: f64 = 1.73;
// Marks that are no character.
const LINE_BREAK: u32 = char::MAX as u32 + 1;
const PICTURE: u32 = char::MAX as u32 + 2;

pub(crate) struct PageContents {
    pub size: Size,
    /// Those that can be seen.
    pub glyphs: Vec<ShownGlyph>,
    /// Its characters and the sizes of its pictures as they are drawn, also where they are painted
    /// over. They tell one page from another.
    pub marks: Vec<u32>,
    pub scan: Option<EmbeddedScan>,
}

impl PageContents {
    pub fn read(reader: &mut PageReader<'_>, page: usize) -> Result<Self, Finding> {
        Ok(Self {
            marks: marks_of(&reader.drawn(page)?),
            ..Self::without_marks(reader, page)?
        })
    }

    /// For a run in which pages need not be told apart.
    pub fn without_marks(reader: &mut PageReader<'_>, page: usize) -> Result<Self, Finding> {
        let (width, height) = reader.size(page);
        let whole_page = Rect::at(0.0, 0.0, width.0, height.0);

        Ok(Self {
            size: Size::new(width.0, height.0),
            glyphs: reader.text(page, whole_page)?.glyphs,
            marks: Vec::new(),
            scan: reader.scan(page)?,
        })
    }
}

/// Each line stands between breaks, so that "page 1" is no part of "page 12".
fn marks_of(drawn: &[Drawn]) -> Vec<u32> {
    let mut marks = Vec::new();
    let mut baseline: Option<f64> = None;

    for item in drawn {
        match item {
            Drawn::Glyph { unicode, origin } => {
                let letters = unicode.as_deref().unwrap_or("\u{FFFD}").trim();
                if letters.is_empty() {
                    continue;
                }
                let previous = baseline.replace(origin.y);
                if previous.is_none_or(|previous| (origin.y - previous).abs() > LINE_STEP) {
                    marks.push(LINE_BREAK);
                }
                marks.extend(letters.chars().map(u32::from));
            }
            Drawn::Picture { width, height } => {
                marks.extend(baseline.take().map(|_| LINE_BREAK));
                marks.extend([PICTURE, *width, *height]);
            }
        }
    }

    marks.extend(baseline.map(|_| LINE_BREAK));
    marks
}
