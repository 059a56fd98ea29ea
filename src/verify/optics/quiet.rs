//! The blank space on each side of a symbol.

use std::f64::consts::FRAC_PI_2;

use hayro::kurbo::{Affine, Point, Rect, Size, Vec2};

use super::outline::Outline;
use super::picture::{PERCENT_PER_LEVEL, Picture};
use super::{least, mean, median};

/// How far ink is looked for beyond the ends and the sides, in mm.
pub(crate) const REACH: Vec2 = Vec2::new(10.0, 5.0);
/// A mark is ink if it reflects less than this share of what the paper does.
const INK_BELOW: f64 = 0.85;
/// And if it is darker than the paper by this many times the picture's noise.
const NOISE_MARGIN: f64 = 6.5;
/// Half the side of the square over which that must hold, in mm. Noise and dust are smaller.
const SPECK: f64 = 0.085;
/// The band around the bars that their own blur may darken, in mm.
const HALO: f64 = 0.25;
/// How deep into a mark its full darkness is looked for, in mm.
const MARK_DEPTH: f64 = 0.35;

/// A side of a symbol that reads from left to right.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
    Above,
    Below,
}

const SIDES: [Side; 4] = [Side::Left, Side::Right, Side::Above, Side::Below];

impl Side {
    /// Within the symbol's frame, the frame whose x is the distance from this side.
    fn outwards(self, bars: Rect) -> Affine {
        let (turns, corner) = match self {
            Self::Left => (2.0, Vec2::ZERO),
            Self::Right => (0.0, Vec2::new(bars.x1, 0.0)),
            Self::Above => (3.0, Vec2::ZERO),
            Self::Below => (1.0, Vec2::new(0.0, bars.y1)),
        };
        Affine::rotate(turns * FRAC_PI_2).then_translate(corner)
    }

