//! One measure over the whole run.

use std::collections::BTreeMap;
use std::ops::AddAssign;

use super::measure::{Measure, figure};
use super::optics::quiet::REACH;
use super::record::SymbolRecord;
use super::verdict::{Measurement, Verdict};
use crate::finding::{Phrase, phrase, thousands};
use crate::language::Language;
use crate::rules::Rule;

/// How many measurements there are of some kind, and the gravest of their verdicts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bin {
    pub count: u64,
    pub gravest: Verdict,
}

impl AddAssign for Bin {
    fn add_assign(&mut self, other: Self) {
        self.count += other.count;
        self.gravest = self.gravest.max(other.gravest);
    }
}

#[derive(Clone, Debug)]
pub(super) struct Spread {
    pub measure: Measure,
    /// `None` also where the symbols have different limits.
    pub rule: Option<Rule>,
    pub least: f64,
    pub greatest: f64,
    sum: f64,
    /// How many of the measurements have a value.
    pub valued: u64,
    pub all: Bin,
    pub failed: u64,
    /// By value, in the measure's steps.
    histogram: BTreeMap<i32, Bin>,
}

/// A [`Spread`] in words: a row of the report's table.
pub(super) struct SpreadRow {
    pub measure: String,
    pub values: String,
    pub limit: String,
    pub verdict: String,
}

impl Spread {
    /// One for each measure that any of `symbols` has, in the measures' order.
    pub fn of_each_measure(symbols: &[SymbolRecord]) -> Vec<Self> {
        let mut spreads = BTreeMap::new();
        for symbol in symbols {
            for &measurement in &symbol.measurements {
                let measure = measurement.measure;
                let rule = symbol.rule_for(measure);
                let spread = spreads
                    .entry(measure)
                    .or_insert_with(|| Self::new(measure, rule));
                spread.add(measurement, rule);
            }
        }
        spreads.into_values().collect()
    }

    fn new(measure: Measure, rule: Option<Rule>) -> Self {
        Self {
            measure,
            rule,
            least: f64::INFINITY,
            greatest: f64::NEG_INFINITY,
            sum: 0.0,
            valued: 0,
            all: Bin::default(),
            failed: 0,
            histogram: BTreeMap::new(),
        }
    }

    fn add(&mut self, measurement: Measurement, rule: Option<Rule>) {
        if self.rule.map(|common| common.limit) != rule.map(|own| own.limit) {
            self.rule = None;
        }

        let one = Bin {
            count: 1,
            gravest: measurement.verdict,
        };
        self.all += one;

        let value = f64::from(measurement.value);
        if value.is_nan() {
            return;
        }
        self.valued += 1;
        self.least = self.least.min(value);
        self.greatest = self.greatest.max(value);
        self.sum += value;
        if measurement.verdict == Verdict::Fail {
            self.failed += 1;
        }

        let steps = (value / self.measure.facts().step).round() as i32;
        *self.histogram.entry(steps).or_default() += one;
    }

    pub fn mean(&self) -> f64 {
        self.sum / self.valued as f64
    }

    /// Each bin of the histogram that is not empty, after the value in its middle.
    pub fn bins(&self) -> impl Iterator<Item = (f64, Bin)> {
        let step = self.measure.facts().step;
        let bins = self.histogram.iter();
        bins.map(move |(&steps, &bin)| (f64::from(steps) * step, bin))
    }

    pub fn row(&self, language: Language) -> SpreadRow {
        SpreadRow {
            measure: language.say(self.measure.label()),
            values: language.say(self.values_in_words()),
            limit: language.say(self.limit_in_words()),
            verdict: language.say(self.verdict_in_words()),
        }
    }

    fn values_in_words(&self) -> Phrase {
        if self.valued == 0 {
            return Phrase::default();
        }

        let mut words = self.measure.show(self.greatest);
        if self.measure.show(self.least) != words {
            let least = figure(self.least, self.measure.facts().decimals);
            words = phrase!("{first} to {last}", first = least, last = words);
        }

        // Ink is looked for only so far.
        let side = self.measure.quiet_side();
        let reach = side.map_or(f64::INFINITY, |side| side.pick(REACH));
        if self.greatest >= reach {
            words = phrase!("{least} or more", least = words);
        }
        words
    }

    fn limit_in_words(&self) -> Phrase {
        match self.rule {
            Some(rule) => Phrase::of(rule),
            None if self.measure != Measure::Length => Phrase::default(),
            None if self.all.gravest == Verdict::NoLimit => Phrase::default(),
            None => phrase!("by the number's length"),
        }
    }

    fn verdict_in_words(&self) -> Phrase {
        if self.failed > 0 && self.all.count > 1 {
            phrase!(
                "fail ({part} of {whole})",
                part = thousands(self.failed),
                whole = thousands(self.all.count)
            )
        } else {
            self.all.gravest.words()
        }
    }
}
