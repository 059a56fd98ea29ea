//! Holding a request to the schema: the order and number of its records, and each of their fields.
//!
//! The [`Validator`] takes elements as XML nests them. `flat` gives it records that have no end tags:
//! those of TXT, and those that are about to be written.

mod flat;
mod keys;
mod refusals;
mod validator;

pub(crate) use flat::check_records;
pub(crate) use refusals::refusal;
pub(crate) use validator::{Objections, Validator};
