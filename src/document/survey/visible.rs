//! What a reader of the printed page sees of its marks.

use std::sync::Arc;

use hayro::kurbo::Rect;

use super::marks::{Picture, Shape, Survey};
use super::paint::WHITE;
use super::sight::{PlacedRun, for_each_run};
use crate::document::shown::{Drawn, PageKind, ShownGlyph};
use crate::document::upright::{Spelling, UprightText};

/// Pictures that cover more than this share of a page are a scan of it.
pub(super) const SCAN_COVER: f64 = 0.8;
/// The most glyphs that a ligature or an accented letter is made of.
const LARGEST_CLUSTER: usize = 4;

/// The visible glyphs whose origin lies in `area`.
pub(in crate::document) fn glyphs(survey: &Survey<'_>, area: Rect) -> Vec<ShownGlyph> {
    let mut gathered = Gathered::default();
    for_each_run(survey, area, |placed| gathered.add(placed));
    gathered.take()
}

/// Adds those of the [`glyphs`] that run from left to right to `text`.
pub(in crate::document) fn upright(survey: &Survey<'_>, area: Rect, text: &mut UprightText) {
    let mut in_spans = Gathered::default();
    let end_spans = |in_spans: &mut Gathered<'_>, text: &mut UprightText| {
        if !in_spans.glyphs.is_empty() {
            in_spans.take().iter().for_each(|it| text.push_shown(it));
        }
    };

    for_each_run(survey, area, |placed| {
        if placed.run.actual_text.is_some() {
            in_spans.add(placed);
        } else {
            end_spans(&mut in_spans, text);
            add_upright(placed, text);
        }
    });
    end_spans(&mut in_spans, text);
}

fn add_upright(placed: &PlacedRun<'_, '_, '_>, text: &mut UprightText) {
    let font = &placed.run.font;
    let Some(style) = text.style(&font.name, placed.em) else {
        return;
    };

    placed.for_each_visible(|origin, glyph| {
        let spelling = match (glyph.letter, &glyph.letters) {
            (Some(letter), _) => Spelling::of(letter),
            (_, None) if font.is_gap(glyph) => Spelling::Space,
            (_, letters) => text.spell(letters.as_ref()),
        };
        let width = placed.on_piece(glyph.metrics.advance).x;
        text.push(style, origin, width, spelling);
    });
}

/// Glyphs, each with what the producer says that its span spells.
#[derive(Default)]
struct Gathered<'s> {
    glyphs: Vec<ShownGlyph>,
    spans: Vec<Option<&'s Arc<str>>>,
}

impl<'s> Gathered<'s> {
    fn add(&mut self, placed: &PlacedRun<'_, 's, '_>) {
        let run = placed.run;
        placed.for_each_visible(|origin, glyph| {
            let space = || run.font.is_gap(glyph).then(|| " ".into());
            self.glyphs.push(ShownGlyph {
                unicode: glyph.letters.clone().or_else(space),
                font: Arc::clone(&run.font.name),
                origin,
                advance: placed.on_piece(glyph.metrics.advance),
                em: placed.em,
                // The piece's y runs downwards, which is one mirroring already.
                is_mirrored: run.to_piece.determinant() > 0.0,
            });
        });
        self.spans
            .resize(self.glyphs.len(), run.actual_text.as_ref());
    }

    fn take(&mut self) -> Vec<ShownGlyph> {
        let Self { glyphs, spans } = std::mem::take(self);
        if spans.iter().all(Option::is_none) {
            return glyphs;
        }
        with_actual_text(glyphs, &spans)
    }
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

/// The rectangle around all that may be darker than `level`.
pub(in crate::document) fn extent(survey: &Survey<'_>, level: u8) -> Option<Rect> {
    const ANYWHERE: Rect = Rect::new(f64::MIN, f64::MIN, f64::MAX, f64::MAX);

    let marks = survey.reaching(ANYWHERE).into_iter();
    let dark = marks.filter(|it| it.has_ink() && it.paint.may_be_darker_than(level));
    dark.map(|it| it.bounds).reduce(|all, it| all.union(it))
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
