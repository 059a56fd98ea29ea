//! Measured lengths, drawn over a picture as on a technical drawing. All is in mm.

use std::fmt::{self, Write};

use hayro::kurbo::{Insets, Line, ParamCurve, Point, Rect, Size, Vec2};

use super::markup::{Escaped, style_class};
use super::words;
use crate::finding::Phrase;
use crate::language::Language;
use crate::verify::measure::{Measure, figure};
use crate::verify::optics::quiet::{REACH, Side};
use crate::verify::record::SymbolRecord;
use crate::verify::verdict::{Measurement, Verdict};

/// How far from the bars their length and height are drawn: beside the picture of them.
const STAND_OFF: Vec2 = Vec2::new(CLOSE_UP_MARGIN.x + 1.5, CLOSE_UP_MARGIN.y + 1.5);
/// What a close-up shows around the bars: a little more than where ink is looked for.
pub(super) const CLOSE_UP_MARGIN: Vec2 = Vec2::new(REACH.x + 2.0, REACH.y + 2.0);
/// The blank beside a close-up that holds the length and the height.
pub(super) const CLOSE_UP_BORDER: Insets = Insets::new(0.0, 5.0, 9.0, 0.0);
/// How far before the first bar the quiet zones above and below are drawn, where no text is.
const BEFORE_BARS: f64 = 1.2;

// In ems of the labels.
const TICK: f64 = 0.35;
const LABEL_GAP: f64 = 0.45;
const LETTER_WIDTH: f64 = 0.58;
const LABEL_HEIGHT: f64 = 1.2;
/// From the middle of a digit down to its baseline.
const HALF_DIGIT: f64 = 0.36;

pub(super) struct Dimension {
    /// Across or down.
    line: Line,
    /// From what is measured to the ends of a line that stands off.
    leader: Vec2,
    label: Phrase,
    /// How far along the line the label stands, as a share of it.
    label_at: f64,
    /// The side of the line on which it stands.
    label_side: Side,
    verdict: Verdict,
}

/// The length, height and quiet zones of `bars`, in the symbol's frame.
pub(super) fn of_symbol(record: &SymbolRecord, bars: Rect) -> Vec<Dimension> {
    let mut dimensions = Vec::new();

    if let Some((length, module)) =
        shown(record, Measure::Length).zip(shown(record, Measure::Module))
    {
        let top = Line::new((bars.x0, bars.y0), (bars.x1, bars.y0));
        let mut dimension = Dimension::of(length, top).standing_off((0.0, -STAND_OFF.y));
        let module_label = figure(module.value.into(), 3);
        dimension.label = words::length_and_module(dimension.label, module_label);
        dimension.verdict = length.verdict.max(module.verdict);
        dimensions.push(dimension);
    }
    if let Some(height) = shown(record, Measure::Height) {
        let end = Line::new((bars.x1, bars.y0), (bars.x1, bars.y1));
        dimensions.push(Dimension::of(height, end).standing_off((STAND_OFF.x, 0.0)));
    }

    for side in Side::ALL {
        if let Some(quiet) = shown(record, Measure::quiet(side)) {
            let mut dimension = Dimension::outwards(quiet, bars, side);
            if matches!(side, Side::Above | Side::Below) {
                dimension.line = dimension.line - Vec2::new(bars.width(), 0.0);
                dimension = dimension.standing_off((-BEFORE_BARS, 0.0));
                dimension.label_side = Side::Left;
            }
            // Ink is looked for only so far.
            if f64::from(quiet.value) >= side.pick(REACH) {
                dimension.label = Phrase::of("≥ ").then(&dimension.label);
            }
            dimensions.push(dimension);
        }
    }
    dimensions
}

/// The margins of `bars` on an upright piece of this `size`, as far as they were measured.
pub(super) fn of_placement(record: &SymbolRecord, bars: Rect, size: Size) -> Vec<Dimension> {
    let nearer_side = if bars.x0 < size.width - bars.x1 {
        Side::Left
    } else {
        Side::Right
    };
    let margins = [
        (Measure::BottomMargin, Side::Below, Side::Right),
        (Measure::SideMargin, nearer_side, Side::Below),
    ];

    // The labels keep clear of the address and the reference.
    let measured = |(measure, side, label_side)| {
        Some(Dimension {
            label_at: 0.7,
            label_side,
            ..Dimension::outwards(shown(record, measure)?, bars, side)
        })
    };
    margins.into_iter().filter_map(measured).collect()
}

