//! bpost's files, in and out.
//!
//! XML and TXT are two spellings of one stream of records, which `schema` describes once. `read`
//! turns them into a [`Document`], and `write` spells a request. `validate` holds a request to the
//! schema, `preflight` says what else bpost would say of it, `pairing` joins it with its response,
//! and `explain` puts that response in plain words.

pub(crate) mod chunks;
mod cuts;
mod document;
pub(crate) mod explain;
pub(crate) mod file_name;
pub(crate) mod foresight;
pub(crate) mod pairing;
pub(crate) mod preflight;
pub(crate) mod read;
pub(crate) mod record;
pub(crate) mod request;
pub(crate) mod schema;
pub(crate) mod text;
mod validate;
pub(crate) mod write;

pub(crate) use document::{FileContent, Reading};
pub(crate) use schema::Syntax;
