//! What a run has to say: the catalogue of findings, their places, and [`Error`].
//!
//! Code that notices something names a [`Kind`](definition::Kind) from the catalogue and adds the
//! place and the value. All words of messages and remedies stand in the catalogue.

pub(crate) mod catalogue;
mod code;
mod collection;
mod definition;
mod error;
mod explanation;
mod found;
#[cfg(test)]
mod manual;
mod overflow;
mod place;
mod severity;
#[cfg(test)]
mod translated;
mod words;

pub(crate) use catalogue as kind;
pub use code::Code;
pub use collection::Findings;
pub(crate) use definition::Kind;
pub use error::{Error, Result};
pub(crate) use error::{IoContext, is_in_use};
pub use explanation::Explanation;
pub use found::Finding;
pub use place::Place;
pub use severity::Severity;
pub(crate) use words::printable;

pub(crate) use crate::language::{Phrase, counted, decimal, phrase, plural, term, thousands};
