//! Which pieces of a run to print again.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::mailings::Mailings;
use crate::finding::{Error, Finding, Findings, IoContext, Result, kind};
use crate::mailing::number::MailId;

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
            return Err(Error::usage(format!(
                "there is no piece {last}: the run has {total}"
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
            None => Err(Error::usage(format!(
                "\"{text}\" names no pieces; write print positions from 1, such as 3-5,9 or 438-"
            ))),
        }
    }
}

impl Selection {
    /// The pieces whose barcodes a text file lists, one on each line, as a hand scanner types them.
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
    pub(super) fn ranks(&self, mailings: &Mailings) -> Result<Vec<u32>> {
        let mut chosen = vec![false; mailings.len()];
        match &self.0 {
            Choice::Positions(all) => {
                for positions in all {
                    positions.mark(&mut chosen)?;
                }
            }
            Choice::Scanned(file) => mark_scanned(file, mailings, &mut chosen)?,
        }

        let ranks = 0..chosen.len() as u32;
        Ok(ranks.filter(|&rank| chosen[rank as usize]).collect())
    }
}

/// A barcode in a scanner's file.
struct Scan {
    line: u64,
    is_of_run: bool,
}

fn mark_scanned(file: &Path, mailings: &Mailings, chosen: &mut [bool]) -> Result<()> {
    let mut findings = Findings::default();
    let mut scans = read_scans(file, &mut findings)?;
    if scans.is_empty() && findings.is_empty() {
        return Err(Finding::of(&kind::NOTHING_SCANNED)
            .file(file.display())
            .into());
    }

    for (rank, chosen) in chosen.iter_mut().enumerate() {
        if let Some(number) = mailings.entry(rank).number
            && let Some(scan) = scans.get_mut(&number)
        {
            *chosen = true;
            scan.is_of_run = true;
        }
    }

    let mut foreign: Vec<_> = scans.iter().filter(|(_, scan)| !scan.is_of_run).collect();
    foreign.sort_unstable_by_key(|(_, scan)| scan.line);
    for (number, scan) in foreign {
        let finding = Finding::of(&kind::FOREIGN_SCAN).value(number.barcode_text());
        findings.push(finding.file(file.display()).line(scan.line));
    }

    findings.into_result()?;
    Ok(())
}

fn read_scans(file: &Path, findings: &mut Findings) -> Result<HashMap<MailId, Scan>> {
    let bytes = std::fs::read(file).on("read", file)?;
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    // Scanners end a line with a carriage return, a line feed or both.
    let text = text.replace("\r\n", "\n");

    let mut scans = HashMap::new();
    for (typed, line) in text.split(['\n', '\r']).map(str::trim).zip(1u64..) {
        if let Some(number) = MailId::read(MailId::scanned_text(typed)) {
            scans.insert(
                number,
                Scan {
                    line,
                    is_of_run: false,
                },
            );
        } else if !typed.is_empty() {
            let finding = MailId::malformed(&kind::MALFORMED_SCAN_FOR_REPRINT, typed);
            findings.push(finding.file(file.display()).line(line));
        }
    }
    Ok(scans)
}
