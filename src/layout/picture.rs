//! Reading a template's pictures.

use std::io::{BufRead, Seek};
use std::path::Path;

use image::{
    DynamicImage, GrayAlphaImage, GrayImage, ImageDecoder, ImageFormat, ImageReader, ImageResult,
    Limits, Luma, Rgb, RgbImage, RgbaImage,
};

use super::design::PictureDesign;
use crate::finding::{Error, IoContext, Result, phrase};
use crate::support::feature::Feature;

/// A picture on white.
pub(crate) struct Picture {
    pub grey: GrayImage,
    /// Present if it has colours and is to keep them.
    pub colour: Option<ColourPicture>,
}

pub(crate) struct ColourPicture {
    pub pixels: RgbImage,
    /// The ICC profile that its file brings.
    pub profile: Option<Vec<u8>>,
}

pub(super) fn read_picture(design: &PictureDesign, path: &Path) -> Result<Picture> {
    let reader = ImageReader::open(path)
        .and_then(ImageReader::with_guessed_format)
        .on("read", path)?;
    if let Some(ImageFormat::Gif | ImageFormat::Qoi | ImageFormat::Tiff | ImageFormat::WebP) =
        reader.format()
    {
        Feature::PICTURES.require(phrase!("picture {file}", file = path.display()))?;
    }

    let (picture, profile) = decode_upright(reader).map_err(|error| {
        let path = path.display();
        Error::usage(phrase!(
            "picture {path}: {error}; save it as PNG or JPEG",
            path,
            error
        ))
    })?;

    let mut colour = None;
    if design.colour {
        let pixels = colours_on_white(&picture.to_rgba8());

        // Grey that is given as RGB would print in four inks.
        let is_grey = |&Rgb([red, green, blue]): &Rgb<u8>| red == green && green == blue;
        if !pixels.pixels().all(is_grey) {
            let profile = profile.filter(|profile| describes_rgb(profile));
            colour = Some(ColourPicture { pixels, profile });
        }
    }

    let grey = grey_on_white(&picture.into_luma_alpha8());
    Ok(Picture { grey, colour })
}

/// The picture and its ICC profile.
fn decode_upright(
    reader: ImageReader<impl BufRead + Seek>,
) -> ImageResult<(DynamicImage, Option<Vec<u8>>)> {
    let mut decoder = reader.into_decoder()?;
    // A small file can claim a size that would take all memory.
    Limits::default().reserve(decoder.total_bytes())?;

    let profile = decoder.icc_profile().ok().flatten();
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok((picture, profile))
}

/// A CMYK file is decoded to RGB, for which its profile does not hold.
fn describes_rgb(profile: &[u8]) -> bool {
    let declared_size = profile.first_chunk().copied().map(u32::from_be_bytes);
    let is_whole = declared_size.is_some_and(|size| size as usize <= profile.len());
    is_whole && profile.get(16..20) == Some(b"RGB ") && profile.get(36..40) == Some(b"acsp")
}

fn grey_on_white(picture: &GrayAlphaImage) -> GrayImage {
    GrayImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [grey, alpha] = picture.get_pixel(x, y).0;
        Luma([on_white(grey, alpha)])
    })
}

fn colours_on_white(picture: &RgbaImage) -> RgbImage {
    RgbImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [red, green, blue, alpha] = picture.get_pixel(x, y).0;
        Rgb([red, green, blue].map(|channel| on_white(channel, alpha)))
    })
}

fn on_white(channel: u8, alpha: u8) -> u8 {
    const WHITE: u32 = 255;
    const OPAQUE: u32 = 255;

    let darkness = (WHITE - u32::from(channel)) * u32::from(alpha) / OPAQUE;
    (WHITE - darkness) as u8
}
