//! Finding a table's header, and what each column holds.
//!
//! A [`HeaderSearch`] is offered rows until it gives a [`HeaderRow`]. That has the [`Columns`] to read
//! the other rows by, and may have a [`HouseNumberDoubt`] that only those rows can settle.

mod doubt;
mod found;
mod names;
mod recognise;
mod report;
mod search;

pub(super) use doubt::HouseNumberDoubt;
pub(super) use found::Columns;
pub(super) use recognise::header_score;
pub(super) use search::{HeaderRow, HeaderSearch, ROWS_BEFORE_HEADER};
