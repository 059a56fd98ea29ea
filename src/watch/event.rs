//! What a hot folder tells as it works.

use std::fmt;
use std::path::Path;

use crate::finding::{Error, phrase};
use crate::language::Language;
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

impl WatchEvent<'_> {
    /// The event as it displays, in `language`.
    pub fn in_language(&self, language: Language) -> String {
        match self {
            Self::Printed(_, report) => report.in_language(language).to_string(),
            Self::Failed(folder, error) => {
                let heading = phrase!("Failed, see {folder}", folder = folder.display());
                format!("{}\n{}", language.say(heading), error.in_language(language))
            }
            Self::Held(file, reason) => {
                format!("{} {}", file.display(), language.translate(reason))
            }
            Self::Postponed(error) => {
                let error = error.in_language(language);
                language.say(phrase!("{error}; it will be tried again", error))
            }
        }
    }
}

impl fmt::Display for WatchEvent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_language(Language::En))
    }
}

/// Tells an event to the caller.
pub(super) type Tell<'a> = &'a mut dyn FnMut(WatchEvent<'_>);
