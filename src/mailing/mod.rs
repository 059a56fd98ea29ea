//! The model of a mailing, free of file syntax and of printing.

mod action_kind;
pub(crate) mod address;
pub(crate) mod address_check;
mod complete;
pub(crate) mod correction;
pub(crate) mod damage;
pub(crate) mod digest;
pub(crate) mod duplicates;
pub(crate) mod echo;
mod edit;
mod field;
pub(crate) mod geography;
mod join;
pub(crate) mod junk;
pub(crate) mod lines;
pub(crate) mod manifest;
mod model;
mod names;
pub(crate) mod number;
mod number_source;
pub(crate) mod packed;
mod piece;
pub(crate) mod presort;
pub(crate) mod reply;
pub(crate) mod response;
pub(crate) mod round;
mod round_columns;
mod seq_index;
pub(crate) mod spool;
pub(crate) mod street;
mod street_lines;
pub(crate) mod survey;

pub(crate) use field::{Component, Field};
pub(crate) use model::{Entry, LARGEST_SEQ, LetterSource, Mailing, Origin};
pub(crate) use names::{CustomerId, MailingRef};
pub(crate) use piece::{Piece, Reader};
