//! The report as one HTML page that needs no other file and no script.

mod chart;
mod cover;
mod dimension;
pub(super) mod exhibit;
mod markup;
pub(super) mod page;
mod scope;
mod view;
mod words;
