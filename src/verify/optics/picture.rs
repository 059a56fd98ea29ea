//! Grey pixels that know their place on the page.

use std::array;
use std::ops::Range;

use hayro::kurbo::{Affine, Point, Rect, Size, Vec2};
use image::GrayImage;

use super::profile::ScanProfile;

/// Reflectance in percent of one grey level.
pub(super) const PERCENT_PER_LEVEL: f64 = 100.0 / 255.0;

const BLACK: u8 = 0;
const WHITE: u8 = 255;

/// Pixels larger than this, in mm, are sampled twice, so that an edge's ramp holds two samples.
const COARSE_PIXEL: f64 = 0.05;
/// Samples of a profile lie at least this far apart, in mm.
const FINEST_STEP: f64 = 0.02;

/// The bits of fraction in a fixed-point place on the grid.
const FRACTION_BITS: u32 = 32;
/// The sum of the weights with which four pixels are interpolated: 256 across times 256 down.
const WEIGHT: f64 = 65_536.0;

fn fixed(pixels: f64) -> i64 {
    (pixels * (1u64 << FRACTION_BITS) as f64) as i64
}

/// A page, or a part of one.
#[derive(Clone)]
pub(crate) struct GreyPicture {
    pub pixels: GrayImage,
    /// Pixels to the millimetre, across and down.
    pub per_mm: Vec2,
    /// Where the top left corner lies on the page.
    pub origin: Point,
}

impl GreyPicture {
    /// In pixels.
    pub fn width(&self) -> usize {
        self.pixels.width() as usize
    }

    /// In pixels.
    pub fn height(&self) -> usize {
        self.pixels.height() as usize
    }

    /// The part of the page that it shows.
    pub fn area(&self) -> Rect {
        let size = Size::new(
            f64::from(self.pixels.width()) / self.per_mm.x,
            f64::from(self.pixels.height()) / self.per_mm.y,
        );
        Rect::from_origin_size(self.origin, size)
    }

    /// The longer side of a pixel, in mm.
    pub fn pixel_size(&self) -> f64 {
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
        let corners = self.corners(x >> FRACTION_BITS, y >> FRACTION_BITS);
        let [top_left, top_right, bottom_left, bottom_right] = corners.map(u32::from);

        // The first eight bits of each fraction are the weights.
        let across = x as u32 >> (FRACTION_BITS - 8);
        let down = y as u32 >> (FRACTION_BITS - 8);
        let top = top_left * (256 - across) + top_right * across;
        let bottom = bottom_left * (256 - across) + bottom_right * across;
        top * (256 - down) + bottom * down
    }

    /// The levels of a square of four pixels, row by row.
    #[inline(always)]
    fn corners(&self, left: i64, top: i64) -> [u8; 4] {
        let width = i64::from(self.pixels.width());
        let height = i64::from(self.pixels.height());
        if !(0..width - 1).contains(&left) || !(0..height - 1).contains(&top) {
            return self.corners_at_border(left, top);
        }

        let first = (top * width + left) as usize;
        let width = width as usize;
        let block = &self.pixels.as_raw()[first..first + width + 2];
        [block[0], block[1], block[width], block[width + 1]]
    }

    #[cold]
    fn corners_at_border(&self, left: i64, top: i64) -> [u8; 4] {
        let level = |x: i64, y: i64| {
            let pixel = self
                .pixels
                .get_pixel_checked(x.try_into().ok()?, y.try_into().ok()?)?;
            Some(pixel.0[0])
        };
        [(0, 0), (1, 0), (0, 1), (1, 1)]
            .map(|(right, down)| level(left + right, top + down).unwrap_or(WHITE))
    }

    /// The reflectance over `span` of the frame's x axis, as the mean of lines at each y of `rows`.
    pub fn profile(&self, frame: Affine, span: Range<f64>, rows: &[f64]) -> ScanProfile {
        let step = self.sampling_step();
        let to_grid = self.grid() * frame;

        let mut sums = vec![0u32; ((span.end - span.start) / step) as usize + 2];
        for &row in rows {
            let first = to_grid * Point::new(span.start, row);
            let stride = to_grid * Point::new(span.start + step, row) - first;
            self.add_line(&mut sums, first, stride);
        }

        let to_percent = PERCENT_PER_LEVEL / WEIGHT / rows.len() as f64;
        let levels = sums.into_iter().map(|sum| f64::from(sum) * to_percent);
        ScanProfile {
            start: span.start,
            step,
            levels: levels.collect(),
        }
    }

    /// In mm.
    fn sampling_step(&self) -> f64 {
        let pixel = self.pixel_size();
        if pixel > COARSE_PIXEL {
            pixel / 2.0
        } else {
            pixel.max(FINEST_STEP)
        }
    }

