//! The blank space on each side of a symbol.

use std::f64::consts::FRAC_PI_2;

use hayro::kurbo::{Affine, Point, Rect, Size, Vec2};

use super::dark::{Hole, visit_dark_pixels};
use super::outline::SymbolOutline;
use super::picture::{GreyPicture, PERCENT_PER_LEVEL};
use super::statistics::{least, mean, median};

/// How far ink is looked for beyond the ends and the sides, in mm.
pub(crate) const REACH: Vec2 = Vec2::new(10.0, 5.0);

/// A mark is ink if it reflects less than this share of what the paper does.
const INK_BELOW: f64 = 0.85;
/// And if it is darker than the paper by this many times the picture's noise.
const NOISE_MARGIN: f64 = 6.5;
/// Half the side of the square over which that must hold, in mm. Noise and dust are smaller.
const SPECK: f64 = 0.085;
/// Noise is sampled at these fractions of the height, but for two at either end.
const NOISE_ROWS: u32 = 20;

/// The band around the bars that their own blur may darken, in mm.
const HALO: f64 = 0.25;
/// How deep into a mark its full darkness is looked for, in mm.
const MARK_DEPTH: f64 = 0.35;
/// A side with less than this share of its zone clear is at fault, whatever lies in its corners.
const CROWDED_BELOW: f64 = 0.94;

/// A side of a symbol that reads from left to right.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Left,
    Right,
    Above,
    Below,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Above, Self::Below];

    /// Of a pair of lengths for the ends (x) and the sides (y), the one that applies here.
    pub fn pick(self, pair: Vec2) -> f64 {
        match self {
            Self::Left | Self::Right => pair.x,
            Self::Above | Self::Below => pair.y,
        }
    }

    /// The part of `zone` that lies on this side of `bars`, with its corners.
    pub fn part_of(self, mut zone: Rect, bars: Rect) -> Rect {
        match self {
            Self::Left => zone.x1 = bars.x0,
            Self::Right => zone.x0 = bars.x1,
            Self::Above => zone.y1 = bars.y0,
            Self::Below => zone.y0 = bars.y1,
        }
        zone
    }

    /// Within the symbol's frame, the frame whose x is the distance from this side.
    fn outwards(self, bars: Rect) -> Affine {
        let (quarter_turns, corner) = match self {
            Self::Left => (2.0, Vec2::ZERO),
            Self::Right => (0.0, Vec2::new(bars.x1, 0.0)),
            Self::Above => (3.0, Vec2::ZERO),
            Self::Below => (1.0, Vec2::new(0.0, bars.y1)),
        };
        Affine::rotate(quarter_turns * FRAC_PI_2).then_translate(corner)
    }

    fn corners(self, bars: Rect) -> [Point; 2] {
        let Rect { x0, y0, x1, y1 } = bars;
        match self {
            Self::Left => [Point::new(x0, y0), Point::new(x0, y1)],
            Self::Right => [Point::new(x1, y0), Point::new(x1, y1)],
            Self::Above => [Point::new(x0, y0), Point::new(x1, y0)],
            Self::Below => [Point::new(x0, y1), Point::new(x1, y1)],
        }
    }
}

/// A corner of the quiet zone, which lies beyond both an end and a side of the bars.
#[derive(Clone, Copy)]
enum Corner {
    AboveLeft,
    AboveRight,
    BelowLeft,
    BelowRight,
}

impl Corner {
    const ALL: [Self; 4] = [
        Self::AboveLeft,
        Self::AboveRight,
        Self::BelowLeft,
        Self::BelowRight,
    ];

    /// The corner on whose side of the symbol's origin `at` lies.
    fn towards(at: Point) -> Self {
        let is_right = at.x > 0.0;
        let is_below = at.y > 0.0;
        if is_below {
            if is_right {
                Self::BelowRight
            } else {
                Self::BelowLeft
            }
        } else if is_right {
            Self::AboveRight
        } else {
            Self::AboveLeft
        }
    }

    fn left_or_right(self) -> Side {
        match self {
            Self::AboveLeft | Self::BelowLeft => Side::Left,
            Self::AboveRight | Self::BelowRight => Side::Right,
        }
    }

