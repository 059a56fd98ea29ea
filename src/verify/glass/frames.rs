//! The rectangles that a picture's edges close.

use std::array;

use hayro::kurbo::{Point, Size, Vec2};

use super::lines::{Edge, Line, Showing};
use super::outline::PieceOutline;
use super::sizes::{is_glass, is_usual_piece};

/// The sine of the angle by which sides may be out of parallel or square: 1.5 degrees.
const OUT_OF_TRUE: f64 = 0.026;
/// In mm. Anything smaller is a window or a label.
pub(super) const SMALLEST_FRAME: Size = Size::new(100.0, 70.0);
/// The dark strip that a scanner's housing leaves is no wider than this, in mm.
const RIM: f64 = 6.0;

/// The least share of a side that must show, and of its length that must lie in the picture.
const LEAST_SHOWING: f64 = 0.6;
/// A millimetre of side that does not show undoes this many that do.
const GAP_WEIGHT: f64 = 2.0;
/// An edge of paper is better evidence than the picture's border beside it.
const BORDER_WEIGHT: f64 = 0.8;
// A side is looked at between these distances from a corner, in mm, before it and beyond it.
const CORNER_BLUR: f64 = 1.0;
const CORNER_REACH: f64 = 7.0;

/// One side of a frame.
#[derive(Clone, Copy)]
pub(super) struct FrameSide<'a> {
    pub edge: &'a Edge,
    pub from: Point,
    pub to: Point,
    /// It runs along the picture's border, where a line need not be the paper's.
    pub is_on_rim: bool,
}

impl FrameSide<'_> {
    pub fn showing(&self) -> Showing {
        self.edge.between(self.from, self.to)
    }

    /// What shows next to one of its ends: towards the other end if `sense` is 1, beyond it if -1.
    fn near(&self, corner: Point, sense: f64) -> Showing {
        let inwards = (self.from.midpoint(self.to) - corner).normalize() * sense;
        self.edge.between(
            corner + inwards * CORNER_BLUR,
            corner + inwards * CORNER_REACH,
        )
    }
}

/// Four edges that may be those of a piece.
pub(super) struct Frame<'a> {
    /// Each starts where the one before it ends.
    pub sides: [FrameSide<'a>; 4],
    pub outline: PieceOutline,
    /// Grows with the length of edge that it explains.
    pub score: f64,
}

/// The best first.
pub(super) fn frames(edges: &[Edge], picture: Size) -> Vec<Frame<'_>> {
    let mut pairs = Vec::new();
    for (index, a) in edges.iter().enumerate() {
        for b in &edges[..index] {
            let is_parallel = a.line.along.cross(b.line.along).abs() < OUT_OF_TRUE;
            if is_parallel && a.line.distance_to(b.line.through) >= SMALLEST_FRAME.height {
                pairs.push((a, b));
            }
        }
    }

    let mut frames = Vec::new();
    for (index, &(a, c)) in pairs.iter().enumerate() {
        for &(b, d) in &pairs[..index] {
            if a.line.along.dot(b.line.along).abs() < OUT_OF_TRUE {
                frames.extend(Frame::closed_by([a, b, c, d], picture));
            }
        }
    }
    frames.sort_by(|a, b| b.score.total_cmp(&a.score));
    frames
}

impl<'a> Frame<'a> {
    fn closed_by(edges: [&'a Edge; 4], picture: Size) -> Option<Self> {
        let corners = corners_of(edges.map(|edge| edge.line));
        let mut sides: [FrameSide<'_>; 4] = array::from_fn(|index| FrameSide {
            edge: edges[index],
            from: corners[index],
            to: corners[(index + 1) % 4],
            is_on_rim: edges[index].is_border,
        });

        let mut score = 0.0;
        for side in &mut sides {
            let showing = side.showing();
            let is_in_picture = showing.in_picture >= LEAST_SHOWING * side.from.distance(side.to);
            if !is_in_picture || !showing.is_at_least(LEAST_SHOWING) {
                return None;
            }

            let weight = if side.is_on_rim { BORDER_WEIGHT } else { 1.0 };
            score += weight * showing.seen - GAP_WEIGHT * (showing.in_picture - showing.seen);
            side.is_on_rim |= is_glass(picture) && is_on_rim(side, picture);
        }

        let frame = Self {
            sides,
            outline: outline_of(&sides, edges.map(|edge| edge.line)),
            score,
        };
        frame.may_be_piece().then_some(frame)
    }

