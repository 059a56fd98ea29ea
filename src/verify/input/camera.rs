//! Whether a picture's stated resolution can be believed.

use std::path::Path;

use hayro::kurbo::{Size, Vec2};

use super::page::Capture;
use super::resolution::{self, Exif};
use crate::finding::{Error, Finding, Result, kind, phrase};
use crate::support::units::{MM_PER_INCH, Pitch, decimal};

/// What cameras and programs write for want of a resolution. No barcode reads at the first two.
const SCREEN_DPI: [f64; 2] = [72.0, 96.0];
const COMPACT_CAMERA_DPI: f64 = 180.0;
/// Two resolutions are the same if they differ by no more than this share.
const SAME_RESOLUTION: f64 = 0.005;
/// In mm: a picture that would be wider and longer than A2 is no scan.
const LARGEST_SCAN: Size = Size::new(600.0, 425.0);
/// A JPEG with a shorter side than this, in pixels, is a cutting and no photograph.
const SMALLEST_PHOTO: f64 = 480.0;

/// Words in Exif's make or model that no scanner has.
const CAMERA_NAMES: [&str; 17] = [
    "apple",
    "eos",
    "fairphone",
    "fujifilm x",
    "galaxy",
    "google",
    "huawei",
    "motorola",
    "nikon",
    "olympus",
    "oneplus",
    "oppo",
    "phone",
    "powershot",
    "sm-",
    "sony",
    "xiaomi",
];

/// What a file tells of the device that made it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Provenance {
    /// A format that cameras do not write.
    #[default]
    Lossless,
    Jpeg,
    Camera,
}

impl Provenance {
    pub(super) fn of(is_jpeg: bool, exif: &[u8]) -> Self {
        let exif = Exif(exif);
        let device = exif.device().to_lowercase();

        if exif.has_exposure() || CAMERA_NAMES.iter().any(|name| device.contains(name)) {
            Self::Camera
        } else if is_jpeg {
            Self::Jpeg
        } else {
            Self::Lossless
        }
    }
}

/// What a file says about its picture.
pub(super) struct Claims<'a> {
    pub name: &'a Path,
    pub pixels: Size,
    pub per_mm: Option<Vec2>,
    pub provenance: Provenance,
}

impl Claims<'_> {
    /// The pixels to the millimetre, unless the picture has no true scale. `dpi` is the user's.
    pub fn scale(
        &self,
        dpi: Option<f64>,
        findings: &mut Vec<Finding>,
    ) -> Result<(Option<Vec2>, Capture)> {
        let stated = self.per_mm.filter(|&it| resolution::is_sensible(it));
        let given = dpi.map(|dpi| Vec2::splat(Pitch::from_dpi(dpi).per_mm));
        let about = |kind, per_mm: Vec2| {
            let dpi = decimal(per_mm.x * MM_PER_INCH, 1);
            Finding::of(kind).value(format_args!("{dpi} dpi"))
        };

        if let Some(stated) = stated.filter(|&it| !self.is_default(it)) {
            if given.is_some_and(|given| !are_same(given.x, stated.x)) {
                findings.push(about(&kind::SCAN_STATES_OTHER_DPI, stated));
            }
            let is_unconfirmed = self.provenance == Provenance::Jpeg && given.is_none();
            let capture = if is_unconfirmed {
                Capture::Unconfirmed
            } else {
                Capture::Exact
            };
            return Ok((Some(stated), capture));
        }

        if given.is_some() {
            findings.extend(stated.map(|it| about(&kind::DEFAULT_DENSITY_REPLACED, it)));
            let capture = match self.provenance {
                Provenance::Camera => Capture::ScaledPhoto,
                Provenance::Jpeg | Provenance::Lossless => Capture::Exact,
            };
            return Ok((given, capture));
        }

        if let Some(stated) = stated {
            findings.push(about(&kind::DENSITY_IS_A_DEFAULT, stated));
        } else if self.may_be_photo() {
            findings.push(Finding::of(&kind::PHOTO_WITHOUT_SCALE));
        } else {
            return Err(Error::usage(phrase!(
                "{file} does not state its resolution; give the scanner's with --dpi",
                file = self.name.display()
            )));
        }
        Ok((None, Capture::Photo))
    }

    fn is_default(&self, per_mm: Vec2) -> bool {
        let is = |dpi: f64| are_same(per_mm.x * MM_PER_INCH, dpi);
        let size = self.pixels / per_mm.x;
        let is_absurd =
            size.max_side() > LARGEST_SCAN.width && size.min_side() > LARGEST_SCAN.height;

        match self.provenance {
            Provenance::Camera => true,
            Provenance::Jpeg => {
                SCREEN_DPI.into_iter().any(is) || is(COMPACT_CAMERA_DPI) || is_absurd
            }
            Provenance::Lossless => SCREEN_DPI.into_iter().any(is),
        }
    }

    /// Messaging programs strip a photograph of its Exif.
    fn may_be_photo(&self) -> bool {
        match self.provenance {
            Provenance::Camera => true,
            Provenance::Jpeg => self.pixels.min_side() >= SMALLEST_PHOTO,
            Provenance::Lossless => false,
        }
    }
}

fn are_same(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() <= SAME_RESOLUTION
}
