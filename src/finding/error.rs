//! Why a run stopped.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;
use std::str::FromStr;

use super::collection::Findings;
use super::found::Finding;
use super::severity::Severity;
use super::words::printable;
use crate::language::{Language, Phrase, phrase};

/// The result of anything that can stop a run.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a run stopped.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The data breaks a rule or is malformed. The command exits 1.
    Invalid(Findings),
    /// The job, a template or a setting cannot be used as given. The command exits 2.
    Usage(String),
    /// A file or connection failed. The command exits 2.
    #[non_exhaustive]
    Io {
        /// What was being done, such as `write out.pdf`.
        action: String,
        /// What the system said.
        source: io::Error,
    },
}

impl Error {
    /// The error as it displays, in `language`. For its findings as data, there is
    /// [`Findings::in_language`].
    pub fn in_language(&self, language: Language) -> String {
        match self {
            Self::Invalid(findings) => findings.in_language(language).to_string(),
            Self::Usage(_) | Self::Io { .. } => Phrase::of(self).in_language(language),
        }
    }

    /// The same without the word `error:` before it, for a page or a dialog that shows that in a
    /// way of its own. What the operating system said stays in the system's language.
    pub fn reason_in(&self, language: Language) -> String {
        match self {
            Self::Invalid(_) => self.in_language(language),
            Self::Usage(_) | Self::Io { .. } => self.reason().in_language(language),
        }
    }

    fn reason(&self) -> Phrase {
        match self {
            Self::Invalid(findings) => Phrase::of(findings),
            Self::Usage(message) => Phrase::recognised(message),
            Self::Io { action, source } => phrase!(
                "cannot {action}: {cause}",
                action = Phrase::recognised(action),
                cause = cause_of(source)
            ),
        }
    }

    /// Only the English of `message` is kept, and is recognised when it is translated. So make it
    /// one `phrase!`, with users' text in quotes or in a blank such as `{file}` or `{name}`.
    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// `action` is recognised as the message of [`Self::usage`] is.
    pub(crate) fn io(action: impl Display, source: io::Error) -> Self {
        Self::Io {
            action: action.to_string(),
            source,
        }
    }
}

fn cause_of(source: &io::Error) -> Phrase {
    if is_in_use(source) {
        return phrase!("another program has it open; close it there");
    }
    Phrase::recognised(source)
}

/// Whether Windows says that another program has the file open, locked or mapped into memory.
pub(crate) fn is_in_use(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    const USER_MAPPED_FILE: i32 = 1224;

    let code = error.raw_os_error();
    cfg!(windows)
        && matches!(
            code,
            Some(SHARING_VIOLATION | LOCK_VIOLATION | USER_MAPPED_FILE)
        )
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(findings) => findings.fmt(f),
            Self::Usage(_) | Self::Io { .. } => {
                let label = Phrase::of(Severity::Error).then(phrase!(": "));
                label.then(self.reason()).fmt(f)
            }
        }
    }
}

impl FromStr for Language {
    type Err = Error;

    /// Takes `nl`, `fr` or `en`, in any letter case and also with a region, as in `nl-BE`.
    fn from_str(text: &str) -> Result<Self> {
        let code = text.trim().split(['-', '_']).next().unwrap_or_default();
        let mut all = [Self::En, Self::Nl, Self::Fr].into_iter();

        all.find(|language| language.code().eq_ignore_ascii_case(code))
            .ok_or_else(|| {
                Error::usage(phrase!(
                    "no language \"{text}\" is known; choose nl, fr or en",
                    text = printable(text)
                ))
            })
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Io { source, .. } => Some(source),
            Self::Invalid(_) | Self::Usage(_) => None,
        }
    }
}

impl Findings {
    /// The findings as a failure if there is an error among them.
    pub(crate) fn into_result(self) -> Result<Self> {
        if self.has_errors() {
            Err(Error::Invalid(self))
        } else {
            Ok(self)
        }
    }
}

impl From<Finding> for Error {
    fn from(finding: Finding) -> Self {
        Self::Invalid(finding.into())
    }
}

/// Names the file and the action that an I/O error belongs to.
pub(crate) trait IoContext<T> {
    /// `verb` completes "cannot ... FILE", and is translated as `VERB {file}`.
    fn on(self, verb: &str, path: impl AsRef<Path>) -> Result<T>;

    /// For a file without a name. Its folder is looked up only if there is an error.
    fn on_temporary_file(self, verb: &str) -> Result<T>;
}

impl<T, E: Into<io::Error>> IoContext<T> for Result<T, E> {
    fn on(self, verb: &str, path: impl AsRef<Path>) -> Result<T> {
        self.map_err(|source| {
            Error::io(
                format_args!("{verb} {}", path.as_ref().display()),
                source.into(),
            )
        })
    }

    fn on_temporary_file(self, verb: &str) -> Result<T> {
        self.or_else(|error| {
            Err(error).on(&format!("{verb} a temporary file in"), std::env::temp_dir())
        })
    }
}