    /// Adds to each of `sums` the level at the next point of a line on the grid.
    fn add_line(&self, sums: &mut [u32], first: Point, stride: Vec2) {
        /// In pixels: less than the weights can tell.
        const NO_DRIFT: f64 = 1e-3;

        let drift = (stride - Vec2::new(1.0, 0.0)) * sums.len() as f64;
        let is_within_rows = (0.0..self.height() as f64 - 1.0).contains(&first.y);
        if !(drift.hypot2() < NO_DRIFT * NO_DRIFT && is_within_rows) {
            return self.add_any_line(sums, first, stride);
        }

        // The points that have a pixel of the picture on either side.
        let left = fixed(first.x) >> FRACTION_BITS;
        let index = |column: i64| column.saturating_sub(left).clamp(0, sums.len() as i64) as usize;
        let (start, end) = (index(0), index(self.width() as i64 - 1));

        let point = |index: usize| first + Vec2::new(index as f64, 0.0);
        self.add_any_line(&mut sums[..start], first, stride);
        if start < end {
            let x = fixed(first.x) + ((start as i64) << FRACTION_BITS);
            self.add_row(&mut sums[start..end], x, fixed(first.y));
        }
        self.add_any_line(&mut sums[end..], point(end), stride);
    }

    fn add_any_line(&self, sums: &mut [u32], first: Point, stride: Vec2) {
        let [mut x, mut y] = [first.x, first.y].map(fixed);
        let [dx, dy] = [stride.x, stride.y].map(fixed);
        for sum in sums {
            *sum += self.fixed_level(x, y);
            x = x.wrapping_add(dx);
            y = y.wrapping_add(dy);
        }
    }

    /// A line that steps from pixel to pixel within the picture. All its points have the same
    /// weights, so the processor takes several at once.
    fn add_row(&self, sums: &mut [u32], x: i64, y: i64) {
        let weight = |place: i64| (place as u32 >> (FRACTION_BITS - 8)) as u16;
        let (across, down) = (weight(x), weight(y));

        let first = (y >> FRACTION_BITS) as usize * self.width() + (x >> FRACTION_BITS) as usize;
        for (start, share) in [(first, 256 - down), (first + self.width(), down)] {
            let row = &self.pixels.as_raw()[start..=start + sums.len()];
            for ((sum, &left), &right) in sums.iter_mut().zip(row).zip(&row[1..]) {
                let level = u16::from(left) * (256 - across) + u16::from(right) * across;
                *sum += u32::from(level) * u32::from(share);
            }
        }
    }

    /// The picture with blocks of pixels averaged, to no fewer than `per_mm` pixels a millimetre.
    pub fn reduced(&self, per_mm: f64) -> Self {
        // The hundredth keeps a resolution that is stated a little low from losing a whole step.
        let block_side = |own: f64, size: usize| ((own / per_mm + 0.01) as usize).clamp(1, size);
        let width = self.width();
        let across = block_side(self.per_mm.x, width);
        let down = block_side(self.per_mm.y, self.height());

        let mut pixels = GrayImage::new((width / across) as u32, (self.height() / down) as u32);
        let mut column_sums = vec![0u32; width];
        let bands = self.pixels.chunks_exact(width * down);
        for (reduced_row, band) in pixels.chunks_exact_mut(width / across).zip(bands) {
            sum_columns(band, &mut column_sums);
            for (level, block) in reduced_row.iter_mut().zip(column_sums.chunks_exact(across)) {
                *level = (block.iter().sum::<u32>() / (across * down) as u32) as u8;
            }
        }

        Self {
            pixels,
            per_mm: Vec2::new(self.per_mm.x / across as f64, self.per_mm.y / down as f64),
            origin: self.origin,
        }
    }

    /// Whether every pixel is pure black or pure white.
    pub fn is_bilevel(&self) -> bool {
        self.pixels
            .iter()
            .all(|&level| matches!(level, BLACK | WHITE))
    }

    /// Undoes the gamma with which the grey levels were stored.
    pub fn linearise(&mut self, gamma: f64) {
        if gamma == 1.0 {
            return;
        }

        let linear: [u8; 256] =
            array::from_fn(|level| (255.0 * (level as f64 / 255.0).powf(gamma)).round() as u8);
        for level in self.pixels.iter_mut() {
            *level = linear[usize::from(*level)];
        }
    }
}

/// `rows` are each as long as `sums`.
#[inline]
fn sum_columns(rows: &[u8], sums: &mut [u32]) {
    sums.fill(0);
    for row in rows.chunks_exact(sums.len()) {
        for (sum, &level) in sums.iter_mut().zip(row) {
            *sum += u32::from(level);
        }
    }
}
