//! Which pieces of a run to print again.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::inspect::Mailings;
use crate::finding::{Error, Finding, Findings, IoContext, Result};
use crate::mailing::number::MailId;

/// Some pieces of a run. They print in the run's order, each once.
///
/// ```
/// let spoiled: mailid::Selection = "3-5,9".parse()?;
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Selection(Choice);

#[derive(Clone, Debug)]
enum Choice {
    /// From 1; an open end is `usize::MAX`.
    Positions(Vec<RangeInclusive<usize>>),
    Scanned(PathBuf),
}

impl FromStr for Selection {
    type Err = Error;

    /// Print positions from 1, such as `3-5,9`, or `438-` for all from there on.
    fn from_str(text: &str) -> Result<Self> {
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let first = first.trim().parse().ok().filter(|&first| first > 0)?;
            let last = if last.trim().is_empty() {
                usize::MAX
            } else {
                last.trim().parse().ok()?
            };
            (first <= last).then_some(first..=last)
        };
        let ranges = text.split(',').map(range).collect::<Option<_>>();
        let fault = || {
            Error::usage(format!(
                "\"{text}\" names no pieces; write print positions from 1, such as 3-5,9 or 438-"
            ))
        };
        ranges
            .map(|ranges| Self(Choice::Positions(ranges)))
            .ok_or_else(fault)
    }
}

impl Selection {
    /// The pieces whose barcodes a text file lists, one on each line, as a hand scanner types them.
    pub fn scanned(file: impl Into<PathBuf>) -> Self {
        Self(Choice::Scanned(file.into()))
    }

    pub(super) fn file(&self) -> Option<&Path> {
        if let Choice::Scanned(file) = &self.0 {
            Some(file)
        } else {
            None
        }
    }

    /// The chosen ranks, rising.
    pub(super) fn ranks(&self, mailings: &Mailings) -> Result<Vec<u32>> {
        let mut chosen = vec![false; mailings.len()];
        match &self.0 {
            Choice::Positions(ranges) => {
                for range in ranges {
                    let last = if *range.end() == usize::MAX {
                        chosen.len().max(*range.start())
                    } else {
                        *range.end()
                    };
                    let total = chosen.len();
                    let fault =
                        || Error::usage(format!("there is no piece {last}: the run has {total}"));
                    chosen
                        .get_mut(range.start() - 1..last)
                        .ok_or_else(fault)?
                        .fill(true);
                }
            }
            Choice::Scanned(file) => mark_scanned(file, mailings, &mut chosen)?,
        }
        Ok((0..)
            .zip(chosen)
            .filter(|pair| pair.1)
            .map(|pair| pair.0)
            .collect())
    }
}

fn mark_scanned(file: &Path, mailings: &Mailings, chosen: &mut [bool]) -> Result<()> {
    let bytes = std::fs::read(file).on("read", file)?;
    let text = encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n");
    let (mut wanted, mut findings) = (HashMap::new(), Findings::default());
    for (line, number) in text
        .split(['\n', '\r'])
        .map(str::trim)
        .zip(1u64..)
        .filter(|(line, _)| !line.is_empty())
    {
        // Some scanners put the symbology's identifier in front.
        match MailId::read(line.trim_start_matches("]C0")) {
            Some(id) => drop(wanted.insert(id, (number, false))),
            None => findings.push(
                MailId::malformed(&crate::finding::kind::MALFORMED_NUMBER, line)
                    .file(file.display())
                    .line(number)
                    .fix("scan the piece again"),
            ),
        }
    }
    for (rank, chosen) in chosen.iter_mut().enumerate() {
        if let Some((_, found)) = mailings
            .entry(rank)
            .number
            .and_then(|id| wanted.get_mut(&id))
        {
            (*chosen, *found) = (true, true);
        }
    }
    let mut foreign: Vec<_> = wanted
        .iter()
        .filter(|(_, (_, found))| !found)
        .map(|(id, (line, _))| (*line, id))
        .collect();
    foreign.sort_unstable();
    for (line, id) in foreign {
        let finding = Finding::error("foreign-piece", "a scanned barcode is not of this mailing")
            .value(id.barcode_text());
        findings.push(
            finding
                .file(file.display())
                .line(line)
                .fix("`mailid ledger` finds the mailing of a barcode"),
        );
    }
    if wanted.is_empty() && findings.is_empty() {
        findings.push(
            Finding::error("no-pieces", "the file lists no barcode")
                .file(file.display())
                .fix("scan one on each line"),
        );
    }
    findings.into_result().map(drop)
}
