//! Grey pixels that know their place on the page, and profiles sampled from them.

use std::ops::Range;

use hayro::kurbo::{Affine, Point, Rect, Size, Vec2};
use image::GrayImage;

use super::mean;

/// Reflectance in percent of one grey level.
pub(crate) const PERCENT_PER_LEVEL: f64 = 100.0 / 255.0;
/// Exchanges a frame's axes, to sample down the bars.
pub(crate) const TRANSPOSE: Affine = Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]);

/// The sum of the weights with which four pixels are interpolated.
const WEIGHT: f64 = 65_536.0;

/// A place on the grid with 32 bits of fraction.
fn fixed(pixels: f64) -> i64 {
    (pixels * 4_294_967_296.0) as i64
}

/// A page, or a part of one.
#[derive(Clone)]
pub(crate) struct Picture {
    pub pixels: GrayImage,
    /// Pixels to the millimetre, across and down.
    pub per_mm: Vec2,
    /// Where the top left corner lies on the page.
    pub origin: Point,
}

impl Picture {
    pub fn area(&self) -> Rect {
        let (width, height) = self.pixels.dimensions();
        let size = Size::new(
            f64::from(width) / self.per_mm.x,
            f64::from(height) / self.per_mm.y,
        );
        Rect::from_origin_size(self.origin, size)
    }

    /// The longer side of a pixel, in mm.
    pub fn pixel(&self) -> f64 {
        1.0 / self.per_mm.x.min(self.per_mm.y)
    }

    /// Maps the page onto pixels, whose centres are whole numbers.
    pub fn grid(&self) -> Affine {
        Affine::translate((-0.5, -0.5))
            * Affine::scale_non_uniform(self.per_mm.x, self.per_mm.y)
            * Affine::translate(-self.origin.to_vec2())
    }

    /// The grey level at a point of the grid, interpolated. Beyond the picture all is white.
    pub fn level(&self, at: Point) -> f64 {
        f64::from(self.fixed_level(fixed(at.x), fixed(at.y))) / WEIGHT
    }

    /// [`Self::level`] in whole numbers, times [`WEIGHT`]: a page spends most of its time here.
    #[inline(always)]
    fn fixed_level(&self, x: i64, y: i64) -> u32 {
        let (width, height) = (
            i64::from(self.pixels.width()),
            i64::from(self.pixels.height()),
        );
        let (left, top, levels) = (x >> 32, y >> 32, self.pixels.as_raw());
        let corners = if (0..width - 1).contains(&left) && (0..height - 1).contains(&top) {
            let (first, width) = ((top * width + left) as usize, width as usize);
            let block = &levels[first..first + width + 2];
            [block[0], block[1], block[width], block[width + 1]]
        } else {
            self.corners_at_border(left, top)
        };
        let [a, b, c, d] = corners.map(u32::from);
        let (across, down) = (x as u32 >> 24, y as u32 >> 24);
        (a * (256 - across) + b * across) * (256 - down) + (c * (256 - across) + d * across) * down
    }

