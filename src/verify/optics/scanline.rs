//! Reading Code 128 along straight lines.

use std::cmp::Reverse;
use std::f64::consts::PI;
use std::ops::Range;

use hayro::kurbo::{Affine, Point, Vec2};

use super::locate::Patch;
use super::picture::GreyPicture;
use super::profile::ScanProfile;
use super::statistics::mean;
use crate::code128::decode::{Characters, Outcome, is_tail};

/// How far lines run beyond a patch, in mm: damage may have cut it short.
pub(crate) const OVERRUN: f64 = 12.0;
/// The distance between lines over a patch, in mm.
const LINE_SPACING: f64 = 0.9;
/// Degrees from the patch's estimated direction at which it is tried.
const TILTS: [f64; 7] = [0.0, 1.5, -1.5, 3.0, -3.0, 5.0, -5.0];
/// A line is the mean of three, this far apart in mm, which evens out noise.
const LINE_ROWS: [f64; 3] = [-0.07, 0.0, 0.07];

/// The least swing that counts as an edge on a blurred line, as a share of the line's contrast.
const SMALL_SWING: f64 = 0.14;
/// The same on a noisy line. It is tried if the small one fails.
const LARGE_SWING: f64 = 0.33;
/// The least contrast worth reading, in percent.
const LEAST_CONTRAST: f64 = 6.0;
/// One in so many of a line's peaks, and of its dips, is taken to be no part of the symbol.
const OUTLIER_RATIO: usize = 12;

/// The fewest characters, with the start, that make a pass.
const SHORTEST_PASS: usize = 3;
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
    /// Whether it read from start to stop, with the right check character.
    pub fn is_valid(&self) -> bool {
        self.characters.outcome == Outcome::Valid
    }

    pub fn is_broken_off(&self) -> bool {
        self.characters.outcome == Outcome::BrokenOff
    }

    /// From the first edge to the last, on its own line.
    pub fn span(&self) -> Range<f64> {
        self.edges[0]..self.edges[self.edges.len() - 1]
    }

    /// Where the first edge lies on the page.
    pub fn start(&self) -> Point {
        self.on_page(self.edges[0])
    }

    /// Where the mean of its edges lies on the page.
    pub fn centre(&self) -> Point {
        self.on_page(mean(self.edges.iter().copied()))
    }

    /// Where each edge lies on the page.
    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.edges.iter().map(|&edge| self.on_page(edge))
    }

    fn on_page(&self, position: f64) -> Point {
        self.frame * Point::new(position, 0.0)
    }
}

/// A stretch of a frame's x axis.
pub(super) struct ScanLine {
    pub frame: Affine,
    pub span: Range<f64>,
}

impl ScanLine {
    fn profile(&self, picture: &GreyPicture) -> ScanProfile {
        picture.profile(self.frame, self.span.clone(), &LINE_ROWS)
    }
}

/// Reads one line after another. Over drawn bars, most show exactly what the last one did.
pub(super) struct LineReader<'a> {
    picture: &'a GreyPicture,
    last: Option<(ScanProfile, Vec<Reading>)>,
}

impl<'a> LineReader<'a> {
    pub fn new(picture: &'a GreyPicture) -> Self {
        Self {
            picture,
            last: None,
        }
    }

    /// Whatever can be read along `line`, in both directions.
    pub fn read(&mut self, line: &ScanLine) -> Vec<Pass> {
        let profile = line.profile(self.picture);
        self.last.take_if(|(last, _)| *last != profile);

        let read_anew = || (profile.clone(), readings_of(profile));
        let (_, readings) = self.last.get_or_insert_with(read_anew);
        readings.iter().map(|it| it.on(line)).collect()
    }
}

/// What a profile says, wherever it was taken.
struct Reading {
    characters: Characters,
    is_backwards: bool,
    edges: Vec<f64>,
}

impl Reading {
    fn on(&self, line: &ScanLine) -> Pass {
        Pass {
            characters: self.characters.clone(),
            frame: if self.is_backwards {
                line.frame.pre_rotate(PI)
            } else {
                line.frame
            },
            edges: self.edges.clone(),
        }
    }
}

fn readings_of(profile: ScanProfile) -> Vec<Reading> {
    let mut readings: Vec<Reading> = Vec::new();
    let Some(signal) = Signal::of(profile) else {
        return readings;
    };

    for swing in [SMALL_SWING, LARGE_SWING] {
        for edges in signal.edges_both_ways(swing) {
            readings.extend(edges.readings());
        }
        if readings
            .iter()
            .any(|it| it.characters.outcome == Outcome::Valid)
        {
            break;
        }
    }
    readings
}

/// The passes over a patch, the best first. Other angles are tried until one is valid.
pub(crate) fn scan_patch(patch: &Patch, picture: &GreyPicture) -> Vec<Pass> {
    let mut passes = Vec::new();
    let mut reader = LineReader::new(picture);
    for tilt in TILTS {
        for line in lines_over(patch, tilt) {
            passes.extend(reader.read(&line));
        }
        if passes.iter().any(Pass::is_valid) {
            break;
        }
    }

    passes.sort_by_key(|pass| (pass.characters.outcome, Reverse(pass.edges.len())));
    passes
}

