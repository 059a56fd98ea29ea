//! The measures of a symbol, their limits, and verdicts that allow for uncertainty.

use serde::Serialize;

use super::input::Origin;
use crate::code128::table::{CHARACTER_MODULES, STOP_MODULES};
use crate::finding::Severity;
use crate::mailing::number::PREFIX;
use crate::rules::{self, Limit, Rule};
use crate::support::units::decimal;

/// The largest pixel, in mm, with which lengths are judged to a tenth of a millimetre: 254 dpi.
pub(super) const COARSEST_PIXEL: f64 = 0.1001;

/// bpost asks for no grade. 1.5, or C, is the least that most users of Code 128 ask.
const GRADE: Rule = Rule {
    kind: &crate::finding::kind::LOW_GRADE,
    limit: Limit::AtLeast(1.5),
    unit: "",
};

/// Declares the measures in columns: variant, name, unit, decimals, histogram step, rule.
macro_rules! measures {
    ($($measure:ident = $name:literal, $unit:literal, $decimals:literal, $step:literal, $rule:expr;)*) => {
        /// Something that is measured on every symbol.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Measure { $($measure),* }

        impl Measure {
            pub const fn facts(self) -> Facts {
                match self {
                    $(Self::$measure => Facts {
                        name: $name, unit: $unit, decimals: $decimals, step: $step, rule: $rule,
                    }),*
                }
            }
        }
    };
}

pub(super) struct Facts {
    /// Its key in the JSON.
    pub name: &'static str,
    pub unit: &'static str,
    pub decimals: usize,
    /// The finest distinction that its histogram keeps.
    pub step: f64,
    rule: Option<Rule>,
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
    /// Its name in words.
    pub fn label(self) -> String {
        self.facts().name.replace('_', " ")
    }

    /// The rule for a symbol whose nominal length in bpost's table is `listed_modules`.
    pub fn rule(self, listed_modules: Option<u32>) -> Option<Rule> {
        match self {
            Self::Length => listed_modules.map(rules::length),
            _ => self.facts().rule,
        }
    }

    pub fn rounded(self, value: f64) -> f64 {
        let scale = 10f64.powi(self.facts().decimals as i32);
        // Adding zero turns a negative zero into a plain one.
        (value * scale).round() / scale + 0.0
    }

    /// `value` with its unit.
    pub fn show(self, value: f64) -> String {
        let Facts { unit, decimals, .. } = self.facts();
        format!("{} {unit}", decimal(value, decimals))
            .trim_end()
            .into()
    }

    pub fn is_reflectance(self) -> bool {
        (Self::BarReflectance..=Self::PrintContrast).contains(&self)
    }

    /// How far a measured value may be from the true one, on a symbol of so many modules.
    pub fn uncertainty(self, origin: Origin, modules: u32) -> f64 {
        let (length, reflectance) = match origin {
            Origin::Drawn => (0.03, 0.3),
            Origin::Scanned(pixel) => (pixel.max(0.05), 1.0),
        };
        match self {
            Self::Module => 1.5 * length / f64::from(modules),
            Self::Length => 1.5 * length,
            Self::Skew | Self::Direction => (length / 44.5).to_degrees(),
            Self::Height | Self::Growth => length,
            Self::QuietLeft | Self::QuietRight | Self::QuietAbove | Self::QuietBelow => length,
            Self::BottomMargin | Self::SideMargin | Self::Franking => length,
            Self::BarReflectance | Self::SpaceReflectance | Self::Difference => reflectance,
            Self::PrintContrast => reflectance / 75.0,
            Self::Contrast | Self::Modulation | Self::Defects | Self::Decodability => 0.0,
            Self::Grade => 0.0,
        }
    }
}

/// The modules that bpost's table of lengths lists for a number of `digits`: without subset C if
/// the symbol has that many `modules` or more, else with it.
pub(super) fn listed_modules(digits: u32, modules: u32) -> u32 {
    let around_data =
        |data: u32| (data + PREFIX.len() as u32 + 2) * CHARACTER_MODULES + STOP_MODULES;
    Some(around_data(digits))
        .filter(|&plain| modules >= plain)
        .unwrap_or(around_data(1 + digits / 2))
}

/// What a value means for its piece, the gravest last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Verdict {
    NoLimit,
    /// The picture cannot show it.
    NotJudged,
    Pass,
    /// No further from the limit than its uncertainty. It passes.
    AtLimit,
    Warning,
    Fail,
}

impl Verdict {
    pub fn of(rule: &Rule, value: f64, uncertainty: f64) -> Self {
        let holds = [-uncertainty, 0.0, uncertainty].map(|error| rule.holds(value + error));
        match holds {
            [true, true, true] => Self::Pass,
            [false, false, false] if rule.kind.severity == Severity::Error => Self::Fail,
            [false, false, false] => Self::Warning,
            _ => Self::AtLimit,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::NoLimit => "",
            Self::NotJudged => "not judged",
            Self::Pass => "pass",
            Self::AtLimit => "at limit",
            Self::Warning => "warning",
            Self::Fail => "fail",
        }
    }
}

/// One measure of one symbol. It is small, since a run keeps them all.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub measure: Measure,
    pub verdict: Verdict,
    pub value: f32,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_those_of_bposts_table() {
        for (digits, with_c, without) in [(14, 178, 244), (16, 189, 266), (18, 200, 288)] {
            assert_eq!(listed_modules(digits, with_c), with_c);
            assert_eq!(listed_modules(digits, with_c + 22), with_c);
            assert_eq!(listed_modules(digits, without), without);
        }
    }
}
