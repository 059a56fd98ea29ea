//! What reading one file gives.

use super::request::Request;
use crate::finding::Findings;
use crate::mailing::presort::PresortCodes;
use crate::mailing::response::Response;

/// The content of one file.
pub(crate) enum FileContent {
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
    /// The name under which bpost received the request.
    pub request_name: String,
    /// The time, as bpost wrote it.
    pub received: String,
}

/// A document with what its reader noticed on the way.
pub(crate) struct Reading {
    pub document: FileContent,
    pub findings: Findings,
}
