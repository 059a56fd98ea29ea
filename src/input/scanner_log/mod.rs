//! What a hand scanner typed into a text file or a spreadsheet.

pub(crate) mod file;
mod keyboard;
mod line;
