//! bpost's files, in and out.
//!
//! XML and TXT are two spellings of one stream of records: each has a tokeniser, and one
//! interpreter for each kind of document serves both. Tables stand beside them.

pub(crate) mod chunks;
pub(crate) mod explain;
pub(crate) mod file_name;
pub(crate) mod pairing;
pub(crate) mod preflight;
mod presort;
pub(crate) mod record;
pub(crate) mod request;
mod response;
pub(crate) mod schema;
pub(crate) mod stream;
mod tags;
pub(crate) mod text;
pub(crate) mod txt;
pub(crate) mod write;
mod xml;

use crate::finding::{Finding, Findings};
use crate::mailing::presort::PresortCodes;
use crate::mailing::response::Response;
use request::Request;

/// The content of one file.
pub(crate) enum Document {
    /// A mailing or deposit request, or a table. A table from bpost brings its own response.
    Request(Box<Request>),
    Response(Box<Response>),
    Acknowledgement(Acknowledgement),
    Presort(PresortCodes),
}

/// bpost's word that a file has arrived.
#[derive(Default)]
pub(crate) struct Acknowledgement {
    pub file: String,
    pub request_name: String,
    pub received: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Xml,
    Txt,
    Table,
}

/// A document with what its reader noticed on the way.
pub(crate) struct Reading {
    pub document: Document,
    pub findings: Findings,
}

/// The finding for a file that cannot be parsed.
pub(crate) fn malformed(message: &'static str) -> Finding {
    Finding::error("MID-2040", message).fix("correct the file, or export or download it again")
}

fn second_document() -> Finding {
    malformed("the file holds more than one document")
}
