//! The pipelines that tie the modules together, one for each thing a user asks for.

pub(crate) mod barcode;
mod claims;
pub(crate) mod deposit;
pub(crate) mod explain;
pub(crate) mod load;
pub(crate) mod mailing_action;
pub(crate) mod number;
pub(crate) mod optiaddress;
pub(crate) mod print;
pub(crate) mod report;
pub(crate) mod request_file;
pub(crate) mod send;
pub(crate) mod target;
pub(crate) mod transfer;
pub(crate) mod watch;
