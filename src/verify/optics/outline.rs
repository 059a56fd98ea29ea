//! From one pass over a symbol to its place, size and module.

use hayro::kurbo::{Affine, Point, Rect, Vec2};

use super::picture::{Picture, TRANSPOSE};
use super::scanline::{Pass, scan_line};
use super::{greatest, least, mean, median, quarter_turns, slope};
use crate::code128::decode::Characters;

/// The distance between the lines that sweep a symbol, in mm.
const SWEEP_STEP: f64 = 0.35;
/// Unreadable lines in a row that end a sweep. They span less than the quiet zone between symbols.
const SWEEP_MISSES: u32 = 4;
/// How far beyond the last readable line the end of a bar is looked for, in mm.
const END_SEARCH: f64 = 13.0;
/// The slope of the bars against the sweep above which it is repeated square to them.
const SQUARE_ENOUGH: f64 = 0.005;

/// A symbol's geometry, in mm.
#[derive(Clone)]
pub(crate) struct Outline {
    pub characters: Characters,
    /// Has its origin at the top of the first bar's leading edge.
    pub frame: Affine,
    /// From the first edge to the last, and from the bars' tops to their feet.
    pub bars: Rect,
    /// The part of the height over which lines read the symbol.
    pub readable_height: f64,
    pub module: f64,
    /// How much wider than nominal the bars are.
    pub growth: f64,
    /// Each bar and space in turn.
    pub elements: Vec<Element>,
}

/// A bar or a space.
#[derive(Clone, Copy)]
pub(crate) struct Element {
    pub centre: f64,
    pub modules: u32,
}

impl Outline {
    /// Measures the symbol that `seed` read from start to stop, if a second line reads the same.
    pub fn trace(picture: &Picture, seed: &Pass) -> Option<Self> {
        let half = (seed.span().end - seed.span().start) / 2.0;
        let mut frame = seed
            .frame
            .pre_translate(Vec2::new(seed.span().start + half, 0.0));
        let mut passes = Vec::new();
        for _ in 0..3 {
            let swept = sweep(picture, frame, half, &seed.characters);
            if swept.len() < 2 {
                break;
            }
            passes = swept;
            let back = frame.inverse();
            let centres: Vec<_> = passes.iter().map(|pass| back * centre(pass)).collect();
            let lean = slope(&centres.iter().map(|at| (at.y, at.x)).collect::<Vec<_>>());
            let middle = mean(centres.iter().map(|at| at.y));
            frame = frame
                .pre_translate(Vec2::new(lean * middle, middle))
                .pre_rotate(-lean.atan());
            if lean.abs() < SQUARE_ENOUGH {
                break;
            }
        }
        let square = Self::fit(passes.first()?.characters.clone(), frame, &passes);
        let (frame, height) = square.bar_ends(picture, &passes)?;
        let mut outline = Self::fit(square.characters, frame, &passes);
        outline.bars.y1 = height;
        Some(outline)
    }

    /// Lays the nominal edges over the mean of the measured ones. The height is left at zero.
    fn fit(characters: Characters, frame: Affine, passes: &[Pass]) -> Self {
        let nominal = characters.nominal_edges();
        let mut edges = vec![0.0; nominal.len()];
        let back = frame.inverse();
        for pass in passes {
            for (edge, point) in edges.iter_mut().zip(pass.points()) {
                *edge += (back * point).x / passes.len() as f64;
            }
        }
        // Leading and trailing edges are fitted apart, so that ink spread leaves the module alone.
        let [leading, trailing] = [0, 1].map(|first| {
            let pairs = nominal
                .iter()
                .map(|&at| f64::from(at))
                .zip(edges.iter().copied());
            pairs.skip(first).step_by(2).collect::<Vec<_>>()
        });
        let module = slope(&leading).midpoint(slope(&trailing));
        let offset = |edges: &[(f64, f64)]| mean(edges.iter().map(|(at, x)| x - at * module));
        let element = |(edge, at): (&[f64], &[u32])| Element {
            centre: edge[0].midpoint(edge[1]) - edges[0],
            modules: at[1] - at[0],
        };
        Self {
            characters,
            frame: frame.pre_translate(Vec2::new(edges[0], 0.0)),
            bars: Rect::new(0.0, 0.0, edges[edges.len() - 1] - edges[0], 0.0),
            readable_height: passes.len() as f64 * SWEEP_STEP,
            module,
            growth: offset(&trailing) - offset(&leading),
            elements: edges
                .windows(2)
                .zip(nominal.windows(2))
                .map(element)
                .collect(),
        }
    }

