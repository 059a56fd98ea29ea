//! The paper that goes with a deposit: tray and container labels, CERTIFICATION sheets and the job
//! sheet. All of it is made from the plan of the run, so it agrees with the pieces.

mod certification;
mod job_sheet;
mod labels;
pub(crate) mod options;
mod packing;
mod pages;
pub(super) mod stage;
mod stock;
pub(super) mod summary;
pub(super) mod words;
