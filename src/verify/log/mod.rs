//! A hand scanner's log held against what was printed.

pub(super) mod check;
mod order;
pub(super) mod tally;
