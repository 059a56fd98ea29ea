//! bpost's file names: `MID_0200_12345678_ABCD123456_260114150334_0RQ.XML`.

use std::fmt;
use std::ops::RangeInclusive;

use jiff::civil::DateTime;

use crate::finding::term;

/// The convention, as messages state it.
pub(crate) const PATTERN: &str =
    term!("MID_0200_<sender>_<10 characters>_<YYMMDDHHMMSS>_0RQ.XML or .TXT, in capitals");
pub(super) const DEPOSIT_PATTERN: &str =
    term!("EMP_0100_<sender>_<10 characters>_<YYMMDDHHMMSS>_0RQ.XML or .TXT, in capitals");

/// The characters of a customer's file reference.
const REFERENCE_LENGTH: usize = 10;

/// The parts of a request's name.
pub(crate) struct FileName<'a> {
    /// `MID` for a mailing, `EMP` for a deposit.
    pub application: &'a str,
    pub version: &'a str,
    pub sender: &'a str,
    /// The customer's file reference.
    pub reference: &'a str,
    /// As `YYMMDDHHMMSS`.
    pub time: &'a str,
    /// `XML` or `TXT`.
    pub extension: &'a str,
}

impl<'a> FileName<'a> {
    /// Whether `name` is meant to follow the convention. Uploading is not the only use of a request.
    pub fn is_attempted(name: &str) -> bool {
        let head = name.get(.."MID_".len()).unwrap_or_default();
        head.eq_ignore_ascii_case("MID_") || head.eq_ignore_ascii_case("EMP_")
    }

    /// Reads the name of a request, zipped or not.
    pub fn of_request(name: &'a str) -> Option<Self> {
        let unzipped = name.strip_suffix(".ZIP").unwrap_or(name);
        let (stem, extension) = unzipped.rsplit_once('.')?;
        let parts: Vec<&str> = stem.split('_').collect();
        let [application, version, sender, reference, time, "0RQ"] = parts[..] else {
            return None;
        };

        let name = Self {
            application,
            version,
            sender,
            reference,
            time,
            extension,
        };
        Some(name).filter(Self::is_valid)
    }

    fn is_valid(&self) -> bool {
        matches!(self.application, "MID" | "EMP")
            && is_digits(self.version, 4..=4)
            && is_digits(self.sender, 1..=8)
            && is_file_reference(self.reference)
            && is_digits(self.time, 12..=12)
            && DateTime::strptime("%y%m%d%H%M%S", self.time).is_ok()
            && matches!(self.extension, "XML" | "TXT")
    }
}

fn is_digits(text: &str, lengths: RangeInclusive<usize>) -> bool {
    lengths.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` can stand in a file name as the customer's file reference.
pub(crate) fn is_file_reference(text: &str) -> bool {
    // The guide says alphanumeric, but its own examples have a hyphen.
    let is_allowed = |byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'-');
    text.len() == REFERENCE_LENGTH && text.bytes().all(is_allowed)
}

impl fmt::Display for FileName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}_{}_{}_{}_{}_0RQ.{}",
            self.application, self.version, self.sender, self.reference, self.time, self.extension
        )
    }
}
