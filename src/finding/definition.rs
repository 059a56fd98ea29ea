//! What the catalogue says about one kind of finding.

use super::code::Code;
use super::severity::Severity;

/// One thing that can be found. Several kinds may share a code.
///
/// The message and the remedy may have blanks such as `{field}`, which each finding fills in.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Kind {
    /// The name of its constant, which is unique.
    pub name: &'static str,
    pub code: Code,
    /// The gravest that it can be. A job lowers it where the fault does that job no harm.
    pub severity: Severity,
    pub message: &'static str,
    /// What is allowed, if that is the same wherever it is found; else empty.
    pub limit: &'static str,
    /// Empty if nothing needs doing.
    pub remedy: &'static str,
}

/// Declares the kinds of one part of the catalogue, and lists them all in `KINDS`.
macro_rules! kinds {
    ($(
        $(#[$why:meta])*
        $name:ident: $severity:ident, $code:ident $(($number:literal))?,
        $message:literal
        $(, limit: $limit:literal)?
        $(, remedy: $remedy:literal)?;
    )*) => {
        $(
            $(#[$why])*
            pub(crate) static $name: $crate::finding::definition::Kind =
                $crate::finding::definition::Kind {
                    name: stringify!($name),
                    code: $crate::finding::code::Code::$code $(($number))?,
                    severity: $crate::finding::severity::Severity::$severity,
                    message: $message,
                    limit: concat!($($limit)?),
                    remedy: concat!($($remedy)?),
                };
        )*

        pub(super) static KINDS: &[&$crate::finding::definition::Kind] = &[$(&$name),*];
    };
}
pub(super) use kinds;