    fn may_be_piece(&self) -> bool {
        let size = self.outline.size;
        let is_closed = (0..4).all(|side| self.is_reached(side));
        if !is_closed || size.max_side() < SMALLEST_FRAME.width || !self.outline.is_found() {
            return false;
        }

        // From rim to rim the paper may overhang the glass, and a flap or band looks like an edge.
        let [a, b, c, d] = self.sides.map(|side| side.is_on_rim);
        let spans_picture = (a && c) || (b && d);
        is_usual_piece(size) || !(spans_picture || (0..4).any(|side| self.is_passed(side)))
    }

    /// What shows of the sides that meet this one, near the corners. The rim tells nothing.
    fn neighbours(&self, side: usize, sense: f64) -> Vec<Showing> {
        let FrameSide { from, to, .. } = self.sides[side];
        [((side + 3) % 4, from), ((side + 1) % 4, to)]
            .into_iter()
            .filter(|&(neighbour, _)| !self.sides[neighbour].is_on_rim)
            .map(|(neighbour, corner)| self.sides[neighbour].near(corner, sense))
            .collect()
    }

    /// Whether the paper comes up to this side. Print may hide one corner.
    fn is_reached(&self, side: usize) -> bool {
        let neighbours = self.neighbours(side, 1.0);
        neighbours.is_empty() || neighbours.iter().any(|it| it.is_at_least(LEAST_SHOWING))
    }

    /// Whether the paper goes on beyond this side.
    fn is_passed(&self, side: usize) -> bool {
        let goes_on = |it: &Showing| it.seen >= CORNER_REACH - 2.0 * CORNER_BLUR;
        let neighbours = self.neighbours(side, -1.0);
        !neighbours.is_empty() && neighbours.iter().all(goes_on)
    }
}

fn is_on_rim(side: &FrameSide<'_>, picture: Size) -> bool {
    let inner = picture.to_rect().inset(-RIM);
    let (from, to) = (side.from, side.to);
    from.x.max(to.x) < inner.x0
        || from.x.min(to.x) > inner.x1
        || from.y.max(to.y) < inner.y0
        || from.y.min(to.y) > inner.y1
}

/// Where each line starts: at its crossing with the one before it.
fn corners_of(lines: [Line; 4]) -> [Point; 4] {
    array::from_fn(|index| lines[index].crossing(&lines[(index + 3) % 4]))
}

/// The rectangle nearest to `lines`, one for each side, turned by no more than 45 degrees.
pub(super) fn outline_of(sides: &[FrameSide<'_>; 4], lines: [Line; 4]) -> PieceOutline {
    let corners = corners_of(lines);
    let middles: [Point; 4] = array::from_fn(|at| corners[at].midpoint(corners[(at + 1) % 4]));

    // Four times the angle is the same for all sides. Long ones tell it best.
    let mut quadrupled = Vec2::ZERO;
    let mut cut_edges = 0;
    for (side, line) in sides.iter().zip(lines) {
        if side.edge.is_border {
            cut_edges += 1;
        } else {
            let weight = side.from.distance_squared(side.to);
            quadrupled += Vec2::from_angle(4.0 * line.along.atan2()) * weight;
        }
    }
    let angle = quadrupled.atan2() / 4.0;

    let along = Vec2::from_angle(angle);
    let spans = [middles[2] - middles[0], middles[3] - middles[1]];
    let extent = |axis: Vec2| axis.dot(spans[0]).abs().max(axis.dot(spans[1]).abs());
    PieceOutline {
        centre: middles[0].midpoint(middles[2]),
        size: Size::new(extent(along), extent(along.turn_90())),
        angle,
        cut_edges,
    }
}
