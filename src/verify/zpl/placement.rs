//! Where a field lands on the label. All lengths are in dots.

use crate::support::units::Rect;

pub(super) type Area = Rect<i64>;

/// Further than any label reaches.
const FAR: i64 = 1 << 32;
pub(super) const EVERYWHERE: Area = Area {
    left: -FAR,
    top: -FAR,
    right: FAR,
    bottom: FAR,
};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: i64,
    pub y: i64,
}

/// Clockwise.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Turn {
    #[default]
    None,
    Quarter,
    Half,
    ThreeQuarters,
}

impl Turn {
    pub fn from_letter(letter: u8) -> Option<Self> {
        match letter {
            b'N' => Some(Self::None),
            b'R' => Some(Self::Quarter),
            b'I' => Some(Self::Half),
            b'B' => Some(Self::ThreeQuarters),
            _ => None,
        }
    }

    fn apply(self, Point { x, y }: Point) -> Point {
        match self {
            Self::None => Point { x, y },
            Self::Quarter => Point { x: -y, y: x },
            Self::Half => Point { x: -x, y: -y },
            Self::ThreeQuarters => Point { x: y, y: -x },
        }
    }
}

/// Which point of a field its origin gives.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Anchor {
    /// `^FO`: the upper corner of the field as it lies on the label.
    #[default]
    Corner,
    /// `^FT`: the end of the baseline, which turns with the field.
    Baseline,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Justification {
    #[default]
    Left,
    Right,
}

impl Justification {
    /// The third choice, by script, is left for Latin text.
    pub fn from_digit(digit: u8) -> Self {
        if digit == b'1' {
            Self::Right
        } else {
            Self::Left
        }
    }
}

/// The box of a field before it is turned, with its top left corner at zero.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub width: i64,
    pub height: i64,
    /// From the top.
    pub baseline: i64,
}

impl Extent {
    /// Of anything that stands on its lower edge.
    pub fn standing(width: i64, height: i64) -> Self {
        Self {
            width,
            height,
            baseline: height,
        }
    }

    pub fn area(self) -> Area {
        Area::at(0, 0, self.width, self.height)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub origin: Point,
    pub anchor: Anchor,
    pub justification: Justification,
    pub turn: Turn,
}

impl Placement {
    pub fn frame(self, extent: Extent) -> Frame {
        let turned = Frame {
            turn: self.turn,
            shift: Point::default(),
        };
        let area = turned.area(extent.area());

        let anchor = match (self.anchor, self.justification) {
            (Anchor::Corner, Justification::Left) => Point {
                x: area.left,
                y: area.top,
            },
            (Anchor::Corner, Justification::Right) => Point {
                x: area.right,
                y: area.top,
            },
            (Anchor::Baseline, Justification::Left) => turned.point(Point {
                x: 0,
                y: extent.baseline,
            }),
            (Anchor::Baseline, Justification::Right) => turned.point(Point {
                x: extent.width,
                y: extent.baseline,
            }),
        };
        let shift = Point {
            x: self.origin.x - anchor.x,
            y: self.origin.y - anchor.y,
        };
        Frame {
            turn: self.turn,
            shift,
        }
    }

    /// All that a field of unknown size could cover.
    pub fn reach(self) -> Area {
        let extent = Extent::standing(FAR, FAR);
        self.frame(extent).area(extent.area())
    }
}

/// Maps a field's own coordinates onto the label.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    turn: Turn,
    shift: Point,
}

impl Frame {
    pub fn point(self, point: Point) -> Point {
        let turned = self.turn.apply(point);
        Point {
            x: turned.x + self.shift.x,
            y: turned.y + self.shift.y,
        }
    }

    pub fn area(self, area: Area) -> Area {
        let one = self.point(Point {
            x: area.left,
            y: area.top,
        });
        let other = self.point(Point {
            x: area.right,
            y: area.bottom,
        });
        Area {
            left: one.x.min(other.x),
            top: one.y.min(other.y),
            right: one.x.max(other.x),
            bottom: one.y.max(other.y),
        }
    }

    /// The frame whose zero is at `point` of this one.
    pub fn at(self, point: Point) -> Self {
        Self {
            turn: self.turn,
            shift: self.point(point),
        }
    }
}
