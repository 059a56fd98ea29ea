//! The main job, and its smaller relatives: a check, a calibration page and a single barcode.
//!
//! ```text
//! read -> join -> set up -> screen -> plan -> press -> publish
//! ```
//!
//! `run.rs` takes these steps, and each has a file of its name.

pub(crate) mod barcode;
mod bundles;
mod calibrate;
mod check;
mod exchange_options;
mod finishing;
mod fit;
mod guard;
mod inspector;
mod job;
mod join;
mod mailings;
#[cfg(feature = "pdf-input")]
pub(crate) mod open;
pub(crate) mod paperwork;
mod plan;
mod press;
mod publish;
pub(crate) mod report;
mod run;
mod screen;
mod selection;
mod set_up;
mod sheet_options;
mod sort_plans;
#[cfg_attr(not(feature = "pdf-input"), path = "stationery_absent.rs")]
mod stationery;

pub(crate) use fit::{FitCheck, FitDesk};
pub use job::PrintJob;
pub(crate) use join::Joined;
pub use selection::Selection;
