//! Reading a template's pictures.

use std::io::{BufRead, Seek};
use std::path::Path;

use image::{
    DynamicImage, GrayAlphaImage, GrayImage, ImageDecoder, ImageFormat, ImageReader, ImageResult,
    Limits, Luma,
};

use crate::finding::{Error, IoContext, Result};
use crate::support::feature::Feature;

/// Reads a picture as grey on white, since only black ink is used.
pub(super) fn read_picture(path: &Path) -> Result<GrayImage> {
    let reader = ImageReader::open(path)
        .and_then(ImageReader::with_guessed_format)
        .on("read", path)?;
    if let Some(ImageFormat::Gif | ImageFormat::Qoi | ImageFormat::Tiff | ImageFormat::WebP) =
        reader.format()
    {
        Feature::PICTURES.require(format_args!("picture {}", path.display()))?;
    }

    let picture = decode_upright(reader).map_err(|error| {
        let path = path.display();
        Error::usage(format!("picture {path}: {error}; save it as PNG or JPEG"))
    })?;
    Ok(on_white(&picture))
}

fn decode_upright(reader: ImageReader<impl BufRead + Seek>) -> ImageResult<GrayAlphaImage> {
    let mut decoder = reader.into_decoder()?;
    // A small file can claim a size that would take all memory.
    Limits::default().reserve(decoder.total_bytes())?;

    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok(picture.into_luma_alpha8())
}

fn on_white(picture: &GrayAlphaImage) -> GrayImage {
    const WHITE: u32 = 255;
    const OPAQUE: u32 = 255;

    GrayImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [grey, alpha] = picture.get_pixel(x, y).0.map(u32::from);
        let darkness = (WHITE - grey) * alpha / OPAQUE;
        Luma([(WHITE - darkness) as u8])
    })
}
