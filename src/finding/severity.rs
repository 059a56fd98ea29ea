//! How much a finding matters.

use std::fmt;

use serde::Serialize;

use crate::language::phrase;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; nothing is wrong.
    Note,
    /// The run goes on, but someone should look.
    Warning,
    /// The run fails.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = match self {
            Self::Note => phrase!("note"),
            Self::Warning => phrase!("warning"),
            Self::Error => phrase!("error"),
        };
        word.fmt(f)
    }
}
