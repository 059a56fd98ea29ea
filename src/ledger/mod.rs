//! Which numbers are in use, by which mailing and until when.
//!
//! Only `store` speaks SQLite. Without the `ledger` feature, `absent.rs` takes this file's place.

mod claimant;
mod claims;
mod consult;
mod file;
mod hold;
mod holding;
mod machine;
mod membership;
mod merge;
mod ranges;
mod row;
mod share;
mod snapshot;
mod store;
pub(crate) mod turn;

pub(crate) use claimant::Claimant;
pub(crate) use claims::Claims;
pub use file::Ledger;
pub(crate) use hold::HOLD_DAYS;
pub use holding::Holding;
pub(crate) use ranges::{NumberRange, NumberSet};
