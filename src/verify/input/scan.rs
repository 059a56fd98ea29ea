//! Pictures of paper: decoding PNG and JPEG, and making a page of any picture.

use std::io::Cursor;
use std::path::Path;

use hayro::kurbo::{Point, Size, Vec2};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageFormat, ImageReader};
use memchr::memmem;

use super::camera::{Claims, Provenance};
use super::faults::{check_pixel_count, undecodable};
use super::file::FileToVerify;
use super::page::{PixelOrigin, PixelPage};
use super::resolution;
use crate::finding::{Finding, Result, kind, phrase, thousands};
use crate::verify::optics::picture::GreyPicture;

/// In bytes.
const LARGEST_FILE: u64 = 1 << 30;

const JPEG_START_OF_SCAN: &[u8] = b"\xFF\xDA";
const JPEG_END_OF_IMAGE: &[u8] = b"\xFF\xD9";

/// A decoded picture.
pub(crate) struct DecodedScan {
    pub(super) pixels: GrayImage,
    /// As the file states it, across and down.
    pub(super) per_mm: Option<Vec2>,
    pub(super) orientation: Orientation,
    pub(super) provenance: Provenance,
}

impl DecodedScan {
    /// `format` is PNG or JPEG.
    pub fn read(file: &FileToVerify, format: ImageFormat) -> Result<Self> {
        let size = file.size()?;
        if size > LARGEST_FILE {
            let finding = Finding::of(&kind::SCAN_FILE_TOO_LARGE);
            return Err(finding
                .value(phrase!("{count} bytes", count = thousands(size)))
                .into());
        }
        Ok(Self::decode(&file.read_whole()?, format)?)
    }

    pub(super) fn decode(data: &[u8], format: ImageFormat) -> Result<Self, Finding> {
        let mut reader = ImageReader::with_format(Cursor::new(data), format);
        reader.no_limits();
        let mut decoder = reader.into_decoder().map_err(undecodable)?;

        let (width, height) = decoder.dimensions();
        check_pixel_count(width, height)?;
        if format == ImageFormat::Jpeg && jpeg_is_cut_off(data) {
            return Err(undecodable(phrase!("the JPEG has no end mark")));
        }

        let per_mm_in_header = match format {
            ImageFormat::Png => resolution::of_png(data),
            _ => resolution::of_jfif(data),
        };
        let exif = decoder.exif_metadata().ok().flatten().unwrap_or_default();
        let image = DynamicImage::from_decoder(decoder).map_err(undecodable)?;
        Ok(Self {
            pixels: on_white(image),
            per_mm: per_mm_in_header.or_else(|| resolution::of_exif(&exif)),
            orientation: Orientation::from_exif_chunk(&exif).unwrap_or(Orientation::NoTransforms),
            provenance: Provenance::of(format == ImageFormat::Jpeg, &exif),
        })
    }

    /// The upright page. `dpi` serves where the file states no usable resolution. A photograph
    /// without a scale gets pixels of a millimetre.
    pub fn into_page(
        self,
        name: &Path,
        dpi: Option<f64>,
        gamma: f64,
        findings: &mut Vec<Finding>,
    ) -> Result<PixelPage> {
        let claims = Claims {
            name,
            pixels: Size::new(self.pixels.width().into(), self.pixels.height().into()),
            per_mm: self.per_mm,
            provenance: self.provenance,
        };
        let (scale, capture) = claims.scale(dpi, findings)?;
        let mut per_mm = scale.unwrap_or(Vec2::splat(1.0));

        let mut image = DynamicImage::ImageLuma8(self.pixels);
        image.apply_orientation(self.orientation);
        if exchanges_axes(self.orientation) {
            per_mm = Vec2::new(per_mm.y, per_mm.x);
        }

        let mut picture = GreyPicture {
            pixels: image.into_luma8(),
            per_mm,
            origin: Point::ZERO,
        };
        picture.linearise(gamma);

        let pixel_size = picture.pixel_size();
        Ok(PixelPage {
            picture,
            pixel_origin: PixelOrigin::Scanned { pixel_size },
            capture,
            unknown_ink: Vec::new(),
        })
    }
}

fn exchanges_axes(orientation: Orientation) -> bool {
    matches!(
        orientation,
        Orientation::Rotate90
            | Orientation::Rotate270
            | Orientation::Rotate90FlipH
            | Orientation::Rotate270FlipH
    )
}

/// The luma of a picture that lies on white paper.
pub(super) fn on_white(image: DynamicImage) -> GrayImage {
    if !image.color().has_alpha() {
        return image.into_luma8();
    }

    let image = image.into_luma_alpha8();
    GrayImage::from_fn(image.width(), image.height(), |x, y| {
        let [level, alpha] = image[(x, y)].0.map(u16::from);
        let darkness = (255 - level) * alpha / 255;
        [255 - darkness as u8].into()
    })
}

/// The decoder fills in what a cut-off JPEG lacks, which would pass for blank paper.
fn jpeg_is_cut_off(data: &[u8]) -> bool {
    memmem::rfind(data, JPEG_END_OF_IMAGE) < memmem::rfind(data, JPEG_START_OF_SCAN)
}
