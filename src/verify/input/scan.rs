//! PNG and JPEG pictures, and the resolution that a picture states.

use std::io::Cursor;
use std::path::Path;

use hayro::kurbo::{Point, Vec2};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageFormat, ImageReader};

use super::{Bitmap, Origin, broken, check_size};
use crate::finding::{Error, Finding, IoContext, Result, thousands};
use crate::support::units::{MM_PER_INCH, Pitch, decimal};
use crate::verify::optics::picture::Picture;

const LARGEST_FILE: u64 = 1 << 30;
/// The resolutions that a page can sensibly have, in dpi.
pub(crate) const RESOLUTIONS: std::ops::RangeInclusive<f64> = 50.0..=9600.0;

/// A decoded picture.
pub(crate) struct Scan {
    pub pixels: GrayImage,
    /// As the file states it, across and down.
    pub per_mm: Option<Vec2>,
    pub orientation: Orientation,
}

impl Scan {
    pub fn read(path: &Path, format: ImageFormat) -> Result<Self> {
        let size = std::fs::metadata(path).on("read", path)?.len();
        if size > LARGEST_FILE {
            return Err(Finding::error("limit", "the picture's file is too large")
                .value(format_args!("{} bytes", thousands(size)))
                .limit("1 GiB")
                .fix("crop it, or scan at 300 to 600 dpi")
                .into());
        }
        let data = std::fs::read(path).on("read", path)?;
        let mut reader = ImageReader::with_format(Cursor::new(&data), format);
        reader.no_limits();
        let mut decoder = reader.into_decoder().map_err(broken)?;
        let (width, height) = decoder.dimensions();
        check_size(width, height)?;
        let stated = match format {
            ImageFormat::Png => png_resolution(&data),
            _ if jpeg_is_cut_off(&data) => return Err(broken("the JPEG has no end mark").into()),
            _ => jfif_resolution(&data),
        };
        let exif = decoder.exif_metadata().ok().flatten().unwrap_or_default();
        Ok(Self {
            pixels: on_white(DynamicImage::from_decoder(decoder).map_err(broken)?),
            per_mm: stated.or_else(|| exif_resolution(&exif)),
            orientation: Orientation::from_exif_chunk(&exif).unwrap_or(Orientation::NoTransforms),
        })
    }

    /// The upright page. `dpi` serves where the file states no usable resolution.
    pub fn into_page(
        self,
        path: &Path,
        dpi: Option<f64>,
        gamma: f64,
        findings: &mut Vec<Finding>,
    ) -> Result<Bitmap> {
        let usable = |per_mm: f64| RESOLUTIONS.contains(&(per_mm * MM_PER_INCH));
        let given = dpi.map(|dpi| Vec2::splat(Pitch::from_dpi(dpi).per_mm));
        let stated = self
            .per_mm
            .filter(|stated| usable(stated.x) && usable(stated.y));
        let mut per_mm = stated.or(given).ok_or_else(|| {
            let path = path.display();
            Error::usage(format!(
                "{path} does not state its resolution; give the scanner's with --dpi"
            ))
        })?;
        if given.is_some_and(|given| (given.x / per_mm.x - 1.0).abs() > 0.005) {
            findings.push(
                Finding::warning(
                    "dpi-unused",
                    "the file states another resolution than --dpi, and the file's counts",
                )
                .value(format_args!("{} dpi", decimal(per_mm.x * MM_PER_INCH, 1)))
                .fix("if the file is wrong, correct or remove its resolution"),
            );
        }
        let mut image = DynamicImage::ImageLuma8(self.pixels);
        image.apply_orientation(self.orientation);
        // Exif numbers the orientations that exchange the axes from 5.
        if self.orientation.to_exif() >= 5 {
            per_mm = Vec2::new(per_mm.y, per_mm.x);
        }
        let mut picture = Picture {
            pixels: image.into_luma8(),
            per_mm,
            origin: Point::ZERO,
        };
        picture.linearise(gamma);
        Ok(Bitmap {
            origin: Origin::Scanned(picture.pixel()),
            picture,
        })
    }
}

/// The luma of a picture that lies on white paper.
pub(super) fn on_white(image: DynamicImage) -> GrayImage {
    if !image.color().has_alpha() {
        return image.into_luma8();
    }
    let image = image.into_luma_alpha8();
    GrayImage::from_fn(image.width(), image.height(), |x, y| {
        let [level, alpha] = image[(x, y)].0.map(u16::from);
        [255 - ((255 - level) * alpha / 255) as u8].into()
    })
}

/// Pixels to the millimetre, from a density and its unit as TIFF and Exif number them.
pub(super) fn per_mm(across: f64, down: f64, unit: u16) -> Option<Vec2> {
    match unit {
        2 => Some(Vec2::new(across, down) / MM_PER_INCH),
        3 => Some(Vec2::new(across, down) / 10.0),
        _ => None,
    }
}

fn png_resolution(data: &[u8]) -> Option<Vec2> {
    let stated = png::Decoder::new(Cursor::new(data))
        .read_info()
        .ok()?
        .info()
        .pixel_dims?;
    let per_metre = Vec2::new(stated.xppu.into(), stated.yppu.into());
    (stated.unit == png::Unit::Meter).then_some(per_metre / 1000.0)
}

/// The decoder fills in what a cut-off JPEG lacks, which would pass for blank paper.
fn jpeg_is_cut_off(data: &[u8]) -> bool {
    let last = |marker: u8| memchr::memmem::rfind(data, &[0xff, marker]);
    let (start_of_scan, end_of_image) = (0xda, 0xd9);
    last(end_of_image) < last(start_of_scan)
}

fn jfif_resolution(data: &[u8]) -> Option<Vec2> {
    let header = data
        .get(2..18)
        .filter(|it| it[..2] == [0xff, 0xe0] && &it[4..9] == b"JFIF\0")?;
    let density = |at: usize| f64::from(u16::from_be_bytes([header[at], header[at + 1]]));
    per_mm(density(12), density(14), u16::from(header[11]) + 1)
}

fn exif_resolution(exif: &[u8]) -> Option<Vec2> {
    let number = |at: usize, size: usize| {
        let bytes = exif.get(at..at.checked_add(size)?)?.iter();
        let append = |number: usize, &byte: &u8| number << 8 | usize::from(byte);
        Some(if exif[0] == b'M' {
            bytes.fold(0, append)
        } else {
            bytes.rfold(0, append)
        })
    };
    let directory = number(4, 4)?;
    let field = |tag: usize| {
        let mut entries = (0..number(directory, 2)?).map(|index| directory + 2 + 12 * index);
        Some(entries.find(|&entry| number(entry, 2) == Some(tag))? + 8)
    };
    let ratio = |tag: usize| {
        let at = number(field(tag)?, 4)?;
        Some(number(at, 4)? as f64 / number(at + 4, 4)? as f64)
    };
    let unit = field(0x128).and_then(|at| number(at, 2)).unwrap_or(2);
    // Exif demands a resolution, and prescribes 72 where it is unknown.
    per_mm(
        ratio(0x11a).filter(|&dpi| dpi != 72.0)?,
        ratio(0x11b)?,
        unit as u16,
    )
}
