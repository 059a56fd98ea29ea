//! What a reader found wrong with one row, kept with that row's piece.
//!
//! The piece then fails its check like any other faulty one, and spoils no other.

use super::field::Field;
use super::model::Mailing;
use super::packed;
use super::piece::Piece;
use crate::finding::{Finding, Findings, Phrase, Result, catalogue};

/// Only a value can hold this, and the value comes last.
const SEPARATOR: &str = "\u{1F}";

/// Adds `finding` to the `packed` fields of a piece. Its kind may have no blanks.
pub(crate) fn push(packed: &mut String, finding: &Finding) {
    let place = finding.places().first().cloned().unwrap_or_default();
    let (value, limit) = (place.value_phrase(), place.limit_phrase());
    let cell = place.cell.unwrap_or_default();

    let parts = [finding.kind_name(), &cell, limit.marked(), value.marked()];
    packed::push(packed, Field::Damage, &parts.join(SEPARATOR));
}

impl Piece<'_> {
    pub fn is_damaged(&self) -> bool {
        self.has(Field::Damage)
    }

    /// Each fault of its row, with its place.
    pub fn damage(&self) -> impl Iterator<Item = Finding> {
        packed::unpack(self.packed)
            .filter(|&(field, _)| field == Field::Damage)
            .filter_map(|(_, text)| Some(self.locate(unpack(text)?)))
    }
}

impl Mailing {
    /// Fails on every damaged piece, for a job that checks no addresses and can skip none.
    pub fn require_undamaged(&self) -> Result<()> {
        // Only a table's reader keeps faults with the pieces.
        if !self.is_table() {
            return Ok(());
        }

        let mut findings = Findings::default();
        self.for_each(|_, piece| {
            findings.extend(piece.damage());
            Ok(())
        })?;
        findings.into_result().map(drop)
    }
}

fn unpack(text: &str) -> Option<Finding> {
    let mut parts = text.splitn(4, SEPARATOR);
    let mut finding = Finding::of(catalogue::named(parts.next()?)?);
    let mut next_filled = || parts.next().filter(|part| !part.is_empty());

    if let Some(cell) = next_filled() {
        finding = finding.cell(cell.into());
    }
    if let Some(limit) = next_filled() {
        finding = finding.limit(Phrase::from_marked(limit.into()));
    }
    if let Some(value) = next_filled() {
        finding = finding.value(Phrase::from_marked(value.into()));
    }
    Some(finding)
}
