//! Connections: to a label printer, and to bpost's file server. None has a default host.

mod host;
pub(crate) mod send;
mod socket;
#[cfg(feature = "ftps")]
pub(crate) mod transfer;
