//! One-bit pictures for ZPL: glyphs drawn from our font, and the graphic field that carries them.

use std::collections::HashMap;
use std::io;

use ab_glyph_rasterizer::{Point as Vertex, Rasterizer, point};
use base64::Engine;
use image::GrayImage;
use ttf_parser::{GlyphId, OutlineBuilder};

use crate::layout::drawing::{Point, Run, Turn};
use crate::layout::font::{Font, Weight};
use crate::output::{Deflater, put};
use crate::support::units::{Dots, Rect};

/// The most bytes in one `^GF`. Printers take 99,999, but some previewers only 25,000.
const FIELD_BYTES: usize = 24_000;
/// The printer drops a graphic whose checksum is of another kind.
static CRC: crc::Crc<u16, crc::Table<16>> =
    crc::Crc::<u16, crc::Table<16>>::new(&crc::CRC_16_XMODEM);

/// Rows of bits, with the leftmost dot in the highest bit.
#[derive(Default)]
pub(super) struct Bitmap {
    area: Rect<Dots>,
    stride: usize,
    bits: Vec<u8>,
}

impl Bitmap {
    pub fn reset(&mut self, area: Rect<Dots>) {
        self.area = area;
        self.stride = (area.width().max(1) as usize).div_ceil(8);
        self.bits.clear();
        self.bits
            .resize(self.stride * area.height().max(0) as usize + SLACK, 0);
    }

    fn set(&mut self, x: u32, y: u32) {
        self.bits[y as usize * self.stride + x as usize / 8] |= 0x80 >> (x % 8);
    }

    /// `grey` in black and white dots, by error diffusion, with its top left corner at `corner`.
    pub fn dithered(mut grey: GrayImage, corner: Point) -> Self {
        if grey.width() > 1 && grey.height() > 1 {
            image::imageops::dither(&mut grey, &image::imageops::BiLevel);
        }
        let mut bitmap = Self::default();
        bitmap.reset(Rect::at(
            corner.x,
            corner.y,
            grey.width() as Dots,
            grey.height() as Dots,
        ));
        grey.enumerate_pixels()
            .filter(|(.., pixel)| pixel[0] < 128)
            .for_each(|(x, y, _)| bitmap.set(x, y));
        bitmap
    }

    /// Adds the dots of a glyph whose origin is at `x`, `y`.
    fn stamp(&mut self, glyph: &[Strip], x: Dots, y: Dots) {
        for strip in glyph {
            let (left, top) = (
                x + strip.left - self.area.left,
                y + strip.top - self.area.top,
            );
            // The blank margin of a strip may stick out, or run on into the next row; its ink does not.
            let mut at = top as isize * self.stride as isize + left.div_euclid(8) as isize;
            for row in &strip.rows {
                let word = self
                    .bits
                    .get_mut(at as usize..)
                    .and_then(<[u8]>::first_chunk_mut);
                if let Some(word) = word {
                    *word = (u64::from_be_bytes(*word) | row >> left.rem_euclid(8)).to_be_bytes();
                }
                at += self.stride as isize;
            }
        }
    }
}

/// Part of a glyph, narrow enough to be shifted within a word for each row.
struct Strip {
    left: Dots,
    top: Dots,
    rows: Vec<u64>,
}

const STRIP_DOTS: usize = 56;
/// Bytes after the last row, so that a whole word can be stamped anywhere.
const SLACK: usize = 8;

/// Writes bitmaps as compressed graphic fields.
pub(super) struct Graphics {
    deflater: Deflater,
    compressed: Vec<u8>,
    encoded: String,
}

impl Graphics {
    pub fn new() -> Self {
        Self {
            deflater: Deflater::new(1),
            compressed: Vec::new(),
            encoded: String::new(),
        }
    }

    pub fn put(&mut self, out: &mut Vec<u8>, bitmap: &Bitmap, origin: Point) -> io::Result<()> {
        let rows = (FIELD_BYTES / bitmap.stride).max(1);
        for (index, band) in bitmap.bits[..bitmap.bits.len() - SLACK]
            .chunks(rows * bitmap.stride)
            .enumerate()
        {
            self.deflater.compress(band, &mut self.compressed)?;
            self.encoded.clear();
            base64::engine::general_purpose::STANDARD
                .encode_string(&self.compressed, &mut self.encoded);
            put!(
                out,
                "^FO",
                origin.x + bitmap.area.left,
                ",",
                origin.y + bitmap.area.top + (index * rows) as Dots
            );
            put!(
                out,
                "^GFA,",
                band.len(),
                ",",
                band.len(),
                ",",
                bitmap.stride,
                ",:Z64:",
                self.encoded.as_str(),
                ":"
            );
            CRC.checksum(self.encoded.as_bytes())
                .to_be_bytes()
                .into_iter()
                .for_each(|byte| put_hex(out, byte));
            put!(out, "^FS");
        }
        Ok(())
    }
}

