//! PNG: the file format, and the proof of a sheet. Only the proof needs a PDF renderer.

pub(super) mod encode;
#[cfg_attr(not(feature = "pdf-input"), path = "proof_absent.rs")]
mod proof;

pub(crate) use proof::Png;
