//! bpost's file server. Only `ftp` speaks FTP and TLS.

mod collect;
mod event;
mod ftp;
mod job;
mod pace;
mod screening;
mod upload;

pub use event::TransferEvent;
pub use job::TransferJob;
