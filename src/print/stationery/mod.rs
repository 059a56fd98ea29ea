//! Ink that is on the page before ours: the template's artwork and the shop's own letters.
//!
//! The letters are read as a `pile`. Their addresses are looked up in the `directory` of the run's
//! people, `matching` settles which is whose, and `pairing` names what is left. Each `first_page`
//! is then held against its label.

mod backdrop;
mod choice;
mod conflicts;
mod cover;
mod directory;
mod first_page;
mod letters;
mod matching;
mod pairing;
mod pile;
mod printed;
mod sheets;
mod windows;

pub(super) use printed::{Stationery, StationeryCache};
