//! Exactly where the paper ends along each side of a frame.
//!
//! A shadow lies outside the paper, so the edge is the first change of tone on the way out.

use hayro::kurbo::{Point, Vec2};

use super::frames::{Frame, FrameSide, outline_of};
use super::lines::Line;
use super::outline::PieceOutline;
use crate::verify::optics::picture::GreyPicture;

/// Each side is measured at so many stations.
const STATIONS: u32 = 16;
/// A station is the mean of so many lines across the side.
const LINES_PER_STATION: u32 = 24;
/// Those lines reach this many samples inwards and outwards.
const REACH: usize = 32;
/// In mm.
const SAMPLE_STEP: f64 = 0.0625;
/// A slope is taken between samples that lie this many before and after its place.
const SLOPE_SPAN: usize = 2;
/// The paper's edge is at least this share as steep as the steepest slope near it.
const LEAST_STEEPNESS: f64 = 0.5;
/// Stations further than these from the line through all, in mm, are dropped in turn.
const STRAY_LIMITS: [f64; 3] = [0.8, 0.4, 0.2];

pub(super) fn measure(frame: &Frame<'_>, picture: &GreyPicture) -> PieceOutline {
    let lines = frame.sides.map(|side| {
        let measured = paper_edge(&side, frame.outline.centre, picture);
        measured.unwrap_or(side.edge.line)
    });
    outline_of(&frame.sides, lines)
}

fn paper_edge(side: &FrameSide<'_>, centre: Point, picture: &GreyPicture) -> Option<Line> {
    if side.edge.is_border {
        return None;
    }
    let normal = side.edge.line.along.turn_90();
    let outwards = normal * normal.dot(side.from - centre).signum();

    let stretch = (side.to - side.from) / f64::from(STATIONS + 1);
    let mut points: Vec<Point> = (0..STATIONS)
        .map(|station| side.from + stretch * (f64::from(station) + 0.5))
        .filter_map(|start| station(start, stretch, outwards, picture))
        .collect();

    let are_enough = |points: &[Point]| points.len() >= STATIONS as usize / 2;
    for limit in STRAY_LIMITS {
        if !are_enough(&points) {
            return None;
        }
        let line = Line::fit(&points);
        points.retain(|&point| line.distance_to(point) <= limit);
    }
    are_enough(&points).then(|| Line::fit(&points))
}

/// The edge's place in the middle of the `stretch` from `start`.
fn station(start: Point, stretch: Vec2, outwards: Vec2, picture: &GreyPicture) -> Option<Point> {
    let offset = |sample: f64| outwards * (sample - REACH as f64) * SAMPLE_STEP;
    let grid = picture.grid();
    // Beyond the picture its last pixels go on, so that its border is no change of tone.
    let last = Point::new(picture.width() as f64 - 1.0, picture.height() as f64 - 1.0);
    let level = |at: Point| {
        let at = grid * at;
        picture.level(Point::new(at.x.clamp(0.0, last.x), at.y.clamp(0.0, last.y)))
    };

    let mut levels = [0.0; 2 * REACH + 1];
    for line in 0..LINES_PER_STATION {
        let on_side = start + stretch * (f64::from(line) + 0.5) / f64::from(LINES_PER_STATION);
        for (sample, sum) in levels.iter_mut().enumerate() {
            *sum += level(on_side + offset(sample as f64));
        }
    }

    let spans = levels.windows(2 * SLOPE_SPAN + 1);
    let slopes: Vec<f64> = spans.map(|it| (it[2 * SLOPE_SPAN] - it[0]).abs()).collect();
    let steepest = slopes.iter().copied().fold(0.0, f64::max);
    let is_edge =
        |it: &[f64]| it[1] > LEAST_STEEPNESS * steepest && it[1] >= it[0] && it[1] > it[2];
    let first = slopes.windows(3).position(is_edge)?;

    // The top of the parabola through the three slopes.
    let [before, peak, after] = [0, 1, 2].map(|index| slopes[first + index]);
    let shift = (after - before) / (2.0 * (2.0 * peak - before - after));
    let sample = (first + 1 + SLOPE_SPAN) as f64 + shift;
    Some(start + stretch / 2.0 + offset(sample))
}
