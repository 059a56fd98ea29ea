//! bpost's limits, stated once and applied to measurements, whoever made them.
//!
//! Sources: the Data Exchange Technical Guide of 2017 (G17) and 2023 (G23), and the MassPost guide
//! (MP). A "must" of G17 or G23 is an error; a limit known only from MP or bpost's site is a warning.

use std::fmt;

use crate::finding::{Finding, Kind, Phrase, decimal, kind, phrase, term};
use crate::support::units::{Mm, Rect, dimensions, figure};

/// Absorbs floating-point error, so that 2 dots at 8 dots/mm are 0.25 mm.
const ROUNDING: f64 = 1e-9;

/// The values that a rule allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Limit {
    AtLeast(f64),
    AtMost(f64),
    Over(f64),
    Under(f64),
    Between(f64, f64),
}

impl Limit {
    /// Infinite where there is no lower bound.
    pub const fn lowest(self) -> f64 {
        match self {
            Self::AtLeast(low) | Self::Over(low) | Self::Between(low, _) => low,
            Self::AtMost(_) | Self::Under(_) => f64::NEG_INFINITY,
        }
    }

    /// Infinite where there is no upper bound.
    pub const fn highest(self) -> f64 {
        match self {
            Self::AtMost(high) | Self::Under(high) | Self::Between(_, high) => high,
            Self::AtLeast(_) | Self::Over(_) => f64::INFINITY,
        }
    }

    /// The lowest and the highest value.
    pub const fn bounds(self) -> (f64, f64) {
        (self.lowest(), self.highest())
    }
}

/// One limit on one measure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rule {
    /// What is found when the rule is broken.
    pub kind: &'static Kind,
    pub limit: Limit,
    /// With its leading space, if it takes one.
    pub unit: &'static str,
}

impl Rule {
    pub fn holds(&self, value: f64) -> bool {
        let slack = match self.limit {
            Limit::Over(_) | Limit::Under(_) => -ROUNDING,
            Limit::AtLeast(_) | Limit::AtMost(_) | Limit::Between(..) => ROUNDING,
        };
        value >= self.limit.lowest() - slack && value <= self.limit.highest() + slack
    }

    /// The finding for `value`, if it breaks the rule.
    #[inline]
    pub fn judge(&self, value: f64) -> Option<Finding> {
        if self.holds(value) {
            return None;
        }
        Some(self.finding(self.show(value)))
    }

    /// The finding for a breach, with `seen` as its value.
    #[cold]
    pub fn finding(&self, seen: impl fmt::Display) -> Finding {
        Finding::of(self.kind).value(seen).limit(self)
    }

    /// `value` with the rule's unit.
    pub fn show(&self, value: f64) -> Phrase {
        let places = if value.abs() < 1.0 { 3 } else { 2 };
        figure(value, places).then(Phrase::term(self.unit))
    }
}

/// The limit in words.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match self.limit {
            Limit::AtLeast(low) => phrase!("{least} or more", least = self.show(low)),
            Limit::AtMost(high) => phrase!("{most} or less", most = self.show(high)),
            Limit::Over(low) => phrase!("over {least}", least = self.show(low)),
            Limit::Under(high) => phrase!("under {most}", most = self.show(high)),
            Limit::Between(low, high) => phrase!(
                "{least} to {most}",
                least = decimal(low),
                most = self.show(high)
            ),
        };
        words.fmt(f)
    }
}

/// Declares each rule by its limit and unit. Its words are in the catalogue, under the same name.
macro_rules! rules {
    ($($name:ident = $limit:expr, $unit:expr;)*) => {
        $(pub(crate) const $name: Rule = Rule {
            kind: &kind::$name,
            limit: { use Limit::*; $limit },
            unit: $unit,
        };)*
    };
}

// G17 part II, 4.3, and the same in G23.
rules! {
    MODULE = Between(0.25, 0.34), " mm";
    BAR_HEIGHT = Between(6.0, 12.0), " mm";
    QUIET_ENDS = AtLeast(5.0), " mm";
    QUIET_SIDES = AtLeast(2.0), " mm";
    BOTTOM_MARGIN = AtLeast(30.0), " mm";
    SIDE_MARGIN = AtLeast(15.0), " mm";
    FRANKING_CLEARANCE = AtLeast(0.0), term!(" mm clear");
    SKEW = Under(5.0), term!(" degrees");
    SMALL_DIRECTION = Under(45.0), term!(" degrees from the long edge");
    READABLE_SIZE = AtMost(8.0), " pt";
    WINDOW_CLEARANCE = AtLeast(0.0), term!(" mm clear");
    BAR_REFLECTANCE = AtMost(25.0), " %";
    SPACE_REFLECTANCE = AtLeast(50.0), " %";
    REFLECTANCE_DIFFERENCE = Over(50.0), term!(" points");
    PRINT_CONTRAST = Over(0.75), "";
}

