//! The pages of a TIFF file.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, RgbImage, RgbaImage};
use tiff::ColorType;
use tiff::decoder::ifd::Value;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use super::scan::{Scan, on_white, per_mm};
use super::{broken, check_size};
use crate::document::raster::MOST_PIXELS;
use crate::finding::{IoContext, Result};

/// A TIFF file that is read forwards.
pub(crate) struct Pages {
    decoder: Decoder<BufReader<File>>,
    /// Pages reached so far, the decoder's present one included.
    reached: u64,
}

impl Pages {
    pub fn open(path: &Path) -> Result<Self> {
        let mut limits = Limits::default();
        limits.decoding_buffer_size = 8 * MOST_PIXELS as usize;
        limits.intermediate_buffer_size = limits.decoding_buffer_size;
        let file = BufReader::new(File::open(path).on("read", path)?);
        let mut pages = Self {
            decoder: Decoder::new(file).map_err(broken)?.with_limits(limits),
            reached: 0,
        };
        pages.reached = u64::from(!pages.is_thumbnail());
        Ok(pages)
    }

    pub fn count(mut self) -> Result<u64> {
        while self.decoder.more_images() {
            self.advance()?;
        }
        Ok(self.reached)
    }

    /// Decodes a page, counted from 1, that is not before the last one read.
    pub fn read(&mut self, page: u64) -> Result<Scan> {
        while self.reached < page {
            self.advance()?;
        }
        let unit = self.number(Tag::ResolutionUnit).unwrap_or(2);
        let density = self
            .ratio(Tag::XResolution)
            .zip(self.ratio(Tag::YResolution));
        let orientation = self
            .number(Tag::Orientation)
            .and_then(|it| Orientation::from_exif(it as u8));
        Ok(Scan {
            pixels: self.pixels()?,
            per_mm: density.and_then(|(across, down)| per_mm(across, down, unit)),
            orientation: orientation.unwrap_or(Orientation::NoTransforms),
        })
    }

    fn advance(&mut self) -> Result<()> {
        self.decoder.next_image().map_err(broken)?;
        self.reached += u64::from(!self.is_thumbnail());
        Ok(())
    }

    fn is_thumbnail(&mut self) -> bool {
        self.number(Tag::NewSubfileType)
            .is_some_and(|kind| kind & 1 == 1)
    }

    fn number(&mut self, tag: Tag) -> Option<u16> {
        self.decoder.find_tag_unsigned(tag).ok()?
    }

    fn ratio(&mut self, tag: Tag) -> Option<f64> {
        match self.decoder.find_tag(tag).ok()?? {
            Value::Rational(above, below) => Some(f64::from(above) / f64::from(below)),
            _ => None,
        }
    }

    fn pixels(&mut self) -> Result<GrayImage> {
        let (width, height) = self.decoder.dimensions().map_err(broken)?;
        check_size(width, height)?;
        let colour = self.decoder.colortype().map_err(broken)?;
        let unsupported = || broken(format_args!("TIFF pixels of type {colour:?}, or in planes"));
        let samples = match self.decoder.read_image().map_err(broken)? {
            DecodingResult::U8(samples) => samples,
            DecodingResult::U16(samples) => samples.iter().map(|deep| (deep >> 8) as u8).collect(),
            _ => return Err(unsupported().into()),
        };
        let grey = |levels: Vec<u8>| GrayImage::from_raw(width, height, levels);
        let image = match colour {
            ColorType::Gray(bits @ (1 | 2 | 4)) => {
                grey(unpacked(&samples, width as usize, bits.into()))
            }
            ColorType::Gray(8 | 16) => grey(samples),
            ColorType::YCbCr(8) => grey(samples.into_iter().step_by(3).collect()),
            ColorType::RGB(8 | 16) => RgbImage::from_raw(width, height, samples)
                .map(DynamicImage::from)
                .map(on_white),
            ColorType::RGBA(8 | 16) => RgbaImage::from_raw(width, height, samples)
                .map(DynamicImage::from)
                .map(on_white),
            _ => None,
        };
        Ok(image.ok_or_else(unsupported)?)
    }
}

/// Levels from rows that pack several pixels into a byte.
fn unpacked(packed: &[u8], width: usize, bits: usize) -> Vec<u8> {
    let white = (1 << bits) - 1;
    let level =
        |row: &[u8], bit: usize| (row[bit / 8] >> (8 - bits - bit % 8) & white) * (255 / white);
    let rows = packed.chunks_exact((width * bits).div_ceil(8));
    rows.flat_map(|row| (0..width).map(move |x| level(row, x * bits)))
        .collect()
}
