//! The languages, and how each writes numbers.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The language of findings, reports and paperwork. Codes, JSON keys and CSV headers are the same
/// in all of them.
///
/// ```
/// use mailid::{Input, Language, PrintJob};
///
/// let list = Input::bytes("list.csv", "name,street,zip,city\nAn,Meir 1,20,Antwerpen");
/// let report = PrintJob::new([list]).check()?;
///
/// let language: Language = "nl".parse()?;
/// assert!(report.findings().in_language(language).to_string().contains("list.csv, cel C2"));
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    En,
    /// Dutch.
    Nl,
    /// French.
    Fr,
}

impl Language {
    /// `en`, `nl` or `fr`.
    pub fn code(self) -> &'static str {
        match self {
            Self::En => "en",
            Self::Nl => "nl",
            Self::Fr => "fr",
        }
    }

    /// `english`, such as `1,234.5`, with this language's marks.
    pub(super) fn number(self, english: &str) -> String {
        let (thousands, decimal) = match self {
            Self::En => (',', '.'),
            Self::Nl => ('.', ','),
            Self::Fr => ('\u{a0}', ','),
        };
        let mark = |letter| match letter {
            ',' => thousands,
            '.' => decimal,
            _ => letter,
        };
        english.chars().map(mark).collect()
    }

    /// French says `0 pli` where the others have a plural.
    pub(super) fn is_singular(self, count: &str) -> bool {
        count == "1" || (self == Self::Fr && count == "0")
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}