/// A value that was not judged is not drawn, since it would look like one that was.
fn shown(record: &SymbolRecord, measure: Measure) -> Option<Measurement> {
    let mut measurements = record.measurements.iter().copied();
    let found = measurements.find(|it| it.measure == measure)?;
    (!matches!(found.verdict, Verdict::NotJudged | Verdict::Obscured)).then_some(found)
}

impl Dimension {
    fn of(measurement: Measurement, line: Line) -> Self {
        Self {
            line,
            leader: Vec2::ZERO,
            label: figure(measurement.value.into(), 2),
            label_at: 0.5,
            label_side: if is_across(line) {
                Side::Above
            } else {
                Side::Right
            },
            verdict: measurement.verdict,
        }
    }

    /// From one side of `bars`; above and below, from their end.
    fn outwards(measurement: Measurement, bars: Rect, side: Side) -> Self {
        let near_foot = bars.y0 + 0.8 * bars.height();
        let start = match side {
            Side::Left => Point::new(bars.x0, near_foot),
            Side::Right => Point::new(bars.x1, near_foot),
            Side::Above => Point::new(bars.x1, bars.y0),
            Side::Below => Point::new(bars.x1, bars.y1),
        };
        let end = start + direction(side) * f64::from(measurement.value);
        Self::of(measurement, Line::new(start, end))
    }

    fn standing_off(mut self, leader: impl Into<Vec2>) -> Self {
        self.leader = leader.into();
        self.line = self.line + self.leader;
        self
    }

    /// As SVG, with a label of size `em` that stays `within` the picture.
    pub fn write(
        &self,
        out: &mut impl Write,
        em: f64,
        within: Rect,
        language: Language,
    ) -> fmt::Result {
        let Line { p0, p1 } = self.line;
        let tick = if is_across(self.line) {
            Vec2::new(0.0, TICK * em)
        } else {
            Vec2::new(TICK * em, 0.0)
        };

        write!(
            out,
            r#"<g class="dimension {}">"#,
            style_class(self.verdict)
        )?;
        write_lines(out, "leader", [p0, p1].map(|end| (end - self.leader, end)))?;
        let strokes = [(p0, p1), (p0 - tick, p0 + tick), (p1 - tick, p1 + tick)];
        write_lines(out, "line", strokes)?;

        let label = self.label.in_language(language);
        let plate = self.plate(&label, em, within);
        write!(
            out,
            r#"<rect x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}"/>"#,
            plate.x0,
            plate.y0,
            plate.width(),
            plate.height()
        )?;
        write!(
            out,
            r#"<text x="{:.2}" y="{:.2}" font-size="{em:.2}">{}</text></g>"#,
            plate.center().x,
            plate.center().y + HALF_DIGIT * em,
            Escaped(label)
        )
    }

    /// The blank on which the label stands.
    fn plate(&self, label: &str, em: f64, within: Rect) -> Rect {
        let letters = label.chars().count() as f64;
        let half = Vec2::new(LETTER_WIDTH * letters + LABEL_GAP, LABEL_HEIGHT) * em / 2.0;
        let offset = direction(self.label_side) * (self.label_side.pick(half) + LABEL_GAP * em);

        let wanted = self.line.eval(self.label_at) + offset;
        let middle = Point::new(
            wanted.x.min(within.x1 - half.x).max(within.x0 + half.x),
            wanted.y.min(within.y1 - half.y).max(within.y0 + half.y),
        );
        Rect::from_points(middle - half, middle + half)
    }
}

fn is_across(line: Line) -> bool {
    (line.p1.x - line.p0.x).abs() > (line.p1.y - line.p0.y).abs()
}

fn direction(side: Side) -> Vec2 {
    match side {
        Side::Left => Vec2::new(-1.0, 0.0),
        Side::Right => Vec2::new(1.0, 0.0),
        Side::Above => Vec2::new(0.0, -1.0),
        Side::Below => Vec2::new(0.0, 1.0),
    }
}

fn write_lines<const N: usize>(
    out: &mut impl Write,
    class: &str,
    lines: [(Point, Point); N],
) -> fmt::Result {
    write!(out, r#"<path class="{class}" d=""#)?;
    for (from, to) in lines {
        write!(out, "M{:.2} {:.2}L{:.2} {:.2}", from.x, from.y, to.x, to.y)?;
    }
    write!(out, r#""/>"#)
}
