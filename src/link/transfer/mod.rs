//! bpost's file server. `ftp` is the session through which the job speaks FTP and TLS.

mod certificate;
mod collect;
mod event;
mod ftp;
mod job;
mod listing;
mod pace;
mod receive;
mod reply;
mod screening;
mod tls;
mod trust;
mod upload;

pub use event::TransferEvent;
pub use job::TransferJob;
