//! Finding patches of parallel bars, at any angle, on a coarse picture of the page.
//!
//! The picture is cut into cells. A cell is striped if the gradients around it are strong and
//! agree, and a patch is a group of touching cells whose stripes run the same way.

use std::ops::AddAssign;

use hayro::kurbo::{Affine, Point, Rect, Vec2};

use super::picture::GreyPicture;
use super::statistics::mean;

/// The resolution at which bars still show as stripes: 150 dpi.
pub(crate) const OVERVIEW_PER_MM: f64 = 150.0 / 25.4;

/// The side of a cell, in pixels.
const CELL: usize = 8;
/// A cell and the eight that touch it.
const CELLS_AROUND: f64 = 9.0;
/// What Scharr's operator gives for a slope of one grey level a pixel.
const SCHARR_GAIN: f64 = 32.0;
/// The least mean squared gradient of a striped cell, in grey levels a pixel.
const LEAST_ENERGY: f64 = 12.0;
/// The least agreement of a striped cell's gradients. Text stays under about 0.5.
const LEAST_COHERENCE: f64 = 0.68;
/// The cosine of twice the angle by which a cell may differ from its patch: 15 degrees.
const SAME_DIRECTION: f64 = 0.866;
/// Half a degree. A patch that is turned less is read along the rows of pixels, which is quicker.
/// The symbol's own angle is measured afterwards.
const AS_GOOD_AS_LEVEL: f64 = 0.0087;
/// The shortest patch worth scanning, in mm.
const SHORTEST_PATCH: f64 = 12.0;

/// Lines that are compared over a patch lie this far apart, in mm.
const LIKENESS_SPACING: f64 = 0.9;
/// Each is compared with the one that comes this many after it.
const LIKENESS_LAG: usize = 3;
/// The least correlation of two such lines over bars.
const LEAST_LIKENESS: f64 = 0.4;

/// A patch of parallel stripes.
pub(crate) struct Patch {
    /// Has its origin in the middle, and x across the stripes in either direction.
    pub frame: Affine,
    pub extent: Rect,
}

impl Patch {
    /// Whether its stripes are taller than the stems of text, which can look striped too.
    pub fn is_tall(&self, overview: &GreyPicture) -> bool {
        let area = self.extent.inflate(0.0, 2.0 * LIKENESS_SPACING);

        let mut lines = Vec::new();
        for index in 0..=(area.height() / LIKENESS_SPACING) as u32 {
            let y = area.y0 + f64::from(index) * LIKENESS_SPACING;
            let profile = overview.profile(self.frame, area.x0..area.x1, &[y]);
            lines.push(without_mean(profile.levels));
        }

        let mut pairs = lines.iter().zip(lines.iter().skip(LIKENESS_LAG));
        pairs.any(|(upper, lower)| are_alike(upper, lower))
    }
}

fn without_mean(levels: Vec<f64>) -> Vec<f64> {
    let centre = mean(levels.iter().copied());
    levels.into_iter().map(|level| level - centre).collect()
}

fn are_alike(a: &[f64], b: &[f64]) -> bool {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    // The added one keeps two blank lines from counting as alike.
    dot(a, b) > LEAST_LIKENESS * (dot(a, a) * dot(b, b)).sqrt() + 1.0
}

/// The pixels of the overview that it takes to find the patches in an area of the page. They are
/// cut into the same cells as the whole page is.
pub(crate) fn pixels_to_search(area: Rect) -> Rect {
    const SPARE_CELLS: f64 = 3.0;

    let cells = area
        .scale_from_origin(OVERVIEW_PER_MM / CELL as f64)
        .expand();
    cells
        .inflate(SPARE_CELLS, SPARE_CELLS)
        .scale_from_origin(CELL as f64)
}

/// Every patch of stripes that is long enough to be a barcode.
pub(crate) fn patches(overview: &GreyPicture) -> Vec<Patch> {
    let grid = CellGrid::of(overview);
    let mut unclaimed: Vec<Option<Vec2>> = (0..grid.gradients.len())
        .map(|cell| grid.stripes(cell))
        .collect();

    let mut patches = Vec::new();
    for first in 0..unclaimed.len() {
        let Some(group) = grid.claim_group(first, &mut unclaimed) else {
            continue;
        };
        if let Some(patch) = grid.patch_of(&group) {
            patches.push(patch);
        }
    }
    patches
}

/// The structure tensor of some pixels. Doubling the angle makes opposite gradients add up.
#[derive(Clone, Copy, Default)]
struct Gradients {
    doubled: Vec2,
    energy: f64,
}

