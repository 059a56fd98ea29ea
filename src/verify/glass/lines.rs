//! Long straight edges, found by Hough's vote, and where along its length each one shows.

use std::collections::BinaryHeap;
use std::f64::consts::PI;

use hayro::kurbo::{Point, Rect, Size, Vec2};

use super::edgels::Edgel;

/// Half a turn is cut into so many directions.
const DIRECTIONS: usize = 360;
/// An edgel votes for this many directions on either side of its own.
const VOTING_SPREAD: usize = 20;
/// Parallel lines of the vote lie this far apart, in mm.
const VOTING_STEP: f64 = 0.7;
/// About 25 mm of edge.
const LEAST_VOTES: u32 = 70;
/// Bounds the work on a page full of text.
const MOST_TRIES: usize = 200;

/// How far from a line its edgels may lie, in mm. A shadow has two flanks.
const BAND: f64 = 0.75;
/// The cosine of the angle by which an edgel may differ from its line.
const SAME_DIRECTION: f64 = 0.9;
/// A longer gap, in mm, ends a stretch of edge.
const LONGEST_GAP: f64 = 3.0;
/// A line has at least one stretch of this length, in mm.
const SHORTEST_STRETCH: f64 = 25.0;

/// An endless straight line.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub through: Point,
    /// Of length one.
    pub along: Vec2,
}

impl Line {
    /// The line from which `points` lie least far. There must be some.
    pub fn fit(points: &[Point]) -> Self {
        let sum: Vec2 = points.iter().map(|point| point.to_vec2()).sum();
        let through = (sum / points.len() as f64).to_point();

        // Doubling the angle makes opposite offsets add up.
        let offsets = points.iter().map(|&point| point - through);
        let doubled: Vec2 = offsets
            .map(|it| Vec2::new(it.x * it.x - it.y * it.y, 2.0 * it.x * it.y))
            .sum();
        let along = Vec2::from_angle(doubled.atan2() / 2.0);
        Self { through, along }
    }

    pub fn place_of(&self, at: Point) -> f64 {
        self.along.dot(at - self.through)
    }

    #[inline]
    pub fn distance_to(&self, at: Point) -> f64 {
        (self.along.x * (at.y - self.through.y) - self.along.y * (at.x - self.through.x)).abs()
    }

    /// The two must not be parallel.
    pub fn crossing(&self, other: &Self) -> Point {
        let place = (other.through - self.through).cross(other.along);
        self.through + self.along * (place / self.along.cross(other.along))
    }

    #[inline]
    fn holds(&self, edgel: &Edgel) -> bool {
        self.distance_to(edgel.at) <= BAND && self.along.cross(edgel.normal).abs() > SAME_DIRECTION
    }
}

/// A line, with what the picture shows along it.
pub(super) struct Edge {
    pub line: Line,
    /// It is the picture's own, and shows everywhere.
    pub is_border: bool,
    /// For each millimetre from `-reach`, the totals before it.
    totals: Vec<Showing>,
    reach: f64,
}

/// Lengths along an edge, in mm.
#[derive(Clone, Copy, Default)]
pub(super) struct Showing {
    pub in_picture: f64,
    pub seen: f64,
}

impl Showing {
    /// Where the picture ends, nothing speaks against an edge.
    pub fn is_at_least(self, share: f64) -> bool {
        self.seen >= share * self.in_picture
    }
}

impl Edge {
    fn traced(line: Line, edgels: &[Edgel], picture: Size) -> Self {
        let reach = picture.to_vec2().hypot().ceil();
        let mut is_seen = vec![false; 2 * reach as usize + 1];
        for edgel in edgels.iter().filter(|edgel| line.holds(edgel)) {
            if let Some(seen) = is_seen.get_mut((line.place_of(edgel.at) + reach) as usize) {
                *seen = true;
            }
        }
        Self::of(line, &is_seen, picture.to_rect().inset(-BAND), false)
    }

    fn border(through: Point, along: Vec2, picture: Size) -> Self {
        let is_seen = vec![true; 2 * picture.max_side() as usize + 1];
        let area = picture.to_rect().inset(BAND);
        Self::of(Line { through, along }, &is_seen, area, true)
    }

    fn of(line: Line, is_seen: &[bool], picture: Rect, is_border: bool) -> Self {
        let reach = (is_seen.len() / 2) as f64;
        let mut total = Showing::default();
        let mut totals = vec![total];
        for (index, &is_seen) in is_seen.iter().enumerate() {
            if picture.contains(line.through + line.along * (index as f64 + 0.5 - reach)) {
                total.in_picture += 1.0;
                total.seen += f64::from(is_seen);
            }
            totals.push(total);
        }
        Self {
            line,
            is_border,
            totals,
            reach,
        }
    }

