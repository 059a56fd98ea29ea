//! A folder or ZIP of PDFs, joined into one in memory.

pub(super) mod join;
pub(super) mod members;
mod order;
mod store;
