//! From one pass over a symbol to its place, size and module.

use hayro::kurbo::{Affine, Point, Rect, Vec2};

use super::heading::Heading;
use super::picture::GreyPicture;
use super::scanline::{LineReader, Pass, ScanLine};
use super::statistics::{greatest, least, mean, median, slope};
use crate::code128::decode::Characters;

/// The distance between the lines that sweep a symbol, in mm.
const SWEEP_STEP: f64 = 0.35;
/// How far those lines run beyond the symbol's ends, in mm.
const SWEEP_MARGIN: f64 = 1.5;
/// Unreadable lines in a row that end a sweep. They span less than the quiet zone between symbols.
const SWEEP_MISSES: u32 = 4;
/// The slope of the bars against the sweep above which it is repeated square to them.
const SQUARE_ENOUGH: f64 = 0.005;
const MOST_SWEEPS: u32 = 3;

/// How far the end of a bar is looked for, in mm. Nearly every bar ends at once, so the long
/// search is the exception.
const END_SEARCHES: [f64; 2] = [5.0 * SWEEP_STEP, 13.0];
/// Exchanges a frame's axes, to sample down the bars.
const TRANSPOSE: Affine = Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]);

/// How far outside the bars a point still lies on the symbol, in mm.
const HOLD_MARGIN: f64 = 1.0;

/// A symbol's geometry, in mm.
#[derive(Clone)]
pub(crate) struct SymbolOutline {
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
    stripes: Vec<Stripe>,
}

/// A bar or a space.
#[derive(Clone, Copy)]
pub(super) struct Stripe {
    pub centre: f64,
    modules: u32,
}

impl Stripe {
    /// Whether blur leaves its middle alone.
    fn is_wide(self) -> bool {
        self.modules >= 3
    }
}

impl SymbolOutline {
    /// Measures the symbol that `seed` read from start to stop, if a second line reads the same.
    pub fn trace(picture: &GreyPicture, seed: &Pass) -> Option<Self> {
        let sweep = Sweep::square_to_bars(picture, seed)?;
        let square = Self::fit(&sweep.passes, sweep.frame);

        // The tops of slanted bars run at another angle than square to them.
        let ends = square.bar_ends(picture, &sweep.passes)?;
        let mut outline = Self::fit(&sweep.passes, ends.along_tops);
        outline.bars.y1 = ends.height;
        Some(outline)
    }

    pub fn modules(&self) -> u32 {
        self.stripes.iter().map(|stripe| stripe.modules).sum()
    }

    /// The direction in which it reads.
    pub fn heading(&self) -> Heading {
        let [x, y, ..] = self.frame.as_coeffs();
        Heading::of(Vec2::new(x, y))
    }

    /// The upright box on the page around the bars and a margin at their ends (x) and sides (y).
    pub fn surroundings(&self, margin: Vec2) -> Rect {
        let area = self.bars.inflate(margin.x, margin.y);
        self.frame.transform_rect_bbox(area)
    }

    /// Whether a point of the page lies on this symbol.
    pub fn holds(&self, at: Point) -> bool {
        let area = self.bars.inflate(HOLD_MARGIN, HOLD_MARGIN);
        area.contains(self.frame.inverse() * at)
    }

    /// How far a point of its frame lies beyond the ends (x) and the sides (y) of the bars.
    /// Between them that is negative.
    #[inline]
    pub fn gap_to(&self, at: Point) -> Vec2 {
        Vec2::new(
            (-at.x).max(at.x - self.bars.x1),
            (-at.y).max(at.y - self.bars.y1),
        )
    }

    pub(super) fn wide_bars(&self) -> impl Iterator<Item = Stripe> {
        self.each_bar().filter(|bar| bar.is_wide())
    }

    pub(super) fn wide_spaces(&self) -> impl Iterator<Item = Stripe> {
        let spaces = self.stripes.iter().copied().skip(1).step_by(2);
        spaces.filter(|space| space.is_wide())
    }

    fn each_bar(&self) -> impl Iterator<Item = Stripe> {
        self.stripes.iter().copied().step_by(2)
    }

