//! bpost's address check: asking for it, and applying what it answers. `write` has the steps.

mod ask;
mod correct;
mod job;
mod review;
mod write;

pub use job::OptiAddressJob;
