//! From the files of a job to mailings that are joined with their response.

mod documents;
mod mailings;
mod mismatch;

pub(crate) use documents::{Documents, without_request_needed};
pub(crate) use mailings::require_pieces;
