//! Which pieces of a run to print again.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::mailings::Mailings;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::input::scanner_log::file::ScannerLog;
use crate::mailing::number::MailId;
use crate::support::opening;

/// Some pieces of a run. They print in the run's order, each once.
///
/// ```
/// use mailid::{OutputFormat, PrintJob};
///
/// let report = PrintJob::new(["examples/request.xml", "examples/response.xml"])
///     .pieces("3-5,9".parse()?)
///     .print_to(std::io::sink(), OutputFormat::Pdf)?;
/// assert_eq!(report.pieces(), 4);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Selection(Choice);

#[derive(Clone, Debug)]
enum Choice {
    Positions(Vec<Positions>),
    Scanned(PathBuf),
}

/// Print positions, from 1.
#[derive(Clone, Copy, Debug)]
struct Positions {
    first: usize,
    /// `None` for all to the end of the run.
    last: Option<usize>,
}

impl Positions {
    /// Reads `3`, `3-5` or `3-`.
    fn read(text: &str) -> Option<Self> {
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        let first = first.trim().parse().ok()?;
        let last = match last.trim() {
            "" => None,
            last => Some(last.parse().ok()?),
        };

        let rises = first > 0 && last.is_none_or(|last| first <= last);
        rises.then_some(Self { first, last })
    }

    fn mark(self, chosen: &mut [bool]) -> Result<()> {
        let total = chosen.len();
        let last = self.last.unwrap_or(total.max(self.first));
        if last > total {
            return Err(Error::usage(phrase!(
                "there is no piece {last}: the run has {total}",
                last,
                total
            )));
        }

        chosen[self.first - 1..last].fill(true);
        Ok(())
    }
}

impl FromStr for Selection {
    type Err = Error;

    /// Print positions from 1, such as `3-5,9`, or `438-` for all from there on.
    fn from_str(text: &str) -> Result<Self> {
        match text.split(',').map(Positions::read).collect() {
            Some(positions) => Ok(Self(Choice::Positions(positions))),
            None => Err(Error::usage(phrase!(
                "\"{text}\" names no pieces; write print positions from 1, such as 3-5,9 or 438-",
                text
            ))),
        }
    }
}

impl Selection {
    /// The pieces whose barcodes a text file lists, one on each line, as a hand scanner types them.
    /// A heading and other columns are passed over with a note.
    pub fn scanned(file: impl Into<PathBuf>) -> Self {
        Self(Choice::Scanned(file.into()))
    }

    pub(super) fn file(&self) -> Option<&Path> {
        match &self.0 {
            Choice::Scanned(file) => Some(file),
            Choice::Positions(_) => None,
        }
    }

    /// The chosen ranks, rising.
    pub(super) fn ranks(&self, mailings: &Mailings, findings: &mut Findings) -> Result<Vec<u32>> {
        let mut chosen = vec![false; mailings.len()];
        match &self.0 {
            Choice::Positions(all) => {
                for positions in all {
                    positions.mark(&mut chosen)?;
                }
            }
            Choice::Scanned(file) => findings.merge(mark_scanned(file, mailings, &mut chosen)?),
        }

        let ranks = 0..chosen.len() as u32;
        Ok(ranks.filter(|&rank| chosen[rank as usize]).collect())
    }
}

fn mark_scanned(file: &Path, mailings: &Mailings, chosen: &mut [bool]) -> Result<Findings> {
    let bytes = opening::read(file)?;
    let log = ScannerLog::read(file.display().to_string(), &bytes);
    let mut findings = log.findings.clone();
    if log.scans.is_empty() && !findings.has_errors() {
        findings.push(Finding::of(&kind::NOTHING_SCANNED).file(&log.name));
    }

    let scanned: HashSet<MailId> = log.scans.iter().map(|scan| scan.number).collect();
    let mut foreign = scanned.clone();
    for (rank, chosen) in chosen.iter_mut().enumerate() {
        if let Some(number) = mailings.entry(rank).number
            && scanned.contains(&number)
        {
            *chosen = true;
            foreign.remove(&number);
        }
    }

    for scan in &log.scans {
        if foreign.remove(&scan.number) {
            let finding = Finding::of(&kind::FOREIGN_SCAN).value(scan.number.barcode_text());
            findings.push(log.locate(scan.line, finding));
        }
    }
    findings.into_result()
}