    fn above_or_below(self) -> Side {
        match self {
            Self::AboveLeft | Self::AboveRight => Side::Above,
            Self::BelowLeft | Self::BelowRight => Side::Below,
        }
    }
}

/// The blank space on one side.
#[derive(Clone, Copy)]
pub(crate) struct Clearance {
    /// In mm, up to [`REACH`].
    pub distance: f64,
    /// The ink that ends it, in the symbol's frame; none if the page's edge or the reach does.
    pub ink: Option<Point>,
}

/// The blank space on all four sides.
#[derive(Clone, Copy)]
pub(crate) struct Clearances([Clearance; 4]);

impl Clearances {
    pub fn on(&self, side: Side) -> Clearance {
        self.0[side as usize]
    }
}

/// A dark pixel, in the symbol's frame.
#[derive(Clone, Copy)]
struct Mark {
    at: Point,
    /// The side that it counts for.
    side: Side,
    /// Its distance as a share of the zone asked for.
    share: f64,
}

#[derive(Default)]
struct NearestMarks {
    /// By [`Side`].
    beside: [Option<Mark>; 4],
    /// By [`Corner`].
    in_corner: [Option<Mark>; 4],
}

/// A symbol on its paper.
pub(crate) struct Surroundings<'a> {
    pub picture: &'a GreyPicture,
    pub outline: &'a SymbolOutline,
    /// The paper's reflectance, in percent.
    pub paper: f64,
    pub page: Size,
    /// The blank space that is asked for at the ends (x) and the sides (y), in mm.
    pub zone: Vec2,
}

