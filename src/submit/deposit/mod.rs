//! Announcing a deposit, and updating, validating or deleting it. `write` has the steps.

mod announce;
mod job;
mod missing;
mod read;
mod write;

pub use job::{DepositAction, DepositJob};
