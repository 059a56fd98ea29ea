//! What a transfer tells as it goes.

use std::fmt;
use std::path::Path;

/// A step of a [`TransferJob`](crate::TransferJob), told as soon as it is done so that a later
/// failure cannot hide it.
#[derive(Debug)]
#[non_exhaustive]
pub enum TransferEvent<'a> {
    /// This request is on the server under its final name.
    Uploaded(&'a Path),
    /// This file is new, whole and on disk.
    Collected(&'a Path),
    /// The server's copy of this file is deleted.
    Deleted(&'a Path),
}

impl fmt::Display for TransferEvent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uploaded(path) => write!(f, "uploaded {}", path.display()),
            Self::Collected(path) => write!(f, "collected {}", path.display()),
            Self::Deleted(path) => write!(f, "deleted {} from the server", name_of(path)),
        }
    }
}

/// Tells an event to the caller.
pub(super) type Tell<'a> = &'a mut dyn FnMut(TransferEvent<'_>);

/// The name that a file has on the server; empty if it can have none.
pub(super) fn name_of(path: &Path) -> &str {
    let name = path.file_name().and_then(|name| name.to_str());
    name.unwrap_or_default()
}
