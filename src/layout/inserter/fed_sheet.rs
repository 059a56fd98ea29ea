//! What marks can say about a sheet.

/// One sheet of a letter, as the inserter meets it.
#[derive(Clone, Copy)]
pub(crate) struct FedSheet {
    /// The piece's place in the full run, from 1.
    pub position: usize,
    /// Its place among the piece's sheets as they are fed, from 1.
    pub number: usize,
    /// The piece's sheets.
    pub sheets: usize,
    /// The marked sheets of its file that are fed before it.
    pub fed_before: usize,
}

/// What a counter of so many `values` shows after so many `steps`. One that skips zero starts at 1.
pub(super) fn wrapped(steps: usize, values: u64, has_zero: bool) -> u64 {
    if has_zero {
        steps as u64 % values
    } else {
        steps as u64 % (values - 1) + 1
    }
}
