//! The options of a job that are about the sheets of its letters.

use crate::layout::inserter::Inserter;
use crate::layout::sheet_range::SheetRange;

#[derive(Clone, Debug, Default)]
pub(super) struct SheetOptions {
    /// `None` leaves it to the letters.
    pub duplex: Option<bool>,
    pub inserter: Option<Inserter>,
    /// For letters, if the job names no other.
    pub usual_inserter: Option<Inserter>,
    pub range: Option<SheetRange>,
}

impl SheetOptions {
    pub fn need_letters(&self) -> bool {
        self.duplex.is_some() || self.inserter.is_some() || self.range.is_some()
    }
}
