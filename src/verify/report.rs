//! The outcome of a verification, and its table.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use super::judge::Checked;
use super::measure::{Measure, Verdict};
use super::optics::quiet::REACH;
use crate::finding::{Findings, counted, thousands};
use crate::mailing::number::MailId;
use crate::rules::Rule;
use crate::support::units::decimal;

pub(super) const ESTIMATE_CAVEAT: &str =
    "The estimated figures follow ISO/IEC 15416, but a file or scan is no calibrated verifier.";

/// What a [`VerifyJob`](crate::VerifyJob) found.
///
/// It displays as a table of value, limit and verdict, and serialises as `mailid verify --json` does.
#[derive(Clone, Debug)]
pub struct VerifyReport {
    pub(super) files: Vec<String>,
    pub(super) pages: u64,
    pub(super) pages_checked: u64,
    pub(super) symbols: Vec<Checked>,
    pub(super) spreads: BTreeMap<Measure, Spread>,
    findings: Findings,
}

/// One measure over the whole run.
#[derive(Clone, Debug)]
pub(super) struct Spread {
    /// `None` also where the symbols have different limits.
    pub rule: Option<Rule>,
    pub least: f64,
    pub greatest: f64,
    sum: f64,
    count: u64,
    pub failed: u64,
    /// The gravest of any symbol.
    pub verdict: Verdict,
    /// The count and gravest verdict by value, in the measure's steps.
    pub histogram: BTreeMap<i32, (u64, Verdict)>,
}

impl VerifyReport {
    pub(super) fn new(
        files: Vec<String>,
        pages: u64,
        pages_checked: u64,
        symbols: Vec<Checked>,
        findings: Findings,
    ) -> Self {
        let mut spreads = BTreeMap::new();
        for symbol in &symbols {
            for reading in &symbol.readings {
                let (measure, value) = (reading.measure, f64::from(reading.value));
                let rule = measure.rule(symbol.listed_modules());
                let spread = spreads.entry(measure).or_insert_with(|| Spread::new(rule));
                spread
                    .rule
                    .take_if(|common| Some(common.limit) != rule.map(|own| own.limit));
                spread.add(
                    value,
                    (value / measure.facts().step).round() as i32,
                    reading.verdict,
                );
            }
        }
        Self {
            files,
            pages,
            pages_checked,
            symbols,
            spreads,
            findings,
        }
    }

    /// Whether no rule is broken. There may be warnings.
    pub fn is_ok(&self) -> bool {
        !self.findings.has_errors()
    }

    /// Every kind of fault, warning and note.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// How many pages or labels were looked at.
    pub fn pages_checked(&self) -> u64 {
        self.pages_checked
    }

    /// The numbers that were read, page by page and row by row.
    pub fn numbers(&self) -> impl Iterator<Item = MailId> {
        self.symbols.iter().filter_map(|symbol| symbol.number)
    }

    /// The run in one sentence.
    pub(super) fn headline(&self) -> String {
        let failed = self.symbols.iter().filter(|symbol| !symbol.ok).count() as u64;
        let of_all = match self.pages_checked == self.pages {
            true => counted(self.pages, "page"),
            false => {
                format!(
                    "{} of {}",
                    thousands(self.pages_checked),
                    counted(self.pages, "page")
                )
            }
        };
        let verdict = if self.is_ok() { "Passed" } else { "Failed" };
        let faulty = if failed > 0 {
            format!(", {} with errors", thousands(failed))
        } else {
            String::new()
        };
        format!(
            "{verdict}: {} on {of_all}{faulty}.",
            counted(self.symbols.len() as u64, "barcode")
        )
    }
}

impl Spread {
    fn new(rule: Option<Rule>) -> Self {
        Self {
            rule,
            least: f64::INFINITY,
            greatest: f64::NEG_INFINITY,
            sum: 0.0,
            count: 0,
            failed: 0,
            verdict: Verdict::NoLimit,
            histogram: BTreeMap::new(),
        }
    }

    fn add(&mut self, value: f64, bin: i32, verdict: Verdict) {
        (self.least, self.greatest) = (self.least.min(value), self.greatest.max(value));
        self.sum += value;
        self.count += 1;
        self.failed += u64::from(verdict == Verdict::Fail);
        self.verdict = self.verdict.max(verdict);
        let (count, gravest) = self.histogram.entry(bin).or_insert((0, verdict));
        (*count, *gravest) = (*count + 1, verdict.max(*gravest));
    }

    pub fn mean(&self) -> f64 {
        self.sum / self.count as f64
    }

    /// The measure, its values, its limit and the verdict, in words.
    pub fn row(&self, measure: Measure) -> [String; 4] {
        let reach = match measure {
            Measure::QuietLeft | Measure::QuietRight => REACH.x,
            Measure::QuietAbove | Measure::QuietBelow => REACH.y,
            _ => f64::INFINITY,
        };
        let greatest = measure.show(self.greatest)
            + if self.greatest >= reach {
                " or more"
            } else {
                ""
            };
        let values = match measure.show(self.least) == measure.show(self.greatest) {
            true => greatest,
            false => format!(
                "{} to {greatest}",
                decimal(self.least, measure.facts().decimals)
            ),
        };
        let limit = match (self.rule, self.verdict) {
            (Some(rule), _) => rule.to_string(),
            (None, Verdict::NoLimit) => String::new(),
            (None, _) => "by the number's length".into(),
        };
        let verdict = match self.failed > 0 && self.count > 1 {
            true => format!(
                "fail ({} of {})",
                thousands(self.failed),
                thousands(self.count)
            ),
            false => self.verdict.words().into(),
        };
        [measure.label(), values, limit, verdict]
    }
}

impl Display for VerifyReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.spreads.is_empty() {
            let mut rows = vec![["measure", "value", "limit", "verdict"].map(String::from)];
            rows.extend(
                self.spreads
                    .iter()
                    .map(|(&measure, spread)| spread.row(measure)),
            );
            let [a, b, c] =
                [0, 1, 2].map(|at| rows.iter().map(|row| row[at].len()).max().unwrap_or(0));
            for [measure, values, limit, verdict] in &rows {
                writeln!(
                    f,
                    "{}",
                    format!("{measure:a$}  {values:b$}  {limit:c$}  {verdict}").trim_end()
                )?;
            }
            writeln!(f, "\n{ESTIMATE_CAVEAT}")?;
        }
        f.write_str(&self.headline())
    }
}
