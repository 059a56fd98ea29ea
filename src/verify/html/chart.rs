//! Histograms and reflectance profiles as inline SVG.

use std::fmt::{self, Write};

use super::class;
use crate::finding::counted;
use crate::rules::{BAR_REFLECTANCE, SPACE_REFLECTANCE};
use crate::support::units::decimal;
use crate::verify::measure::{Measure, Verdict};
use crate::verify::optics::picture::Profile;
use crate::verify::report::Spread;

const SPREAD_WIDTH: f64 = 300.0;
const COLUMN_WIDTH: f64 = 5.0;
const COLUMN_HEIGHT: f64 = 22.0;
const PROFILE_WIDTH: f64 = 880.0;

/// A histogram of one measure over its limits.
pub(super) fn spread(out: &mut impl Write, measure: Measure, spread: &Spread) -> fmt::Result {
    let facts = measure.facts();
    let bounds = spread.rule.map(|rule| rule.limit.bounds());
    let limits: Vec<_> = bounds
        .into_iter()
        .flat_map(<[f64; 2]>::from)
        .filter(|it| it.is_finite())
        .collect();
    let low = limits.iter().copied().fold(spread.least, f64::min);
    let high = limits.iter().copied().fold(spread.greatest, f64::max);
    let margin = (0.12 * (high - low)).max(4.0 * facts.step);
    let x = |value: f64| {
        ((value - low + margin) / (high - low + 2.0 * margin)).clamp(0.0, 1.0) * SPREAD_WIDTH
    };
    write!(
        out,
        "<svg width=\"{SPREAD_WIDTH}\" height=\"38\" role=\"img\" aria-label=\"spread of {}\">",
        measure.label()
    )?;
    write!(
        out,
        "<rect class=\"axis\" width=\"{SPREAD_WIDTH}\" height=\"25\"/>"
    )?;
    if let Some((from, to)) = bounds.map(|(from, to)| (x(from), x(to))) {
        write!(
            out,
            "<rect class=\"allowed\" x=\"{from:.1}\" width=\"{:.1}\" height=\"25\"/>",
            to - from
        )?;
    }
    let mut columns = [(0, Verdict::NoLimit); (SPREAD_WIDTH / COLUMN_WIDTH) as usize + 1];
    for (&bin, &(count, verdict)) in &spread.histogram {
        let column = &mut columns[(x(f64::from(bin) * facts.step) / COLUMN_WIDTH).round() as usize];
        *column = (column.0 + count, column.1.max(verdict));
    }
    let tallest = columns.iter().map(|column| column.0).max().unwrap_or(1) as f64;
    for (index, &(count, verdict)) in columns.iter().enumerate().filter(|(_, it)| it.0 > 0) {
        // A single stray piece among thousands must still show.
        let height = (COLUMN_HEIGHT * count as f64 / tallest).max(4.0);
        write!(
            out,
            "<rect class=\"{}\" x=\"{}\" y=\"{:.1}\" width=\"4\" height=\"{height:.1}\"><title>{}</title></rect>",
            class(verdict),
            index as f64 * COLUMN_WIDTH - 2.0,
            25.0 - height,
            counted(count, "barcode"),
        )?;
    }
    let mut labelled: Vec<f64> = Vec::new();
    for value in limits.into_iter().chain([low, high]) {
        if labelled.iter().all(|other| (other - x(value)).abs() > 40.0) {
            labelled.push(x(value));
            write!(
                out,
                "<text x=\"{:.1}\" y=\"36\">{}</text>",
                x(value),
                decimal(value, facts.decimals)
            )?;
        }
    }
    writeln!(out, "</svg>")
}

/// Reflectance along a scan, with bpost's limits for bars and spaces.
pub(super) fn profile(out: &mut impl Write, scan: &Profile) -> fmt::Result {
    let y = |percent: f64| 128.0 - 1.2 * percent;
    write!(
        out,
        "<svg viewBox=\"-40 0 930 136\" role=\"img\" aria-label=\"reflectance profile\">"
    )?;
    write!(
        out,
        "<rect class=\"axis\" y=\"8\" width=\"{PROFILE_WIDTH}\" height=\"120\"/>"
    )?;
    let (bars, spaces) = (
        BAR_REFLECTANCE.limit.bounds().1,
        SPACE_REFLECTANCE.limit.bounds().0,
    );
    for (bottom, top) in [(0.0, bars), (spaces, 100.0)] {
        let height = y(bottom) - y(top);
        write!(
            out,
            "<rect class=\"allowed\" y=\"{}\" width=\"{PROFILE_WIDTH}\" height=\"{height}\"/>",
            y(top)
        )?;
        for percent in [bottom, top] {
            write!(
                out,
                "<text x=\"-20\" y=\"{}\">{percent} %</text>",
                y(percent) + 3.0
            )?;
        }
    }
    write!(out, "<polyline points=\"")?;
    let step = PROFILE_WIDTH / scan.levels.len() as f64;
    for (index, &level) in scan.levels.iter().enumerate() {
        write!(out, "{:.1},{:.0} ", index as f64 * step, y(level))?;
    }
    writeln!(out, "\"/></svg>")
}
