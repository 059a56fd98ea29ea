//! The report as JSON. Fields may be added; none may change its meaning.
//!
//! A long run's JSON is far larger than its report, so each part is made only as it is written.

use serde::{Serialize, Serializer};

use super::glass::outline::PieceOutline;
use super::glass::sizes::class_of;
use super::letters::tally::LetterEvidence;
use super::log::tally::LogTally;
use super::record::SymbolRecord;
use super::report::VerifyReport;
use super::spread::Spread;
use super::verdict::{Measurement, Verdict};
use crate::finding::Findings;
use crate::rules::SizeClass;

const VERSION: u32 = 1;

#[derive(Serialize)]
struct ReportJson<'a> {
    version: u32,
    ok: bool,
    verdict: Verdict,
    pages: u64,
    pages_checked: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    letters: Option<LetterEvidence>,
    #[serde(skip_serializing_if = "Option::is_none")]
    log: Option<&'a LogTally>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    missing: Vec<String>,
    findings: &'a Findings,
    #[serde(serialize_with = "spreads_by_name")]
    measures: &'a [Spread],
    #[serde(serialize_with = "each_symbol")]
    symbols: &'a VerifyReport,
}

impl Serialize for VerifyReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let json = ReportJson {
            version: VERSION,
            ok: self.is_ok(),
            verdict: self.verdict(),
            pages: self.pages,
            pages_checked: self.pages_checked(),
            letters: self.letters(),
            log: self.log.as_ref(),
            missing: self.missing().map(|it| it.barcode_text()).collect(),
            findings: self.findings(),
            measures: &self.spreads,
            symbols: self,
        };
        json.serialize(serializer)
    }
}

#[derive(Serialize)]
struct SpreadJson {
    unit: &'static str,
    min: f64,
    mean: f64,
    max: f64,
    lower_limit: Option<f64>,
    upper_limit: Option<f64>,
    failed: u64,
    verdict: Verdict,
}

impl SpreadJson {
    fn of(spread: &Spread) -> Self {
        let measure = spread.measure;
        let (lower, upper) = spread.rule.map(|rule| rule.limit.bounds()).unzip();
        Self {
            unit: measure.facts().unit,
            min: measure.rounded(spread.least),
            mean: measure.rounded(spread.mean()),
            max: measure.rounded(spread.greatest),
            lower_limit: lower.filter(|limit| limit.is_finite()),
            upper_limit: upper.filter(|limit| limit.is_finite()),
            failed: spread.failed,
            verdict: spread.all.gravest,
        }
    }
}

fn spreads_by_name<S: Serializer>(spreads: &[Spread], serializer: S) -> Result<S::Ok, S::Error> {
    let entry = |spread: &Spread| (spread.measure.facts().name, SpreadJson::of(spread));
    serializer.collect_map(spreads.iter().map(entry))
}

#[derive(Serialize)]
struct SymbolJson<'a> {
    file: &'a str,
    page: u64,
    slot: u32,
    text: Option<&'a str>,
    ok: bool,
    rotation: u32,
    modules: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    piece: Option<PieceJson>,
    #[serde(serialize_with = "measurements_by_name")]
    measures: &'a SymbolRecord,
}

fn each_symbol<S: Serializer>(report: &VerifyReport, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(report.symbols.iter().map(|symbol| SymbolJson {
        file: &report.file_names[symbol.file],
        page: symbol.page,
        slot: symbol.slot,
        text: (!symbol.text.is_empty()).then_some(&symbol.text),
        ok: symbol.ok,
        rotation: symbol.turns.degrees(),
        modules: symbol.modules,
        piece: symbol.piece.as_deref().map(PieceJson::of),
        measures: symbol,
    }))
}

/// A piece that was found on a scan, in mm and degrees.
#[derive(Serialize)]
struct PieceJson {
    length: f64,
    width: f64,
    size_class: Option<&'static str>,
    angle: f64,
    corners: [[f64; 2]; 4],
    cut_edges: u8,
}

impl PieceJson {
    fn of(piece: &PieceOutline) -> Self {
        let rounded = |value: f64| (value * 100.0).round() / 100.0 + 0.0;
        Self {
            length: rounded(piece.size.max_side()),
            width: rounded(piece.size.min_side()),
            size_class: class_of(piece.size).map(|class| match class {
                SizeClass::Small => "small",
                SizeClass::Large => "large",
            }),
            angle: rounded(piece.angle.to_degrees()),
            corners: piece.corners().map(|at| [at.x, at.y].map(rounded)),
            cut_edges: piece.cut_edges,
        }
    }
}

#[derive(Serialize)]
struct MeasurementJson {
    value: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertainty: Option<f64>,
    verdict: Verdict,
}

impl MeasurementJson {
    fn of(measurement: &Measurement, symbol: &SymbolRecord) -> Self {
        let measure = measurement.measure;
        let uncertainty = symbol.uncertainty_of(measure);
        Self {
            value: measure.rounded(measurement.value.into()),
            uncertainty: (uncertainty > 0.0 && !measurement.value.is_nan())
                .then(|| measure.rounded(uncertainty)),
            verdict: measurement.verdict,
        }
    }
}

fn measurements_by_name<S: Serializer>(
    symbol: &SymbolRecord,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let entry = |it: &Measurement| (it.measure.facts().name, MeasurementJson::of(it, symbol));
    serializer.collect_map(symbol.measurements.iter().map(entry))
}
