//! The direction in which a symbol or a line of text reads.

use hayro::kurbo::Vec2;

/// Whole quarter turns, clockwise from reading left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QuarterTurns {
    Upright = 0,
    Downwards = 1,
    UpsideDown = 2,
    Upwards = 3,
}

impl QuarterTurns {
    pub const ALL: [Self; 4] = [
        Self::Upright,
        Self::Downwards,
        Self::UpsideDown,
        Self::Upwards,
    ];

    pub fn count(self) -> u32 {
        self as u32
    }

    pub fn degrees(self) -> u32 {
        90 * self.count()
    }

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Upright | Self::UpsideDown)
    }
}

/// A direction, as the nearest of the page's four and the rest.
#[derive(Clone, Copy)]
pub(crate) struct Heading {
    pub turns: QuarterTurns,
    /// In degrees clockwise, from -45 to 45.
    pub skew: f64,
}

impl Heading {
    pub fn of(direction: Vec2) -> Self {
        let degrees = direction.atan2().to_degrees();
        let turns = (degrees / 90.0).round();
        Self {
            turns: QuarterTurns::ALL[turns.rem_euclid(4.0) as usize],
            skew: degrees - 90.0 * turns,
        }
    }
}
