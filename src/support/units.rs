//! Lengths as types: millimetres for paper and rules, dots for what a printer can place.

use std::ops::{Add, Sub};

use serde::Deserialize;

use crate::finding::{Phrase, phrase};

pub(crate) const MM_PER_INCH: f64 = 25.4;
pub(crate) const PT_PER_MM: f64 = 72.0 / MM_PER_INCH;

/// Keeps a length of exactly so many dots from gaining one by a rounding error.
const DOT_TOLERANCE: f64 = 1e-6;

/// A length in millimetres.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Deserialize)]
#[serde(transparent)]
pub(crate) struct Mm(pub f64);

/// A type size in points.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Deserialize)]
#[serde(transparent)]
pub(crate) struct Pt(pub f64);

/// A whole number of printer dots.
pub(crate) type Dots = i32;

/// The density of a grid of dots or pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pitch {
    pub per_mm: f64,
}

impl Pitch {
    pub fn from_dpi(dpi: f64) -> Self {
        Self {
            per_mm: dpi / MM_PER_INCH,
        }
    }

    pub fn dpi(self) -> f64 {
        self.per_mm * MM_PER_INCH
    }

    /// The nearest whole number of dots.
    pub fn dots(self, length: Mm) -> Dots {
        (length.0 * self.per_mm).round() as Dots
    }

    /// The fewest dots that cover `length`.
    pub fn dots_up(self, length: Mm) -> Dots {
        (length.0 * self.per_mm - DOT_TOLERANCE).ceil() as Dots
    }

    pub fn mm(self, dots: Dots) -> Mm {
        Mm(f64::from(dots) / self.per_mm)
    }

    pub fn dots_per_pt(self) -> f64 {
        self.per_mm / PT_PER_MM
    }

    /// `rect`, given in dots, in millimetres.
    pub fn rect_mm(self, rect: Rect<Dots>) -> Rect<f64> {
        rect.map(|dots| self.mm(dots).0)
    }
}

/// An upright rectangle; y grows downwards, and `right` and `bottom` lie just outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect<T> {
    pub left: T,
    pub top: T,
    pub right: T,
    pub bottom: T,
}

impl<T: Copy + PartialOrd + Add<Output = T> + Sub<Output = T>> Rect<T> {
    pub fn at(left: T, top: T, width: T, height: T) -> Self {
        Self {
            left,
            top,
            right: left + width,
            bottom: top + height,
        }
    }

    pub fn width(self) -> T {
        self.right - self.left
    }

    pub fn height(self) -> T {
        self.bottom - self.top
    }

    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Rect<U> {
        Rect {
            left: convert(self.left),
            top: convert(self.top),
            right: convert(self.right),
            bottom: convert(self.bottom),
        }
    }

    pub fn moved(self, x: T, y: T) -> Self {
        Self::at(self.left + x, self.top + y, self.width(), self.height())
    }

    /// Larger by `x` on the left and on the right, and by `y` above and below.
    pub fn grown(self, x: T, y: T) -> Self {
        Self {
            left: self.left - x,
            top: self.top - y,
            right: self.right + x,
            bottom: self.bottom + y,
        }
    }

    /// The smallest rectangle around both.
    pub fn union(self, other: Self) -> Self {
        Self {
            left: lesser(self.left, other.left),
            top: lesser(self.top, other.top),
            right: greater(self.right, other.right),
            bottom: greater(self.bottom, other.bottom),
        }
    }

    /// The part that both cover; inside out if there is none.
    pub fn intersection(self, other: Self) -> Self {
        Self {
            left: greater(self.left, other.left),
            top: greater(self.top, other.top),
            right: lesser(self.right, other.right),
            bottom: lesser(self.bottom, other.bottom),
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// The least distance from `inner` to an edge; negative where it sticks out.
    pub fn margin_around(self, inner: Self) -> T {
        let across = lesser(inner.left - self.left, self.right - inner.right);
        let down = lesser(inner.top - self.top, self.bottom - inner.bottom);
        lesser(across, down)
    }
}

/// `min` needs `Ord`, which floats lack.
fn lesser<T: PartialOrd>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

fn greater<T: PartialOrd>(a: T, b: T) -> T {
    if b > a { b } else { a }
}

/// A [`decimal`] for a message, with the decimal mark of its language.
pub(crate) fn figure(value: f64, places: usize) -> Phrase {
    crate::finding::decimal(decimal(value, places))
}

/// Such as `210 x 297 mm`, for a message.
pub(crate) fn dimensions(width: Mm, height: Mm) -> Phrase {
    phrase!(
        "{width} x {height} mm",
        width = figure(width.0, 1),
        height = figure(height.0, 1)
    )
}

/// `value` to at most `places` decimals, without trailing zeros.
pub(crate) fn decimal(value: f64, places: usize) -> String {
    let rounded = format!("{value:.places$}");
    let trimmed = if places > 0 {
        rounded.trim_end_matches('0').trim_end_matches('.')
    } else {
        &rounded
    };

    match trimmed {
        "-0" => "0".into(),
        text => text.into(),
    }
}
