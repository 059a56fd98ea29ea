//! What a transfer tells as it goes.

use std::fmt;
use std::path::Path;

use crate::finding::phrase;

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
        let words = match self {
            Self::Uploaded(path) => phrase!("uploaded {file}", file = path.display()),
            Self::Collected(path) => phrase!("collected {file}", file = path.display()),
            Self::Deleted(path) => phrase!("deleted {file} from the server", file = name_of(path)),
        };
        words.fmt(f)
    }
}

/// Tells an event to the caller.
pub(super) type Tell<'a> = &'a mut dyn FnMut(TransferEvent<'_>);

/// The name that a file has on the server; empty if it can have none.
pub(super) fn name_of(path: &Path) -> &str {
    let name = path.file_name().and_then(|name| name.to_str());
    name.unwrap_or_default()
}
