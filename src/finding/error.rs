//! Why a run stopped.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

use super::collection::Findings;
use super::found::Finding;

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
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::Usage(message.into())
    }

    pub(crate) fn io(action: impl Display, source: io::Error) -> Self {
        Self::Io {
            action: action.to_string(),
            source,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(findings) => findings.fmt(f),
            Self::Usage(message) => write!(f, "error: {message}"),
            Self::Io { action, source } => write!(f, "error: cannot {action}: {source}"),
        }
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
    /// `verb` completes "cannot ... FILE".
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
