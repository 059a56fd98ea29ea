//! Histograms and reflectance profiles as inline SVG. Lengths are in the chart's own pixels.

use std::fmt::{self, Write};

use super::markup::{said, style_class, word};
use super::words;
use crate::language::Language;
use crate::rules::{BAR_REFLECTANCE, SPACE_REFLECTANCE};
use crate::verify::measure::figure;
use crate::verify::optics::profile::ScanProfile;
use crate::verify::spread::{Bin, Spread};

const HISTOGRAM_WIDTH: f64 = 300.0;
/// The height of the band on whose foot the columns stand. The labels come under it.
const BAND_HEIGHT: f64 = 25.0;
/// The room beside the outermost value or limit, as a share of the range between them.
const MARGIN_SHARE: f64 = 0.12;
/// The least such room, in the measure's steps.
const LEAST_MARGIN_STEPS: f64 = 4.0;
const LEAST_LABEL_SPACING: f64 = 50.0;

const COLUMN_SPACING: f64 = 5.0;
const COLUMN_WIDTH: f64 = 4.0;
const COLUMNS: usize = (HISTOGRAM_WIDTH / COLUMN_SPACING) as usize + 1;
const TALLEST_COLUMN: f64 = 22.0;
/// A single stray piece among thousands must still show.
const SHORTEST_COLUMN: f64 = 4.0;

const PROFILE_WIDTH: f64 = 480.0;

/// A histogram of one measure over its limits.
pub(super) fn write_histogram(
    out: &mut impl Write,
    spread: &Spread,
    language: Language,
) -> fmt::Result {
    if spread.valued == 0 {
        return Ok(());
    }

    let axis = ValueAxis::of(spread);
    let label = said(language, words::spread_of(spread.measure.label()));
    write!(
        out,
        r#"<svg class="chart" viewBox="0 0 {HISTOGRAM_WIDTH} 38" role="img" aria-label="{label}">"#
    )?;
    write!(
        out,
        r#"<rect class="axis" width="{HISTOGRAM_WIDTH}" height="{BAND_HEIGHT}"/>"#
    )?;

    if let Some(rule) = spread.rule {
        let (lowest, highest) = rule.limit.bounds();
        let x = axis.x(lowest);
        let width = axis.x(highest) - x;
        write!(
            out,
            r#"<rect class="allowed" x="{x:.1}" width="{width:.1}" height="{BAND_HEIGHT}"/>"#
        )?;
    }

    write_columns(out, spread, &axis, language)?;
    write_labels(out, spread, &axis, language)?;
    writeln!(out, "</svg>")
}

/// Spans all values of a measure, and its limits.
struct ValueAxis {
    limits: Vec<f64>,
    low: f64,
    high: f64,
    margin: f64,
}

impl ValueAxis {
    fn of(spread: &Spread) -> Self {
        let mut limits = Vec::new();
        if let Some(rule) = spread.rule {
            let (lowest, highest) = rule.limit.bounds();
            limits = vec![lowest, highest];
            limits.retain(|limit| limit.is_finite());
        }

        let low = limits.iter().copied().fold(spread.least, f64::min);
        let high = limits.iter().copied().fold(spread.greatest, f64::max);
        let least_margin = LEAST_MARGIN_STEPS * spread.measure.facts().step;
        Self {
            limits,
            low,
            high,
            margin: (MARGIN_SHARE * (high - low)).max(least_margin),
        }
    }

    fn x(&self, value: f64) -> f64 {
        let share = (value - self.low + self.margin) / (self.high - self.low + 2.0 * self.margin);
        share.clamp(0.0, 1.0) * HISTOGRAM_WIDTH
    }
}

fn write_columns(
    out: &mut impl Write,
    spread: &Spread,
    axis: &ValueAxis,
    language: Language,
) -> fmt::Result {
    let mut columns = [Bin::default(); COLUMNS];
    for (value, bin) in spread.bins() {
        columns[(axis.x(value) / COLUMN_SPACING).round() as usize] += bin;
    }
    let fullest = columns.iter().map(|column| column.count).max().unwrap_or(1);

    for (index, column) in columns.iter().enumerate() {
        if column.count == 0 {
            continue;
        }

        let class = style_class(column.gravest);
        let height = (TALLEST_COLUMN * column.count as f64 / fullest as f64).max(SHORTEST_COLUMN);
        let x = index as f64 * COLUMN_SPACING - COLUMN_WIDTH / 2.0;
        let y = BAND_HEIGHT - height;
        write!(
            out,
            r#"<rect class="{class}" x="{x}" y="{y:.1}" width="{COLUMN_WIDTH}" height="{height:.1}">"#
        )?;
        write!(
            out,
            "<title>{}</title></rect>",
            said(language, words::barcodes(column.count))
        )?;
    }
    Ok(())
}

/// Labels the limits, and then the ends of the axis where there is room.
fn write_labels(
    out: &mut impl Write,
    spread: &Spread,
    axis: &ValueAxis,
    language: Language,
) -> fmt::Result {
    let mut taken: Vec<f64> = Vec::new();
    for &value in axis.limits.iter().chain(&[axis.low, axis.high]) {
        let x = axis.x(value);
        let has_room = taken
            .iter()
            .all(|other| (other - x).abs() > LEAST_LABEL_SPACING);
        if has_room {
            taken.push(x);
            let label = said(language, figure(value, spread.measure.facts().decimals));
            write!(out, r#"<text x="{x:.1}" y="38">{label}</text>"#)?;
        }
    }
    Ok(())
}

/// Reflectance along a scan, with bpost's limits for bars and spaces.
pub(super) fn write_profile(
    out: &mut impl Write,
    scan: &ScanProfile,
    language: Language,
) -> fmt::Result {
    write!(
        out,
        r#"<svg class="chart" viewBox="-44 0 {} 136" role="img" aria-label="{}">"#,
        PROFILE_WIDTH + 44.0,
        word(language, words::PROFILE_LABEL)
    )?;
    write!(
        out,
        r#"<rect class="axis" y="8" width="{PROFILE_WIDTH}" height="120"/>"#
    )?;

    let lightest_bar = BAR_REFLECTANCE.limit.highest();
    let darkest_space = SPACE_REFLECTANCE.limit.lowest();
    write_allowed_band(out, 0.0, lightest_bar)?;
    write_allowed_band(out, darkest_space, 100.0)?;

    write!(out, r#"<polyline points=""#)?;
    let step = PROFILE_WIDTH / scan.levels.len() as f64;
    for (index, &level) in scan.levels.iter().enumerate() {
        write!(out, "{:.1},{:.0} ", index as f64 * step, profile_y(level))?;
    }
    writeln!(out, r#""/></svg>"#)
}

/// `from` and `to` are in percent.
fn write_allowed_band(out: &mut impl Write, from: f64, to: f64) -> fmt::Result {
    let top = profile_y(to);
    let height = profile_y(from) - top;
    write!(
        out,
        r#"<rect class="allowed" y="{top}" width="{PROFILE_WIDTH}" height="{height}"/>"#
    )?;

    for percent in [from, to] {
        let baseline = profile_y(percent) + 3.0;
        write!(out, r#"<text x="-23" y="{baseline}">{percent} %</text>"#)?;
    }
    Ok(())
}

/// The axis runs from 0 % at 128 up to 100 % at 8.
fn profile_y(percent: f64) -> f64 {
    128.0 - 1.2 * percent
}
