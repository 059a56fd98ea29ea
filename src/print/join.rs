//! From the files that were read to mailings with their response.

use super::job::PrintJob;
use super::mailings::OtherMailings;
use crate::exchange::pairing::Documents;
use crate::exchange::request::Request;
use crate::exchange::{Syntax, foresight, preflight};
use crate::finding::{Findings, Result, Severity};
use crate::mailing::Mailing;
use crate::mailing::address_check::AddressCheck;
use crate::mailing::presort::PresortCodes;

/// The mailings that a job takes, each joined with its part of the response.
pub(crate) struct Joined {
    pub(super) mailings: Vec<Mailing>,
    /// Known only for a job with letters.
    pub(super) others: OtherMailings,
    /// The request's, in capitals.
    pub(super) mode: String,
    pub(super) presort: Option<PresortCodes>,
    pub(super) address_check: AddressCheck,
    /// What reading and joining have found, where no run has taken that over yet.
    pub(super) findings: Findings,
}

impl Joined {
    pub fn mailings(&self) -> &[Mailing] {
        &self.mailings
    }
}

impl PrintJob {
    /// The first step of a print on its own, for a caller that looks at the mailings before
    /// [`Self::print_joined`] takes the others.
    pub(crate) fn join(&self, documents: Documents) -> Result<Joined> {
        let mut findings = Findings::default();
        let joined = self.join_for_printing(documents, &mut findings)?;
        Ok(Joined { findings, ..joined })
    }

    pub(super) fn join_for_printing(
        &self,
        mut documents: Documents,
        findings: &mut Findings,
    ) -> Result<Joined> {
        self.allow_for_second_upload(&mut documents);

        // What bpost would refuse prints just as well.
        let address_check = objections(&documents, Severity::Warning, findings);
        self.take_mailings(documents, address_check, findings)
    }

    pub(super) fn allow_for_second_upload(&self, documents: &mut Documents) {
        if self.exchange.sent_twice {
            documents.accept_as_sent_twice();
        }
    }

    pub(super) fn take_mailings(
        &self,
        mut documents: Documents,
        address_check: AddressCheck,
        findings: &mut Findings,
    ) -> Result<Joined> {
        findings.extend(documents.request.as_ref().and_then(foresight::test_mode));

        let others = match (&documents.request, &self.mailing) {
            (Some(request), Some(wanted)) if self.has_letters() => {
                OtherMailings::of(request, wanted)?
            }
            _ => OtherMailings::default(),
        };
        let mailings = documents.take_mailings(self.mailing.as_deref());
        // The warnings may explain a failure too.
        findings.merge(documents.findings);

        let mailings = mailings?;
        for mailing in &mailings {
            let mut doubts = mailing.doubt_rounds()?;
            if self.exchange.trusts_response {
                doubts = doubts.capped(Severity::Warning);
            }
            findings.merge(doubts.into_result()?);
        }

        Ok(Joined {
            mailings,
            others,
            mode: documents
                .request
                .as_ref()
                .map(Request::mode)
                .unwrap_or_default(),
            presort: documents.presort,
            address_check,
            findings: Findings::default(),
        })
    }
}

/// Reports what bpost would say of the request's name, header and actions, none graver than
/// `ceiling`. Returns a judge of its addresses that is just as strict.
pub(super) fn objections(
    documents: &Documents,
    ceiling: Severity,
    findings: &mut Findings,
) -> AddressCheck {
    let mut txt = false;

    if let Some(request) = &documents.request {
        txt = request.syntax == Syntax::Txt;

        let mut objections = preflight::check(request);
        objections.merge(foresight::reuses_under_taken_names(request));
        objections.merge(foresight::old_file_types(request));

        let mut objections = objections.capped(ceiling);
        if ceiling < Severity::Error {
            // Its notes are advice on uploading.
            objections.retain(|finding| finding.severity() > Severity::Note);
        }
        findings.merge(objections);
    }

    AddressCheck {
        objection: ceiling,
        txt,
    }
}
