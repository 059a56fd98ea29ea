//! Leaving out, before anything is numbered, the pieces that are invalid or stand twice.
//!
//! The others keep their `seq`. A derived name and the ledger's record are those of what is left, so
//! the same run again is the same job, and the corrected rejects are another.

use super::job::NumberJob;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::finding::{Error, Findings, Phrase, Result, counted, phrase, thousands};
use crate::mailing::Piece;
use crate::mailing::duplicates::Duplicates;
use crate::print::{FitCheck, FitDesk, PrintJob};
use crate::submit::format::RequestFormat;
use crate::submit::request_file::PieceCheck;
use crate::table::RejectedRows;

/// What has become of the input's rows.
#[derive(Clone, Copy, Default)]
pub(super) struct RowCounts {
    pub kept: u64,
    pub rejected: u64,
    pub duplicates: u64,
    /// Titles, totals, repeated headers and hidden rows that are left out.
    pub unused: u64,
}

impl RowCounts {
    /// Such as `12 rows: 9 numbered, 1 rejected, 1 duplicate, 1 not used`.
    pub fn sum(self) -> Phrase {
        let total = self.kept + self.rejected + self.duplicates + self.unused;
        phrase!(
            "{rows}: {numbered} numbered, {rejected} rejected, {duplicates}, {unused} not used",
            rows = counted(total, "row"),
            numbered = thousands(self.kept),
            rejected = thousands(self.rejected),
            duplicates = counted(self.duplicates, "duplicate"),
            unused = thousands(self.unused)
        )
    }
}

/// Why a piece is left out.
enum Verdict {
    Duplicate(Findings),
    Invalid(Findings),
}

/// Takes pieces out of `request` and adds them to `rows`. `reasons` gets what is wrong with them.
pub(super) fn sift(
    job: &NumberJob,
    request: &mut Request,
    format: RequestFormat,
    rows: &mut RejectedRows,
    reasons: &mut Findings,
) -> Result<RowCounts> {
    let fit = if job.skip_invalid {
        Some(fit_check(job, request)?)
    } else {
        None
    };
    let check = PieceCheck::of(request, format);
    let mut desk = FitDesk::default();
    let mut counts = RowCounts::default();

    for (position, action) in request.actions.iter_mut().enumerate() {
        let mut duplicates = Duplicates::default();
        if job.drop_duplicates {
            duplicates = Duplicates::of(&action.mailing)?;
        }

        let mut judge = |index, piece: &Piece<'_>| {
            if let Some(finding) = duplicates.check(index, piece) {
                return Some(Verdict::Duplicate(finding.into()));
            }
            let fit = fit.as_ref()?;

            let mut findings = Findings::default();
            check.check(position, piece, &mut findings);
            if !piece.is_damaged() {
                findings.merge(fit.errors(piece, &mut desk));
            }
            findings.has_errors().then_some(Verdict::Invalid(findings))
        };

        let mut is_kept = Vec::with_capacity(action.mailing.len());
        action.mailing.for_each(|index, piece| {
            let verdict = judge(index, piece);
            is_kept.push(verdict.is_none());

            let (count, findings) = match verdict {
                None => {
                    counts.kept += 1;
                    return Ok(());
                }
                Some(Verdict::Duplicate(findings)) => (&mut counts.duplicates, findings),
                Some(Verdict::Invalid(findings)) => (&mut counts.rejected, findings),
            };
            *count += 1;
            rows.add(piece, &findings)?;
            reasons.merge(findings);
            Ok(())
        })?;

        // With nothing left there is no way on, and the reasons say why.
        if !is_kept.is_empty() && !is_kept.contains(&true) {
            return Err(Error::Invalid(std::mem::take(reasons)));
        }
        keep_only(action, &is_kept);
    }

    let pieces = counts.kept + counts.rejected + counts.duplicates;
    counts.unused = rows.rows_of_list().unwrap_or(pieces).saturating_sub(pieces);
    Ok(counts)
}

/// For a job that names a template or a printer, and skips nothing.
pub(super) fn report_unprintable(
    job: &NumberJob,
    request: &Request,
    findings: &mut Findings,
) -> Result<()> {
    let fit = fit_check(job, request)?;
    let mut desk = FitDesk::default();

    for action in request.actions.iter().filter(|action| action.is_create()) {
        action.mailing.for_each(|_, piece| {
            findings.merge(fit.errors(piece, &mut desk));
            Ok(())
        })?;
    }
    Ok(())
}

/// As in a print run, the first mailing's size chooses the default template.
fn fit_check(job: &NumberJob, request: &Request) -> Result<FitCheck> {
    let mut print = PrintJob::default();
    if let Some(template) = &job.template {
        print = print.template(template.0.clone());
    }
    if let Some(printer) = &job.printer {
        print = print.printer(printer.clone());
    }

    let first = request.actions.iter().find(|action| action.is_create());
    print.fit_check(
        first.and_then(|action| action.mailing.size_class),
        job.digits,
    )
}

fn keep_only(action: &mut Action, is_kept: &[bool]) {
    let mut verdicts = is_kept.iter();
    action
        .mailing
        .entries
        .retain(|_| verdicts.next() == Some(&true));

    // A count that was wrong stays, so that it is still found.
    for count in &mut action.details {
        if count.is(&schema::ITEM_COUNT) && count.get("value").parse() == Ok(is_kept.len()) {
            count.set("value", &action.mailing.len().to_string());
        }
    }
}