    pub fn between(&self, from: Point, to: Point) -> Showing {
        let total_at = |at: Point| {
            let index = (self.line.place_of(at) + self.reach).round() as usize;
            self.totals[index.min(self.totals.len() - 1)]
        };
        let (from, to) = (total_at(from), total_at(to));
        Showing {
            in_picture: (to.in_picture - from.in_picture).abs(),
            seen: (to.seen - from.seen).abs(),
        }
    }
}

/// The picture's four borders, and then its edges from the longest down.
pub(super) fn edges(edgels: &[Edgel], picture: Size) -> Vec<Edge> {
    let mut edges = Vec::new();
    for corner in [Point::ZERO, picture.to_vec2().to_point()] {
        for along in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
            edges.push(Edge::border(corner, along, picture));
        }
    }

    let mut ballot = Ballot::of(edgels, picture);
    let mut unclaimed = edgels.to_vec();
    for _ in 0..MOST_TRIES {
        let Some(voted) = ballot.next_winner() else {
            break;
        };

        let fitted = fit_longest_stretch(voted, &unclaimed)
            .and_then(|line| fit_longest_stretch(line, &unclaimed));
        let line = fitted.unwrap_or(voted);
        for claimed in unclaimed.extract_if(.., |edgel| line.holds(edgel)) {
            ballot.count(&claimed, -1);
        }
        edges.extend(fitted.map(|line| Edge::traced(line, edgels, picture)));
    }
    edges
}

/// Two pieces may lie nearly in line, and a fit to both would suit neither.
fn fit_longest_stretch(line: Line, edgels: &[Edgel]) -> Option<Line> {
    let on_line = edgels.iter().filter(|edgel| line.holds(edgel));
    let mut points: Vec<Point> = on_line.map(|edgel| edgel.at).collect();
    points.sort_by(|&a, &b| line.place_of(a).total_cmp(&line.place_of(b)));

    let stretch = points
        .chunk_by(|&a, &b| a.distance(b) <= LONGEST_GAP)
        .max_by_key(|stretch| stretch.len())?;
    let length = stretch[0].distance(stretch[stretch.len() - 1]);
    (length >= SHORTEST_STRETCH).then(|| Line::fit(stretch))
}

/// The votes for each line, by its direction and then its distance from the picture's centre.
struct Ballot {
    votes: Vec<u32>,
    /// Lines with the votes that they had when they were last looked at.
    ranking: BinaryHeap<(u32, usize)>,
    normals: Vec<Vec2>,
    centre: Point,
    /// The lines of one direction on either side of the centre.
    reach: usize,
}

impl Ballot {
    fn of(edgels: &[Edgel], picture: Size) -> Self {
        let reach = (picture.to_vec2().hypot() / 2.0 / VOTING_STEP) as usize + 2;
        let normal = |direction| Vec2::from_angle(direction as f64 * PI / DIRECTIONS as f64);
        let mut ballot = Self {
            votes: vec![0; DIRECTIONS * 2 * reach],
            ranking: BinaryHeap::new(),
            normals: (0..DIRECTIONS).map(normal).collect(),
            centre: picture.to_rect().center(),
            reach,
        };

        for edgel in edgels {
            ballot.count(edgel, 1);
        }
        let lines = ballot.votes.iter().copied().zip(0..);
        ballot.ranking = lines.filter(|&(votes, _)| votes >= LEAST_VOTES).collect();
        ballot
    }

    fn count(&mut self, edgel: &Edgel, vote: i32) {
        let own = (edgel.normal.atan2().rem_euclid(PI) / PI * DIRECTIONS as f64) as usize;
        let Vec2 { x, y } = (edgel.at - self.centre) / VOTING_STEP;

        for direction in own + DIRECTIONS - VOTING_SPREAD..own + DIRECTIONS + VOTING_SPREAD + 1 {
            let direction = direction % DIRECTIONS;
            let normal = self.normals[direction];
            let distance = (x * normal.x + y * normal.y + self.reach as f64) as usize;
            let votes = &mut self.votes[direction * 2 * self.reach + distance];
            *votes = votes.saturating_add_signed(vote);
        }
    }

    fn next_winner(&mut self) -> Option<Line> {
        loop {
            let (ranked_with, index) = self.ranking.pop()?;
            let votes = self.votes[index];
            if votes == ranked_with {
                let normal = self.normals[index / (2 * self.reach)];
                let steps = (index % (2 * self.reach)) as f64 + 0.5 - self.reach as f64;
                return Some(Line {
                    through: self.centre + normal * steps * VOTING_STEP,
                    along: normal.turn_90(),
                });
            }
            if votes >= LEAST_VOTES {
                self.ranking.push((votes, index));
            }
        }
    }
}
