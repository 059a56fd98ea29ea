//! What a hot folder tells as it works.

use std::fmt;
use std::path::Path;

use crate::finding::{Error, phrase};
use crate::print::report::Report;

/// What a [`WatchJob`](crate::WatchJob) has to tell.
#[derive(Debug)]
#[non_exhaustive]
pub enum WatchEvent<'a> {
    /// This new folder holds a job's print data, manifest and report.
    Printed(&'a Path, &'a Report),
    /// This new folder holds the reason why a job was not printed.
    Failed(&'a Path, &'a Error),
    /// This file is not printed as things stand, for this reason.
    Held(&'a Path, &'a str),
    /// A file or folder could not be read or written. It is tried again later.
    Postponed(&'a Error),
}

impl fmt::Display for WatchEvent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Printed(_, report) => report.fmt(f),
            Self::Failed(folder, error) => {
                let heading = phrase!("Failed, see {folder}", folder = folder.display());
                heading.then("\n").then(error).fmt(f)
            }
            Self::Held(file, reason) => write!(f, "{} {reason}", file.display()),
            Self::Postponed(error) => phrase!("{error}; it will be tried again", error).fmt(f),
        }
    }
}

/// Tells an event to the caller.
pub(super) type Tell<'a> = &'a mut dyn FnMut(WatchEvent<'_>);
