//! Connections: to a label printer, and to bpost's file server. None has a default host.

mod host;
pub(crate) mod send;
mod socket;
pub(crate) mod transfer;
