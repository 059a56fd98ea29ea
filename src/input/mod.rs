//! Opening the files that a user names, whatever their format.

mod archive;
mod content;
mod markup;
pub(crate) mod pdfs;
mod read;
mod role;
#[cfg(all(test, feature = "workbooks"))]
mod round_trips;
pub(crate) mod scanner_log;
mod source;

pub(crate) use read::{read_all, read_all_strictly};
pub use role::InputRole;
pub use source::Input;
