//! Finding patches of parallel bars, at any angle, on a coarse picture of the page.

use std::ops::AddAssign;

use hayro::kurbo::{Affine, Point, Rect, Vec2};

use super::mean;
use super::picture::Picture;

/// The resolution at which bars still show as stripes: 150 dpi.
pub(crate) const OVERVIEW_PER_MM: f64 = 150.0 / 25.4;
/// The side of a cell, in pixels.
const CELL: usize = 8;
/// The least mean squared gradient of a striped cell, in grey levels a pixel.
const LEAST_ENERGY: f64 = 12.0;
/// The least agreement of a striped cell's gradients. Text stays under about 0.5.
const LEAST_COHERENCE: f64 = 0.68;
/// The cosine of twice the angle by which a cell may differ from its patch: 15 degrees.
const SAME_DIRECTION: f64 = 0.866;
/// The shortest patch worth scanning, in mm.
const SHORTEST: f64 = 12.0;

/// Lines over a patch lie this far apart in mm, and each is compared with the third after it.
const LIKENESS_SPACING: f64 = 0.9;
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
    pub fn is_tall(&self, overview: &Picture) -> bool {
        let area = self.extent.inflate(0.0, 2.0 * LIKENESS_SPACING);
        let line = |index: u32| {
            let y = area.y0 + f64::from(index) * LIKENESS_SPACING;
            let levels = overview.profile(self.frame, area.x0..area.x1, &[y]).levels;
            let centre = mean(levels.iter().copied());
            levels
                .into_iter()
                .map(|level| level - centre)
                .collect::<Vec<_>>()
        };
        let lines: Vec<_> = (0..=(area.height() / LIKENESS_SPACING) as u32)
            .map(line)
            .collect();
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut pairs = lines.iter().zip(lines.iter().skip(3));
        pairs.any(|(a, b)| dot(a, b) > LEAST_LIKENESS * (dot(a, a) * dot(b, b)).sqrt() + 1.0)
    }
}

/// The structure tensor of some pixels. Doubling the angle makes opposite gradients add up.
#[derive(Clone, Copy, Default)]
struct Gradients {
    doubled: Vec2,
    energy: f64,
}

impl AddAssign for Gradients {
    fn add_assign(&mut self, other: Self) {
        self.doubled += other.doubled;
        self.energy += other.energy;
    }
}

struct Cells {
    columns: usize,
    rows: usize,
    gradients: Vec<Gradients>,
}

impl Cells {
    /// Scharr's operator, whose direction stays true for stripes of a few pixels, on every other row.
    fn of(picture: &Picture) -> Self {
        let (width, height) = (
            picture.pixels.width() as usize,
            picture.pixels.height() as usize,
        );
        let (columns, rows) = (width.saturating_sub(2) / CELL, height.div_ceil(CELL));
        let mut gradients = vec![Gradients::default(); columns * rows];
        let aspect = picture.per_mm.y / picture.per_mm.x;
        let scale = 1.0 / (32.0 * 32.0 * (CELL * CELL / 2) as f64);
        let levels = picture.pixels.as_raw();
        for y in (1..height.saturating_sub(1)).step_by(2) {
            for column in 0..columns {
                let lines = [y - 1, y, y + 1].map(|y| &levels[y * width + column * CELL..]);
                let [above, level, below] = lines.map(|line| &line[..CELL + 2]);
                if above == below && level[1..] == level[..=CELL] && above == level {
                    continue;
                }
                let (mut xx, mut yy, mut xy) = (0, 0, 0);
                for x in 0..CELL {
                    let across = |line: &[u8]| i32::from(line[x + 2]) - i32::from(line[x]);
                    let down = |x: usize| i32::from(below[x]) - i32::from(above[x]);
                    let dx = 3 * (across(above) + across(below)) + 10 * across(level);
                    let dy = 3 * (down(x) + down(x + 2)) + 10 * down(x + 1);
                    (xx, yy, xy) = (xx + dx * dx, yy + dy * dy, xy + dx * dy);
                }
                let (xx, yy) = (f64::from(xx), f64::from(yy) * aspect * aspect);
                gradients[y / CELL * columns + column] += Gradients {
                    doubled: Vec2::new(xx - yy, 2.0 * f64::from(xy) * aspect) * scale,
                    energy: (xx + yy) * scale,
                };
            }
        }
        Self {
            columns,
            rows,
            gradients,
        }
    }

    /// A cell and those that touch it.
    fn around(&self, cell: usize) -> impl Iterator<Item = usize> {
        let near = |at: usize, count: usize| at.saturating_sub(1)..(at + 2).min(count);
        let columns = near(cell % self.columns, self.columns);
        near(cell / self.columns, self.rows).flat_map(move |row| {
            columns
                .clone()
                .map(move |column| row * self.columns + column)
        })
    }

    /// The doubled direction around a cell, if it is striped there.
    fn stripes(&self, cell: usize) -> Option<Vec2> {
        let mut sum = Gradients::default();
        self.around(cell)
            .for_each(|near| sum += self.gradients[near]);
        let striped = sum.energy > 9.0 * LEAST_ENERGY
            && sum.doubled.hypot2() > (LEAST_COHERENCE * sum.energy).powi(2);
        striped.then(|| sum.doubled.normalize())
    }
}

/// Every patch of stripes that is long enough to be a barcode.
pub(crate) fn patches(overview: &Picture) -> Vec<Patch> {
    let cells = Cells::of(overview);
    let mut unclaimed: Vec<_> = (0..cells.gradients.len())
        .map(|at| cells.stripes(at))
        .collect();
    let to_page = overview.grid().inverse();
    let centre = |cell: usize| {
        let middle = |index: usize| (index * CELL + CELL / 2) as f64;
        to_page * Point::new(middle(cell % cells.columns), middle(cell / cells.columns))
    };
    let mut patches = Vec::new();
    for first in 0..unclaimed.len() {
        let Some(mut direction) = unclaimed[first].take() else {
            continue;
        };
        let (mut members, mut visited) = (vec![first], 0);
        while let Some(&cell) = members.get(visited) {
            visited += 1;
            for near in cells.around(cell) {
                let alike = |own: &mut Vec2| own.dot(direction.normalize()) > SAME_DIRECTION;
                if let Some(own) = unclaimed[near].take_if(alike) {
                    direction += own;
                    members.push(near);
                }
            }
        }
        let turn = Affine::rotate(direction.atan2() / 2.0);
        let back = turn.inverse();
        let corner = Rect::from_origin_size(back * centre(first), (0.0, 0.0));
        let extent = members
            .iter()
            .fold(corner, |all, &cell| all.union_pt(back * centre(cell)));
        if extent.width() >= SHORTEST {
            let middle = extent.center().to_vec2();
            patches.push(Patch {
                frame: turn.pre_translate(middle),
                extent: extent - middle,
            });
        }
    }
    patches
}
