//! What a hand scanner's log comes to.

use serde::Serialize;

use crate::finding::{counted, thousands};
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
    pub fn summary(&self, missing: u64) -> String {
        let mut summary = match self.expected {
            Some(due) => format!("{} of {}", thousands(self.pieces), counted(due, "piece")),
            None => counted(self.pieces, "piece").to_string(),
        };
        summary += " scanned";

        let faults = [
            (missing, "missing"),
            (self.doubled, "doubled"),
            (self.foreign, "foreign"),
            (self.out_of_order, "out of order"),
        ];
        for (count, fault) in faults {
            if count > 0 {
                summary += &format!(", {} {fault}", thousands(count));
            }
        }
        summary
    }
}
