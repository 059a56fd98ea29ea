//! What a page shows, in mm from the top left corner of the trimmed piece, with y downwards.

use std::sync::Arc;

use hayro::kurbo::{Point, Vec2};

/// The text in an area of a page.
#[derive(Clone, Debug)]
pub(crate) struct ShownText {
    /// The visible glyphs whose origin lies in the area, in the order in which they are drawn.
    pub glyphs: Vec<ShownGlyph>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PageKind {
    /// Nothing on it prints.
    Blank,
    /// A picture fills it, with no visible text over it.
    Scan,
    Drawn,
}

#[derive(Clone, Debug)]
pub(crate) struct ShownGlyph {
    /// Several letters for a ligature, and `None` if the font does not say.
    pub unicode: Option<Arc<str>>,
    pub font: Arc<str>,
    /// On the baseline.
    pub origin: Point,
    /// From the origin to the end of the glyph's own width, without added spacing.
    pub advance: Vec2,
    /// Along the baseline, as long as the type size.
    pub em: Vec2,
    /// Its matrix mirrors it. A font whose glyphs are stored upside down still looks right.
    pub is_mirrored: bool,
}

/// Pictures that make up a page, with nothing drawn over them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EmbeddedScan {
    /// The longer side of the finest layer's pixels, in mm.
    pub pixel_size: f64,
    /// Some layer knows only ink and no ink, so the page's tones are not the paper's.
    pub is_bilevel: bool,
}

/// Something that a page draws.
#[derive(Clone, Debug)]
pub(crate) enum Drawn {
    Glyph {
        unicode: Option<Arc<str>>,
        origin: Point,
    },
    /// With its size in pixels.
    Picture { width: u32, height: u32 },
}

/// `None` unless `text` is exactly one letter.
pub(super) fn only_letter(text: &str) -> Option<char> {
    let mut letters = text.chars();
    letters.next().filter(|_| letters.next().is_none())
}
