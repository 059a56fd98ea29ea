//! The measures of a symbol, with their units, limits and uncertainty.

use super::input::page::PixelOrigin;
use super::optics::quiet::Side;
use crate::finding::{Phrase, kind, phrase};
use crate::rules::{self, Limit, Rule};
use crate::support::units::decimal;

/// bpost asks for no grade. 1.5, or C, is the least that most users of Code 128 ask.
const GRADE: Rule = Rule {
    kind: &kind::LOW_GRADE,
    limit: Limit::AtLeast(1.5),
    unit: "",
};

// How far off a length may be, in mm. On a scan it is a pixel if that is more.
const DRAWN_LENGTH_ERROR: f64 = 0.03;
const SCANNED_LENGTH_ERROR: f64 = 0.05;
// How far off the edge of a piece on the glass may be, in mm and in degrees.
const EDGE_ERROR: f64 = 0.2;
const EDGE_ANGLE_ERROR: f64 = 0.05;
// How far off a reflectance may be, in points.
const DRAWN_REFLECTANCE_ERROR: f64 = 0.3;
const SCANNED_REFLECTANCE_ERROR: f64 = 1.0;
/// A symbol's length has an error at either end, and the two seldom add up in full.
const BOTH_ENDS: f64 = 1.5;
/// In mm: 178 modules of 0.25 mm.
const SHORTEST_SYMBOL: f64 = 44.5;
/// The reflectance of ordinary paper, in percent.
const USUAL_PAPER: f64 = 75.0;

/// `value` to at most so many decimals, with the language's decimal mark.
pub(super) fn figure(value: f64, places: usize) -> Phrase {
    crate::finding::decimal(decimal(value, places))
}

pub(super) struct MeasureFacts {
    /// Its key in the JSON.
    pub name: &'static str,
    pub unit: &'static str,
    pub decimals: usize,
    /// The finest distinction that its histogram keeps.
    pub step: f64,
    /// If one rule holds for every symbol. That for the length depends on the number.
    pub rule: Option<Rule>,
}

/// Declares the measures in columns: variant, name, unit, decimals, histogram step, rule.
macro_rules! measures {
    ($($measure:ident = $name:literal, $unit:literal, $decimals:literal, $step:literal, $rule:expr;)*) => {
        /// Something that is measured on every symbol. Reports list them in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Measure { $($measure),* }

        impl Measure {
            pub const fn facts(self) -> MeasureFacts {
                match self {
                    $(Self::$measure => MeasureFacts {
                        name: $name, unit: $unit, decimals: $decimals, step: $step, rule: $rule,
                    }),*
                }
            }
        }
    };
}

measures! {
    Module = "module", "mm", 4, 0.001, Some(rules::MODULE);
    Length = "length", "mm", 2, 0.1, None;
    Height = "height", "mm", 2, 0.05, Some(rules::BAR_HEIGHT);
    Growth = "bar_growth", "mm", 3, 0.002, None;
    QuietLeft = "quiet_left", "mm", 2, 0.05, Some(rules::QUIET_ENDS);
    QuietRight = "quiet_right", "mm", 2, 0.05, Some(rules::QUIET_ENDS);
    QuietAbove = "quiet_above", "mm", 2, 0.05, Some(rules::QUIET_SIDES);
    QuietBelow = "quiet_below", "mm", 2, 0.05, Some(rules::QUIET_SIDES);
    Skew = "skew", "degrees", 2, 0.05, Some(rules::SKEW);
    BarReflectance = "bar_reflectance", "%", 1, 0.5, Some(rules::BAR_REFLECTANCE);
    SpaceReflectance = "space_reflectance", "%", 1, 0.5, Some(rules::SPACE_REFLECTANCE);
    Difference = "reflectance_difference", "points", 1, 0.5, Some(rules::REFLECTANCE_DIFFERENCE);
    PrintContrast = "print_contrast", "", 3, 0.005, Some(rules::PRINT_CONTRAST);
    BottomMargin = "bottom_margin", "mm", 2, 0.25, Some(rules::BOTTOM_MARGIN);
    SideMargin = "side_margin", "mm", 2, 0.25, Some(rules::SIDE_MARGIN);
    Franking = "franking_clearance", "mm", 2, 0.25, Some(rules::FRANKING_CLEARANCE);
    Direction = "direction", "degrees", 1, 0.5, Some(rules::SMALL_DIRECTION);
    Contrast = "estimated_contrast", "%", 1, 0.5, None;
    Modulation = "estimated_modulation", "", 2, 0.01, None;
    Defects = "estimated_defects", "", 2, 0.01, None;
    Decodability = "estimated_decodability", "", 2, 0.01, None;
    Grade = "estimated_grade", "", 1, 0.1, Some(GRADE);
}

impl Measure {
    /// Those that every whole piece has.
    pub const OF_PLACEMENT: [Self; 3] = [Self::BottomMargin, Self::SideMargin, Self::Franking];