    /// Of a pair of lengths for the ends and the sides, the one that applies here.
    fn pick(self, pair: Vec2) -> f64 {
        if matches!(self, Self::Left | Self::Right) {
            pair.x
        } else {
            pair.y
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

/// The nearest dark pixel of a region, in the symbol's frame.
#[derive(Clone, Copy)]
struct Mark {
    at: Point,
    side: Side,
    /// Its distance as a share of the zone asked for.
    share: f64,
}

/// The clearance left, right, above and below. Ink in a corner of `zone` counts for one side.
pub(crate) fn clearances(
    picture: &Picture,
    outline: &Outline,
    paper: f64,
    page: Size,
    zone: Vec2,
) -> [Clearance; 4] {
    let marks = nearest_marks(picture, outline, paper, zone);
    let mut clearances = SIDES.map(|side| Clearance {
        distance: to_page_edge(outline, side, page).min(side.pick(REACH)),
        ink: None,
    });
    let narrow = |clearances: &mut [Clearance; 4], mark: Mark| {
        let distance = distance_to(picture, outline, paper, mark);
        if distance < clearances[mark.side as usize].distance {
            clearances[mark.side as usize] = Clearance {
                distance,
                ink: Some(mark.at),
            };
        }
    };
    let (beside, corners) = marks.split_at(4);
    beside
        .iter()
        .flatten()
        .for_each(|&mark| narrow(&mut clearances, mark));
    let crowded = SIDES.map(|side| clearances[side as usize].distance < 0.94 * side.pick(zone));
    for (corner, mark) in corners.iter().enumerate() {
        // A line along one side also runs through its corners, and is one fault.
        if let Some(mark) = mark.filter(|_| !crowded[corner % 2] && !crowded[2 + corner / 2]) {
            narrow(&mut clearances, mark);
        }
    }
    clearances
}

/// The nearest mark beside each side, then in each corner of the zone, row by row.
fn nearest_marks(
    picture: &Picture,
    outline: &Outline,
    paper: f64,
    zone: Vec2,
) -> [Option<Mark>; 8] {
    let (width, height) = (
        picture.pixels.width() as usize,
        picture.pixels.height() as usize,
    );
    let area = picture
        .grid()
        .transform_rect_bbox(outline.surroundings(REACH.x, REACH.y));
    let to_symbol = (picture.grid() * outline.frame).inverse();
    let threshold = ink_threshold(picture, outline, paper) as u8;
    let halo = HALO + picture.pixel();
    let levels = picture.pixels.as_raw();
    let is_ink = |x, y| speck_level(picture, x, y) < f64::from(threshold);
    let mut marks = [None::<Mark>; 8];
    let columns = (area.x0 as usize).min(width)..(area.x1 as usize).min(width);
    for y in area.y0 as usize..(area.y1 as usize).min(height) {
        let row = columns.clone().zip(&levels[y * width..][columns.clone()]);
        for (x, _) in row.filter(|&(_, &level)| level < threshold) {
            let at = to_symbol * Point::new(x as f64, y as f64);
            let gap = Vec2::new(
                (-at.x).max(at.x - outline.bars.x1),
                (-at.y).max(at.y - outline.bars.y1),
            );
            if gap.x < halo && gap.y < halo {
                continue;
            }
            let (right, below) = (usize::from(at.x > 0.0), usize::from(at.y > 0.0));
            let shares = (gap.x / zone.x, gap.y / zone.y);
            let side = SIDES[if shares.0 > shares.1 {
                right
            } else {
                2 + below
            }];
            let mark = Mark {
                at,
                side,
                share: shares.0.max(shares.1),
            };
            let region = match gap.x > 0.0 && gap.y > 0.0 {
                true if mark.share >= 1.0 => continue,
                true => 4 + right + 2 * below,
                false => side as usize,
            };
            if marks[region].is_none_or(|known| mark.share < known.share) && is_ink(x, y) {
                marks[region] = Some(mark);
            }
        }
    }
    marks
}

/// The mean grey level of the square around a pixel.
fn speck_level(picture: &Picture, x: usize, y: usize) -> f64 {
    let (width, height) = (
        picture.pixels.width() as usize,
        picture.pixels.height() as usize,
    );
    let radius = ((SPECK / picture.pixel()).round() as usize).max(1);
    let near = |at: usize, size: usize| {
        at.min(size - 1).saturating_sub(radius)..(at + radius + 1).min(size)
    };
    let square =
        near(y, height).flat_map(|y| &picture.pixels.as_raw()[y * width..][near(x, width)]);
    mean(square.map(|&level| f64::from(level)))
}

/// The grey level below which a mark is ink. It gives way to the noise seen in the wide spaces.
fn ink_threshold(picture: &Picture, outline: &Outline, paper: f64) -> f64 {
    let to_grid = picture.grid() * outline.frame;
    let steps = outline.wide_spaces().flat_map(|space| {
        let level = move |row: u32| {
            let at = to_grid * Point::new(space.centre, outline.bars.y1 * f64::from(row) / 20.0);
            speck_level(picture, at.x.round() as usize, at.y.round() as usize)
        };
        (2..18).map(move |row| (level(row) - level(row + 1)).abs())
    });
    // Of Gaussian noise, the median step between two samples is about one standard deviation.
    let noise = median(steps).unwrap_or(0.0);
    let paper = paper / PERCENT_PER_LEVEL;
    (paper - NOISE_MARGIN * noise)
        .min(INK_BELOW * paper)
        .max(paper / 2.0)
}

/// The distance to a mark's edge, which lies where it has half its darkness.
fn distance_to(picture: &Picture, outline: &Outline, paper: f64, mark: Mark) -> f64 {
    let outwards = mark.side.outwards(outline.bars);
    let (at, pixel) = (outwards.inverse() * mark.at, picture.pixel());
    let span = (at.x - MARK_DEPTH - pixel).max(0.0)..at.x + MARK_DEPTH;
    let rows = [at.y - pixel / 2.0, at.y, at.y + pixel / 2.0];
    let profile = picture.profile(outline.frame * outwards, span.clone(), &rows);
    let beyond = profile.index(at.x)..profile.levels.len();
    let threshold = least(profile.levels[beyond.clone()].iter().copied()).midpoint(paper);
    let inside = beyond
        .into_iter()
        .find(|&index| profile.levels[index] < threshold);
    inside.map_or(at.x, |inside| {
        profile.crossing(inside, 0, threshold).unwrap_or(span.start)
    })
}

/// The distance to the edge of the page that a side faces.
fn to_page_edge(outline: &Outline, side: Side, page: Size) -> f64 {
    let Rect {
        x1: length,
        y1: height,
        ..
    } = outline.bars;
    let [x, y, ..] = (outline.frame * side.outwards(outline.bars)).as_coeffs();
    let run = |from: f64, heading: f64, size: f64| match heading.abs() < 0.5 {
        true => f64::INFINITY,
        false => (if heading > 0.0 { size - from } else { -from }) / heading,
    };
    let corners = [(0.0, 0.0), (length, 0.0), (0.0, height), (length, height)];
    let runs = corners
        .map(|corner| outline.frame * Point::from(corner))
        .map(|corner| run(corner.x, x, page.width).min(run(corner.y, y, page.height)));
    let own = match side {
        Side::Left => [0, 2],
        Side::Right => [1, 3],
        Side::Above => [0, 1],
        Side::Below => [2, 3],
    };
    least(own.map(|corner| runs[corner])).max(0.0)
}
