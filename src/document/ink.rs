//! Part of a page as pixels, to find its ink where ours must stand free.

use std::ops::Range;

use hayro::kurbo;
use image::GrayImage;

use crate::support::units::{Pitch, Rect};

/// Fine enough to show a hairline. Areas are rounded outwards, so nothing at their edge is missed.
pub(super) const PITCH: Pitch = Pitch { per_mm: 8.0 };

#[derive(Default)]
pub(crate) struct InkMap {
    /// The part of the page that is drawn, in pixels.
    area: Rect<i32>,
    grey: GrayImage,
    /// No pixel of a row is darker, which makes a clear area quick to pass.
    darkest_of_rows: Vec<u8>,
}

impl InkMap {
    pub(super) fn new(area: Rect<i32>, grey: GrayImage) -> Self {
        Self {
            area,
            darkest_of_rows: grey.chunks(grey.width() as usize).map(darkest).collect(),
            grey,
        }
    }

    /// `area` with black `boxes` on it, which are in mm.
    pub(super) fn of_boxes(area: Rect<i32>, boxes: &[kurbo::Rect]) -> Self {
        let (width, height) = (area.width() as usize, area.height() as usize);
        let white = vec![u8::MAX; width * height];
        let mut map = Self {
            area,
            grey: GrayImage::from_raw(width as u32, height as u32, white).unwrap_or_default(),
            darkest_of_rows: vec![u8::MAX; height],
        };
        for it in boxes {
            map.fill(pixels(Rect::at(it.x0, it.y0, it.width(), it.height())), 0);
        }
        map
    }

    /// A copy of `area`, which it covers.
    pub(super) fn part(&self, area: Rect<i32>) -> Self {
        let mut part = Self::of_boxes(area, &[]);
        let rows = part.grey.chunks_mut(area.width() as usize);
        for ((y, row), darkest) in (area.top..).zip(rows).zip(&mut part.darkest_of_rows) {
            row.copy_from_slice(&self.grey.as_raw()[self.span(area, y)]);
            *darkest = self.darkest_of_rows[(y - self.area.top) as usize];
        }
        part
    }

    /// Makes white the pixels that lie wholly in `area`, which is in mm.
    pub fn erase(&mut self, area: Rect<f64>) {
        let exact = area.map(|mm| mm * PITCH.per_mm);
        let within = Rect {
            left: exact.left.ceil() as i32,
            top: exact.top.ceil() as i32,
            right: exact.right.floor() as i32,
            bottom: exact.bottom.floor() as i32,
        };
        self.fill(within, u8::MAX);
    }

    fn fill(&mut self, area: Rect<i32>, grey: u8) {
        let area = area.intersection(self.area);
        for y in (area.top..area.bottom).filter(|_| area.width() > 0) {
            let span = self.span(area, y);
            (*self.grey)[span].fill(grey);
            let darkest = &mut self.darkest_of_rows[(y - self.area.top) as usize];
            *darkest = grey.min(*darkest);
        }
    }

    /// Where row `y` of `area` lies in the picture.
    fn span(&self, area: Rect<i32>, y: i32) -> Range<usize> {
        let row = (y - self.area.top) as usize * self.grey.width() as usize;
        let start = row + (area.left - self.area.left) as usize;
        start..start + area.width() as usize
    }

    pub(super) fn covers(&self, pixels: Rect<i32>) -> bool {
        self.area.margin_around(pixels) >= 0
    }

    /// The rectangle around all in `area` that is darker than `level`, both in mm.
    pub fn ink(&self, area: Rect<f64>, level: u8) -> Option<Rect<f64>> {
        let area = pixels(area).intersection(self.area);
        let rows = (area.top..area.bottom).filter_map(|y| self.ink_in_row(area, y, level));
        Some(PITCH.rect_mm(rows.reduce(Rect::union)?))
    }

    /// The same for row `y` of `area`, in pixels.
    fn ink_in_row(&self, area: Rect<i32>, y: i32, level: u8) -> Option<Rect<i32>> {
        let index = (y - self.area.top) as usize;
        if self.darkest_of_rows[index] >= level || area.width() <= 0 {
            return None;
        }

        let row = &self.grey.as_raw()[self.span(area, y)];
        if darkest(row) >= level {
            return None;
        }

        let first = row.iter().position(|&grey| grey < level)? as i32;
        let last = row.iter().rposition(|&grey| grey < level)? as i32;
        Some(Rect::at(area.left + first, y, last - first + 1, 1))
    }
}

/// A minimum is vectorised, which makes it quicker than a search that may end early.
fn darkest(row: &[u8]) -> u8 {
    row.iter().copied().min().unwrap_or(u8::MAX)
}

/// The pixels that cover `area`, which is in mm.
pub(super) fn pixels(area: Rect<f64>) -> Rect<i32> {
    // Beyond any page, and far from overflowing.
    const FARTHEST: f64 = 1e8;

    let exact = area.map(|mm| (mm * PITCH.per_mm).clamp(-FARTHEST, FARTHEST));
    Rect {
        left: exact.left.floor() as i32,
        top: exact.top.floor() as i32,
        right: exact.right.ceil() as i32,
        bottom: exact.bottom.ceil() as i32,
    }
}
