//! How many letters each kind of evidence confirms.

use serde::Serialize;

use crate::finding::{Finding, Findings, counted, kind};

/// What showed the letters of a run to be whole. A letter may count for several kinds of evidence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LetterEvidence {
    /// The letters that were seen from their first page to their last.
    pub checked: u64,
    /// Those with an error about their pages. They count for nothing below.
    pub faulty: u64,
    /// Those that have the pages of their letter in the source, in order.
    pub by_source: u64,
    /// Those that are as long as the manifest says.
    pub by_manifest: u64,
    /// Those whose page counters run from first to last.
    pub by_counters: u64,
    /// Those of which nothing shows whether they are whole.
    pub unconfirmed: u64,
}

impl LetterEvidence {
    pub(super) fn remark(&self, findings: &mut Findings) {
        for (kind, letters) in [
            (&kind::WHOLE_BY_SOURCE, self.by_source),
            (&kind::WHOLE_BY_MANIFEST, self.by_manifest),
            (&kind::WHOLE_BY_COUNTERS, self.by_counters),
            (&kind::NOT_KNOWN_TO_BE_WHOLE, self.unconfirmed),
        ] {
            if letters > 0 {
                findings.push(Finding::of(kind).value(counted(letters, "letter")));
            }
        }
    }
}
