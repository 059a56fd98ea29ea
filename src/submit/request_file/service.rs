//! bpost's two services that take requests, as a request's context and its file name call them.

use crate::exchange::request::Request;
use crate::exchange::schema::DocumentKind;

pub(super) struct Service {
    pub request_name: &'static str,
    pub dataset: &'static str,
    pub application: &'static str,
    pub version: &'static str,
}

pub(super) const MAILINGS: Service = Service {
    request_name: "MailingRequest",
    dataset: "M037_MID",
    application: "MID",
    version: "0200",
};

const DEPOSITS: Service = Service {
    request_name: "DepositRequest",
    dataset: "M004_MPA",
    application: "EMP",
    version: "0100",
};

impl Service {
    pub fn of(request: &Request) -> Self {
        if request.kind == DocumentKind::DepositRequest {
            DEPOSITS
        } else {
            MAILINGS
        }
    }
}
