//! What is known of places: Belgium's postcodes and municipalities, countries, and languages.
//!
//! `scripts/make-geography` writes the two tables, which name their sources.

mod abroad;
pub(crate) mod countries;
mod folded;
mod language;
pub(crate) mod postcodes;

pub(crate) use language::Language;
