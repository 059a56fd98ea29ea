//! Which glyphs of a run of text can be seen, and where they stand on the piece.

use hayro::kurbo::{Point, Rect, Vec2};

use super::font::{Glyph, Metrics};
use super::marks::{Mark, Shape, Survey};
use super::paint::WHITE;
use super::text::Run;

/// A glyph whose origin is in an area has its middle within this many mm of it.
const GLYPH_REACH: f64 = 25.0;

/// Visits the runs that reach `area`, in the order of drawing.
pub(super) fn for_each_run<'s, 'a>(
    survey: &'s Survey<'a>,
    area: Rect,
    mut visit: impl FnMut(&PlacedRun<'_, 's, 'a>),
) {
    let marks = survey.reaching(area.inflate(GLYPH_REACH, GLYPH_REACH));
    let is_surface = |&at: &usize| !matches!(marks[at].shape, Shape::Text { .. });
    let surfaces: Vec<_> = (0..marks.len()).filter(is_surface).collect();
    let (mut under, mut over) = (Vec::new(), Vec::new());

    for (at, &text) in marks.iter().enumerate() {
        let Shape::Text { run, .. } = &text.shape else {
            continue;
        };
        if !text.bounds.overlaps(area) {
            continue;
        }

        let (earlier, later) = surfaces.split_at(surfaces.partition_point(|&it| it < at));
        for (near, all) in [(&mut under, earlier), (&mut over, later)] {
            let each = all.iter().map(|&at| marks[at]);
            near.clear();
            near.extend(each.filter(|it| it.bounds.overlaps(text.bounds)));
        }

        let (under, over) = (&under[..], &over[..]);
        if let Some(placed) = PlacedRun::new(run, area, Surroundings { text, under, over }) {
            visit(&placed);
        }
    }
}

pub(super) struct PlacedRun<'n, 's, 'a> {
    pub run: &'s Run<'a>,
    /// Along the baseline, as long as the type size.
    pub em: Vec2,
    area: Rect,
    start: Point,
    /// What one em to the right and one em upwards are on the piece.
    across: Vec2,
    up: Vec2,
    surroundings: Surroundings<'n, 'a>,
}

impl<'n, 's, 'a> PlacedRun<'n, 's, 'a> {
    fn new(run: &'s Run<'a>, area: Rect, surroundings: Surroundings<'n, 'a>) -> Option<Self> {
        let [a, b, c, d, x, y] = run.to_piece.as_coeffs();
        let (across, up) = (Vec2::new(a, b), Vec2::new(c, d));

        // Condensed type is as large as it is high.
        let em = across * (across.cross(up).abs() / across.hypot2());
        em.is_finite().then_some(Self {
            run,
            em,
            area,
            start: Point::new(x, y),
            across,
            up,
            surroundings,
        })
    }

    pub fn on_piece(&self, ems: Vec2) -> Vec2 {
        self.across * ems.x + self.up * ems.y
    }

    /// Visits each glyph that shows and has its origin in the area.
    #[inline]
    pub fn for_each_visible(&self, mut visit: impl FnMut(Point, &Glyph)) {
        let font = &*self.run.font;
        let along = self.on_piece(self.run.direction());
        let is_in_plain_sight = self.surroundings.shows_all_within(self.reach_of_probes());

        for &(code, distance) in &self.run.glyphs {
            let origin = self.start + along * f64::from(distance);
            if !self.area.contains(origin) {
                continue;
            }

            let learnt;
            let glyph = match font.known(code) {
                Some(known) => known,
                None => {
                    learnt = font.glyph(code);
                    &*learnt
                }
            };
            if is_in_plain_sight || self.shows(origin, glyph) {
                visit(origin, glyph);
            }
        }
    }

    /// How far beyond the run's bounds a probe may lie, in mm: those of a space lie in no ink.
    fn reach_of_probes(&self) -> f64 {
        let at_most = |side: Vec2| side.x.abs() + side.y.abs();
        self.run.font.widest_space() * at_most(self.across) + at_most(self.up)
    }

    #[inline(never)]
    fn shows(&self, origin: Point, glyph: &Glyph) -> bool {
        let mut probes = probes(glyph.metrics).into_iter();
        probes.any(|it| self.surroundings.shows_at(origin + self.on_piece(it)))
    }
}

/// A run of text, and the surfaces near it.
struct Surroundings<'n, 'a> {
    text: &'n Mark<'a>,
    under: &'n [&'n Mark<'a>],
    over: &'n [&'n Mark<'a>],
}

impl Surroundings<'_, '_> {
    /// Whether [`Self::shows_at`] surely holds up to `margin` mm around the text.
    fn shows_all_within(&self, margin: f64) -> bool {
        let Mark { clip, paint, .. } = self.text;
        let around = self.text.bounds.inflate(margin, margin);
        let is_whole =
            clip.is_rectangle() && clip.bounds().is_some_and(|it| it.contains_rect(around));

        let stands_out = paint.colour.is_none_or(|colour| {
            colour != WHITE && self.under.iter().all(|it| it.paint.colour != Some(colour))
        });
        is_whole && stands_out && !self.over.iter().any(|it| it.paint.is_opaque)
    }

    fn shows_at(&self, point: Point) -> bool {
        let hides = |mark: &&Mark<'_>| mark.paint.is_opaque && mark.spreads_over(point);
        if !self.text.clip.contains(point) || self.over.iter().any(hides) {
            return false;
        }

        let Some(colour) = self.text.paint.colour else {
            return true;
        };
        for mark in self.under.iter().rev().filter(|it| it.spreads_over(point)) {
            if mark.paint.colour != Some(colour) {
                return true;
            }
            if mark.paint.is_opaque {
                return false;
            }
        }
        colour != WHITE
    }
}

/// Two points of a glyph, in ems. A line through the text does not hide both.
fn probes(metrics: Metrics) -> [Vec2; 2] {
    let like_an_x = Rect::new(0.0, 0.0, metrics.advance.x, 0.5);
    let ink = metrics.ink.unwrap_or(like_an_x);
    [0.25, 0.75].map(|share| ink.origin().to_vec2() + ink.size().to_vec2() * share)
}
