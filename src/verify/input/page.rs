//! What a page shows, whatever kind of file it came from.

use std::borrow::Cow;

use hayro::kurbo::{Line, Rect, Size};

use super::contents::PageContents;
use crate::finding::{Phrase, Result};
use crate::verify::optics::locate::OVERVIEW_PER_MM;
use crate::verify::optics::picture::GreyPicture;
use crate::verify::page_text::PageText;

/// The largest pixel, in mm, with which lengths are judged to a tenth of a millimetre: 254 dpi.
const COARSEST_PIXEL: f64 = 0.1001;

/// Where a page's pixels come from, and so how exact they are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PixelOrigin {
    /// Drawn from shapes or from a printer's own dots.
    Drawn,
    /// Sampled from paper, with pixels of this size in mm.
    Scanned { pixel_size: f64 },
}

impl PixelOrigin {
    /// The size of a scan's pixels, if they are too large to judge bpost's limits.
    pub fn too_coarse_pixel(self) -> Option<f64> {
        match self {
            Self::Scanned { pixel_size } if pixel_size > COARSEST_PIXEL => Some(pixel_size),
            Self::Scanned { .. } | Self::Drawn => None,
        }
    }
}

/// How far a page's scale and tones can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Capture {
    /// Drawn, or scanned at a known resolution.
    Exact,
    /// It states a scanner's resolution, in a kind of file that may also hold a photograph.
    Unconfirmed,
    /// A photograph whose scale the user gave.
    ScaledPhoto,
    /// Its millimetres only serve to read it.
    Photo,
}

impl Capture {
    pub fn has_scale(self) -> bool {
        self != Self::Photo
    }

    pub fn is_photo(self) -> bool {
        matches!(self, Self::ScaledPhoto | Self::Photo)
    }
}

/// A part of a page that may hold more ink than its pictures show.
pub(crate) struct UnknownInk {
    /// In mm.
    pub area: Rect,
    /// The command that could not be drawn exactly.
    pub cause: Phrase,
    /// It is not known to be text or another symbology.
    pub may_be_code_128: bool,
}

/// A page, label or scan. Lengths are in mm.
pub(crate) trait PrintedPage {
    fn size(&self) -> Size;

    fn pixel_origin(&self) -> PixelOrigin;

    /// That of the bars which a line crosses. A scan in layers may have them coarser than the rest.
    fn origin_of_bars(&self, _across: Line) -> PixelOrigin {
        self.pixel_origin()
    }

    fn capture(&self) -> Capture {
        match self.pixel_origin() {
            PixelOrigin::Drawn => Capture::Exact,
            PixelOrigin::Scanned { .. } => Capture::Unconfirmed,
        }
    }

    /// Whether its grey levels say anything about ink and paper.
    fn has_tones(&self) -> bool;

    /// Its text, if the file holds any as text.
    fn text(&self) -> Option<&PageText>;

    /// What it is drawn from, if it is a page of a PDF.
    fn contents(&self) -> Option<&PageContents> {
        None
    }

    fn unknown_ink(&self) -> &[UnknownInk] {
        &[]
    }

    /// The whole page, coarsely.
    fn overview(&self) -> Result<GreyPicture>;

    /// Coarse pictures of the only parts that can hold a barcode, if the page can tell which.
    fn likely_parts(&self) -> Result<Option<Vec<GreyPicture>>> {
        Ok(None)
    }

    /// At least `area`, finely.
    fn detail(&self, area: Rect) -> Result<Cow<'_, GreyPicture>>;
}

/// A page that is all pixels already.
pub(crate) struct PixelPage {
    pub picture: GreyPicture,
    pub pixel_origin: PixelOrigin,
    pub capture: Capture,
    pub unknown_ink: Vec<UnknownInk>,
}

impl PrintedPage for PixelPage {
    fn size(&self) -> Size {
        self.picture.area().size()
    }

    fn pixel_origin(&self) -> PixelOrigin {
        self.pixel_origin
    }

    fn capture(&self) -> Capture {
        self.capture
    }

    fn has_tones(&self) -> bool {
        !self.picture.is_bilevel()
    }

    fn text(&self) -> Option<&PageText> {
        None
    }

    fn unknown_ink(&self) -> &[UnknownInk] {
        &self.unknown_ink
    }

    fn overview(&self) -> Result<GreyPicture> {
        Ok(self.picture.reduced(OVERVIEW_PER_MM))
    }

    fn detail(&self, _: Rect) -> Result<Cow<'_, GreyPicture>> {
        Ok(Cow::Borrowed(&self.picture))
    }
}
