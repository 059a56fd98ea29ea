//! The pages of a TIFF file.

use std::io::{Cursor, Read, Seek};

use hayro::kurbo::Vec2;
use image::metadata::Orientation;
use image::{GrayImage, ImageFormat, RgbImage, RgbaImage};
use tiff::ColorType;
use tiff::decoder::ifd::Value;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use super::camera::Provenance;
use super::faults::{check_pixel_count, undecodable};
use super::fax::FaxCoding;
use super::file::{FileToVerify, RewindableReader};
use super::palette::Palette;
use super::resolution;
use super::scan::{DecodedScan, on_white};
use super::tiff_chunks::{StoredChunks, embedded_jpeg, has_reversed_bits};
use crate::document::raster::MOST_PIXELS;
use crate::finding::{Finding, Result, phrase};

/// Four samples of 16 bits.
const MOST_BYTES_PER_PIXEL: usize = 8;
/// The bit of `NewSubfileType` that marks a small copy of another picture.
const THUMBNAIL_FLAG: u16 = 1;

// Values of `PhotometricInterpretation`.
const WHITE_IS_ZERO: u16 = 0;
const BLACK_IS_ZERO: u16 = 1;
const PALETTE: u16 = 3;
/// The `Compression` whose bytes no fill order changes.
const JPEG: u16 = 7;
/// That of TIFF 6.0, which copiers still write.
const OLD_JPEG: u16 = 6;
/// The tag `T4Options`.
const GROUP_3_OPTIONS: u16 = 292;

/// A TIFF file that is read forwards. Its thumbnails are no pages.
pub(crate) struct TiffPages {
    decoder: Decoder<RewindableReader>,
    /// Pages reached so far, the decoder's present one included.
    reached: u64,
}

impl TiffPages {
    pub fn open(file: &FileToVerify) -> Result<Self> {
        let mut pages = Self {
            decoder: decoder_of(file.open()?)?,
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

        let photometric = self.number(Tag::PhotometricInterpretation);
        if photometric != Some(PALETTE) {
            return self.greys(photometric.unwrap_or(WHITE_IS_ZERO));
        }

        let palette = self.palette().ok_or_else(|| undecodable("ColorMap"))?;
        let mut picture = self.greys(BLACK_IS_ZERO)?;
        palette.apply(&mut picture);
        Ok(picture)
    }

    /// The present picture, as if it stated this `photometric`.
    fn greys(&mut self, photometric: u16) -> Result<GrayImage, Finding> {
        let compression = self.number(Tag::Compression).unwrap_or_default();
        let options = self.number(Tag::from_u16_exhaustive(GROUP_3_OPTIONS));
        if let Some(coding) = FaxCoding::of(compression, options.unwrap_or_default()) {
            let levels = match photometric {
                WHITE_IS_ZERO => [u8::MAX, 0],
                _ => [0, u8::MAX],
            };
            return coding.decode(&StoredChunks::read(&mut self.decoder)?, levels);
        }

        if compression == OLD_JPEG {
            let jpeg = embedded_jpeg(&mut self.decoder)?;
            return Ok(DecodedScan::decode(&jpeg, ImageFormat::Jpeg)?.pixels);
        }

        // The decoder knows neither palettes nor the fill order.
        let is_reversed = compression != JPEG && has_reversed_bits(&mut self.decoder);
        if !is_reversed && self.number(Tag::PhotometricInterpretation) == Some(photometric) {
            return decode(&mut self.decoder);
        }

        // A copy would have the machine's byte order, which deeper samples may not have.
        if self.bits_per_sample() > 8 {
            return Err(undecodable("FillOrder 2, BitsPerSample 16"));
        }
        let stored = StoredChunks::read(&mut self.decoder)?;
        let copy = stored.relabelled(&mut self.decoder, photometric);
        decode(&mut decoder_of(Cursor::new(copy.map_err(undecodable)?))?)
    }

    fn bits_per_sample(&mut self) -> u16 {
        let each = self.decoder.find_tag_unsigned_vec(Tag::BitsPerSample);
        let first = each.ok().flatten().and_then(|it| it.first().copied());
        first.unwrap_or(1)
    }

    fn palette(&mut self) -> Option<Palette> {
        let map = self.decoder.get_tag_u16_vec(Tag::ColorMap).ok()?;
        Palette::of(&map, self.bits_per_sample())
    }
}

fn decoder_of<R: Read + Seek>(file: R) -> Result<Decoder<R>, Finding> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = MOST_BYTES_PER_PIXEL * MOST_PIXELS as usize;
    limits.intermediate_buffer_size = limits.decoding_buffer_size;
    Ok(Decoder::new(file).map_err(undecodable)?.with_limits(limits))
}

fn decode(decoder: &mut Decoder<impl Read + Seek>) -> Result<GrayImage, Finding> {
    let (width, height) = decoder.dimensions().map_err(undecodable)?;
    let colour = decoder.colortype().map_err(undecodable)?;
    let samples = decoder.read_image().map_err(undecodable)?;

    as_bytes(samples)
        .and_then(|samples| as_grey(samples, colour, width, height))
        .ok_or_else(|| {
            undecodable(phrase!(
                "TIFF pixels of type {colour}, or in planes",
                colour = format_args!("{colour:?}")
            ))
        })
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
