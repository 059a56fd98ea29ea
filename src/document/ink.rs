//! Part of a page as pixels, to find its ink where ours must stand free.

use std::ops::Range;

use hayro::kurbo;
use image::GrayImage;

use crate::support::units::{Pitch, Rect};

/// Fine enough to show a hairline. Areas are rounded outwards, so nothing at their edge is missed.
pub(super) const PITCH: Pitch = Pitch { per_mm: 8.0 };

pub(crate) enum InkMap {
    /// Black rectangles on white, in pixels.
    Boxes(Vec<Rect<i32>>),
    Drawn(Drawing),
}

impl InkMap {
    /// What lies in `area` of the black `boxes`, both in pixels.
    pub(super) fn of_boxes(area: Rect<i32>, boxes: impl Iterator<Item = Rect<i32>>) -> Self {
        Self::Boxes(boxes.filter_map(|it| within(area, it)).collect())
    }

    /// Makes white the pixels that lie wholly in `area`, which is in mm.
    pub fn erase(&mut self, area: Rect<f64>) {
        let exact = area.map(|mm| mm * PITCH.per_mm);
        let area = Rect {
            left: exact.left.ceil() as i32,
            top: exact.top.ceil() as i32,
            right: exact.right.floor() as i32,
            bottom: exact.bottom.floor() as i32,
        };

        match self {
            Self::Boxes(boxes) => cut_out(boxes, area),
            Self::Drawn(drawing) => drawing.whiten(area),
        }
    }

    /// The rectangle around all in `area` that is darker than `level`, both in mm.
    pub fn ink(&self, area: Rect<f64>, level: u8) -> Option<Rect<f64>> {
        match self {
            Self::Boxes(boxes) => {
                let area = pixels(area);
                let parts = boxes.iter().filter_map(|&it| within(area, it));
                Some(PITCH.rect_mm(parts.reduce(Rect::union)?))
            }
            Self::Drawn(drawing) => drawing.ink(area, level),
        }
    }
}

/// The part of `rect` in `area`, if it has a pixel.
fn within(area: Rect<i32>, rect: Rect<i32>) -> Option<Rect<i32>> {
    Some(area.intersection(rect)).filter(has_pixels)
}

fn has_pixels(rect: &Rect<i32>) -> bool {
    rect.left < rect.right && rect.top < rect.bottom
}

/// Replaces each of the `boxes` by what it has above, below and beside `hole`.
fn cut_out(boxes: &mut Vec<Rect<i32>>, hole: Rect<i32>) {
    let mut rests = Vec::new();

    boxes.retain(|&whole| {
        let Some(cut) = within(hole, whole) else {
            return true;
        };
        #[rustfmt::skip]
        let around = [
            Rect { bottom: cut.top, ..whole },
            Rect { top: cut.bottom, ..whole },
            Rect { left: whole.left, right: cut.left, ..cut },
            Rect { left: cut.right, right: whole.right, ..cut },
        ];
        rests.extend(around.into_iter().filter(has_pixels));
        false
    });
    boxes.append(&mut rests);
}

pub(crate) struct Drawing {
    /// The part of the page that is drawn, in pixels.
    area: Rect<i32>,
    grey: GrayImage,
    /// No pixel of a row is darker, which makes a clear area quick to pass.
    darkest_of_rows: Vec<u8>,
}

impl Drawing {
    pub(super) fn new(area: Rect<i32>, grey: GrayImage) -> Self {
        Self {
            area,
            darkest_of_rows: grey.chunks(grey.width() as usize).map(darkest).collect(),
            grey,
        }
    }

    /// A copy of `area`, which it covers.
    pub(super) fn part(&self, area: Rect<i32>) -> InkMap {
        let (width, height) = (area.width() as u32, area.height() as u32);
        let mut grey = Vec::with_capacity(width as usize * height as usize);
        for y in area.top..area.bottom {
            grey.extend_from_slice(&self.grey.as_raw()[self.span(area, y)]);
        }

        let first_row = (area.top - self.area.top) as usize;
        InkMap::Drawn(Self {
            area,
            grey: GrayImage::from_raw(width, height, grey).unwrap_or_default(),
            darkest_of_rows: self.darkest_of_rows[first_row..][..height as usize].to_vec(),
        })
    }

    fn whiten(&mut self, area: Rect<i32>) {
        let area = area.intersection(self.area);
        for y in (area.top..area.bottom).filter(|_| area.width() > 0) {
            let span = self.span(area, y);
            (*self.grey)[span].fill(u8::MAX);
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

/// The same for the bounds of a mark.
pub(super) fn pixels_of(bounds: kurbo::Rect) -> Rect<i32> {
    pixels(Rect::at(
        bounds.x0,
        bounds.y0,
        bounds.width(),
        bounds.height(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn erased_boxes_have_the_ink_of_their_erased_drawing() {
        let (page, black) = (Rect::at(0, 0, 80, 80), Rect::at(16, 24, 40, 32));
        let is_black = |x, y| (16..56).contains(&x) && (24..56).contains(&y);
        let grey = GrayImage::from_fn(80, 80, |x, y| [if is_black(x, y) { 0 } else { 255 }].into());
        let corners = || (0..81).map(|at| (f64::from(at % 9), f64::from(at / 9)));

        for (x, y) in corners() {
            let mut boxes = InkMap::of_boxes(page, [black].into_iter());
            let mut drawn = Drawing::new(page, grey.clone()).part(page);
            for map in [&mut boxes, &mut drawn] {
                map.erase(Rect::at(x + 0.3, y + 0.3, 2.5, 1.5));
            }

            for area in corners().map(|(x, y)| Rect::at(x, y, 1.2, 1.2)) {
                assert_eq!(boxes.ink(area, 128), drawn.ink(area, 128));
            }
        }
    }
}