    /// Lays the nominal edges over the mean of those that `passes` measured, which all read the
    /// same. The height is left at zero.
    fn fit(passes: &[Pass], frame: Affine) -> Self {
        let characters = passes[0].characters.clone();
        let nominal = characters.nominal_edges();
        let edges = mean_edges(passes, frame, nominal.len());

        // Leading and trailing edges are fitted apart, so that ink spread leaves the module alone.
        let measured_by_nominal = nominal
            .iter()
            .zip(&edges)
            .map(|(&modules, &edge)| Point::new(modules.into(), edge));
        let leading: Vec<Point> = measured_by_nominal.clone().step_by(2).collect();
        let trailing: Vec<Point> = measured_by_nominal.skip(1).step_by(2).collect();
        let module = slope(&leading).midpoint(slope(&trailing));
        let offset = |edges: &[Point]| mean(edges.iter().map(|edge| edge.y - edge.x * module));

        let first_edge = edges[0];
        let stripes = (1..edges.len()).map(|end| Stripe {
            centre: edges[end - 1].midpoint(edges[end]) - first_edge,
            modules: nominal[end] - nominal[end - 1],
        });
        Self {
            characters,
            frame: frame.pre_translate(Vec2::new(first_edge, 0.0)),
            bars: Rect::new(0.0, 0.0, edges[edges.len() - 1] - first_edge, 0.0),
            readable_height: passes.len() as f64 * SWEEP_STEP,
            module,
            growth: offset(&trailing) - offset(&leading),
            stripes: stripes.collect(),
        }
    }

    /// Follows the bars up and down from the outermost of `passes`.
    fn bar_ends(&self, picture: &GreyPicture, passes: &[Pass]) -> Option<BarEnds> {
        let to_frame = self.frame.inverse();
        let rows_read = passes.iter().map(|pass| (to_frame * pass.centre()).y);

        let paper = self.paper_level(picture)?;
        let tops = self.ends_of_bars(picture, paper, Towards::Top, least(rows_read.clone()));
        let feet = self.ends_of_bars(picture, paper, Towards::Foot, greatest(rows_read));

        // Medians, since text or dirt may touch some of the bars.
        let rise = median(slopes_between(&tops).chain(slopes_between(&feet)))?;
        let level_of = |ends: &[Point]| median(ends.iter().map(|end| end.y - rise * end.x));
        let top = level_of(&tops)?;
        let foot = level_of(&feet)?;

        let along = Vec2::new(1.0, rise).normalize();
        Some(BarEnds {
            along_tops: self.frame * Affine::new([along.x, along.y, 0.0, 1.0, 0.0, top]),
            height: foot - top,
        })
    }

    /// The reflectance of the wide spaces, on the frame's x axis.
    fn paper_level(&self, picture: &GreyPicture) -> Option<f64> {
        let across = picture.profile(self.frame, 0.0..self.bars.x1, &[-0.1, 0.0, 0.1]);
        let spaces = self.wide_spaces();
        median(spaces.map(|space| across.mean(space.centre, space.centre)))
    }

    /// Where the bars turn into paper, beyond the y at which they were `last_read`.
    fn ends_of_bars(
        &self,
        picture: &GreyPicture,
        paper: f64,
        towards: Towards,
        last_read: f64,
    ) -> Vec<Point> {
        let sign = match towards {
            Towards::Top => -1.0,
            Towards::Foot => 1.0,
        };
        let outwards = self.frame * TRANSPOSE * Affine::scale_non_uniform(sign, 1.0);
        // The search starts a little inside, where there is certainly ink.
        let start = (last_read * sign - 2.0 * SWEEP_STEP).max(0.0);

        let end_of = |bar: Stripe| {
            let rows = [-0.25, 0.0, 0.25].map(|modules| bar.centre + modules * self.module);
            END_SEARCHES.into_iter().find_map(|reach| {
                let profile = picture.profile(outwards, start..start + reach, &rows);
                let ink = profile.mean(start, start + SWEEP_STEP / 2.0);
                let end = profile.crossing(0, profile.last_index(), ink.midpoint(paper))?;
                Some(Point::new(bar.centre, end * sign))
            })
        };

        // A bar of one module is too faint to follow.
        let bars = self.each_bar().filter(|bar| bar.modules > 1);
        bars.filter_map(end_of).collect()
    }
}