    /// The measure of the quiet zone on this side.
    pub fn quiet(side: Side) -> Self {
        match side {
            Side::Left => Self::QuietLeft,
            Side::Right => Self::QuietRight,
            Side::Above => Self::QuietAbove,
            Side::Below => Self::QuietBelow,
        }
    }

    /// The side whose quiet zone it measures, if it measures one.
    pub fn quiet_side(self) -> Option<Side> {
        Side::ALL
            .into_iter()
            .find(|&side| Self::quiet(side) == self)
    }

    pub fn is_reflectance(self) -> bool {
        matches!(
            self,
            Self::BarReflectance | Self::SpaceReflectance | Self::Difference | Self::PrintContrast
        )
    }

    /// Whether it is taken from the piece's edges.
    pub fn needs_edges(self) -> bool {
        self == Self::Skew || Self::OF_PLACEMENT.contains(&self) || self == Self::Direction
    }

    /// Whether it is taken from grey levels, and so needs even light of a known strength.
    pub fn needs_even_light(self) -> bool {
        self.is_reflectance() || self >= Self::Contrast
    }

    /// What the edges of a piece that was found on a scan add to its uncertainty.
    pub fn uncertainty_of_edges(self) -> f64 {
        match self {
            Self::Skew | Self::Direction => EDGE_ANGLE_ERROR,
            Self::BottomMargin | Self::SideMargin | Self::Franking => EDGE_ERROR,
            _ => 0.0,
        }
    }

    /// Its name in words.
    pub fn label(self) -> Phrase {
        match self {
            Self::Module => phrase!("module"),
            Self::Length => phrase!("length"),
            Self::Height => phrase!("height"),
            Self::Growth => phrase!("bar growth"),
            Self::QuietLeft => phrase!("quiet left"),
            Self::QuietRight => phrase!("quiet right"),
            Self::QuietAbove => phrase!("quiet above"),
            Self::QuietBelow => phrase!("quiet below"),
            Self::Skew => phrase!("skew"),
            Self::BarReflectance => phrase!("bar reflectance"),
            Self::SpaceReflectance => phrase!("space reflectance"),
            Self::Difference => phrase!("reflectance difference"),
            Self::PrintContrast => phrase!("print contrast"),
            Self::BottomMargin => phrase!("bottom margin"),
            Self::SideMargin => phrase!("side margin"),
            Self::Franking => phrase!("franking clearance"),
            Self::Direction => phrase!("direction"),
            Self::Contrast => phrase!("estimated contrast"),
            Self::Modulation => phrase!("estimated modulation"),
            Self::Defects => phrase!("estimated defects"),
            Self::Decodability => phrase!("estimated decodability"),
            Self::Grade => phrase!("estimated grade"),
        }
    }

    pub fn rounded(self, value: f64) -> f64 {
        let scale = 10f64.powi(self.facts().decimals as i32);
        // Adding zero turns a negative zero into a plain one.
        (value * scale).round() / scale + 0.0
    }

    /// `value` with its unit.
    pub fn show(self, value: f64) -> Phrase {
        let MeasureFacts { unit, decimals, .. } = self.facts();
        let number = figure(value, decimals);
        match unit {
            "" => number,
            "degrees" => phrase!("{number} degrees", number),
            "points" => phrase!("{number} points", number),
            symbol => number.then(" ").then(symbol),
        }
    }

    /// How far a measured value may be from the true one, on a symbol of so many modules.
    pub fn uncertainty(self, pixel_origin: PixelOrigin, modules: u32) -> f64 {
        let length = match pixel_origin {
            PixelOrigin::Drawn => DRAWN_LENGTH_ERROR,
            PixelOrigin::Scanned { pixel_size } => pixel_size.max(SCANNED_LENGTH_ERROR),
        };
        let reflectance = match pixel_origin {
            PixelOrigin::Drawn => DRAWN_REFLECTANCE_ERROR,
            PixelOrigin::Scanned { .. } => SCANNED_REFLECTANCE_ERROR,
        };

        match self {
            Self::Module => BOTH_ENDS * length / f64::from(modules),
            Self::Length => BOTH_ENDS * length,
            Self::Skew | Self::Direction => (length / SHORTEST_SYMBOL).to_degrees(),
            Self::Height | Self::Growth => length,
            Self::QuietLeft | Self::QuietRight | Self::QuietAbove | Self::QuietBelow => length,
            Self::BottomMargin | Self::SideMargin | Self::Franking => length,
            Self::BarReflectance | Self::SpaceReflectance | Self::Difference => reflectance,
            Self::PrintContrast => reflectance / USUAL_PAPER,
            // These are estimates, and claim no accuracy.
            Self::Contrast | Self::Modulation | Self::Defects | Self::Decodability => 0.0,
            Self::Grade => 0.0,
        }
    }
}
