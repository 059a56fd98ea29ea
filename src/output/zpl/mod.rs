//! ZPL II. After the reset, every label stands on its own, so any part of a file can be sent again.

mod bitmap;
mod commands;
mod glyphs;
mod graphic;
mod labels;
mod painter;

pub(crate) use commands::RESET;
pub(super) use commands::barcode_label;
pub(crate) use labels::Zpl;
