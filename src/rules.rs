//! bpost's limits, stated once and applied to measurements, whoever made them.
//!
//! Sources: the Data Exchange Technical Guide of 2017 (G17) and 2023 (G23), and the MassPost guide
//! (MP). A "must" of G17 or G23 is an error; a limit known only from MP or bpost's site is a warning.

use std::fmt;

use crate::finding::{Finding, Kind, kind};
use crate::support::units::{Mm, Rect, decimal};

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
    /// The lowest and highest value, infinite where there is no bound.
    pub const fn bounds(self) -> (f64, f64) {
        match self {
            Self::AtLeast(low) | Self::Over(low) => (low, f64::INFINITY),
            Self::AtMost(high) | Self::Under(high) => (f64::NEG_INFINITY, high),
            Self::Between(low, high) => (low, high),
        }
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
        let (low, high) = self.limit.bounds();
        let slack = match self.limit {
            Limit::Over(_) | Limit::Under(_) => -ROUNDING,
            Limit::AtLeast(_) | Limit::AtMost(_) | Limit::Between(..) => ROUNDING,
        };
        value >= low - slack && value <= high + slack
    }

    /// The finding for `value`, if it breaks the rule.
    #[inline]
    pub fn judge(&self, value: f64) -> Option<Finding> {
        (!self.holds(value)).then(|| self.finding(self.show(value)))
    }

    /// The finding for a breach, with `seen` as its value.
    #[cold]
    pub fn finding(&self, seen: impl fmt::Display) -> Finding {
        Finding::of(self.kind).value(seen).limit(self)
    }

    /// `value` with the rule's unit.
    pub fn show(&self, value: f64) -> String {
        format!(
            "{}{}",
            decimal(value, if value.abs() < 1.0 { 3 } else { 2 }),
            self.unit
        )
    }
}

/// The limit in words.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.limit {
            Limit::AtLeast(low) => write!(f, "{} or more", self.show(low)),
            Limit::AtMost(high) => write!(f, "{} or less", self.show(high)),
            Limit::Over(low) => write!(f, "over {}", self.show(low)),
            Limit::Under(high) => write!(f, "under {}", self.show(high)),
            Limit::Between(low, high) => write!(f, "{low} to {}", self.show(high)),
        }
    }
}

/// Declares each rule by its limit and unit. Its words are in the catalogue, under the same name.
macro_rules! rules {
    ($($name:ident = $limit:expr, $unit:literal;)*) => {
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
    FRANKING_CLEARANCE = AtLeast(0.0), " mm clear";
    SKEW = Under(5.0), " degrees";
    SMALL_DIRECTION = Under(45.0), " degrees from the long edge";
    READABLE_SIZE = AtMost(8.0), " pt";
    WINDOW_CLEARANCE = AtLeast(0.0), " mm clear";
    BAR_REFLECTANCE = AtMost(25.0), " %";
    SPACE_REFLECTANCE = AtLeast(50.0), " %";
    REFLECTANCE_DIFFERENCE = Over(50.0), " points";
    PRINT_CONTRAST = Over(0.75), "";
}

// The sequence reference: G17 part II, 3.3, and G23 page 43.
rules! {
    REFERENCE_SIZE = AtLeast(0.0), " pt larger than the address";
    REFERENCE_GAP = AtLeast(1.0), " blank lines";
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
    let (narrowest, widest) = MODULE.limit.bounds();
    let at = |module: f64| (module * f64::from(modules) * 100.0).round() / 100.0;
    Rule {
        kind: &kind::LENGTH,
        limit: Limit::Between(at(narrowest), at(widest)),
        ..MODULE
    }
}

/// The blank space that the barcode needs before and after it, and above and below it.
pub(crate) const QUIET_ZONE: (Mm, Mm) = (
    Mm(QUIET_ENDS.limit.bounds().0),
    Mm(QUIET_SIDES.limit.bounds().0),
);

/// bpost's two classes of letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SizeClass {
    Small,
    Large,
}

impl SizeClass {
    /// The class of a piece (MP, G23), or `None` if it is too small or too large for a letter.
    pub fn of(width: Mm, height: Mm) -> Option<Self> {
        let (long, short) = (width.0.max(height.0), width.0.min(height.0));
        if long < 140.0 || short < 90.0 || long > 350.0 || short > 230.0 {
            None
        } else if long <= 245.0 && short <= 165.0 {
            Some(Self::Small)
        } else {
            Some(Self::Large)
        }
    }

    /// The finding for a piece that has no class. The remedy depends on who measured it.
    pub fn misfit(kind: &'static Kind, width: Mm, height: Mm) -> Finding {
        Finding::of(kind)
            .value(format_args!(
                "{} x {} mm",
                decimal(width.0, 1),
                decimal(height.0, 1)
            ))
            .limit("140 x 90 to 350 x 230 mm")
    }
}

/// The top right corner that is kept for franking (MP, G23), in mm.
pub(crate) fn franking_zone(width: Mm, height: Mm) -> Rect<f64> {
    // A DL envelope is 110 mm high, and must not count as lower for one lost pixel.
    let depth = if height.0 > 109.8 { 40.0 } else { 20.0 };
    Rect::at(width.0 - 74.0, 0.0, 74.0, depth)
}

/// The placement measures of `bars` (in mm) on a piece of this size, each with its rule.
pub(crate) fn placement(width: Mm, height: Mm, bars: Rect<f64>) -> [(&'static Rule, f64); 3] {
    let franking = franking_zone(width, height);
    [
        (&BOTTOM_MARGIN, height.0 - bars.bottom),
        (&SIDE_MARGIN, bars.left.min(width.0 - bars.right)),
        (
            &FRANKING_CLEARANCE,
            (bars.top - franking.bottom).max(franking.left - bars.right),
        ),
    ]
}
