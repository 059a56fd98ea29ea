//! The files that go to bpost: numbered mailings, address checks, deposits and mailing actions.
//!
//! Each job makes a request, and `request_file` completes, checks and writes it. Only `number` opens
//! the ledger, and no job imports from another.

mod arguments;
mod capacity;
pub(crate) mod deposit;
mod deposit_id;
mod derived_names;
mod elements;
pub(crate) mod format;
pub(crate) mod mailing_action;
#[cfg(feature = "ledger")]
pub(crate) mod number;
pub(crate) mod optiaddress;
pub(crate) mod request_file;
