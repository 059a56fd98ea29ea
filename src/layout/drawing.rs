//! The device-neutral result of layout: text runs and boxes, in dots.

use std::ops::Range;

use serde::Deserialize;

use super::font::{Extent, Weight};
use crate::support::units::{Dots, Pitch, Pt, Rect};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Point {
    pub x: Dots,
    pub y: Dots,
}

/// The direction of reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(try_from = "u32")]
pub(crate) enum Turn {
    #[default]
    None,
    Upwards,
    Downwards,
}

impl TryFrom<u32> for Turn {
    type Error = &'static str;

    fn try_from(degrees_anticlockwise: u32) -> Result<Self, Self::Error> {
        match degrees_anticlockwise {
            0 => Ok(Self::None),
            90 => Ok(Self::Upwards),
            270 => Ok(Self::Downwards),
            _ => Err("rotate must be 0, 90 or 270"),
        }
    }
}

impl Turn {
    /// A step along the reading direction and down from it, as a step on the piece.
    #[inline]
    pub fn apply<T: std::ops::Neg<Output = T>>(self, along: T, down: T) -> (T, T) {
        match self {
            Self::None => (along, down),
            Self::Upwards => (down, -along),
            Self::Downwards => (-down, along),
        }
    }

    /// Swaps a pair of lengths between reading direction and piece.
    #[inline]
    pub fn swap<T>(self, first: T, second: T) -> (T, T) {
        if self == Self::None {
            (first, second)
        } else {
            (second, first)
        }
    }
}

/// A rectangle of the piece whose content has its own top left corner and reading direction.
#[derive(Clone, Copy, Default)]
pub(crate) struct Frame {
    pub area: Rect<Dots>,
    pub turn: Turn,
}

impl Frame {
    /// Length along the reading direction, and depth.
    pub fn size(self) -> (Dots, Dots) {
        self.turn.swap(self.area.width(), self.area.height())
    }

    #[inline]
    pub fn point(self, along: Dots, down: Dots) -> Point {
        let (x, y) = self.turn.apply(along, down);
        match self.turn {
            Turn::None => Point {
                x: self.area.left + x,
                y: self.area.top + y,
            },
            Turn::Upwards => Point {
                x: self.area.left + x,
                y: self.area.bottom + y,
            },
            Turn::Downwards => Point {
                x: self.area.right + x,
                y: self.area.top + y,
            },
        }
    }

    #[inline]
    pub fn rect(self, inner: Rect<Dots>) -> Rect<Dots> {
        let (a, b) = (
            self.point(inner.left, inner.top),
            self.point(inner.right, inner.bottom),
        );
        Rect {
            left: a.x.min(b.x),
            top: a.y.min(b.y),
            right: a.x.max(b.x),
            bottom: a.y.max(b.y),
        }
    }
}

/// A font at a size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub weight: Weight,
    /// The em in dots.
    pub em: f64,
}

impl Style {
    pub fn new(weight: Weight, size: Pt, pitch: Pitch) -> Self {
        Self {
            weight,
            em: size.0 * pitch.dots_per_pt(),
        }
    }

    /// The dots that a line touches, from the start of its baseline.
    #[inline]
    pub fn ink(self, extent: Extent) -> Rect<Dots> {
        let Rect {
            left,
            top,
            right,
            bottom,
        } = extent.ink;
        Rect {
            left: -self.dots_up(-left),
            top: -self.dots_up(-top),
            right: self.dots_up(right),
            bottom: self.dots_up(bottom),
        }
    }

    /// The fewest dots that cover a length of `ems`, which is not negative.
    #[inline]
    pub fn dots_up(self, ems: f64) -> Dots {
        // Far beyond any page, yet safe to add up.
        const FARTHEST: f64 = 1e7;
        (ems * self.em + 0.999).min(FARTHEST) as Dots
    }
}

/// One line of text.
#[derive(Clone)]
pub(crate) struct Run {
    pub style: Style,
    /// The start of the baseline.
    pub origin: Point,
    pub turn: Turn,
    pub ink: Rect<Dots>,
    text: Range<usize>,
}

#[derive(Clone, Default)]
pub(crate) struct Drawing {
    text: String,
    pub runs: Vec<Run>,
    pub boxes: Vec<Rect<Dots>>,
}

impl Drawing {
    pub fn clear(&mut self) {
        self.text.clear();
        self.runs.clear();
        self.boxes.clear();
    }

    /// Adds a line whose baseline starts `along` and `down` in `frame`. Returns its ink in the frame.
    #[inline]
    pub fn write(
        &mut self,
        frame: Frame,
        (along, down): (Dots, Dots),
        style: Style,
        text: &str,
        extent: Extent,
    ) -> Rect<Dots> {
        let ink = style.ink(extent).moved(along, down);
        let start = self.text.len();
        self.text.push_str(text);
        let (origin, text) = (frame.point(along, down), start..self.text.len());
        self.runs.push(Run {
            style,
            origin,
            turn: frame.turn,
            ink: frame.rect(ink),
            text,
        });
        ink
    }

    pub fn lines(&self) -> impl Iterator<Item = (&Run, &str)> + Clone {
        self.runs
            .iter()
            .map(|run| (run, &self.text[run.text.clone()]))
    }

    /// The rectangle of each run and box.
    pub fn ink(&self) -> impl Iterator<Item = Rect<Dots>> + Clone {
        self.runs
            .iter()
            .map(|run| run.ink)
            .chain(self.boxes.iter().copied())
    }
}
