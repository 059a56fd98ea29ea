//! Completing an AFT response from the table that was sent.
//!
//! Such a response holds the addresses too. It lacks only the order of the rows and the shop's own
//! fields.

use super::model::Mailing;
use super::piece::Reader;
use super::seq_index::SeqIndex;
use crate::finding::{Finding, Findings, Result, kind};

impl Mailing {
    /// Takes the order and the own fields of `request`, which has the same addresses.
    pub fn complete_from(&mut self, request: &Self) -> Result<()> {
        let index = SeqIndex::of(self)?;
        let indices = request
            .entries
            .iter()
            .filter_map(|sent| index.find(sent.seq));
        self.entries = indices.map(|at| self.entries[at]).collect();
        self.order_unproven = false;

        if request.columns().iter().any(|(field, _)| field.is_own()) {
            self.copy_own_fields(request)?;
        }
        Ok(())
    }

    /// Fails if a piece has another number than in the `request` that it was completed from.
    pub fn require_numbers_of(&self, request: &Self) -> Result<()> {
        let mut findings = Findings::default();
        for (sent, answered) in request.entries.iter().zip(&self.entries) {
            if let (Some(sent), Some(other)) = (sent.number, answered.number)
                && sent != other
            {
                let finding = Finding::of(&kind::OTHER_NUMBER_ANSWERED);
                findings.push(self.locate_entry(answered, finding.value(other).limit(sent)));
            }
        }
        findings.into_result()?;
        Ok(())
    }

    fn copy_own_fields(&mut self, request: &Self) -> Result<()> {
        let mut reader = Reader::default();
        let mut row = 0;

        self.edit(|_, changes| {
            let sent = request.piece(row, &mut reader)?;
            for (field, text) in sent.components().filter(|(field, _)| field.is_own()) {
                changes.push((field, text.into()));
            }
            row += 1;
            Ok(())
        })
    }
}
