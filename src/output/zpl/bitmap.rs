//! One-bit pictures.

use image::GrayImage;
use image::imageops::{BiLevel, dither};

use crate::layout::drawing::Point;
use crate::support::units::{Dots, Rect};

/// The widest strip that can still be shifted by up to seven dots within a word.
pub(super) const STRIP_DOTS: usize = 56;
/// Bytes after the last row, so that a whole word can be stamped anywhere.
const SLACK: usize = size_of::<u64>();

/// An upright slice of a glyph, placed from the glyph's origin.
pub(super) struct Strip {
    pub left: Dots,
    pub top: Dots,
    /// With the leftmost dot in the highest bit.
    pub rows: Vec<u64>,
}

/// Rows of bits, with the leftmost dot in the highest bit.
#[derive(Default)]
pub(super) struct Bitmap {
    /// Where it lies on the piece.
    area: Rect<Dots>,
    bytes_per_row: usize,
    bytes: Vec<u8>,
}

impl Bitmap {
    /// `grey` in black and white dots, by error diffusion, with its top left corner at `corner`.
    pub fn dithered(mut grey: GrayImage, corner: Point) -> Self {
        const MID_GREY: u8 = 128;

        // Error diffusion needs neighbours.
        let (width, height) = grey.dimensions();
        if width > 1 && height > 1 {
            dither(&mut grey, &BiLevel);
        }

        let mut bitmap = Self::default();
        bitmap.reset(Rect::at(corner.x, corner.y, width as Dots, height as Dots));
        for (x, y, pixel) in grey.enumerate_pixels() {
            if pixel[0] < MID_GREY {
                bitmap.blacken(x as usize, y as usize);
            }
        }
        bitmap
    }

    /// Becomes a white bitmap of `area`, in the same memory.
    pub fn reset(&mut self, area: Rect<Dots>) {
        self.area = area;
        self.bytes_per_row = (area.width().max(1) as usize).div_ceil(8);

        let rows = area.height().max(0) as usize;
        self.bytes.clear();
        self.bytes.resize(self.bytes_per_row * rows + SLACK, 0);
    }

    pub fn corner(&self) -> Point {
        Point::new(self.area.left, self.area.top)
    }

    pub fn bytes_per_row(&self) -> usize {
        self.bytes_per_row
    }

    pub fn rows(&self) -> &[u8] {
        &self.bytes[..self.bytes.len() - SLACK]
    }

    fn blacken(&mut self, x: usize, y: usize) {
        self.bytes[y * self.bytes_per_row + x / 8] |= 0x80 >> (x % 8);
    }

    /// Adds the dots of a glyph whose origin lies at `origin` on the piece.
    #[inline]
    pub fn stamp(&mut self, glyph: &[Strip], origin: Point) {
        let row_step = self.bytes_per_row as isize;

        for strip in glyph {
            let left = origin.x + strip.left - self.area.left;
            let top = origin.y + strip.top - self.area.top;
            let shift = left.rem_euclid(8);

            // A strip's blank margin may stick out, or run on into the next row; its ink does not.
            let mut at = top as isize * row_step + left.div_euclid(8) as isize;
            for row in &strip.rows {
                if let Some(word) = self.word_at(at) {
                    *word = (u64::from_be_bytes(*word) | row >> shift).to_be_bytes();
                }
                at += row_step;
            }
        }
    }

    /// `None` outside the bitmap. A negative index becomes one that is far too large.
    #[inline]
    fn word_at(&mut self, index: isize) -> Option<&mut [u8; 8]> {
        self.bytes.get_mut(index as usize..)?.first_chunk_mut()
    }
}
