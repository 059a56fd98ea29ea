//! What a value means for its piece, allowing for uncertainty.

use serde::Serialize;

use super::measure::Measure;
use crate::finding::{Phrase, Severity, phrase};
use crate::rules::Rule;

/// The gravest comes last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Verdict {
    #[default]
    NoLimit,
    /// The picture cannot show it.
    NotJudged,
    Pass,
    /// No further from the limit than its uncertainty. It passes.
    AtLimit,
    /// Ink that could not be drawn may spoil it, or the picture has no scale or edges to measure it
    /// by. No other piece's pass hides this.
    #[serde(rename = "not-judged")]
    Obscured,
    Warning,
    Fail,
}

impl Verdict {
    pub fn of(rule: &Rule, value: f64, uncertainty: f64) -> Self {
        let possible_values = [value - uncertainty, value, value + uncertainty];
        let surely_holds = possible_values.iter().all(|&value| rule.holds(value));
        let may_hold = possible_values.iter().any(|&value| rule.holds(value));

        if surely_holds {
            Self::Pass
        } else if may_hold {
            Self::AtLimit
        } else if rule.kind.severity == Severity::Error {
            Self::Fail
        } else {
            Self::Warning
        }
    }

    pub fn words(self) -> Phrase {
        match self {
            Self::NoLimit => Phrase::default(),
            Self::NotJudged | Self::Obscured => phrase!("not judged"),
            Self::Pass => phrase!("pass"),
            Self::AtLimit => phrase!("at limit"),
            Self::Warning => phrase!("warning"),
            Self::Fail => phrase!("fail"),
        }
    }
}

/// One measure of one symbol. It is small, since a run keeps them all.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measurement {
    pub measure: Measure,
    pub verdict: Verdict,
    /// Not a number where there is nothing to measure it by.
    pub value: f32,
}

impl Measurement {
    pub fn without_value(measure: Measure) -> Self {
        Self {
            measure,
            verdict: Verdict::Obscured,
            value: f32::NAN,
        }
    }
}
