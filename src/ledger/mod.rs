//! Which numbers are in use, by which mailing and until when.
//!
//! Only `store` speaks SQLite. `hold`, `ranges` and `file` do without it.

mod claimant;
pub(crate) mod claims;
mod file;
mod hold;
mod holding;
mod ranges;
mod row;
mod store;
pub(crate) mod turn;

pub(crate) use claimant::Claimant;
pub use file::Ledger;
pub(crate) use hold::HOLD_DAYS;
pub use holding::Holding;
pub(crate) use ranges::{NumberRange, NumberSet};