    #[cold]
    fn corners_at_border(&self, left: i64, top: i64) -> [u8; 4] {
        [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, down)| {
            let at = u32::try_from(left + right)
                .ok()
                .zip(u32::try_from(top + down).ok());
            at.and_then(|(x, y)| self.pixels.get_pixel_checked(x, y))
                .map_or(255, |it| it.0[0])
        })
    }

    /// The reflectance over `span` of the frame's x axis, as the mean of lines at each y of `rows`.
    pub fn profile(&self, frame: Affine, span: Range<f64>, rows: &[f64]) -> Profile {
        // Coarse pixels are sampled twice, so that an edge's ramp always holds two samples.
        let step = if self.pixel() > 0.05 {
            self.pixel() / 2.0
        } else {
            self.pixel().max(0.02)
        };
        let mut sums = vec![0u32; ((span.end - span.start) / step) as usize + 2];
        let to_grid = self.grid() * frame;
        for &row in rows {
            let first = to_grid * Point::new(span.start, row);
            let stride = to_grid * Point::new(span.start + step, row) - first;
            let [mut x, mut y, dx, dy] = [first.x, first.y, stride.x, stride.y].map(fixed);
            for sum in &mut sums {
                *sum += self.fixed_level(x, y);
                (x, y) = (x.wrapping_add(dx), y.wrapping_add(dy));
            }
        }
        let scale = PERCENT_PER_LEVEL / WEIGHT / rows.len() as f64;
        let levels = sums.into_iter().map(|sum| f64::from(sum) * scale).collect();
        Profile {
            start: span.start,
            step,
            levels,
        }
    }

    /// The picture with blocks of pixels averaged, to no fewer than `per_mm` pixels a millimetre.
    pub fn reduced(&self, per_mm: f64) -> Self {
        let (width, height) = (self.pixels.width() as usize, self.pixels.height() as usize);
        let factor = |own: f64, size: usize| ((own / per_mm + 0.01) as usize).clamp(1, size);
        let (across, down) = (factor(self.per_mm.x, width), factor(self.per_mm.y, height));
        let mut pixels = GrayImage::new((width / across) as u32, (height / down) as u32);
        let mut sums = vec![0u32; width];
        let bands = self.pixels.chunks_exact(width * down);
        for (target, band) in pixels.chunks_exact_mut(width / across).zip(bands) {
            sums.fill(0);
            for row in band.chunks_exact(width) {
                sums.iter_mut()
                    .zip(row)
                    .for_each(|(sum, &level)| *sum += u32::from(level));
            }
            for (level, block) in target.iter_mut().zip(sums.chunks_exact(across)) {
                *level = (block.iter().sum::<u32>() / (across * down) as u32) as u8;
            }
        }
        let per_mm = Vec2::new(self.per_mm.x / across as f64, self.per_mm.y / down as f64);
        Self {
            pixels,
            per_mm,
            origin: self.origin,
        }
    }

    /// Whether every pixel is pure black or pure white.
    pub fn is_bilevel(&self) -> bool {
        self.pixels.iter().all(|level| matches!(level, 0 | 255))
    }

    /// Undoes the gamma with which the grey levels were stored.
    pub fn linearise(&mut self, gamma: f64) {
        if gamma != 1.0 {
            let linear = |level| (255.0 * (level as f64 / 255.0).powf(gamma)).round() as u8;
            let table: [u8; 256] = std::array::from_fn(linear);
            self.pixels
                .iter_mut()
                .for_each(|level| *level = table[usize::from(*level)]);
        }
    }
}

/// Reflectance in percent at even steps along a line.
#[derive(Clone)]
pub(crate) struct Profile {
    pub start: f64,
    pub step: f64,
    pub levels: Vec<f64>,
}

impl Profile {
    pub fn position(&self, index: usize) -> f64 {
        self.start + index as f64 * self.step
    }

    /// The sample nearest to `position`.
    pub fn index(&self, position: f64) -> usize {
        (((position - self.start) / self.step).round() as usize).min(self.levels.len() - 1)
    }

    /// The mean level from one position to a later one.
    pub fn mean(&self, from: f64, to: f64) -> f64 {
        mean((self.index(from)..=self.index(to)).map(|index| self.levels[index]))
    }

    /// Where the profile first crosses `threshold`, going from one sample to another either way.
    pub fn crossing(&self, from: usize, to: usize, threshold: f64) -> Option<f64> {
        let between = |index: usize| {
            let (here, next) = (self.levels[index], self.levels[index + 1]);
            ((here < threshold) != (next < threshold))
                .then(|| self.position(index) + self.step * (threshold - here) / (next - here))
        };
        if from < to {
            (from..to).find_map(between)
        } else {
            (to..from).rev().find_map(between)
        }
    }
}
