//! Opening the files that a user names, whatever their format.

mod archive;
#[cfg(test)]
mod round_trips;
mod source;

pub use source::Input;
pub(crate) use source::read_all;
