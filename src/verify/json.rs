//! The report as JSON. Fields may be added; none may change its meaning.

use serde::{Serialize, Serializer};

use super::VerifyReport;
use super::judge::Checked;
use super::measure::{Measure, Reading, Verdict};
use super::report::Spread;
use crate::finding::Findings;

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    ok: bool,
    pages: u64,
    pages_checked: u64,
    findings: &'a Findings,
    #[serde(serialize_with = "summaries")]
    measures: &'a VerifyReport,
    #[serde(serialize_with = "symbols")]
    symbols: &'a VerifyReport,
}

#[derive(Serialize)]
struct Summary {
    unit: &'static str,
    min: f64,
    mean: f64,
    max: f64,
    lower_limit: Option<f64>,
    upper_limit: Option<f64>,
    failed: u64,
    verdict: Verdict,
}

#[derive(Serialize)]
struct Symbol<'a> {
    file: &'a str,
    page: u64,
    slot: u32,
    text: Option<&'a str>,
    ok: bool,
    rotation: u32,
    modules: u32,
    #[serde(serialize_with = "readings")]
    measures: &'a Checked,
}

#[derive(Serialize)]
struct Value {
    value: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertainty: Option<f64>,
    verdict: Verdict,
}

impl Serialize for VerifyReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let document = Document {
            version: 1,
            ok: self.is_ok(),
            pages: self.pages,
            pages_checked: self.pages_checked,
            findings: self.findings(),
            measures: self,
            symbols: self,
        };
        document.serialize(serializer)
    }
}

fn summaries<S: Serializer>(report: &VerifyReport, serializer: S) -> Result<S::Ok, S::Error> {
    let summary = |(&measure, spread): (&Measure, &Spread)| {
        let bounds = spread.rule.map(|rule| rule.limit.bounds());
        let summary = Summary {
            unit: measure.facts().unit,
            min: measure.rounded(spread.least),
            mean: measure.rounded(spread.mean()),
            max: measure.rounded(spread.greatest),
            lower_limit: bounds.map(|(low, _)| low).filter(|low| low.is_finite()),
            upper_limit: bounds.map(|(_, high)| high).filter(|high| high.is_finite()),
            failed: spread.failed,
            verdict: spread.verdict,
        };
        (measure.facts().name, summary)
    };
    serializer.collect_map(report.spreads.iter().map(summary))
}

fn symbols<S: Serializer>(report: &VerifyReport, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(report.symbols.iter().map(|symbol| Symbol {
        file: &report.files[symbol.file],
        page: symbol.page,
        slot: symbol.slot,
        text: Some(&*symbol.text).filter(|text| !text.is_empty()),
        ok: symbol.ok,
        rotation: 90 * u32::from(symbol.quarter_turns),
        modules: symbol.modules,
        measures: symbol,
    }))
}

fn readings<S: Serializer>(symbol: &Checked, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(symbol.readings.iter().map(
        |&Reading {
             measure,
             verdict,
             value,
         }| {
            let uncertainty = measure.uncertainty(symbol.origin, symbol.modules);
            let uncertainty = (uncertainty > 0.0).then(|| measure.rounded(uncertainty));
            (
                measure.facts().name,
                Value {
                    value: measure.rounded(value.into()),
                    uncertainty,
                    verdict,
                },
            )
        },
    ))
}
