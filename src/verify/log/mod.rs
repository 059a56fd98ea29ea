//! A hand scanner's log held against what was printed.

pub(super) mod check;
pub(super) mod live;
mod order;
pub(super) mod tally;