#[derive(Clone, Copy)]
enum Towards {
    Top,
    Foot,
}

struct BarEnds {
    /// The frame whose x axis runs along the bars' tops.
    along_tops: Affine,
    height: f64,
}

/// The x in `frame` of each edge, as the mean over `passes`.
fn mean_edges(passes: &[Pass], frame: Affine, count: usize) -> Vec<f64> {
    let to_frame = frame.inverse();
    let mut edges = vec![0.0; count];
    for pass in passes {
        for (edge, point) in edges.iter_mut().zip(pass.points()) {
            *edge += (to_frame * point).x / passes.len() as f64;
        }
    }
    edges
}

/// The slope from each point of the first half to its counterpart in the second.
fn slopes_between(points: &[Point]) -> impl Iterator<Item = f64> {
    let second_half = &points[points.len().div_ceil(2)..];
    let pairs = points.iter().zip(second_half);
    pairs.map(|(a, b)| (b.y - a.y) / (b.x - a.x))
}

/// Parallel passes over the whole height of a symbol.
struct Sweep {
    /// Square to the bars, with its origin in their middle.
    frame: Affine,
    /// Two or more.
    passes: Vec<Pass>,
}

impl Sweep {
    /// Each sweep shows how the bars lean against it, and the next is turned by that much.
    fn square_to_bars(picture: &GreyPicture, seed: &Pass) -> Option<Self> {
        let span = seed.span();
        let half_length = (span.end - span.start) / 2.0;
        let mut frame = seed
            .frame
            .pre_translate(Vec2::new(span.start + half_length, 0.0));

        let mut last_sweep = None;
        for _ in 0..MOST_SWEEPS {
            let passes = read_up_and_down(picture, frame, half_length, &seed.characters);
            if passes.len() < 2 {
                break;
            }

            // With the axes exchanged, so that upright bars have no slope.
            let to_frame = frame.inverse();
            let centres: Vec<Point> = passes
                .iter()
                .map(|pass| to_frame * pass.centre())
                .map(|centre| Point::new(centre.y, centre.x))
                .collect();
            let lean = slope(&centres);
            let middle = mean(centres.iter().map(|centre| centre.x));

            frame = frame
                .pre_translate(Vec2::new(lean * middle, middle))
                .pre_rotate(-lean.atan());
            last_sweep = Some(Self { frame, passes });
            if lean.abs() < SQUARE_ENOUGH {
                break;
            }
        }
        last_sweep
    }
}

/// The passes that read `wanted` on lines below and above the frame's origin, the symbol's middle.
fn read_up_and_down(
    picture: &GreyPicture,
    frame: Affine,
    half_length: f64,
    wanted: &Characters,
) -> Vec<Pass> {
    let mut reader = LineReader::new(picture);
    let mut read_at = |y: f64| {
        let line = ScanLine {
            frame: frame.pre_translate(Vec2::new(0.0, y)),
            span: -half_length - SWEEP_MARGIN..half_length + SWEEP_MARGIN,
        };
        reader.read(&line).into_iter().find(|pass| {
            let is_forwards = pass.frame == line.frame;
            is_forwards
                && pass.characters.outcome == wanted.outcome
                && pass.characters.values == wanted.values
        })
    };

    let mut passes = Vec::new();
    for (mut y, step) in [(0.0, SWEEP_STEP), (-SWEEP_STEP, -SWEEP_STEP)] {
        let mut misses = 0;
        while misses < SWEEP_MISSES {
            if let Some(pass) = read_at(y) {
                passes.push(pass);
                misses = 0;
            } else {
                misses += 1;
            }
            y += step;
        }
    }
    passes
}
