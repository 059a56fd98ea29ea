//! A mailing that is read once and then asked many things, as a program with a screen needs it.

mod mailing;
mod proofs;
mod search;

pub use mailing::{OpenMailing, PieceSummary};
pub use proofs::{Proof, Proofs};
pub use search::Scanned;
