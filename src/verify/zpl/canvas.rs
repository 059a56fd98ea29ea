//! The dots of a label, and the areas in which they are not known.

use image::{GrayImage, Luma};

use super::placement::{Area, Frame};
use crate::document::raster::MOST_PIXELS;
use crate::finding::{Finding, kind, phrase, thousands};
use crate::verify::input::faults::wrong_pixel_count;

const BLACK: u8 = 0;
const WHITE: u8 = u8::MAX;
/// The most work for one label, in dots painted: the largest label ten times over.
const MOST_WORK: i64 = 10 * MOST_PIXELS as i64;
/// What it costs to paint a row, besides its dots.
const ROW_WORK: i64 = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ink {
    Black,
    White,
    /// Black on white, and white on black.
    Reverse,
}

pub(super) struct Canvas {
    pub pixels: GrayImage,
    /// Where the field that is being drawn may have more ink than it shows.
    pub doubt: Option<Area>,
    /// What the field that is being drawn paints with.
    pub ink: Ink,
    work: i64,
}

impl Canvas {
    pub fn new(width: i64, height: i64) -> Result<Self, Finding> {
        if width < 1 || height < 1 || width * height > MOST_PIXELS as i64 {
            return Err(wrong_pixel_count(width, height));
        }
        let pixels = GrayImage::from_pixel(width as u32, height as u32, Luma([WHITE]));
        Ok(Self {
            pixels,
            doubt: None,
            ink: Ink::Black,
            work: 0,
        })
    }

    pub fn area(&self) -> Area {
        Area::at(
            0,
            0,
            self.pixels.width().into(),
            self.pixels.height().into(),
        )
    }

    /// Counts `work` against the label's allowance, which bounds the time that any label takes.
    pub fn spend(&mut self, work: i64) -> Result<(), Finding> {
        self.work += work;
        if self.work > MOST_WORK {
            let limit = phrase!("{count} dots painted", count = thousands(MOST_WORK as u64));
            return Err(Finding::of(&kind::ZPL_TOO_MUCH_PAINTING).limit(limit));
        }
        Ok(())
    }

    /// Paints `area`, which is in the coordinates of `frame`.
    pub fn fill(&mut self, frame: Frame, area: Area) -> Result<(), Finding> {
        let visible = frame.area(area).intersection(self.area());
        if area.width().min(area.height()) <= 0 || visible.width().min(visible.height()) <= 0 {
            return self.spend(ROW_WORK);
        }
        self.spend((visible.width() + ROW_WORK) * visible.height())?;

        let stride = self.pixels.width() as usize;
        let levels: &mut [u8] = &mut self.pixels;
        for y in visible.top as usize..visible.bottom as usize {
            let row = &mut levels[y * stride..][visible.left as usize..visible.right as usize];
            match self.ink {
                Ink::Black => row.fill(BLACK),
                Ink::White => row.fill(WHITE),
                Ink::Reverse => {
                    for level in row {
                        *level = !*level;
                    }
                }
            }
        }
        Ok(())
    }

    /// Notes that `area` of the label may hold ink that was not drawn.
    pub fn add_doubt(&mut self, area: Area) {
        self.doubt = Some(self.doubt.map_or(area, |known| known.union(area)));
    }
}
