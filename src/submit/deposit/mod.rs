//! Announcing a deposit, and updating, validating or deleting it. `write` has the steps.

mod agree;
mod announce;
mod contents;
mod earlier;
mod job;
mod part;
mod read;
mod weights;
mod write;

pub use job::{DepositAction, DepositJob};
pub use part::DepositPart;
