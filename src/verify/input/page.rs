//! What a page shows, whatever kind of file it came from.

use std::borrow::Cow;

use hayro::kurbo::{Rect, Size};

use crate::finding::Result;
use crate::verify::optics::locate::OVERVIEW_PER_MM;
use crate::verify::optics::picture::GreyPicture;
use crate::verify::page_text::PageText;

/// The largest pixel, in mm, with which lengths are judged to a tenth of a millimetre: 254 dpi.
const COARSEST_PIXEL: f64 = 0.1001;

/// Where a page's pixels come from, and so how exact they are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Provenance {
    /// Drawn from shapes or from a printer's own dots.
    Drawn,
    /// Sampled from paper, with pixels of this size in mm.
    Scanned { pixel_size: f64 },
}

impl Provenance {
    /// The size of a scan's pixels, if they are too large to judge bpost's limits.
    pub fn too_coarse_pixel(self) -> Option<f64> {
        match self {
            Self::Scanned { pixel_size } if pixel_size > COARSEST_PIXEL => Some(pixel_size),
            Self::Scanned { .. } | Self::Drawn => None,
        }
    }
}

/// A page, label or scan. Lengths are in mm.
pub(crate) trait PrintedPage {
    fn size(&self) -> Size;

    /// What is left of it when it is cut to size.
    fn trimmed(&self) -> Rect {
        self.size().to_rect()
    }

    fn provenance(&self) -> Provenance;

    /// Whether its grey levels say anything about ink and paper.
    fn has_tones(&self) -> bool;

    /// Its text, if the file holds any as text.
    fn text(&self) -> Option<&PageText>;

    /// The whole page, coarsely.
    fn overview(&self) -> Result<GreyPicture>;

    /// At least `area`, finely.
    fn detail(&self, area: Rect) -> Result<Cow<'_, GreyPicture>>;
}

/// A page that is all pixels already.
pub(crate) struct PixelPage {
    pub picture: GreyPicture,
    pub provenance: Provenance,
}

impl PrintedPage for PixelPage {
    fn size(&self) -> Size {
        self.picture.area().size()
    }

    fn provenance(&self) -> Provenance {
        self.provenance
    }

    fn has_tones(&self) -> bool {
        !self.picture.is_bilevel()
    }

    fn text(&self) -> Option<&PageText> {
        None
    }

    fn overview(&self) -> Result<GreyPicture> {
        Ok(self.picture.reduced(OVERVIEW_PER_MM))
    }

    fn detail(&self, _: Rect) -> Result<Cow<'_, GreyPicture>> {
        Ok(Cow::Borrowed(&self.picture))
    }
}
