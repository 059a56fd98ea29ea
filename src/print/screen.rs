//! Inspecting all pieces without writing any, and listing those that may not print.

use super::inspector::{BATCH, BundleHead, Desk, Inspector};
use super::job::PrintJob;
use super::mailings::Mailings;
use crate::finding::{Finding, Findings, Result, kind};
use crate::layout::sheet_range::SheetRange;
use crate::mailing::number::MailId;
use crate::support::csv_report::push_row;
use crate::support::parallel;

const REJECT_COLUMNS: [&str; 7] = [
    "position", "seq", "number", "line", "code", "reason", "mailing",
];

/// The pieces that are left out as invalid.
#[derive(Default)]
pub(super) struct Rejects {
    /// Rising.
    ranks: Vec<u32>,
    /// The first error of each.
    reasons: Vec<Reason>,
    /// For each letter that has no piece.
    strays: Vec<Reason>,
}

struct Reason {
    code: String,
    words: String,
}

impl Rejects {
    pub fn len(&self) -> usize {
        self.ranks.len()
    }

    pub fn ranks(&self) -> &[u32] {
        &self.ranks
    }

    pub fn contains(&self, rank: u32) -> bool {
        self.ranks.binary_search(&rank).is_ok()
    }

    fn push(&mut self, rank: u32, error: &Finding) {
        let value = error
            .places()
            .first()
            .and_then(|place| place.value.as_ref());
        let words = match value {
            Some(value) => format!("{}: {value}", error.message()),
            None => error.message().into(),
        };

        self.ranks.push(rank);
        self.reasons.push(Reason {
            code: error.code().into(),
            words,
        });
    }

    fn push_stray(&mut self, error: &Finding) {
        let place = error.places().first().map(ToString::to_string);
        self.strays.push(Reason {
            code: error.code().into(),
            words: format!("{}: {}", error.message(), place.unwrap_or_default()),
        });
    }

    fn append(&mut self, mut later: Self) {
        self.ranks.append(&mut later.ranks);
        self.reasons.append(&mut later.reasons);
    }

    pub fn to_csv(&self, mailings: &Mailings) -> Vec<u8> {
        let mut rows = Vec::new();
        push_row(&mut rows, REJECT_COLUMNS);

        for (&rank, reason) in self.ranks.iter().zip(&self.reasons) {
            let rank = rank as usize;
            let entry = mailings.entry(rank);
            let cells: [&str; REJECT_COLUMNS.len()] = [
                &(rank + 1).to_string(),
                &entry.seq.to_string(),
                &entry.number.map(MailId::barcode_text).unwrap_or_default(),
                &entry.line.to_string(),
                &reason.code,
                &reason.words,
                mailings.mailing(rank).reference.as_str(),
            ];
            push_row(&mut rows, cells);
        }
        for Reason { code, words } in &self.strays {
            push_row(&mut rows, ["", "", "", "", code, words, ""]);
        }
        rows
    }
}

/// Keeps the `ranks` whose letters have a number of sheets in `range`. Returns how many do not.
pub(super) fn keep_by_sheets(
    ranks: &mut Vec<u32>,
    range: SheetRange,
    inspector: &Inspector,
) -> Result<usize> {
    let sheets_of = |rank: &u32| inspector.sheets_of(*rank as usize);
    let sheets = ranks.iter().map(sheets_of);
    let extremes = sheets.clone().min().zip(sheets.max());

    let chosen = ranks.len();
    ranks.retain(|rank| range.contains(sheets_of(rank)));
    if let Some((fewest, most)) = extremes
        && ranks.is_empty()
    {
        let finding = Finding::of(&kind::NO_LETTER_OF_SUCH_SHEETS).value(range);
        return Err(finding.limit(format_args!("{fewest}-{most}")).into());
    }
    Ok(chosen - ranks.len())
}

#[derive(Default)]
struct ScreenedBatch {
    pieces: u64,
    findings: Findings,
    rejects: Rejects,
}

impl PrintJob {
    /// The ranks of the pieces that the job takes, rising.
    pub(super) fn chosen_ranks(
        &self,
        mailings: &Mailings,
        findings: &mut Findings,
    ) -> Result<Vec<u32>> {
        match &self.selection {
            Some(selection) => selection.ranks(mailings, findings),
            None => Ok((0..mailings.len() as u32).collect()),
        }
    }

    /// Reports all that is wrong with the pieces at `ranks`. If the job skips invalid pieces, it
    /// returns those.
    pub(super) fn screen(
        &self,
        inspector: &Inspector,
        ranks: &[u32],
        findings: &mut Findings,
    ) -> Result<Rejects> {
        let mut rejects = Rejects::default();
        let mut done = 0;

        parallel::ordered(
            ranks.chunks(BATCH).map(Ok),
            Desk::default,
            |desk, batch| self.screen_batch(inspector, batch, desk),
            |batch| {
                findings.merge(batch.findings);
                rejects.append(batch.rejects);
                done += batch.pieces;
                self.progress.report(done, ranks.len() as u64);
                Ok(())
            },
        )?;

        if self.rejects.is_some() && self.selection.is_none() {
            for stray in inspector.stationery.strays() {
                rejects.push_stray(&stray.in_language(self.language));
                findings.push(stray.clone());
            }
        }
        Ok(rejects)
    }

    fn screen_batch<'a>(
        &self,
        inspector: &'a Inspector,
        ranks: &[u32],
        desk: &mut Desk<'a>,
    ) -> Result<ScreenedBatch> {
        let mut batch = ScreenedBatch::default();

        for &rank in ranks {
            let mut findings = Findings::default();
            inspector.inspect(rank as usize, BundleHead::IfFlagged, desk, &mut findings)?;

            if self.rejects.is_some()
                && let Some(error) = findings.first_error()
            {
                batch.rejects.push(rank, &error.in_language(self.language));
            }
            batch.findings.merge(findings);
            batch.pieces += 1;
        }
        Ok(batch)
    }
}
