//! From what the optics saw of a symbol to a value and a verdict for each measure.

use std::collections::BTreeMap;

use super::measure::{Measure, figure};
use super::optics::grade::Grading;
use super::optics::outline::SymbolOutline;
use super::optics::quiet::Side;
use super::placement::{UprightPiece, heading_on};
use super::record::SymbolRecord;
use super::search::MeasuredSymbol;
use super::verdict::Verdict;
use crate::finding::{Finding, Phrase, kind, phrase};

/// The least share of its height over which a sound symbol reads.
const READABLE_SHARE: f64 = 0.75;

/// The height is that of most bars, so it does not show short ones, or text across them.
pub(super) fn check_readable_height(outline: &SymbolOutline, findings: &mut Vec<Finding>) {
    let readable = outline.readable_height;
    let height = outline.bars.height();

    if readable < READABLE_SHARE * height {
        let seen = phrase!(
            "{part} of {whole}",
            part = figure(readable, 1),
            whole = figure(height, 1).then(" mm")
        );
        findings.push(Finding::of(&kind::PARTLY_READABLE_BARCODE).value(seen));
    }
}

/// Skew is taken from edges that lie at `edge_angle`, in radians. Placement is measured only on a
/// whole `piece`.
pub(super) fn values_of(
    symbol: &MeasuredSymbol,
    edge_angle: f64,
    piece: Option<&UprightPiece>,
) -> BTreeMap<Measure, f64> {
    let outline = &symbol.outline;
    let Grading {
        reflectance,
        quality,
        ..
    } = &symbol.grading;
    let bar = reflectance.lightest_bar;
    let space = reflectance.darkest_space;

    let mut values = BTreeMap::from([
        (Measure::Module, outline.module),
        (
            Measure::Length,
            outline.module * f64::from(outline.modules()),
        ),
        (Measure::Height, outline.bars.height()),
        (Measure::Growth, outline.growth),
        (Measure::Skew, heading_on(edge_angle, outline).skew.abs()),
        (Measure::BarReflectance, bar),
        (Measure::SpaceReflectance, space),
        (Measure::Difference, space - bar),
        (Measure::PrintContrast, (space - bar) / space.max(1.0)),
        (Measure::Contrast, quality.contrast),
        (Measure::Modulation, quality.modulation),
        (Measure::Defects, quality.defects),
        (Measure::Decodability, quality.decodability),
        (Measure::Grade, quality.grade),
    ]);
    for side in Side::ALL {
        values.insert(Measure::quiet(side), symbol.clearances.on(side).distance);
    }
    if let Some(piece) = piece {
        values.extend(piece.placement_of(outline));
    }
    values
}

pub(super) fn judge_value(
    symbol: &SymbolRecord,
    measure: Measure,
    value: f64,
    findings: &mut Vec<Finding>,
) -> Verdict {
    let Some(rule) = symbol.rule_for(measure) else {
        return Verdict::NoLimit;
    };
    let uncertainty = symbol.uncertainty_of(measure);
    let verdict = Verdict::of(&rule, value, uncertainty);

    if matches!(verdict, Verdict::Fail | Verdict::Warning) {
        findings.push(rule.finding(describe(symbol, measure, value)));
    }

    // On a coarse scan, "at the limit" covers too much to count as a pass.
    let is_coarse = symbol.pixel_origin.too_coarse_pixel().is_some();
    if verdict == Verdict::AtLimit && is_coarse && !measure.is_reflectance() {
        let seen = describe(symbol, measure, value);
        findings.push(
            Finding::of(&kind::TOO_NEAR_LIMIT_TO_JUDGE)
                .value(phrase!(
                    "{seen}, give or take {margin}",
                    seen,
                    margin = measure.show(uncertainty)
                ))
                .limit(rule),
        );
        return Verdict::NotJudged;
    }
    verdict
}

/// Such as `JJBEA10123450000001, height 5.5 mm`.
fn describe(symbol: &SymbolRecord, measure: Measure, value: f64) -> Phrase {
    let measured = measure.label().then(" ").then(measure.show(value));
    if symbol.text.is_empty() {
        measured
    } else {
        Phrase::of(&symbol.text).then(", ").then(measured)
    }
}
