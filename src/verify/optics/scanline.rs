//! Reading Code 128 along straight lines.

use std::f64::consts::PI;
use std::ops::Range;

use hayro::kurbo::{Affine, Point};

use super::locate::Patch;
use super::picture::{Picture, Profile};
use super::{greatest, least};
use crate::code128::decode::{Characters, Outcome, is_tail};

/// A line is the mean of three, this far apart in mm, which evens out noise.
const LINE_ROWS: [f64; 3] = [-0.07, 0.0, 0.07];
/// The least swing that counts as an edge, as a share of the line's contrast. The first suits
/// blurred lines; the second, tried if that fails, noisy ones.
const SWINGS: [f64; 2] = [0.14, 0.33];
/// The least contrast worth reading, in percent.
const LEAST_CONTRAST: f64 = 6.0;
/// The distance between lines over a patch, in mm.
const LINE_SPACING: f64 = 0.9;
/// How far lines run beyond a patch, in mm: damage may have cut it short.
pub(crate) const OVERRUN: f64 = 12.0;
/// Degrees from the patch's estimated direction at which it is tried.
const TILTS: [f64; 7] = [0.0, 1.5, -1.5, 3.0, -3.0, 5.0, -5.0];

/// Characters in a row that no other symbology or pattern gives by chance.
const TELLING_RUN: usize = 6;

/// One pass over a symbol.
#[derive(Clone)]
pub(crate) struct Pass {
    pub characters: Characters,
    /// Its x axis is the line, in the reading direction.
    pub frame: Affine,
    pub edges: Vec<f64>,
}

impl Pass {
    pub fn span(&self) -> Range<f64> {
        self.edges[0]..self.edges[self.edges.len() - 1]
    }

    /// Where the first edge lies on the page.
    pub fn start(&self) -> Point {
        self.frame * Point::new(self.edges[0], 0.0)
    }

    /// Where each edge lies on the page.
    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.edges
            .iter()
            .map(|&edge| self.frame * Point::new(edge, 0.0))
    }
}

impl Patch {
    /// The frame and span of each line over the patch, turned by `tilt` degrees.
    fn lines(&self, tilt: f64) -> impl Iterator<Item = (Affine, Range<f64>)> {
        let area = self.extent.inflate(OVERRUN, 2.0 * LINE_SPACING);
        let frame = self.frame.pre_rotate(tilt.to_radians());
        (0..=(area.height() / LINE_SPACING) as u32).map(move |line| {
            let y = area.y0 + f64::from(line) * LINE_SPACING;
            (frame.pre_translate((0.0, y).into()), area.x0..area.x1)
        })
    }

    /// The passes over the patch, the best first. Other angles are tried until one is valid.
    pub fn scan(&self, picture: &Picture) -> Vec<Pass> {
        let mut passes = Vec::new();
        for tilt in TILTS {
            passes.extend(
                self.lines(tilt)
                    .flat_map(|(frame, span)| scan_line(picture, frame, span)),
            );
            if passes
                .iter()
                .any(|pass| pass.characters.outcome == Outcome::Valid)
            {
                break;
            }
        }
        passes.sort_by_key(|pass| (pass.characters.outcome, usize::MAX - pass.edges.len()));
        passes
    }

    /// Whether the patch ends as Code 128 does, whatever became of its start.
    pub fn has_tail(&self, picture: &Picture) -> bool {
        self.lines(0.0).any(|(frame, span)| {
            let Some(line) = Line::over(picture, frame, span) else {
                return false;
            };
            line.both_ways(SWINGS[0]).iter().any(|(_, edges)| {
                (0..edges.len())
                    .step_by(2)
                    .any(|bar| is_tail(&edges[bar..], TELLING_RUN))
            })
        })
    }
}

/// Whatever can be read over `span` of the frame's x axis, in both directions.
pub(super) fn scan_line(picture: &Picture, frame: Affine, span: Range<f64>) -> Vec<Pass> {
    let mut passes = Vec::new();
    let Some(line) = Line::over(picture, frame, span) else {
        return passes;
    };
    for swing in SWINGS {
        for (frame, edges) in line.both_ways(swing) {
            for bar in (0..edges.len()).step_by(2) {
                let read = Characters::read(&edges[bar..]).filter(|read| read.values.len() > 2);
                passes.extend(read.map(|characters| {
                    let edges = edges[bar..bar + characters.edge_count()].to_vec();
                    Pass {
                        characters,
                        frame,
                        edges,
                    }
                }));
            }
        }
        if passes
            .iter()
            .any(|pass| pass.characters.outcome == Outcome::Valid)
        {
            break;
        }
    }
    passes
}

/// A profile that is cut off at the levels of its wide bars and spaces, since its extremes may be
/// a scanner's lid or other print.
struct Line {
    frame: Affine,
    profile: Profile,
    dark: f64,
    light: f64,
}

impl Line {
    fn over(picture: &Picture, frame: Affine, span: Range<f64>) -> Option<Self> {
        let mut profile = picture.profile(frame, span, &LINE_ROWS);
        let levels = &mut profile.levels;
        let range = greatest(levels.iter().copied()) - least(levels.iter().copied());
        let turns = turning_points(levels, (SWINGS[0] / 2.0 * range).max(LEAST_CONTRAST));
        let mut turns: Vec<_> = turns.into_iter().map(|turn| levels[turn]).collect();
        turns.sort_by(f64::total_cmp);
        let outliers = turns.len() / 12;
        let (dark, light) = (turns[outliers], turns[turns.len() - 1 - outliers]);
        levels
            .iter_mut()
            .for_each(|level| *level = level.clamp(dark, light));
        (light - dark >= LEAST_CONTRAST).then_some(Self {
            frame,
            profile,
            dark,
            light,
        })
    }

    fn both_ways(&self, swing: f64) -> [(Affine, Vec<f64>); 2] {
        let forward = self.edges(swing);
        let backward = forward.iter().rev().map(|edge| -edge).collect();
        [(self.frame, forward), (self.frame.pre_rotate(PI), backward)]
    }

    /// The leading and trailing edge of each bar.
    fn edges(&self, swing: f64) -> Vec<f64> {
        let &Self {
            ref profile,
            dark,
            light,
            ..
        } = self;
        let levels = &profile.levels;
        let edge = |bar: usize, space: usize| {
            // Blur keeps a narrow element from reaching the common threshold, so that gives way.
            let quarter = (levels[space] - levels[bar]) / 4.0;
            let threshold = dark
                .midpoint(light)
                .clamp(levels[bar] + quarter, levels[space] - quarter);
            profile
                .crossing(bar, space, threshold)
                .unwrap_or(profile.position(bar))
        };
        let turns = turning_points(levels, swing * (light - dark));
        let bars = turns.windows(3).step_by(2);
        bars.flat_map(|turn| [edge(turn[1], turn[0]), edge(turn[1], turn[2])])
            .collect()
    }
}

/// The lightest and darkest samples by turns, from a light one, each `swing` or more from the last.
fn turning_points(levels: &[f64], swing: f64) -> Vec<usize> {
    let (mut turns, mut extreme, mut sign) = (Vec::new(), 0, 1.0);
    for (index, level) in levels.iter().enumerate() {
        let beyond = sign * (level - levels[extreme]);
        if beyond < -swing {
            turns.push(extreme);
            (extreme, sign) = (index, -sign);
        } else if beyond > 0.0 {
            extreme = index;
        }
    }
    turns.push(extreme);
    turns
}