impl Gradients {
    /// What one row adds to the mean of its cell. Each line has one more pixel at either end.
    /// `aspect` is a pixel's width over its height.
    ///
    /// This is Scharr's operator, whose direction stays true for stripes of a few pixels.
    #[inline]
    fn of_row(above: &[u8], row: &[u8], below: &[u8], aspect: f64) -> Self {
        let mut xx = 0;
        let mut yy = 0;
        let mut xy = 0;
        for x in 0..CELL {
            let across = |line: &[u8]| i32::from(line[x + 2]) - i32::from(line[x]);
            let down = |x: usize| i32::from(below[x]) - i32::from(above[x]);
            let dx = 3 * (across(above) + across(below)) + 10 * across(row);
            let dy = 3 * (down(x) + down(x + 2)) + 10 * down(x + 1);
            xx += dx * dx;
            yy += dy * dy;
            xy += dx * dy;
        }

        let pixels_used = (CELL * CELL / 2) as f64;
        let to_mean = 1.0 / (SCHARR_GAIN * SCHARR_GAIN * pixels_used);
        let xx = f64::from(xx);
        let yy = f64::from(yy) * aspect * aspect;
        Self {
            doubled: Vec2::new(xx - yy, 2.0 * f64::from(xy) * aspect) * to_mean,
            energy: (xx + yy) * to_mean,
        }
    }
}

impl AddAssign for Gradients {
    fn add_assign(&mut self, other: Self) {
        self.doubled += other.doubled;
        self.energy += other.energy;
    }
}

/// Touching cells whose stripes run the same way.
struct CellGroup {
    cells: Vec<usize>,
    /// The sum of their doubled directions.
    direction: Vec2,
}

struct CellGrid {
    columns: usize,
    rows: usize,
    /// One for each cell, row by row.
    gradients: Vec<Gradients>,
    pixels_to_page: Affine,
}

impl CellGrid {
    /// Every other row of pixels is enough.
    fn of(picture: &GreyPicture) -> Self {
        let width = picture.width();
        let columns = width.saturating_sub(2) / CELL;
        let rows = picture.height().div_ceil(CELL);
        let aspect = picture.per_mm.y / picture.per_mm.x;
        let levels = picture.pixels.as_raw();

        let mut gradients = vec![Gradients::default(); columns * rows];
        for y in (1..picture.height().saturating_sub(1)).step_by(2) {
            for column in 0..columns {
                let line = |y: usize| &levels[y * width + column * CELL..][..CELL + 2];
                let [above, row, below] = [y - 1, y, y + 1].map(line);

                // Most of a page is blank, and comparing is quicker than multiplying.
                let is_flat = above == below && row[1..] == row[..=CELL] && above == row;
                if !is_flat {
                    let cell = y / CELL * columns + column;
                    gradients[cell] += Gradients::of_row(above, row, below, aspect);
                }
            }
        }

        Self {
            columns,
            rows,
            gradients,
            pixels_to_page: picture.grid().inverse(),
        }
    }

    /// A cell and those that touch it.
    fn around(&self, cell: usize) -> impl Iterator<Item = usize> {
        let near = |at: usize, count: usize| at.saturating_sub(1)..(at + 2).min(count);
        let columns = near(cell % self.columns, self.columns);
        let rows = near(cell / self.columns, self.rows);

        rows.flat_map(move |row| {
            let first = row * self.columns;
            first + columns.start..first + columns.end
        })
    }

    /// Where the middle of a cell lies on the page.
    fn centre(&self, cell: usize) -> Point {
        let middle = |index: usize| (index * CELL + CELL / 2) as f64;
        self.pixels_to_page * Point::new(middle(cell % self.columns), middle(cell / self.columns))
    }

    /// The doubled direction around a cell, if it is striped there.
    fn stripes(&self, cell: usize) -> Option<Vec2> {
        let mut sum = Gradients::default();
        for near in self.around(cell) {
            sum += self.gradients[near];
        }

        let is_strong = sum.energy > CELLS_AROUND * LEAST_ENERGY;
        let is_coherent = sum.doubled.hypot2() > (LEAST_COHERENCE * sum.energy).powi(2);
        (is_strong && is_coherent).then(|| sum.doubled.normalize())
    }

    /// Grows a group from `first`, and takes its cells out of `unclaimed`, which has the direction
    /// of each striped cell.
    fn claim_group(&self, first: usize, unclaimed: &mut [Option<Vec2>]) -> Option<CellGroup> {
        let mut direction = unclaimed[first].take()?;
        let mut cells = vec![first];

        let mut visited = 0;
        while let Some(&cell) = cells.get(visited) {
            visited += 1;
            for near in self.around(cell) {
                if let Some(own) = unclaimed[near]
                    && own.dot(direction.normalize()) > SAME_DIRECTION
                {
                    unclaimed[near] = None;
                    direction += own;
                    cells.push(near);
                }
            }
        }
        Some(CellGroup { cells, direction })
    }

    /// The box around a group, square to its stripes, unless that is too short for a barcode.
    fn patch_of(&self, group: &CellGroup) -> Option<Patch> {
        let angle = group.direction.atan2() / 2.0;
        let turn = Affine::rotate(if angle.abs() < AS_GOOD_AS_LEVEL {
            0.0
        } else {
            angle
        });
        let turn_back = turn.inverse();

        let first = turn_back * self.centre(group.cells[0]);
        let mut extent = Rect::from_origin_size(first, (0.0, 0.0));
        for &cell in &group.cells {
            extent = extent.union_pt(turn_back * self.centre(cell));
        }

        let middle = extent.center().to_vec2();
        (extent.width() >= SHORTEST_PATCH).then(|| Patch {
            frame: turn.pre_translate(middle),
            extent: extent - middle,
        })
    }
}
