//! The error for what a deposit needs, and neither the user nor a file gives.

use crate::finding::Error;

pub(super) fn missing(what: &str, remedy: &str) -> Error {
    Error::usage(format!("the deposit needs {what}; give {remedy}"))
}
