//! Checked pieces to PDF, ZPL or PNG, and where each lands on the sheets.

pub(crate) mod impose;
pub(crate) mod target;

// The formats.
pub(crate) mod pagination;
pub(crate) mod pdf;
pub(crate) mod png;
#[cfg(feature = "pdf-input")]
pub(crate) mod screen;
pub(crate) mod single;
pub(crate) mod zpl;

// What they share.
mod barcode;
mod blocks;
mod deflate;
mod outline;
mod print_file;
mod put;

pub(crate) use print_file::{Binder, Pen, PrintFile, write_marks};
