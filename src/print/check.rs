//! The steps of a check.

use super::PrintJob;
use super::prepare::preflight;
use super::report::Report;
use crate::exchange::explain;
use crate::exchange::request::Action;
use crate::finding::{Findings, Result, Severity};
use crate::ledger::claims::Claims;
use crate::mailing::survey::Survey;
use crate::output::target::OutputFormat;

pub(super) fn check(job: &PrintJob, report: &mut Report) -> Result<()> {
    job.guard_files(&[])?;
    let mut documents = crate::input::read_all(&job.inputs, &job.table)?;
    report.answers = explain::answers(&documents);
    report.findings = std::mem::take(&mut documents.findings);
    documents.check_pairing()?;
    if let Some(path) = &job.affected {
        explain::write_affected(&documents, path)?;
    }
    let creates = documents
        .request
        .as_ref()
        .is_some_and(|request| request.actions.iter().any(Action::is_create));
    if let Some(response) = &documents.response {
        // What bpost said about a mailing to print comes with the join.
        let others = response.outcomes.iter().filter(|outcome| {
            !creates
                || job.mailing.is_none()
                    && outcome.action != Some(crate::mailing::response::ActionKind::MailingCreate)
        });
        others.for_each(|outcome| {
            report.findings.merge(if outcome.is_accepted() {
                outcome.findings.clone()
            } else {
                outcome.rejection()
            })
        });
        report.findings.merge(if creates {
            Findings::default()
        } else {
            response.general.findings.clone()
        });
    }
    // Once bpost has answered, its own verdict counts.
    let preflight = preflight(
        &documents,
        if documents.response.is_some() {
            Severity::Warning
        } else {
            Severity::Error
        },
        report,
    );
    let address_checks = documents
        .request
        .iter()
        .flat_map(|request| &request.actions)
        .filter(|action| !action.is_create());
    for Action { mailing, .. } in address_checks {
        let survey = Survey::of(std::slice::from_ref(mailing));
        mailing.for_each(|_, piece| {
            survey.check_seq(0, piece, &mut report.findings);
            preflight.check(piece, None, &mut report.findings);
            Ok(())
        })?;
        report.pieces += mailing.len() as u64;
    }
    if creates {
        let is_zpl = job
            .printer
            .as_ref()
            .is_some_and(|printer| printer.0.zpl.is_some());
        let format = if is_zpl {
            OutputFormat::Zpl
        } else {
            OutputFormat::Pdf
        };
        let inspector = job.inspector(documents, format, preflight, true, report)?;
        Claims::check(
            job.ledger.as_ref(),
            &inspector.mailings.all,
            &mut report.findings,
        )?;
        let ranks = job.ranks(&inspector.mailings)?;
        report
            .findings
            .merge(inspector.inspect_all(&ranks, false, &job.progress)?.0);
        report.pieces += ranks.len() as u64;
    }
    Ok(())
}
