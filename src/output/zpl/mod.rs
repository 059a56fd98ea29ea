//! ZPL II. Every label stands on its own, so any part of a file can be sent or sent again.

mod bitmap;
mod commands;
mod glyphs;
mod graphic;
mod labels;
mod painter;

pub(super) use commands::barcode_label;
pub(crate) use labels::Zpl;
