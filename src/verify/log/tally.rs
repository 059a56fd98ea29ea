//! What a hand scanner's log comes to.

use serde::Serialize;

use crate::finding::{Phrase, counted, phrase, term, thousands};
use crate::mailing::number::MailId;

#[derive(Clone, Debug, Default, Serialize)]
pub(in crate::verify) struct LogTally {
    /// As they were scanned, with every repeat.
    #[serde(skip)]
    pub numbers: Vec<MailId>,
    pub scans: u64,
    /// Different numbers, other than foreign ones.
    pub pieces: u64,
    /// `None` with nothing to compare with.
    pub expected: Option<u64>,
    pub doubled: u64,
    pub foreign: u64,
    pub out_of_order: u64,
}

impl LogTally {
    /// Such as `38 of 40 pieces scanned, 2 missing, 1 doubled`.
    pub fn summary(&self, missing: u64) -> Phrase {
        let mut parts = vec![phrase!("{pieces} scanned", pieces = self.pieces_in_words())];

        let faults = [
            (missing, term!("{count} missing")),
            (self.doubled, term!("{count} doubled")),
            (self.foreign, term!("{count} foreign")),
            (self.out_of_order, term!("{count} out of order")),
        ];
        for (count, fault) in faults {
            if count > 0 {
                parts.push(Phrase::new(fault, &[("count", &thousands(count))]));
            }
        }
        Phrase::joined(parts, ", ")
    }

    /// Such as `38 of 40 pieces`.
    pub fn pieces_in_words(&self) -> Phrase {
        match self.expected {
            Some(due) => phrase!(
                "{count} of {all}",
                count = thousands(self.pieces),
                all = counted(due, "piece")
            ),
            None => counted(self.pieces, "piece"),
        }
    }
}
