//! The steps of a check: those of a print up to the screening, and all that bpost would say.

use super::inspector::Inspector;
use super::job::PrintJob;
use super::join::objections;
use super::report::Report;
use super::set_up::Purpose;
use crate::exchange::pairing::Documents;
use crate::exchange::request::Action;
use crate::exchange::{explain, foresight};
use crate::finding::{Error, Findings, Result, Severity, printable};
use crate::input;
use crate::layout::template::Template;
use crate::ledger::Claims;
use crate::mailing::address_check::AddressCheck;
use crate::mailing::response::{ActionKind, Outcome, Response};
use crate::mailing::survey::Survey;
use crate::mailing::{Mailing, Reader};
use crate::output::target::OutputFormat;
use crate::table::{FindingsFile, TableOptions};

/// How many addresses a check shows.
const ADDRESSES_SHOWN: usize = 3;

impl PrintJob {
    /// Makes the same checks as [`Self::print`] without output, adds all that bpost would object
    /// to, and explains any response or acknowledgement. Takes deposit and address-check files too.
    ///
    /// # Errors
    ///
    /// Only if the check could not run. Faults in the data are in the report.
    pub fn check(&self) -> Result<Report> {
        let file = FindingsFile::new(
            self.findings.as_deref(),
            &self.list_options(),
            self.language,
        )?;
        let report = self.check_what_is(|| input::read_all_strictly(&self.inputs, file.table()));
        file.record(report, Report::findings)
    }

    /// How to read the list, which may be a PDF with its addresses in the template's window.
    pub(super) fn list_options(&self) -> TableOptions {
        let region = self.template.as_ref().and_then(Template::address_region);
        self.table.with_template_region(region)
    }

    /// Like [`Self::check`], for files that were read before.
    pub(crate) fn check_documents(&self, documents: Documents) -> Result<Report> {
        self.check_what_is(|| Ok(documents))
    }

    fn check_what_is(&self, read: impl FnOnce() -> Result<Documents>) -> Result<Report> {
        self.guard_files([])?;

        let mut report = Report::default();
        let paired = read().and_then(|mut documents| {
            self.allow_for_second_upload(&mut documents);
            pair(documents, &mut report)
        });

        // Also without an answer to go by, or an earlier list would pass for this one.
        if let Some(path) = &self.affected {
            match &paired {
                Ok(documents) => explain::write_affected(documents, path, self.language)?,
                Err(Error::Invalid(_)) => {
                    explain::write_affected(&Documents::default(), path, self.language)?
                }
                Err(_) => {}
            }
        }

        match paired.and_then(|documents| self.fill_report(documents, &mut report)) {
            Ok(()) => {}
            Err(Error::Invalid(findings)) => report.findings.merge(findings),
            Err(other) => return Err(other),
        }
        Ok(report)
    }

    fn fill_report(&self, mut documents: Documents, report: &mut Report) -> Result<()> {
        let request = documents.request.as_mut();
        let of_pieces = request.map(|request| std::mem::take(&mut request.piece_objections));
        let actions = documents
            .request
            .as_ref()
            .map_or(&[][..], |request| &request.actions);
        let has_mailings = actions.iter().any(Action::is_create);

        // Once bpost has answered, its own verdict counts.
        let mut ceiling = Severity::Error;
        if let Some(response) = &documents.response {
            ceiling = Severity::Warning;
            if has_mailings {
                self.relay_other_answers(response, &mut report.findings);
            } else {
                relay_all_answers(response, &mut report.findings);
            }
        } else if let Some(request) = &documents.request {
            report.findings.merge(foresight::numbers_of_bpost(request));
            report
                .findings
                .merge(self.exchange.numbers_of_others(request));
        }
        let address_check = objections(&documents, ceiling, &mut report.findings);

        for action in actions.iter().filter(|action| !action.is_create()) {
            check_addresses(&action.mailing, address_check, &mut report.findings)?;
            report.pieces += action.mailing.len() as u64;
        }
        if has_mailings {
            self.check_mailings(documents, address_check, report)?;
        }

        if ceiling == Severity::Error && !report.findings.has_errors() {
            report.findings.merge(of_pieces.unwrap_or_default());
        }
        Ok(())
    }

    /// What bpost said about a mailing to print comes with the join.
    fn relay_other_answers(&self, response: &Response, findings: &mut Findings) {
        if self.mailing.is_some() {
            return;
        }
        for outcome in &response.outcomes {
            if outcome.action != Some(ActionKind::MailingCreate) {
                findings.merge(verdict(outcome));
            }
        }
        findings.merge(response.skipped_checks.clone());
    }

    fn check_mailings(
        &self,
        documents: Documents,
        address_check: AddressCheck,
        report: &mut Report,
    ) -> Result<()> {
        let findings = &mut report.findings;
        let format = self.format_of_printer();

        let joined = self.take_mailings(documents, address_check, findings)?;
        let inspector = self.set_up(joined, Purpose::Check(format), &mut report.setup, findings)?;
        Claims::check(self.ledger.as_ref(), &inspector.mailings.all, findings)?;
        if let Some(ledger) = &self.ledger {
            findings.merge(ledger.taken_names(&inspector.mailings.all)?);
        }

        let ranks = self.chosen_ranks(&inspector.mailings, findings)?;
        self.screen(&inspector, &ranks, findings)?;
        report.pieces += ranks.len() as u64;
        report.first_addresses = first_addresses(&inspector, &ranks)?;
        Ok(())
    }

    /// The format that is taken where no output names one.
    pub(super) fn format_of_printer(&self) -> OutputFormat {
        match &self.printer {
            Some(printer) if printer.0.zpl.is_some() => OutputFormat::Zpl,
            _ => OutputFormat::Pdf,
        }
    }
}

/// Reports what the files say by themselves. Fails unless they belong together.
fn pair(mut documents: Documents, report: &mut Report) -> Result<Documents> {
    report.answers = explain::answers(&documents);
    report.findings = std::mem::take(&mut documents.findings);
    documents.require_pairing()?;
    Ok(documents)
}

/// The lines of the first pieces at `ranks`. A damaged row has no address to show.
fn first_addresses(inspector: &Inspector, ranks: &[u32]) -> Result<Vec<Vec<String>>> {
    let mut addresses = Vec::new();
    let mut reader = Reader::default();

    for &rank in ranks {
        let piece = inspector.mailings.piece(rank as usize, &mut reader)?;
        if !piece.is_damaged() {
            let lines = inspector.layout.address_lines(&piece);
            addresses.push(lines.iter().map(printable).collect());
        }
        if addresses.len() == ADDRESSES_SHOWN {
            break;
        }
    }
    Ok(addresses)
}

fn relay_all_answers(response: &Response, findings: &mut Findings) {
    for outcome in &response.outcomes {
        findings.merge(verdict(outcome));
    }
    findings.merge(response.general.findings.clone());
    findings.merge(response.skipped_checks.clone());
}

fn verdict(outcome: &Outcome) -> Findings {
    if outcome.is_accepted() {
        outcome.findings.clone()
    } else {
        outcome.rejection()
    }
}

/// The items of an address check are never printed, so they need no numbers and no layout.
fn check_addresses(
    mailing: &Mailing,
    address_check: AddressCheck,
    findings: &mut Findings,
) -> Result<()> {
    let survey = Survey::of(std::iter::once(mailing));
    mailing.for_each(|_, piece| {
        survey.check_seq(0, piece, findings);
        address_check.check(piece, None, findings);
        Ok(())
    })
}
