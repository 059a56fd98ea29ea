//! Choosing letters by their thickness.

use std::fmt;
use std::str::FromStr;

use crate::finding::{Error, Result, phrase};

/// Letters of so many sheets of paper: `1-5`, `6-` or `2`.
///
/// ```
/// let thick: mailid::SheetRange = "6-".parse()?;
/// assert!(thick.contains(40) && !thick.contains(5));
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SheetRange {
    fewest: usize,
    most: Option<usize>,
}

impl SheetRange {
    /// Whether a letter of so many sheets is among them.
    pub fn contains(self, sheets: usize) -> bool {
        self.fewest <= sheets && self.most.is_none_or(|most| sheets <= most)
    }

    fn read(text: &str) -> Option<Self> {
        let (fewest, most) = text.split_once('-').unwrap_or((text, text));
        let fewest = fewest.trim().parse().ok()?;
        let most = match most.trim() {
            "" => None,
            most => Some(most.parse().ok()?),
        };

        let range = Self { fewest, most };
        (fewest > 0 && range.contains(fewest)).then_some(range)
    }
}

impl FromStr for SheetRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text).ok_or_else(|| {
            Error::usage(phrase!(
                "\"{text}\" is no number of sheets; write a range from 1, such as 1-5 or 6-",
                text
            ))
        })
    }
}

impl fmt::Display for SheetRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most {
            Some(most) if most == self.fewest => write!(f, "{most}"),
            Some(most) => write!(f, "{}-{most}", self.fewest),
            None => write!(f, "{}-", self.fewest),
        }
    }
}
