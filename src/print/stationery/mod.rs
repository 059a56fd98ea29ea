//! Ink that is on the page before ours: the template's artwork and the shop's own letters.

mod backdrop;
mod conflicts;
mod letters;
mod printed;
mod sheets;

pub(super) use printed::{Stationery, StationeryCache};
