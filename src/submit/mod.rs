//! The files that go to bpost: numbered mailings, address checks, deposits and mailing actions.

mod capacity;
pub(crate) mod deposit;
pub(crate) mod format;
pub(crate) mod mailing_action;
pub(crate) mod number;
pub(crate) mod optiaddress;
pub(crate) mod request_file;
