//! Verdicts and measures as a caller sees them.

use serde::Serialize;

use crate::verify::optics::quiet::REACH;
use crate::verify::record::SymbolRecord;
use crate::verify::report::VerifyReport;
use crate::verify::verdict::{Measurement, Verdict};

/// What came of a run, a page or a measure. What most needs a look sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Judgement {
    /// A rule is broken.
    Fail,
    /// The picture cannot show whether the rule holds. This is no pass.
    NotJudged,
    /// It may go, but is doubtful.
    Warning,
    /// It passes, no further from its limit than the measurement's uncertainty.
    AtLimit,
    /// The rules that were judged hold.
    Pass,
    /// No rule applies: to a measure without a limit, or a page that needs no barcode and has none.
    NoLimit,
}

impl Judgement {
    pub(super) fn of(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Fail => Self::Fail,
            Verdict::NotJudged | Verdict::Obscured => Self::NotJudged,
            Verdict::Warning => Self::Warning,
            Verdict::AtLimit => Self::AtLimit,
            Verdict::Pass => Self::Pass,
            Verdict::NoLimit => Self::NoLimit,
        }
    }

    /// Tones that a black-and-white picture lacks keep no barcode from passing, as in the report.
    pub(super) fn of_symbol(symbol: &SymbolRecord) -> Self {
        let has = |verdict| symbol.measurements.iter().any(|it| it.verdict == verdict);
        if !symbol.ok {
            Self::Fail
        } else if has(Verdict::Obscured) {
            Self::NotJudged
        } else if has(Verdict::Warning) {
            Self::Warning
        } else {
            Self::Pass
        }
    }
}

impl VerifyReport {
    /// The `verdict` of its JSON: pass, fail or not judged.
    pub fn judgement(&self) -> Judgement {
        Judgement::of(self.verdict())
    }
}

/// One measure of one barcode.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MeasuredValue {
    /// Its key in the report's JSON, such as `quiet_left`.
    pub name: &'static str,
    /// `None` where the picture has no scale or edges to measure it by.
    pub value: Option<f64>,
    /// The true value may be greater, since ink is looked for only so far.
    pub or_more: bool,
    /// As in the report's JSON: `mm`, `degrees`, `%`, `points` or nothing.
    pub unit: &'static str,
    /// The least that is allowed.
    pub lower_limit: Option<f64>,
    /// The most that is allowed.
    pub upper_limit: Option<f64>,
    /// How the value stands to them.
    pub judgement: Judgement,
}

impl MeasuredValue {
    pub(super) fn of(measurement: &Measurement, symbol: &SymbolRecord) -> Self {
        let measure = measurement.measure;
        let value = f64::from(measurement.value);
        let side = measure.quiet_side();

        let rule = symbol.rule_for(measure);
        let (lower, upper) = rule.map(|rule| rule.limit.bounds()).unzip();
        let shown = |number: f64| number.is_finite().then(|| measure.rounded(number));
        Self {
            name: measure.facts().name,
            value: shown(value),
            or_more: side.is_some_and(|side| value >= side.pick(REACH)),
            unit: measure.facts().unit,
            lower_limit: lower.and_then(shown),
            upper_limit: upper.and_then(shown),
            judgement: Judgement::of(measurement.verdict),
        }
    }
}
