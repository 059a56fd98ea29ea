//! Pixels to measurements. Nothing here knows bpost's limits or where a page came from.
//!
//! Points are millimetres from the page's top left corner. A *frame* maps a symbol's own
//! coordinates onto the page: x runs in the reading direction, y down the bars.

pub(super) mod grade;
pub(super) mod locate;
pub(super) mod outline;
pub(super) mod picture;
pub(super) mod quiet;
pub(super) mod scanline;

use hayro::kurbo::Vec2;

/// The nearest of the four directions, in quarter turns clockwise from left to right, and the
/// degrees by which `heading` is turned further.
pub(super) fn quarter_turns(heading: Vec2) -> (u8, f64) {
    let degrees = heading.atan2().to_degrees();
    let turns = (degrees / 90.0).round();
    (turns.rem_euclid(4.0) as u8, degrees - 90.0 * turns)
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values
        .into_iter()
        .fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / f64::max(count, 1.0)
}

fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    let upper = values.get(values.len() / 2)?;
    Some(upper.midpoint(values[(values.len() - 1) / 2]))
}

fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

/// The slope of the least-squares line through `points`.
fn slope(points: &[(f64, f64)]) -> f64 {
    let centre = mean(points.iter().map(|point| point.0));
    let spread = mean(points.iter().map(|point| (point.0 - centre).powi(2)));
    if spread > 0.0 {
        mean(points.iter().map(|(x, y)| (x - centre) * y)) / spread
    } else {
        0.0
    }
}