impl Surroundings<'_> {
    /// Ink in a corner of the zone counts for one side.
    pub fn clearances(&self) -> Clearances {
        let mut clearances = Clearances(Side::ALL.map(|side| Clearance {
            distance: self.distance_to_page_edge(side).min(side.pick(REACH)),
            ink: None,
        }));

        let marks = self.nearest_marks();
        for mark in marks.beside.into_iter().flatten() {
            self.narrow(&mut clearances, mark);
        }

        // A line along one side also runs through its corners, and is one fault.
        let without_corners = clearances;
        let is_crowded =
            |side: Side| without_corners.on(side).distance < CROWDED_BELOW * side.pick(self.zone);
        for corner in Corner::ALL {
            if let Some(mark) = marks.in_corner[corner as usize]
                && !is_crowded(corner.left_or_right())
                && !is_crowded(corner.above_or_below())
            {
                self.narrow(&mut clearances, mark);
            }
        }
        clearances
    }

    fn narrow(&self, clearances: &mut Clearances, mark: Mark) {
        let distance = self.distance_to_mark(mark);
        let clearance = &mut clearances.0[mark.side as usize];
        if distance < clearance.distance {
            clearance.distance = distance;
            clearance.ink = Some(mark.at);
        }
    }

    fn nearest_marks(&self) -> NearestMarks {
        let Self {
            picture, outline, ..
        } = *self;
        let threshold = self.ink_threshold() as u8;
        let halo = HALO + picture.pixel_size();
        let to_symbol = (picture.grid() * outline.frame).inverse();

        let area = outline.surroundings(REACH);
        let bars = Hole {
            from_grid: to_symbol,
            area: outline.bars,
        };

        let mut marks = NearestMarks::default();
        visit_dark_pixels(picture, area, &bars, threshold, |x, y| {
            let at = to_symbol * Point::new(x as f64, y as f64);
            let gap = outline.gap_to(at);
            if gap.x < halo && gap.y < halo {
                return;
            }

            let mark = self.mark_at(at, gap);
            let is_in_corner = gap.x > 0.0 && gap.y > 0.0;
            if is_in_corner && mark.share >= 1.0 {
                return;
            }
            let nearest = if is_in_corner {
                &mut marks.in_corner[Corner::towards(at) as usize]
            } else {
                &mut marks.beside[mark.side as usize]
            };

            let is_nearer = nearest.is_none_or(|known| mark.share < known.share);
            if is_nearer && speck_level(picture, x, y) < f64::from(threshold) {
                *nearest = Some(mark);
            }
        });
        marks
    }

    /// A mark counts for the side whose zone it leaves clearest.
    #[inline]
    fn mark_at(&self, at: Point, gap: Vec2) -> Mark {
        let share_of_end = gap.x / self.zone.x;
        let share_of_side = gap.y / self.zone.y;

        let corner = Corner::towards(at);
        let side = if share_of_end > share_of_side {
            corner.left_or_right()
        } else {
            corner.above_or_below()
        };
        Mark {
            at,
            side,
            share: share_of_end.max(share_of_side),
        }
    }

    /// The grey level below which a mark is ink. It gives way to noise.
    fn ink_threshold(&self) -> f64 {
        let paper = self.paper / PERCENT_PER_LEVEL;
        (paper - NOISE_MARGIN * self.noise())
            .min(INK_BELOW * paper)
            .max(paper / 2.0)
    }

    /// The standard deviation of the grey levels in the wide spaces.
    fn noise(&self) -> f64 {
        let to_grid = self.picture.grid() * self.outline.frame;
        let level_at = |x: f64, row: u32| {
            let y = self.outline.bars.y1 * f64::from(row) / f64::from(NOISE_ROWS);
            let at = to_grid * Point::new(x, y);
            speck_level(self.picture, at.x.round() as usize, at.y.round() as usize)
        };

        let mut steps = Vec::new();
        for space in self.outline.wide_spaces() {
            for row in 2..NOISE_ROWS - 2 {
                steps.push((level_at(space.centre, row) - level_at(space.centre, row + 1)).abs());
            }
        }

        // Of Gaussian noise, the median step between two samples is about one standard deviation.
        median(steps).unwrap_or(0.0)
    }

    /// The distance to a mark's edge, which lies where it has half its darkness.
    fn distance_to_mark(&self, mark: Mark) -> f64 {
        let outwards = mark.side.outwards(self.outline.bars);
        let at = outwards.inverse() * mark.at;
        let pixel = self.picture.pixel_size();

        let start = (at.x - MARK_DEPTH - pixel).max(0.0);
        let rows = [at.y - pixel / 2.0, at.y, at.y + pixel / 2.0];
        let frame = self.outline.frame * outwards;
        let profile = self.picture.profile(frame, start..at.x + MARK_DEPTH, &rows);

        let mut in_mark = profile.index(at.x)..profile.levels.len();
        let darkest = least(profile.levels[in_mark.clone()].iter().copied());
        let threshold = darkest.midpoint(self.paper);
        match in_mark.find(|&index| profile.levels[index] < threshold) {
            Some(dark) => profile.crossing(dark, 0, threshold).unwrap_or(start),
            None => at.x,
        }
    }

    /// The distance to the edge of the page that a side faces.
    fn distance_to_page_edge(&self, side: Side) -> f64 {
        let SymbolOutline { frame, bars, .. } = *self.outline;
        let [rightwards, downwards, ..] = (frame * side.outwards(bars)).as_coeffs();

        let distances = side.corners(bars).map(|corner| {
            let corner = frame * corner;
            let across = distance_to_end(corner.x, rightwards, self.page.width);
            let down = distance_to_end(corner.y, downwards, self.page.height);
            across.min(down)
        });
        least(distances).max(0.0)
    }
}

/// How far a ray runs until it leaves `0..size` on one axis, where it starts at `from` and advances
/// by `rate`. An edge that it runs more along than towards does not count.
fn distance_to_end(from: f64, rate: f64, size: f64) -> f64 {
    if rate.abs() < 0.5 {
        f64::INFINITY
    } else if rate > 0.0 {
        (size - from) / rate
    } else {
        -from / rate
    }
}

/// The mean grey level of the square around a pixel.
fn speck_level(picture: &GreyPicture, x: usize, y: usize) -> f64 {
    let radius = ((SPECK / picture.pixel_size()).round() as usize).max(1);
    let near = |at: usize, size: usize| {
        at.min(size - 1).saturating_sub(radius)..(at + radius + 1).min(size)
    };

    let width = picture.width();
    let levels = picture.pixels.as_raw();
    let square = near(y, picture.height()).flat_map(|y| &levels[y * width..][near(x, width)]);
    mean(square.map(|&level| f64::from(level)))
}
