//! A whole log: its barcodes in order, and a finding for all else that it holds.

use super::keyboard::{self, Symbology};
use super::line::{Entry, entries};
use crate::exchange::text::decode_leniently;
use crate::finding::{Finding, Findings, kind};
use crate::mailing::manifest::is_manifest;
use crate::mailing::number::MailId;

/// So many digits in a row are what is left of a barcode, or another barcode.
const FRAGMENT_DIGITS: usize = 5;
/// The same above the first scan, where a date or an order number may stand.
const DIGITS_BEYOND_HEADING: usize = 11;
/// How a heading of an address list starts, in small letters.
const ADDRESS_HEADINGS: [&str; 7] = [
    "postcode", "postal", "zip", "street", "straat", "rue", "plz",
];

/// A barcode that was read.
#[derive(Clone, Copy)]
pub(crate) struct LoggedScan {
    pub number: MailId,
    pub line: u64,
    /// The scanner said that it holds FNC1.
    pub is_gs1: bool,
}

pub(crate) struct ScannerLog {
    /// What messages call it.
    pub name: String,
    pub scans: Vec<LoggedScan>,
    /// About all that is no scan.
    pub findings: Findings,
}

impl ScannerLog {
    pub fn read(name: String, bytes: &[u8]) -> Self {
        let mut log = Self {
            name,
            scans: Vec::new(),
            findings: Findings::default(),
        };
        for (text, line) in lines(&decode_leniently(bytes)).zip(1..) {
            log.add_line(text, line);
        }
        log
    }

    /// `finding`, at a line of this log.
    pub fn locate(&self, line: u64, finding: Finding) -> Finding {
        finding.file(&self.name).line(line)
    }

    fn add_line(&mut self, text: &str, line: u64) {
        let entries = entries(text);
        let is_other = |entry: &Entry| matches!(entry, Entry::Other(_));
        if !entries.is_empty() && entries.iter().all(is_other) {
            let finding = self.about_line_without_scan(text.trim());
            return self.findings.push(self.locate(line, finding));
        }

        let mut found = Vec::new();
        let mut unused = Vec::new();
        for entry in entries {
            let mut add_scan = |number, symbology| {
                self.scans.push(LoggedScan {
                    number,
                    line,
                    is_gs1: symbology == Some(Symbology::Gs1),
                });
            };
            match entry {
                Entry::Barcode { number, symbology } => add_scan(number, symbology),
                Entry::Number(number) => add_scan(number, None),
                Entry::Malformed(text) => found.push(malformed(&text)),
                Entry::NoRead(text) => found.push(Finding::of(&kind::LOG_NO_READ).quoting(&text)),
                Entry::Other(text) => unused.push(text),
            }
        }

        if !unused.is_empty() {
            found.push(Finding::of(&kind::LOG_COLUMNS_UNUSED).quoting(&unused.join(" ")));
        }
        for finding in found {
            self.findings.push(self.locate(line, finding));
        }
    }

    fn about_line_without_scan(&self, text: &str) -> Finding {
        let digits = keyboard::longest_number(text);
        let has_words = text.contains(|letter: char| letter.is_ascii_alphabetic());

        if is_rounded_number(text) {
            Finding::of(&kind::LOG_NUMBER_ROUNDED).quoting(text)
        } else if self.scans.is_empty() && has_words && digits < DIGITS_BEYOND_HEADING {
            Finding::of(&kind::LOG_HEADING_UNUSED).quoting(text)
        } else if digits >= FRAGMENT_DIGITS {
            malformed(text)
        } else {
            Finding::of(&kind::LOG_LINE_UNUSED).quoting(text)
        }
    }
}

/// Whether a file that starts with `head` is a log, and none of a mailing's own files, which hold
/// barcodes too but show nothing about the print.
pub(crate) fn is_scanner_log(head: &[u8]) -> bool {
    let text = decode_leniently(head);
    let start = text.trim_start();
    let is_of_bpost = start.starts_with('<') || start.starts_with("Context|");
    // A scanner on a serial port may send one zero with each text.
    let is_binary = text.contains("\0\0");
    if is_of_bpost || is_manifest(start.replacen(';', ",", 4).as_bytes()) || is_binary {
        return false;
    }

    for line in lines(&text) {
        if names_address_column(line) {
            return false;
        }
        let is_scan = |entry: &Entry| !matches!(entry, Entry::Other(_));
        if entries(line).iter().any(is_scan) || is_rounded_number(line) {
            return true;
        }
    }
    false
}

fn names_address_column(line: &str) -> bool {
    let line = line.to_lowercase();
    let mut words = line.split(|letter: char| !letter.is_alphabetic());
    words.any(|word| ADDRESS_HEADINGS.iter().any(|it| word.starts_with(it)))
}

/// Scanners end a line with a carriage return, a line feed or both.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let fed = text.split('\n');
    fed.flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

/// Whether `text` has 14, 16 or 18 digits as a spreadsheet shows them, such as `1,01235E+13`.
fn is_rounded_number(text: &str) -> bool {
    ["E+13", "E+15", "E+17"].iter().any(|it| text.contains(it))
}

fn malformed(text: &str) -> Finding {
    MailId::malformed(&kind::MALFORMED_SCAN, text)
}