// The sequence reference: G17 part II, 3.3, and G23 page 43.
rules! {
    REFERENCE_SIZE = AtLeast(0.0), term!(" pt larger than the address");
    REFERENCE_GAP = AtLeast(1.0), term!(" blank lines");
}

// MP and bpost's addressing pages.
rules! {
    ADDRESS_WIDTH = AtMost(125.0), " mm";
    ADDRESS_HEIGHT = AtMost(100.0), " mm";
    ADDRESS_BOTTOM = AtLeast(30.0), " mm";
    ADDRESS_RIGHT = AtLeast(15.0), " mm";
    BARCODE_TO_ADDRESS = AtMost(10.0), " mm";
    ADDRESS_SIZE = Between(11.0, 12.0), " pt";
}

/// The length of a barcode of so many modules (G17 table 12, which rounds these to a tenth).
pub(crate) fn length(modules: u32) -> Rule {
    let length_at = |module: f64| (module * f64::from(modules) * 100.0).round() / 100.0;
    let shortest = length_at(MODULE.limit.lowest());
    let longest = length_at(MODULE.limit.highest());

    Rule {
        kind: &kind::LENGTH,
        limit: Limit::Between(shortest, longest),
        unit: MODULE.unit,
    }
}

/// The blank space that the barcode needs before and after it.
pub(crate) const BLANK_AT_ENDS: Mm = Mm(QUIET_ENDS.limit.lowest());
/// The blank space that the barcode needs above and below it.
pub(crate) const BLANK_AT_SIDES: Mm = Mm(QUIET_SIDES.limit.lowest());

/// The blank space below the address (bpost's addressing pages).
pub(crate) const BLANK_BELOW_ADDRESS: Mm = Mm(30.0);

/// The size of a piece in mm, whichever way it lies.
#[derive(Clone, Copy)]
struct Sides {
    long: f64,
    short: f64,
}

impl Sides {
    const fn new(long: f64, short: f64) -> Self {
        Self { long, short }
    }

    fn exceed(self, other: Self) -> bool {
        self.long > other.long || self.short > other.short
    }
}

impl fmt::Display for Sides {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} x {}", self.long, self.short)
    }
}

// MP and G23.
const SMALLEST_LETTER: Sides = Sides::new(140.0, 90.0);
const LARGEST_SMALL_LETTER: Sides = Sides::new(245.0, 165.0);
const LARGEST_LETTER: Sides = Sides::new(350.0, 230.0);

/// bpost's two classes of letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SizeClass {
    Small,
    Large,
}

impl SizeClass {
    /// The class of a piece, or `None` if it is too small or too large for a letter.
    pub fn of(width: Mm, height: Mm) -> Option<Self> {
        let sides = Sides::new(width.0.max(height.0), width.0.min(height.0));

        if SMALLEST_LETTER.exceed(sides) || sides.exceed(LARGEST_LETTER) {
            None
        } else if sides.exceed(LARGEST_SMALL_LETTER) {
            Some(Self::Large)
        } else {
            Some(Self::Small)
        }
    }

    /// The finding for a piece that has no class. The remedy depends on who measured it.
    pub fn misfit(kind: &'static Kind, width: Mm, height: Mm) -> Finding {
        Finding::of(kind)
            .value(dimensions(width, height))
            .limit(phrase!(
                "{least} to {most} mm",
                least = SMALLEST_LETTER,
                most = LARGEST_LETTER
            ))
    }
}

/// The top right corner that is kept for franking (MP, G23), in mm.
pub(crate) fn franking_zone(width: Mm, height: Mm) -> Rect<f64> {
    const WIDTH: f64 = 74.0;
    const DEPTH: f64 = 40.0;
    const DEPTH_ON_LOW_PIECE: f64 = 20.0;
    // A DL envelope is 110 mm high, and must not count as lower for one lost pixel.
    const HIGHEST_LOW_PIECE: Mm = Mm(109.8);

    let depth = if height > HIGHEST_LOW_PIECE {
        DEPTH
    } else {
        DEPTH_ON_LOW_PIECE
    };
    Rect::at(width.0 - WIDTH, 0.0, WIDTH, depth)
}

/// The placement measures of `bars` (in mm) on a piece of this size, each with its rule.
pub(crate) fn placement(width: Mm, height: Mm, bars: Rect<f64>) -> [(&'static Rule, f64); 3] {
    let to_bottom = height.0 - bars.bottom;
    let to_nearer_side = bars.left.min(width.0 - bars.right);

    // It is enough to be clear of the zone in one direction.
    let franking = franking_zone(width, height);
    let to_franking = (bars.top - franking.bottom).max(franking.left - bars.right);

    [
        (&BOTTOM_MARGIN, to_bottom),
        (&SIDE_MARGIN, to_nearer_side),
        (&FRANKING_CLEARANCE, to_franking),
    ]
}
