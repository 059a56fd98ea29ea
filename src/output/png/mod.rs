//! PNG: the file format, and the proof of a sheet. Only the proof needs a PDF renderer.

pub(super) mod encode;
mod proof;

pub(crate) use proof::Png;
