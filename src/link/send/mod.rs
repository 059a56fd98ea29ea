//! Feeding a label printer over its raw TCP port.

mod delivery;
mod job;
mod labels;
mod status;
mod wire;
mod zebra;

pub use delivery::Delivery;
pub use job::SendJob;
