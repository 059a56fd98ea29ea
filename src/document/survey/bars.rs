//! Where on a page a barcode can be, told from the shapes of its marks and never from a name.
//!
//! Marks that lie close together form a cluster. It can be a barcode if it is long enough, and its
//! marks can make enough bars between them. Small letters make none.

use hayro::kurbo::{Rect, Vec2};

use super::marks::{Mark, Shape, Survey};
use super::outlines::Outlines;
use super::paint::WHITE;
use super::text::Run;

/// Those of three characters, the least that is ever reported of a symbol.
const FEWEST_BARS: usize = 9;
/// For a mark that may hold a whole barcode.
const ANY_NUMBER: usize = FEWEST_BARS;
/// In mm. No shorter patch of stripes is read.
const SHORTEST: f64 = 8.0;
/// A mark reaches this share of its length towards the next, within these limits in mm. Two reaches
/// span the widest space of a symbol.
const REACH_SHARE: f64 = 0.4;
const LEAST_REACH: f64 = 1.0;
const MOST_REACH: f64 = 4.0;
/// A glyph that is taller, in mm, may be bars whatever its contours. bpost's bars are 6 mm or more.
const TALLEST_LETTER: f64 = 5.0;
/// A thinner line, in mm, is too low for its dashes or its pattern to be read as bars.
const THINNEST_BAND: f64 = 0.5;
/// With more, drawing all of the page is quicker than telling them apart.
const MOST_CLUSTERS: usize = 2000;

#[derive(Clone, Copy)]
struct Cluster {
    bounds: Rect,
    /// A cluster whose own overlaps it is one with it.
    reach: Rect,
    /// The most that it can make.
    bars: usize,
}

impl Cluster {
    fn new(bounds: Rect, towards: Vec2, bars: usize) -> Self {
        let length = REACH_SHARE * bounds.size().max_side();
        let reach = towards * length.clamp(LEAST_REACH, MOST_REACH);
        Self {
            bounds,
            reach: bounds.inflate(reach.x.abs(), reach.y.abs()),
            bars,
        }
    }

    fn absorb(&mut self, other: Self) {
        self.bounds = self.bounds.union(other.bounds);
        self.reach = self.reach.union(other.reach);
        self.bars += other.bars;
    }

    fn may_be_barcode(&self) -> bool {
        self.bars >= FEWEST_BARS && self.bounds.size().to_vec2().hypot() >= SHORTEST
    }
}

const ALL_ROUND: Vec2 = Vec2::new(1.0, 1.0);

/// No two of them reach each other.
#[derive(Default)]
struct Clusters(Vec<Cluster>);

impl Clusters {
    fn add(&mut self, mut new: Cluster) {
        while let Some(near) = self.0.iter().rposition(|it| it.reach.overlaps(new.reach)) {
            new.absorb(self.0.swap_remove(near));
        }
        self.0.push(new);
    }

    fn touch(&self, area: Rect) -> bool {
        self.0.iter().any(|it| it.bounds.overlaps(area))
    }

    fn add_glyphs<'a>(&mut self, run: &Run<'a>, outlines: &mut Outlines<'a>) {
        let [across_x, across_y, up_x, up_y, ..] = run.to_piece.as_coeffs();
        let along = Vec2::new(across_x, across_y).normalize();
        let tallest_in_ems = TALLEST_LETTER / up_x.hypot(up_y);
        let outlines = outlines.of(&run.font);

        for (code, origin) in run.origins() {
            let Some(ink) = run.metrics(code).ink else {
                continue;
            };
            let (bars, is_lettering) = match outlines.glyph(code) {
                Some(glyph) if ink.height() < tallest_in_ems => (glyph.blocks, true),
                _ => (ANY_NUMBER, false),
            };
            if bars == 0 {
                continue;
            }

            // The stems of letters must not join up from line to line.
            let is_stem = is_lettering && bars <= 2 && ink.height() > ink.width();
            let towards = if is_stem && along.is_finite() {
                along
            } else {
                ALL_ROUND
            };
            let bounds = run.to_piece.transform_rect_bbox(ink + origin);
            self.add(Cluster::new(bounds, towards, bars));
        }
    }
}

/// The parts of `piece` outside which there is no barcode.
pub(in crate::document) fn areas<'a>(
    survey: &Survey<'a>,
    outlines: &mut Outlines<'a>,
    piece: Rect,
) -> Vec<Rect> {
    let mut clusters = Clusters::default();

    for mark in survey.reaching(piece) {
        let is_white_on_paper = mark.paint.colour == Some(WHITE) && !clusters.touch(mark.bounds);
        if !mark.has_ink() || is_white_on_paper {
            continue;
        }

        match &mark.shape {
            Shape::Text { run, .. } if is_plain(mark) => clusters.add_glyphs(run, outlines),
            _ => clusters.add(Cluster::new(mark.bounds, ALL_ROUND, most_bars(mark))),
        }
        if clusters.0.len() > MOST_CLUSTERS {
            return vec![piece];
        }
    }

    let likely = clusters.0.into_iter().filter(Cluster::may_be_barcode);
    likely.map(|cluster| cluster.bounds).collect()
}

/// Whether neither a pattern, a mask nor a clip can cut it into stripes.
fn is_plain(mark: &Mark<'_>) -> bool {
    mark.paint.is_opaque && mark.clip.is_rectangle()
}

fn most_bars(mark: &Mark<'_>) -> usize {
    match &mark.shape {
        Shape::Fill(region) if is_plain(mark) && region.is_upright_rectangle() => 1,
        Shape::Fill(region) if is_plain(mark) => region.path.elements().len().div_ceil(2),
        Shape::Stroke { path, .. } if mark.line_width < THINNEST_BAND => path.segments().count(),
        _ => ANY_NUMBER,
    }
}
