//! The text around a barcode: whether the piece is mirrored, whether the address stands under the
//! bars, and how large the readable text is.
//!
//! `check` has `glyphs` tell that from a PDF's text, and `ink` from a scan's pixels. Either says only what it
//! is sure of, and `seen` holds the answer.

pub(super) mod check;
mod glyphs;
mod ink;
pub(super) mod seen;
