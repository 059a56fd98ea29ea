//! One number for many.

use hayro::kurbo::Point;

/// Zero if there are no values.
pub(super) fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values {
        sum += value;
        count += 1.0;
    }
    sum / f64::max(count, 1.0)
}

pub(super) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);

    let upper = values.get(values.len() / 2)?;
    let lower = values[(values.len() - 1) / 2];
    Some(upper.midpoint(lower))
}

pub(super) fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

pub(super) fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

/// The slope of the least-squares line through `points`; zero if they all have the same x.
pub(super) fn slope(points: &[Point]) -> f64 {
    let centre = mean(points.iter().map(|point| point.x));
    let variance = mean(points.iter().map(|point| (point.x - centre).powi(2)));

    if variance > 0.0 {
        mean(points.iter().map(|point| (point.x - centre) * point.y)) / variance
    } else {
        0.0
    }
}
