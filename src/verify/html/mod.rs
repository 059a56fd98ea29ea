//! The report as one HTML page that needs no other file and no script.

mod chart;
pub(super) mod exhibit;
mod markup;
pub(super) mod page;
mod view;