pub(super) fn put_hex(out: &mut Vec<u8>, byte: u8) {
    out.extend([byte >> 4, byte & 15].map(|digit| b"0123456789ABCDEF"[usize::from(digit)]));
}

/// Glyphs that have been drawn, by font, size, direction and character.
#[derive(Default)]
pub(super) struct Glyphs(HashMap<(Weight, u64, Turn), ById>);

type ById = Vec<Option<Vec<Strip>>>;

impl Glyphs {
    pub fn draw(&mut self, target: &mut Bitmap, font: &Font, run: &Run, text: &str) {
        let drawn = self
            .0
            .entry((run.style.weight, run.style.em.to_bits(), run.turn))
            .or_default();
        let (scale, mut pen) = (run.style.em / font.units_per_em, 0u32);
        for letter in text.chars() {
            let glyph = font.glyph(letter);
            let index = usize::from(glyph.id);
            if drawn.len() <= index {
                drawn.resize_with(index + 1, || None);
            }
            let strips = drawn[index].get_or_insert_with(|| {
                rasterise(font, GlyphId(glyph.id), scale as f32, run.turn).unwrap_or_default()
            });
            let (x, y) = run.turn.apply((f64::from(pen) * scale + 0.49) as Dots, 0);
            target.stamp(strips, run.origin.x + x, run.origin.y + y);
            pen += u32::from(glyph.advance);
        }
    }
}

/// A glyph with its origin at 0, 0; a dot is black when the outline covers half of it.
fn rasterise(font: &Font, id: GlyphId, scale: f32, turn: Turn) -> Option<Vec<Strip>> {
    let face = font.face()?;
    let bounds = face.glyph_bounding_box(id)?;
    let [a, b] = [(bounds.x_min, bounds.y_min), (bounds.x_max, bounds.y_max)]
        .map(|(x, y)| turn.apply(f32::from(x) * scale, -f32::from(y) * scale));
    let (left, top) = (a.0.min(b.0).floor(), a.1.min(b.1).floor());
    let (width, height) = (
        (a.0.max(b.0) - left) as usize + 2,
        (a.1.max(b.1) - top) as usize + 2,
    );
    let place = |x: f32, y: f32| {
        let (x, y) = turn.apply(x * scale, -y * scale);
        // A font may lie about its bounds.
        point(
            (x - left).clamp(0.0, width as f32 - 1.0),
            (y - top).clamp(0.0, height as f32 - 1.0),
        )
    };
    let mut outline = Outline {
        rasterizer: Rasterizer::new(width, height),
        place,
        start: point(0.0, 0.0),
        last: point(0.0, 0.0),
    };
    face.outline_glyph(id, &mut outline)?;
    let strip = |x: usize| Strip {
        left: left as Dots + x as Dots,
        top: top as Dots,
        rows: vec![0; height],
    };
    let mut strips: Vec<Strip> = (0..width).step_by(STRIP_DOTS).map(strip).collect();
    outline.rasterizer.for_each_pixel_2d(|x, y, coverage| {
        let x = x as usize;
        strips[x / STRIP_DOTS].rows[y as usize] |=
            u64::from(coverage >= 0.5) << (63 - x % STRIP_DOTS);
    });
    Some(strips)
}

struct Outline<F> {
    rasterizer: Rasterizer,
    place: F,
    start: Vertex,
    last: Vertex,
}

impl<F: Fn(f32, f32) -> Vertex> Outline<F> {
    /// Moves on to `x`, `y`; returns where the segment starts and ends.
    fn segment(&mut self, x: f32, y: f32) -> (Vertex, Vertex) {
        let end = (self.place)(x, y);
        (std::mem::replace(&mut self.last, end), end)
    }
}

impl<F: Fn(f32, f32) -> Vertex> OutlineBuilder for Outline<F> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.start = self.segment(x, y).1;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (from, to) = self.segment(x, y);
        self.rasterizer.draw_line(from, to);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let (from, to) = self.segment(x, y);
        self.rasterizer.draw_quad(from, (self.place)(x1, y1), to);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let (from, to) = self.segment(x, y);
        self.rasterizer
            .draw_cubic(from, (self.place)(x1, y1), (self.place)(x2, y2), to);
    }

    fn close(&mut self) {
        self.rasterizer.draw_line(self.last, self.start);
        self.last = self.start;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_checksum_is_the_one_that_printers_accept() {
        assert_eq!(super::CRC.checksum(b"123456789"), 0x31C3);
        assert_eq!(super::CRC.checksum(b"eJz7z7AqFAAFqQH/"), 0xC016);
    }
}
