//! The MAIL ID number.

use std::fmt;
use std::num::NonZeroU64;
use std::str::FromStr;

use crate::finding::{Error, Finding, Kind, Result, kind, phrase};

/// The letters in front of the number in the barcode: the UPU's identifier for bpost.
pub(crate) const PREFIX: &str = "JJBEA";
/// Digits of the format control code (FCC) and the customer barcode id together.
const HEAD_DIGITS: u32 = 7;
const BARCODE_ID_DIGITS: u32 = 5;
/// From here on, a format control code says that bpost made the number.
const FIRST_FORMAT_CODE_OF_BPOST: u8 = 90;
/// What some scanners type in front of a Code 128 symbol.
const SYMBOLOGY_IDENTIFIER: &str = "]C0";

/// A MAIL ID number: format control code, customer barcode id and piece number, in 14, 16 or 18 digits.
///
/// ```
/// let id: mailid::MailId = "JJBEA 10 12345 0000001".parse()?;
/// assert_eq!((id.barcode_id(), id.piece_number()), (12345, 1));
/// assert_eq!(id.to_string(), "10123450000001");
/// assert_eq!(id.barcode_text(), "JJBEA10123450000001");
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MailId(NonZeroU64);

impl MailId {
    /// The format control code: 10, 11 or 12 if the customer made the number; 90, 91 or 92 if bpost did.
    pub fn format_code(self) -> u8 {
        (self.get() / 10u64.pow(self.piece_digits() + BARCODE_ID_DIGITS)) as u8
    }

    /// The five-digit id of the party that made the barcode.
    pub fn barcode_id(self) -> u32 {
        (self.get() / 10u64.pow(self.piece_digits()) % 10u64.pow(BARCODE_ID_DIGITS)) as u32
    }

    /// The last 7, 9 or 11 digits.
    pub fn piece_number(self) -> u64 {
        self.get() % 10u64.pow(self.piece_digits())
    }

    /// The length of the piece number: 7, 9 or 11.
    pub fn piece_digits(self) -> u32 {
        self.0.ilog10() + 1 - HEAD_DIGITS
    }

    /// What the barcode holds: `JJBEA` and the number.
    pub fn barcode_text(self) -> String {
        format!("{PREFIX}{self}")
    }

    /// All digits as one integer, which is lossless since no FCC starts with a zero.
    pub(crate) fn get(self) -> u64 {
        self.0.get()
    }

    /// Any number of a valid length and FCC, even if the two disagree, as some of bpost's own do.
    pub(crate) fn from_value(value: u64) -> Option<Self> {
        let id = Self(value.try_into().ok()?);
        let known_length = matches!(id.0.ilog10() + 1, 14 | 16 | 18);
        (known_length && matches!(id.format_code(), 10..=12 | 90..=92)).then_some(id)
    }

    /// Takes the place of a number that is yet to be made, when only its length matters.
    pub(crate) fn stand_in(piece_digits: u32) -> Self {
        let format_code_90 = 90 * 10u64.pow(piece_digits + BARCODE_ID_DIGITS);
        Self(NonZeroU64::MIN.saturating_add(format_code_90))
    }

    /// Reads digits as people type them, with or without `JJBEA` and spaces. See [`Self::from_value`].
    pub(crate) fn read(text: &str) -> Option<Self> {
        let text = text.trim();
        let digits = match text.split_at_checked(PREFIX.len()) {
            Some((head, rest)) if head.eq_ignore_ascii_case(PREFIX) => rest,
            _ => text,
        };

        let mut value = 0u64;
        for byte in digits.bytes() {
            match byte {
                b' ' => {}
                b'0' if value == 0 => return None,
                b'0'..=b'9' if value < 10u64.pow(18) => value = value * 10 + u64::from(byte - b'0'),
                _ => return None,
            }
        }
        Self::from_value(value)
    }

    /// A line that a hand scanner typed, without what the scanner adds to the barcode's text.
    pub(crate) fn scanned_text(line: &str) -> &str {
        line.trim().trim_start_matches(SYMBOLOGY_IDENTIFIER)
    }

    pub(crate) fn is_made_by_bpost(self) -> bool {
        self.format_code() >= FIRST_FORMAT_CODE_OF_BPOST
    }

    /// Whether the FCC's second digit announces the length that the number has.
    pub(crate) fn is_consistent(self) -> bool {
        self.piece_digits() == 7 + 2 * u32::from(self.format_code() % 10)
    }

    /// The finding for `text` that is no well-formed number. The remedy depends on where it is from.
    pub(crate) fn malformed(kind: &'static Kind, text: &str) -> Finding {
        Finding::of(kind).quoting(text).limit(phrase!(
            "14 digits starting with 10 or 90, 16 with 11 or 91, or 18 with 12 or 92"
        ))
    }
}

impl FromStr for MailId {
    type Err = Error;

    /// Accepts the digits with or without `JJBEA` and spaces. The FCC must match the length.
    fn from_str(text: &str) -> Result<Self> {
        Self::read(text)
            .filter(|id| id.is_consistent())
            .ok_or_else(|| Self::malformed(&kind::MALFORMED_NUMBER, text).into())
    }
}

impl fmt::Display for MailId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_guides_example_splits_into_its_fields() {
        let id: MailId = "121234507256000001".parse().unwrap();
        assert_eq!((id.format_code(), id.barcode_id()), (12, 12345));
        assert_eq!((id.piece_number(), id.piece_digits()), (7_256_000_001, 11));
    }

    #[test]
    fn wrong_lengths_and_codes_are_refused() {
        let wrong = [
            "",
            "JJBEA",
            "101234500000012",
            "11123450000001",
            "20123450000001",
            "010123450000001",
            "1012345000000x",
            "1,01235E+13",
            "99999999999999999999999",
            "JJBEé0123450000001",
        ];
        for text in wrong {
            assert!(text.parse::<MailId>().is_err(), "{text}");
        }
    }
}
