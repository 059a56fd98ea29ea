//! What a reader of the printed page sees of its marks.

use std::sync::Arc;

use hayro::kurbo::{Point, Rect, Vec2};

use super::font::Metrics;
use super::marks::{Mark, Picture, Shape, Survey};
use super::paint::WHITE;
use super::text::Run;
use crate::document::shown::{Drawn, EmbeddedScan, PageKind, ShownGlyph};

/// Pictures that cover more than this share of a page are a scan of it.
const SCAN_COVER: f64 = 0.8;
/// A glyph whose origin is in an area has its middle within this many mm of it.
const GLYPH_REACH: f64 = 25.0;
/// The most glyphs that a ligature or an accented letter is made of.
const LARGEST_CLUSTER: usize = 4;

/// The visible glyphs whose origin lies in `area`.
pub(in crate::document) fn glyphs(survey: &Survey<'_>, area: Rect) -> Vec<ShownGlyph> {
    let marks = survey.reaching(area.inflate(GLYPH_REACH, GLYPH_REACH));
    let is_surface = |&at: &usize| !matches!(marks[at].shape, Shape::Text { .. });
    let surfaces: Vec<_> = (0..marks.len()).filter(is_surface).collect();

    let mut shown = Vec::new();
    let mut spans = Vec::new();
    for (at, mark) in marks.iter().enumerate() {
        let Shape::Text { run, .. } = &mark.shape else {
            continue;
        };
        if !mark.bounds.overlaps(area) {
            continue;
        }

        let near = |these: &[usize]| {
            let each = these.iter().map(|&at| marks[at]);
            each.filter(|it| it.bounds.overlaps(mark.bounds)).collect()
        };
        let (earlier, later) = surfaces.split_at(surfaces.partition_point(|&it| it < at));
        let layers = Surroundings {
            text: mark,
            under: near(earlier),
            over: near(later),
        };

        layers.show(run, area, &mut shown);
        spans.resize(shown.len(), run.actual_text.as_ref());
    }
    with_actual_text(shown, &spans)
}

/// A run of text, and the surfaces near it.
struct Surroundings<'s, 'a> {
    text: &'s Mark<'a>,
    under: Vec<&'s Mark<'a>>,
    over: Vec<&'s Mark<'a>>,
}

impl Surroundings<'_, '_> {
    fn show(&self, run: &Run<'_>, area: Rect, shown: &mut Vec<ShownGlyph>) {
        let start = run.to_piece * Point::ZERO;
        let on_piece = |ems: Vec2| run.to_piece * ems.to_point() - start;
        let along = on_piece(run.direction());

        // Condensed type is as large as it is high.
        let (across, up) = (on_piece(Vec2::new(1.0, 0.0)), on_piece(Vec2::new(0.0, 1.0)));
        let em = across * (across.cross(up).abs() / across.hypot2());
        if !em.is_finite() {
            return;
        }

        for &(code, distance) in &run.glyphs {
            let origin = start + along * f64::from(distance);
            if !area.contains(origin) {
                continue;
            }
            let metrics = run.metrics(code);
            if !probes(metrics)
                .iter()
                .any(|&it| self.shows_at(origin + on_piece(it)))
            {
                continue;
            }

            let is_gap = metrics.ink.is_none() && !run.font.is_unseen && !run.font.is_replaced;
            let letters = run.font.letters(code);
            shown.push(ShownGlyph {
                unicode: letters.or_else(|| is_gap.then(|| " ".into())),
                font: Arc::clone(&run.font.name),
                origin,
                advance: on_piece(metrics.advance),
                em,
                // The piece's y runs downwards, which is one mirroring already.
                is_mirrored: run.to_piece.determinant() > 0.0,
            });
        }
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

/// Makes one glyph of each cluster whose letters the producer gives. Of a longer span the glyphs
/// count, since they are what prints.
fn with_actual_text(glyphs: Vec<ShownGlyph>, spans: &[Option<&Arc<str>>]) -> Vec<ShownGlyph> {
    let mut glyphs = glyphs.into_iter();
    let mut merged = Vec::with_capacity(spans.len());

    for span in spans.chunk_by(|a, b| a.map(Arc::as_ptr) == b.map(Arc::as_ptr)) {
        let mut members = glyphs.by_ref().take(span.len());
        let text = span[0].filter(|text| text.chars().count().max(span.len()) <= LARGEST_CLUSTER);

        if let Some(text) = text
            && let Some(mut cluster) = members.next()
        {
            for glyph in members {
                let reach = glyph.origin + glyph.advance - cluster.origin;
                if reach.dot(cluster.em) > cluster.advance.dot(cluster.em) {
                    cluster.advance = reach;
                }
            }
            cluster.unicode = Some(Arc::clone(text));
            merged.push(cluster);
        } else {
            merged.extend(members);
        }
    }
    merged
}

pub(in crate::document) fn kind(survey: &Survey<'_>, piece: Rect) -> PageKind {
    let mut is_blank = true;
    let mut has_text = false;
    // Since the last text. Some scanners write a page in strips.
    let mut pictured = 0.0;

    for mark in survey.reaching(piece) {
        let is_unseen = matches!(&mark.shape, Shape::Text { run, .. } if run.font.is_unseen);
        if !(mark.has_ink() || is_unseen) || mark.paint.colour == Some(WHITE) {
            continue;
        }

        is_blank = false;
        match mark.shape {
            Shape::Text { .. } => (has_text, pictured) = (true, 0.0),
            // A watermark leaves the text under it as it is.
            Shape::Picture(_) if mark.paint.is_opaque || !has_text => {
                pictured += mark.bounds.intersect(piece).area();
            }
            _ => {}
        }
    }

    if is_blank {
        PageKind::Blank
    } else if pictured > SCAN_COVER * piece.area() {
        PageKind::Scan
    } else {
        PageKind::Drawn
    }
}

pub(in crate::document) fn scan(survey: &Survey<'_>, piece: Rect) -> Option<EmbeddedScan> {
    let marks = survey.reaching(piece);
    let Shape::Picture(picture) = marks.iter().rfind(|mark| mark.has_ink())?.shape else {
        return None;
    };

    let area = picture.to_piece.determinant().abs();
    (area > SCAN_COVER * piece.area()).then(|| EmbeddedScan {
        pixel_size: (area / f64::from(picture.width) / f64::from(picture.height)).sqrt(),
        is_bilevel: picture.is_bilevel,
    })
}

pub(in crate::document) fn drawn(survey: &Survey<'_>, piece: Rect) -> Vec<Drawn> {
    let mut drawn = Vec::new();

    for mark in survey.reaching(piece) {
        match &mark.shape {
            Shape::Picture(Picture { width, height, .. }) => drawn.push(Drawn::Picture {
                width: *width,
                height: *height,
            }),
            Shape::Text { run, .. } => drawn.extend(run.origins().map(|(code, origin)| {
                let unicode = run.font.letters(code);
                let origin = run.to_piece * origin.to_point();
                Drawn::Glyph { unicode, origin }
            })),
            _ => {}
        }
    }
    drawn
}

/// The name of a font whose text the printer may draw though we cannot.
pub(in crate::document) fn unseen_font(survey: &Survey<'_>, piece: Rect) -> Option<Arc<str>> {
    let marks = survey.reaching(piece);
    marks.into_iter().find_map(|mark| match &mark.shape {
        Shape::Text { run, .. } if run.font.is_unseen => Some(Arc::clone(&run.font.name)),
        _ => None,
    })
}
