//! bpost's file names: `MID_0200_12345678_ABCD123456_260114150334_0RQ.XML`.

use std::fmt;

use jiff::civil::DateTime;

pub(crate) const PATTERN: &str =
    "MID_0200_<sender>_<10 characters>_<YYMMDDHHMMSS>_0RQ.XML or .TXT, in capitals";

pub(crate) struct FileName<'a> {
    /// `MID` or `EMP`.
    pub application: &'a str,
    pub version: &'a str,
    pub sender: &'a str,
    pub reference: &'a str,
    pub time: &'a str,
    /// `XML` or `TXT`.
    pub extension: &'a str,
}

impl<'a> FileName<'a> {
    /// Whether `name` is meant to follow the convention. Uploading is not the only use of a request.
    pub fn is_attempted(name: &str) -> bool {
        name.get(..4).is_some_and(|head| {
            ["MID_", "EMP_"]
                .iter()
                .any(|known| known.eq_ignore_ascii_case(head))
        })
    }

    /// Reads the name of a request, zipped or not.
    pub fn of_request(name: &'a str) -> Option<Self> {
        let (stem, extension) = name.strip_suffix(".ZIP").unwrap_or(name).rsplit_once('.')?;
        let parts: Vec<&str> = stem.split('_').collect();
        let [application, version, sender, reference, time, "0RQ"] = parts[..] else {
            return None;
        };
        let digits = |text: &str, lengths: std::ops::RangeInclusive<usize>| {
            lengths.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
        };
        let valid = matches!((application, extension), ("MID" | "EMP", "XML" | "TXT"))
            && digits(version, 4..=4)
            && digits(sender, 1..=8)
            && is_file_reference(reference)
            && digits(time, 12..=12)
            && DateTime::strptime("%y%m%d%H%M%S", time).is_ok();
        valid.then_some(Self {
            application,
            version,
            sender,
            reference,
            time,
            extension,
        })
    }
}

/// Whether `text` can stand in a file name as the customer's file reference. The guide says
/// alphanumeric, but its own examples have a hyphen.
pub(crate) fn is_file_reference(text: &str) -> bool {
    text.len() == 10
        && text
            .bytes()
            .all(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'-'))
}

impl fmt::Display for FileName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            application,
            version,
            sender,
            reference,
            time,
            extension,
        } = self;
        write!(
            f,
            "{application}_{version}_{sender}_{reference}_{time}_0RQ.{extension}"
        )
    }
}
