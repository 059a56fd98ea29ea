//! The pages of a TIFF file.

use hayro::kurbo::Vec2;
use image::metadata::Orientation;
use image::{GrayImage, RgbImage, RgbaImage};
use tiff::ColorType;
use tiff::decoder::ifd::Value;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use super::camera::Provenance;
use super::faults::{check_pixel_count, undecodable};
use super::file::{FileToVerify, RewindableReader};
use super::resolution;
use super::scan::{DecodedScan, on_white};
use crate::document::raster::MOST_PIXELS;
use crate::finding::{Finding, Result};

/// Four samples of 16 bits.
const MOST_BYTES_PER_PIXEL: usize = 8;
/// The bit of `NewSubfileType` that marks a small copy of another picture.
const THUMBNAIL_FLAG: u16 = 1;

/// A TIFF file that is read forwards. Its thumbnails are no pages.
pub(crate) struct TiffPages {
    decoder: Decoder<RewindableReader>,
    /// Pages reached so far, the decoder's present one included.
    reached: u64,
}

impl TiffPages {
    pub fn open(file: &FileToVerify) -> Result<Self> {
        let mut limits = Limits::default();
        limits.decoding_buffer_size = MOST_BYTES_PER_PIXEL * MOST_PIXELS as usize;
        limits.intermediate_buffer_size = limits.decoding_buffer_size;
        let decoder = Decoder::new(file.open()?).map_err(undecodable)?;

        let mut pages = Self {
            decoder: decoder.with_limits(limits),
            reached: 0,
        };
        pages.count_present_picture();
        Ok(pages)
    }

    pub(super) fn count(mut self) -> Result<u64> {
        while self.decoder.more_images() {
            self.advance()?;
        }
        Ok(self.reached)
    }

    /// Decodes a page, counted from 1, that is not before the last one read.
    pub fn read(&mut self, page: u64) -> Result<DecodedScan> {
        while self.reached < page {
            self.advance()?;
        }

        Ok(DecodedScan {
            per_mm: self.resolution(),
            orientation: self.orientation().unwrap_or(Orientation::NoTransforms),
            pixels: self.pixels()?,
            provenance: Provenance::Lossless,
        })
    }

    fn advance(&mut self) -> Result<()> {
        self.decoder.next_image().map_err(undecodable)?;
        self.count_present_picture();
        Ok(())
    }

    fn count_present_picture(&mut self) {
        let flags = self.number(Tag::NewSubfileType).unwrap_or(0);
        if flags & THUMBNAIL_FLAG == 0 {
            self.reached += 1;
        }
    }

    fn resolution(&mut self) -> Option<Vec2> {
        let unit = self.number(Tag::ResolutionUnit);
        let density = Vec2::new(self.ratio(Tag::XResolution)?, self.ratio(Tag::YResolution)?);
        resolution::of_density(density, unit.unwrap_or(resolution::PER_INCH))
    }

    fn orientation(&mut self) -> Option<Orientation> {
        Orientation::from_exif(self.number(Tag::Orientation)? as u8)
    }

    fn number(&mut self, tag: Tag) -> Option<u16> {
        self.decoder.find_tag_unsigned(tag).ok()?
    }

    fn ratio(&mut self, tag: Tag) -> Option<f64> {
        match self.decoder.find_tag(tag) {
            Ok(Some(Value::Rational(above, below))) => Some(f64::from(above) / f64::from(below)),
            _ => None,
        }
    }

    fn pixels(&mut self) -> Result<GrayImage, Finding> {
        let (width, height) = self.decoder.dimensions().map_err(undecodable)?;
        check_pixel_count(width, height)?;

        let colour = self.decoder.colortype().map_err(undecodable)?;
        let samples = self.decoder.read_image().map_err(undecodable)?;
        as_bytes(samples)
            .and_then(|samples| as_grey(samples, colour, width, height))
            .ok_or_else(|| {
                undecodable(format_args!("TIFF pixels of type {colour:?}, or in planes"))
            })
    }
}

/// Of a sample of 16 bits, the upper 8 are enough.
fn as_bytes(samples: DecodingResult) -> Option<Vec<u8>> {
    match samples {
        DecodingResult::U8(samples) => Some(samples),
        DecodingResult::U16(samples) => {
            Some(samples.iter().map(|deep| (deep >> 8) as u8).collect())
        }
        _ => None,
    }
}

/// `None` also where the samples are too few, as those of a single plane are.
fn as_grey(samples: Vec<u8>, colour: ColorType, width: u32, height: u32) -> Option<GrayImage> {
    match colour {
        ColorType::Gray(bits @ (1 | 2 | 4)) => {
            let levels = unpacked(&samples, width as usize, bits.into());
            GrayImage::from_raw(width, height, levels)
        }
        ColorType::Gray(8 | 16) => GrayImage::from_raw(width, height, samples),
        ColorType::YCbCr(8) => {
            let luma = samples.into_iter().step_by(3).collect();
            GrayImage::from_raw(width, height, luma)
        }
        ColorType::RGB(8 | 16) => {
            Some(on_white(RgbImage::from_raw(width, height, samples)?.into()))
        }
        ColorType::RGBA(8 | 16) => Some(on_white(
            RgbaImage::from_raw(width, height, samples)?.into(),
        )),
        _ => None,
    }
}

/// Levels from rows that pack several pixels into a byte, the first in the highest bits.
fn unpacked(packed: &[u8], width: usize, bits: usize) -> Vec<u8> {
    let white = (1 << bits) - 1;
    let level = |row: &[u8], x: usize| {
        let first_bit = x * bits;
        let sample = (row[first_bit / 8] >> (8 - bits - first_bit % 8)) & white;
        sample * (255 / white)
    };

    let rows = packed.chunks_exact((width * bits).div_ceil(8));
    rows.flat_map(|row| (0..width).map(move |x| level(row, x)))
        .collect()
}
