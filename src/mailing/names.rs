//! The names by which bpost knows a mailing and a customer, and when two of them are the same.

use std::fmt;
use std::hash::{Hash, Hasher};

/// A `mailingRef`, as it was written. Letter case does not tell two apart.
///
/// It is empty for a table, which has no place for one.
#[derive(Clone, Debug, Default)]
pub(crate) struct MailingRef(String);

impl MailingRef {
    /// The most characters that bpost takes.
    pub const LONGEST: usize = 20;

    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The one spelling of all that are the same. Journals hold digests of it, so it must never
    /// change.
    pub fn folded(&self) -> String {
        self.0.to_lowercase()
    }
}

impl PartialEq for MailingRef {
    fn eq(&self, other: &Self) -> bool {
        self.folded() == other.folded()
    }
}

impl Eq for MailingRef {}

impl Hash for MailingRef {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.folded().hash(state);
    }
}

impl fmt::Display for MailingRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// The id of a customer or a sender, as it was written. Leading zeros do not tell two apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct CustomerId(String);

impl CustomerId {
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The one spelling of all that are the same. Journals hold it, so it must never change.
    pub fn without_zeros(&self) -> &str {
        self.0.trim_start_matches('0')
    }

    /// A table names no customer.
    pub fn is_unknown(&self) -> bool {
        self.without_zeros().is_empty()
    }
}

impl PartialEq for CustomerId {
    fn eq(&self, other: &Self) -> bool {
        self.without_zeros() == other.without_zeros()
    }
}

impl Eq for CustomerId {}

impl fmt::Display for CustomerId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
