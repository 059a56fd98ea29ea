//! bpost's limits, stated once and applied to measurements, whoever made them.
//!
//! Sources: the Data Exchange Technical Guide of 2017 (G17) and 2023 (G23), and the MassPost guide
//! (MP). A "must" of G17 or G23 is an error; a limit known only from MP or bpost's site is a warning.

use std::fmt;

use crate::finding::{Finding, Severity};
use crate::units::{Mm, Rect, decimal};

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
    pub code: &'static str,
    pub severity: Severity,
    pub limit: Limit,
    /// With its leading space, if it takes one.
    pub unit: &'static str,
    pub fault: &'static str,
    pub remedy: &'static str,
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
        Finding::new(self.severity, self.code, self.fault)
            .value(seen)
            .limit(self)
            .fix(self.remedy)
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

/// Declares rules in columns: name, code, severity, limit, unit; then the fault and its remedy.
macro_rules! rules {
    ($($name:ident = $code:literal, $severity:ident, $limit:expr, $unit:literal,
        $fault:literal, $remedy:literal;)*) => {
        $(pub(crate) const $name: Rule = Rule {
            code: $code,
            severity: Severity::$severity,
            limit: { use Limit::*; $limit },
            unit: $unit,
            fault: $fault,
            remedy: $remedy,
        };)*
    };
}

// G17 part II, 4.3, and the same in G23.
rules! {
    MODULE = "module", Error, Between(0.25, 0.34), " mm",
        "the narrowest bar is too narrow or too wide",
        "choose a module that is a whole number of printer dots within the limit, and print at 100 %";
    BAR_HEIGHT = "bar-height", Error, Between(6.0, 12.0), " mm",
        "the bars are too short or too tall",
        "change the barcode's height";
    QUIET_ENDS = "quiet-zone", Error, AtLeast(5.0), " mm",
        "too little blank space left or right of the barcode",
        "move the barcode away from the edge or the other ink";
    QUIET_SIDES = "quiet-zone", Error, AtLeast(2.0), " mm",
        "too little blank space above or below the barcode",
        "move the barcode away from the edge or the other ink";
    BOTTOM_MARGIN = "bottom-margin", Error, AtLeast(30.0), " mm",
        "the barcode is too near the bottom edge",
        "move the address block up";
    SIDE_MARGIN = "side-margin", Error, AtLeast(15.0), " mm",
        "the barcode is too near a side edge",
        "move the address block towards the middle";
    FRANKING_CLEARANCE = "franking-zone", Error, AtLeast(0.0), " mm clear",
        "the barcode reaches into the franking zone",
        "move the address block down or to the left";
    SKEW = "skew", Error, Under(5.0), " degrees",
        "the barcode is skewed",
        "align the feeder's guides or the label applicator";
    SMALL_DIRECTION = "direction", Error, Under(45.0), " degrees from the long edge",
        "on a Small piece the barcode must run along the long bottom edge",
        "turn the address block, or mail the piece as Large";
    READABLE_SIZE = "readable-text", Error, AtMost(8.0), " pt",
        "the readable text under the bars is too large",
        "lower readable.size, or leave the text out";
    WINDOW_CLEARANCE = "window", Error, AtLeast(0.0), " mm clear",
        "the envelope can hide part of the barcode, its quiet zone or the address when the contents slide",
        "move or narrow the address block, or use a larger window";
    BAR_REFLECTANCE = "bar-reflectance", Error, AtMost(25.0), " %",
        "the bars are too light",
        "print in solid black, with more toner, ink or heat";
    SPACE_REFLECTANCE = "space-reflectance", Error, AtLeast(50.0), " %",
        "the spaces are too dark",
        "use lighter paper or clearer film, or less ink";
    REFLECTANCE_DIFFERENCE = "reflectance-difference", Error, Over(50.0), " points",
        "bars and spaces differ too little",
        "print darker bars on lighter paper";
    PRINT_CONTRAST = "print-contrast", Error, Over(0.75), "",
        "the print contrast signal is too low",
        "print darker bars on lighter paper";
}

// The sequence reference: G17 part II, 3.3, and G23 page 43.
rules! {
    REFERENCE_SIZE = "reference-size", Error, AtLeast(0.0), " pt larger than the address",
        "the sequence reference is smaller than the address",
        "raise reference.size";
    REFERENCE_GAP = "reference-gap", Error, AtLeast(1.0), " blank lines",
        "the sequence reference is too near the address",
        "raise reference.gap or barcode.gap";
}

// MP and bpost's addressing pages.
rules! {
    ADDRESS_WIDTH = "address-box", Warning, AtMost(125.0), " mm",
        "the address is wider than bpost's address box",
        "lower block.width";
    ADDRESS_HEIGHT = "address-box", Warning, AtMost(100.0), " mm",
        "the address is taller than bpost's address box",
        "lower block.height";
    ADDRESS_BOTTOM = "address-margin", Warning, AtLeast(30.0), " mm",
        "the address is too near the bottom edge",
        "move the address block up, or lower block.height";
    ADDRESS_RIGHT = "address-margin", Warning, AtLeast(15.0), " mm",
        "the address is too near the right edge",
        "move the address block left, or lower block.width";
    BARCODE_TO_ADDRESS = "address-distance", Warning, AtMost(10.0), " mm",
        "the barcode is too far above the address",
        "lower barcode.gap";
    ADDRESS_SIZE = "address-type", Warning, Between(11.0, 12.0), " pt",
        "the address is not in the type size that bpost prefers",
        "change address.size";
}

/// The length of a barcode of so many modules (G17 table 12, which rounds these to a tenth).
pub(crate) fn length(modules: u32) -> Rule {
    let (narrowest, widest) = MODULE.limit.bounds();
    let at = |module: f64| (module * f64::from(modules) * 100.0).round() / 100.0;
    Rule {
        code: "length",
        limit: Limit::Between(at(narrowest), at(widest)),
        fault: "the barcode is too short or too long",
        remedy: "correct the module, and encode all digits in subset C or none",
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

    /// The finding for a piece that has no class.
    pub fn misfit(width: Mm, height: Mm) -> Finding {
        Finding::error(
            "piece-size",
            "the piece is too small or too large for a letter",
        )
        .value(format_args!(
            "{} x {} mm",
            decimal(width.0, 1),
            decimal(height.0, 1)
        ))
        .limit("140 x 90 to 350 x 230 mm")
        .fix("use another envelope")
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
