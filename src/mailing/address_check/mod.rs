//! What is wrong with one address, and what bpost would say about it.
//!
//! The rules are those of annex 4 of bpost's guide (G17). They run on every piece, so each first
//! lets the ordinary pass by a look at its bytes or a table.

mod components;
mod country;
mod doubts;
mod numbers;
mod place;
mod sense;
mod street;

pub(crate) use components::AddressCheck;
