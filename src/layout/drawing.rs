//! The device-neutral result of layout: text runs and boxes, in dots.

use std::ops::{Neg, Range};

use serde::Deserialize;

use super::font::{Extent, Weight};
use crate::finding::term;
use crate::support::units::{Dots, Pitch, Pt, Rect};

/// A position; or a width and height, as the corner opposite to 0, 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Point {
    pub x: Dots,
    pub y: Dots,
}

impl Point {
    #[inline]
    pub fn new(x: Dots, y: Dots) -> Self {
        Self { x, y }
    }

    /// The rectangle of this width and height, at 0, 0.
    pub fn area(self) -> Rect<Dots> {
        Rect::at(0, 0, self.x, self.y)
    }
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
            _ => Err(term!("rotate must be 0, 90 or 270")),
        }
    }
}

impl Turn {
    /// A step along the reading direction and down from it, as x and y on the piece.
    #[inline]
    pub fn apply<T: Neg<Output = T>>(self, along: T, down: T) -> (T, T) {
        match self {
            Self::None => (along, down),
            Self::Upwards => (down, -along),
            Self::Downwards => (-down, along),
        }
    }

    /// Lengths along and across the reading direction as x and y on the piece, or the reverse.
    #[inline]
    pub(super) fn swap<T>(self, first: T, second: T) -> (T, T) {
        match self {
            Self::None => (first, second),
            Self::Upwards | Self::Downwards => (second, first),
        }
    }
}

/// Which part of a line lies at the position that is given for it.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Align {
    #[default]
    Left,
    #[serde(alias = "center")]
    Centre,
    Right,
}

/// A rectangle of the piece whose content has its own top left corner and reading direction.
#[derive(Clone, Copy, Default)]
pub(crate) struct Frame {
    pub area: Rect<Dots>,
    pub turn: Turn,
}

impl Frame {
    /// Along the reading direction.
    #[inline]
    pub(super) fn length(self) -> Dots {
        match self.turn {
            Turn::None => self.area.width(),
            Turn::Upwards | Turn::Downwards => self.area.height(),
        }
    }

    /// Across the reading direction.
    #[inline]
    pub fn depth(self) -> Dots {
        match self.turn {
            Turn::None => self.area.height(),
            Turn::Upwards | Turn::Downwards => self.area.width(),
        }
    }

    /// Where a point of the content lies on the piece.
    #[inline]
    pub fn point(self, along: Dots, down: Dots) -> Point {
        let area = self.area;
        match self.turn {
            Turn::None => Point::new(area.left + along, area.top + down),
            Turn::Upwards => Point::new(area.left + down, area.bottom - along),
            Turn::Downwards => Point::new(area.right - down, area.top + along),
        }
    }

    /// Where a rectangle of the content lies on the piece.
    #[inline]
    pub fn rect(self, inner: Rect<Dots>) -> Rect<Dots> {
        let corner = self.point(inner.left, inner.top);
        let opposite = self.point(inner.right, inner.bottom);
        Rect {
            left: corner.x.min(opposite.x),
            top: corner.y.min(opposite.y),
            right: corner.x.max(opposite.x),
            bottom: corner.y.max(opposite.y),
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
    pub(super) fn new(weight: Weight, size: Pt, pitch: Pitch) -> Self {
        Self {
            weight,
            em: size.0 * pitch.dots_per_pt(),
        }
    }

    /// The dots that a line touches, from the start of its baseline.
    #[inline]
    fn ink(self, extent: Extent) -> Rect<Dots> {
        Rect {
            left: -self.dots_up(-extent.ink.left),
            top: -self.dots_up(-extent.ink.top),
            right: self.dots_up(extent.ink.right),
            bottom: self.dots_up(extent.ink.bottom),
        }
    }

    /// The fewest dots that cover a length of `ems`, which is not negative.
    #[inline]
    pub(super) fn dots_up(self, ems: f64) -> Dots {
        // Far beyond any page, yet safe to add up.
        const FARTHEST: f64 = 1e7;
        const NEARLY_A_DOT: f64 = 0.999;

        (ems * self.em + NEARLY_A_DOT).min(FARTHEST) as Dots
    }
}

/// One line of text.
#[derive(Clone)]
pub(crate) struct TextRun {
    pub style: Style,
    /// The start of the baseline.
    pub origin: Point,
    pub turn: Turn,
    pub ink: Rect<Dots>,
    /// Its part of the drawing's text.
    text: Range<usize>,
}

#[derive(Clone, Default)]
pub(crate) struct Drawing {
    /// The text of all runs, one after the other.
    text: String,
    pub runs: Vec<TextRun>,
    /// Filled with black.
    pub boxes: Vec<Rect<Dots>>,
}

impl Drawing {
    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.runs.clear();
        self.boxes.clear();
    }

    /// Adds a line whose baseline begins at `start` in `frame`. Returns its ink in the frame.
    #[inline]
    pub(super) fn write(
        &mut self,
        frame: Frame,
        start: Point,
        style: Style,
        text: &str,
        extent: Extent,
    ) -> Rect<Dots> {
        let first_byte = self.text.len();
        self.text.push_str(text);

        let ink = style.ink(extent).moved(start.x, start.y);
        self.runs.push(TextRun {
            style,
            origin: frame.point(start.x, start.y),
            turn: frame.turn,
            ink: frame.rect(ink),
            text: first_byte..self.text.len(),
        });
        ink
    }

    /// Each run with its text.
    pub fn lines(&self) -> impl Iterator<Item = (&TextRun, &str)> + Clone {
        self.runs
            .iter()
            .map(|run| (run, &self.text[run.text.clone()]))
    }

    /// The rectangle of each run and box.
    pub fn ink(&self) -> impl Iterator<Item = Rect<Dots>> + Clone {
        let of_runs = self.runs.iter().map(|run| run.ink);
        of_runs.chain(self.boxes.iter().copied())
    }
}
