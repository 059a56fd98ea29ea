//! Scans judged one by one, while the stack is still in the operator's hands.

use std::collections::HashMap;
use std::fmt;

use serde::Serialize;

use crate::finding::{Findings, Result};
use crate::input::Input;
use crate::input::scanner_log::file::ScannerLog;
use crate::mailing::number::MailId;
use crate::verify::expected::ExpectedPieces;
use crate::verify::options::VerifyOptions;

/// Says of each line from a hand scanner what it is, as a [`VerifyJob`](crate::VerifyJob) would of
/// that line in a log. Only that job, on the whole log, judges the order and lists what is missing.
///
/// ```
/// use mailid::{ScanCounter, ScanStatus};
///
/// let mut counter = ScanCounter::new(["examples/request.xml", "examples/response.xml"])?;
/// assert_eq!(counter.add_line("]C0JJBEA90123453960268")[0].status, ScanStatus::New);
/// assert_eq!(counter.add_line("NOREAD")[0].status, ScanStatus::Unreadable);
/// assert_eq!((counter.pieces_seen(), counter.pieces_expected()), (1, Some(40)));
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Default)]
pub struct ScanCounter {
    expected: Option<ExpectedPieces>,
    lines: u64,
    first_lines: HashMap<MailId, u64>,
    last_number: Option<MailId>,
    pieces_seen: u64,
}

/// A barcode from a hand scanner, or a line that has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CountedScan {
    /// What it is.
    pub status: ScanStatus,
    /// The line that it came in, from 1.
    pub line: u64,
    /// `None` if it is unreadable.
    pub number: Option<MailId>,
    /// The line in which the number first came, if it was seen before.
    pub first_line: Option<u64>,
    /// The `seq` of its piece, if that is expected.
    pub seq: Option<u64>,
    /// Where that piece came in the print order, from 1.
    pub position: Option<u64>,
}

/// What a [`CountedScan`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ScanStatus {
    /// Seen for the first time, and expected if anything is.
    New,
    /// The same number as the last one: one piece scanned twice, or two copies together.
    Repeated,
    /// A number that came before, further back.
    Doubled,
    /// A number that is not expected, however often it comes.
    Foreign,
    /// The scanner says that it is a GS1-128 barcode, which a MAIL ID must not be.
    Gs1,
    /// No whole MAIL ID.
    Unreadable,
}

impl ScanCounter {
    /// Expects the pieces of these files, which are what [`against`](crate::VerifyJob::against)
    /// takes. Without any, no number is foreign.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, or a piece has no number or the same as another.
    pub fn new(against: impl IntoIterator<Item = impl Into<Input>>) -> Result<Self> {
        let mut options = VerifyOptions::new(Vec::new());
        options.against = against.into_iter().map(Into::into).collect();
        Ok(Self {
            expected: ExpectedPieces::load(&options, &mut Findings::default())?,
            ..Self::default()
        })
    }

    /// Counts what the scanner typed up to Enter. That gives at least one scan.
    pub fn add_line(&mut self, line: &str) -> Vec<CountedScan> {
        self.lines += 1;
        let log = ScannerLog::read(String::new(), line.as_bytes());

        let mut scans = Vec::new();
        for scan in &log.scans {
            scans.push(self.count(scan.number, scan.is_gs1));
        }
        if scans.is_empty() || log.findings.has_errors() {
            scans.push(CountedScan {
                status: ScanStatus::Unreadable,
                line: self.lines,
                number: None,
                first_line: None,
                seq: None,
                position: None,
            });
        }
        scans
    }

    /// Forgets all lines, and expects the same pieces.
    pub fn clear(&mut self) {
        *self = Self {
            expected: self.expected.take(),
            ..Self::default()
        };
    }

    /// How many different pieces were scanned, less the foreign ones.
    pub fn pieces_seen(&self) -> u64 {
        self.pieces_seen
    }

    /// `None` with nothing to compare with.
    pub fn pieces_expected(&self) -> Option<u64> {
        self.expected.as_ref().map(|it| it.pieces.len() as u64)
    }

    fn count(&mut self, number: MailId, is_gs1: bool) -> CountedScan {
        let expected = self.expected.as_ref();
        let listed = expected.and_then(|it| Some((it, it.position(number)?)));
        let is_foreign = expected.is_some() && listed.is_none();

        let first_line = self.first_lines.get(&number).copied();
        if first_line.is_none() {
            self.first_lines.insert(number, self.lines);
            self.pieces_seen += u64::from(!is_foreign);
        }

        let status = if is_foreign {
            ScanStatus::Foreign
        } else if self.last_number == Some(number) {
            ScanStatus::Repeated
        } else if first_line.is_some() {
            ScanStatus::Doubled
        } else if is_gs1 {
            ScanStatus::Gs1
        } else {
            ScanStatus::New
        };
        self.last_number = Some(number);

        CountedScan {
            status,
            line: self.lines,
            number: Some(number),
            first_line,
            seq: listed.map(|(expected, index)| expected.pieces[index].seq),
            position: listed.map(|(expected, index)| expected.print_position(index)),
        }
    }
}

impl fmt::Debug for ScanCounter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ScanCounter");
        fields.field("lines", &self.lines);
        fields.finish_non_exhaustive()
    }
}
