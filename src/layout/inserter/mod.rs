//! The marks that tell a folder-inserter which sheets go in one envelope.

mod fed_sheet;
mod matrix;
mod omr;
mod placed;
mod profile;

pub(crate) use fed_sheet::FedSheet;
pub(crate) use placed::SheetMarks;
pub(crate) use profile::Feed;
pub use profile::Inserter;
