//! Finding a piece by its `seq`.

use super::model::Mailing;
use super::survey::repeated_seq;
use crate::finding::{Findings, Result};

/// Each `seq` of a mailing with the index of its entry, sorted.
pub(super) struct SeqIndex(Vec<(u32, u32)>);

impl SeqIndex {
    /// Fails if a `seq` stands twice, since an answer could then belong to either piece.
    pub fn of(mailing: &Mailing) -> Result<Self> {
        let seqs = mailing.entries.iter().map(|entry| entry.seq);
        let mut pairs: Vec<(u32, u32)> = seqs.zip(0..).collect();
        pairs.sort_unstable();

        let mut findings = Findings::default();
        for &[(seq, first), (next_seq, second)] in pairs.array_windows() {
            if seq == next_seq {
                let finding = repeated_seq(mailing.entries[first as usize].line);
                findings.push(mailing.locate_entry(&mailing.entries[second as usize], finding));
            }
        }
        findings.into_result()?;
        Ok(Self(pairs))
    }

    /// The index of the entry with this `seq`.
    pub fn find(&self, seq: u32) -> Option<usize> {
        // Nearly every request counts its items from 1.
        if let Some(&(found, index)) = self.0.get((seq as usize).wrapping_sub(1))
            && found == seq
        {
            return Some(index as usize);
        }

        let at = self.0.binary_search_by_key(&seq, |&(seq, _)| seq).ok()?;
        let (_, index) = self.0[at];
        Some(index as usize)
    }
}
