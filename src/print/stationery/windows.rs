//! The built-in templates for letters, by the side of the window.

use crate::support::units::Rect;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

/// What a built-in template does about the address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    Print,
    Stamp,
    Cover,
    Clear,
}

impl Side {
    /// In mm. The left window ends at 120, and the right one starts at 100.
    const DIVIDE: f64 = 80.0;

    /// The side of the window that is nearest to an address with this rectangle, in mm.
    pub fn of(address: Rect<f64>) -> Self {
        if address.left < Self::DIVIDE {
            Self::Left
        } else {
            Self::Right
        }
    }

    /// The part of the page that always shows, in mm.
    pub fn window(self) -> Rect<f64> {
        match self {
            Self::Left => Rect::at(20.0, 40.0, 90.0, 40.0),
            Self::Right => Rect::at(100.0, 40.0, 90.0, 40.0),
        }
    }

    pub fn template(self, manner: Manner) -> String {
        let side = match self {
            Self::Left => "left",
            Self::Right => "right",
        };
        let ending = match manner {
            Manner::Print => "",
            Manner::Stamp => "-stamp",
            Manner::Cover => "-cover",
            Manner::Clear => "-clear",
        };
        format!("a4-window-{side}{ending}")
    }
}

/// Whether an address with this rectangle, in mm, reaches into the window of either side.
pub(super) fn is_at_a_window(address: Rect<f64>) -> bool {
    Side::of(address).window().overlaps(address)
}

/// Whether an address is meant for `window`, though it may not show whole.
pub(super) fn is_meant_for(window: Rect<f64>, address: Rect<f64>) -> bool {
    window.overlaps(address) && 2.0 * window.intersection(address).width() > address.width()
}