/// Whether a patch ends as Code 128 does, whatever became of its start.
pub(crate) fn ends_like_code_128(patch: &Patch, picture: &GreyPicture) -> bool {
    lines_over(patch, 0.0)
        .filter_map(|line| Signal::of(line.profile(picture)))
        .flat_map(|signal| signal.edges_both_ways(SMALL_SWING))
        .any(|edges| edges.tails().any(|tail| is_tail(tail, TELLING_RUN)))
}

/// Parallel lines that cover a patch, turned by `tilt` degrees.
fn lines_over(patch: &Patch, tilt: f64) -> impl Iterator<Item = ScanLine> {
    let area = patch.extent.inflate(OVERRUN, 2.0 * LINE_SPACING);
    let frame = patch.frame.pre_rotate(tilt.to_radians());

    (0..=(area.height() / LINE_SPACING) as u32).map(move |index| {
        let y = area.y0 + f64::from(index) * LINE_SPACING;
        ScanLine {
            frame: frame.pre_translate(Vec2::new(0.0, y)),
            span: area.x0..area.x1,
        }
    })
}

/// The leading and trailing edge of each bar, in the direction of reading.
struct Edges {
    is_backwards: bool,
    positions: Vec<f64>,
}

impl Edges {
    /// The edges from each bar on.
    fn tails(&self) -> impl Iterator<Item = &[f64]> {
        let leading = (0..self.positions.len()).step_by(2);
        leading.map(|first| &self.positions[first..])
    }

    /// One from each bar at which a start character begins.
    fn readings(&self) -> impl Iterator<Item = Reading> {
        self.tails().filter_map(|tail| {
            let characters = Characters::read(tail)?;
            if characters.values.len() < SHORTEST_PASS {
                return None;
            }
            Some(Reading {
                edges: tail[..characters.edge_count()].to_vec(),
                characters,
                is_backwards: self.is_backwards,
            })
        })
    }
}

/// A profile that is cut off at the levels of its wide bars and spaces, since its extremes may be
/// a scanner's lid or other print.
struct Signal {
    profile: ScanProfile,
    dark: f64,
    light: f64,
}

impl Signal {
    /// `None` where the line has too little contrast.
    fn of(mut profile: ScanProfile) -> Option<Self> {
        let range = profile.lightest() - profile.darkest();
        let swing = (SMALL_SWING / 2.0 * range).max(LEAST_CONTRAST);
        let mut extremes: Vec<f64> = turning_points(&profile.levels, swing)
            .into_iter()
            .map(|turn| profile.levels[turn])
            .collect();
        extremes.sort_by(f64::total_cmp);

        let outliers = extremes.len() / OUTLIER_RATIO;
        let dark = extremes[outliers];
        let light = extremes[extremes.len() - 1 - outliers];
        if light - dark < LEAST_CONTRAST {
            return None;
        }

        for level in &mut profile.levels {
            *level = level.clamp(dark, light);
        }
        Some(Self {
            profile,
            dark,
            light,
        })
    }

    fn edges_both_ways(&self, swing: f64) -> [Edges; 2] {
        let forward = Edges {
            is_backwards: false,
            positions: self.edges(swing),
        };
        let backward = Edges {
            is_backwards: true,
            positions: forward.positions.iter().rev().map(|edge| -edge).collect(),
        };
        [forward, backward]
    }

    fn edges(&self, swing: f64) -> Vec<f64> {
        let turns = turning_points(&self.profile.levels, swing * (self.light - self.dark));

        let mut edges = Vec::with_capacity(turns.len());
        for &[space_before, bar, space_after] in turns.array_windows().step_by(2) {
            edges.push(self.edge_between(bar, space_before));
            edges.push(self.edge_between(bar, space_after));
        }
        edges
    }

    /// The edge between the darkest sample of a bar and the lightest of a space beside it.
    fn edge_between(&self, bar: usize, space: usize) -> f64 {
        let ink = self.profile.levels[bar];
        let paper = self.profile.levels[space];

        // Blur keeps a narrow element from reaching the common threshold, so that gives way.
        let quarter = (paper - ink) / 4.0;
        let common = self.dark.midpoint(self.light);
        let threshold = common.clamp(ink + quarter, paper - quarter);

        let crossing = self.profile.crossing(bar, space, threshold);
        crossing.unwrap_or(self.profile.position(bar))
    }
}

/// The lightest and darkest samples by turns, from a light one, each `swing` or more from the last.
fn turning_points(levels: &[f64], swing: f64) -> Vec<usize> {
    let mut turns = Vec::new();
    let mut extreme = 0;
    // Positive on the way to a peak, negative on the way to a dip.
    let mut sign = 1.0;

    for (index, level) in levels.iter().enumerate() {
        let beyond = sign * (level - levels[extreme]);
        if beyond < -swing {
            turns.push(extreme);
            extreme = index;
            sign = -sign;
        } else if beyond > 0.0 {
            extreme = index;
        }
    }

    turns.push(extreme);
    turns
}