    /// The frame whose x axis runs along the bars' tops, and their height.
    fn bar_ends(&self, picture: &Picture, passes: &[Pass]) -> Option<(Affine, f64)> {
        let back = self.frame.inverse();
        let rows = || passes.iter().map(|pass| (back * centre(pass)).y);
        let (highest, lowest) = (least(rows()), greatest(rows()));
        let across = picture.profile(self.frame, 0.0..self.bars.x1, &[-0.1, 0.0, 0.1]);
        let paper = median(
            self.wide_spaces()
                .map(|space| across.mean(space.centre, space.centre)),
        )?;
        let end = |bar: &Element, outwards: f64, last_read: f64| {
            let frame = self.frame * TRANSPOSE * Affine::scale_non_uniform(outwards, 1.0);
            let start = (last_read * outwards - 2.0 * SWEEP_STEP).max(0.0);
            let rows = [-0.25, 0.0, 0.25].map(|modules| bar.centre + modules * self.module);
            // Nearly every bar ends at once, so the long search is the exception.
            [5.0 * SWEEP_STEP, END_SEARCH]
                .into_iter()
                .find_map(|reach| {
                    let down = picture.profile(frame, start..start + reach, &rows);
                    let ink = down.mean(start, start + SWEEP_STEP / 2.0);
                    let end = down.crossing(0, down.levels.len() - 1, ink.midpoint(paper))?;
                    Some(Point::new(bar.centre, end * outwards))
                })
        };
        let wide = || {
            self.elements
                .iter()
                .step_by(2)
                .filter(|bar| bar.modules > 1)
        };
        let [tops, feet] = [(-1.0, highest), (1.0, lowest)].map(|(outwards, last_read)| {
            wide()
                .filter_map(|bar| end(bar, outwards, last_read))
                .collect::<Vec<_>>()
        });
        // Medians, since text or dirt may touch some of the bars.
        let pairs = [&tops, &feet].map(|ends| ends.iter().zip(&ends[ends.len().div_ceil(2)..]));
        let rise = median(
            pairs
                .into_iter()
                .flatten()
                .map(|(a, b)| (b.y - a.y) / (b.x - a.x)),
        )?;
        let level = |ends: &[Point]| median(ends.iter().map(|end| end.y - rise * end.x));
        let (top, foot) = (level(&tops)?, level(&feet)?);
        let along = Vec2::new(1.0, rise).normalize();
        Some((
            self.frame * Affine::new([along.x, along.y, 0.0, 1.0, 0.0, top]),
            foot - top,
        ))
    }

    /// The spaces of three modules or more, whose middles blur does not reach.
    pub fn wide_spaces(&self) -> impl Iterator<Item = &Element> {
        self.elements
            .iter()
            .skip(1)
            .step_by(2)
            .filter(|space| space.modules > 2)
    }

    pub fn modules(&self) -> u32 {
        self.elements.iter().map(|element| element.modules).sum()
    }

    /// The reading direction in quarter turns, and the skew from it in degrees.
    pub fn direction(&self) -> (u8, f64) {
        let [x, y, ..] = self.frame.as_coeffs();
        quarter_turns(Vec2::new(x, y))
    }

    /// The upright box on the page around the bars and a margin at their ends and sides.
    pub fn surroundings(&self, ends: f64, sides: f64) -> Rect {
        self.frame
            .transform_rect_bbox(self.bars.inflate(ends, sides))
    }

    /// Whether a point of the page lies on this symbol.
    pub fn holds(&self, at: Point) -> bool {
        self.bars
            .inflate(1.0, 1.0)
            .contains(self.frame.inverse() * at)
    }
}

fn centre(pass: &Pass) -> Point {
    pass.frame * Point::new(mean(pass.edges.iter().copied()), 0.0)
}

/// The passes that read `wanted` on lines above and below the frame's origin, the symbol's middle.
fn sweep(picture: &Picture, frame: Affine, half: f64, wanted: &Characters) -> Vec<Pass> {
    let mut passes = Vec::new();
    for (first, step) in [(0.0, SWEEP_STEP), (-SWEEP_STEP, -SWEEP_STEP)] {
        let (mut y, mut misses) = (first, 0);
        while misses < SWEEP_MISSES {
            let line = frame.pre_translate(Vec2::new(0.0, y));
            let same = scan_line(picture, line, -half - 1.5..half + 1.5)
                .into_iter()
                .find(|pass| {
                    pass.frame == line
                        && pass.characters.outcome == wanted.outcome
                        && pass.characters.values == wanted.values
                });
            misses = if same.is_some() { 0 } else { misses + 1 };
            passes.extend(same);
            y += step;
        }
    }
    passes
}
