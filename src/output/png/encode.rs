//! Pixels to a PNG file.

use std::io::{self, Write};

use png::{ColorType, Encoder, PixelDimensions, Unit};

use crate::layout::drawing::Point;
use crate::support::units::Pitch;

/// Red, green and blue.
pub(in crate::output) type Colour = [u8; 3];

/// Row by row, from the top.
pub(in crate::output) enum Pixels<'a> {
    Grey(&'a [u8]),
    Colour(&'a [Colour]),
}

/// Writes pixels with their resolution, so that the picture has a true size.
pub(in crate::output) fn write(
    out: &mut dyn Write,
    size: Point,
    pitch: Pitch,
    pixels: Pixels<'_>,
) -> io::Result<()> {
    let (colour_type, bytes) = match pixels {
        Pixels::Grey(bytes) => (ColorType::Grayscale, bytes),
        Pixels::Colour(colours) => (ColorType::Rgb, colours.as_flattened()),
    };
    let per_metre = (pitch.per_mm * 1000.0).round() as u32;

    let mut encoder = Encoder::new(out, size.x as u32, size.y as u32);
    encoder.set_color(colour_type);
    encoder.set_pixel_dims(Some(PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: Unit::Meter,
    }));

    let mut writer = encoder.write_header()?;
    writer.write_image_data(bytes)?;
    Ok(writer.finish()?)
}
