//! Whether a new deposit request agrees with the files that it was made from.

use super::earlier::EarlierDeposit;
use super::job::{DepositAction, DepositJob};
use super::read::DepositFacts;
use crate::exchange::record::{Element, field_of};
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::finding::{Finding, Findings, Kind, kind, phrase};
use crate::submit::deposit_id::{DepositId, DepositIdType};

/// A request of one action whose header is complete, beside what its inputs say.
pub(super) struct Comparison<'a> {
    pub job: &'a DepositJob,
    pub facts: &'a DepositFacts,
    pub request: &'a Request,
    pub pieces: usize,
}

impl Comparison<'_> {
    pub fn check(&self, findings: &mut Findings) {
        match &self.facts.earlier {
            Some(earlier) if self.is_about(earlier) => {
                self.check_against_deposit(earlier, findings)
            }
            Some(_) => {}
            None => self.check_against_mailing(findings),
        }
        self.check_count(findings);
    }

    fn action(&self) -> &Action {
        &self.request.actions[0]
    }

    fn has_master_mailing(&self) -> bool {
        !self.job.deposit_is_master && !self.facts.mailing.is_empty()
    }

    /// Under another reference, the earlier request only lends its terms.
    fn is_about(&self, earlier: &EarlierDeposit) -> bool {
        let reference_in = |head: &Element| {
            let id = DepositId::named_in(head)?;
            (id.id_type == DepositIdType::Reference).then_some(id.text)
        };
        let references = reference_in(&earlier.head).zip(reference_in(&self.action().head));
        references.is_none_or(|(before, after)| before == after)
    }

    fn check_against_deposit(&self, earlier: &EarlierDeposit, findings: &mut Findings) {
        let head = &self.action().head;
        let refusal = earlier
            .standing
            .and_then(|standing| standing.refusal_of(head.shape));
        let validates_old_terms = earlier.has_rejected_terms && head.is(&schema::DEPOSIT_VALIDATE);
        if let Some(refusal) =
            refusal.or(validates_old_terms.then_some(&kind::VALIDATION_OF_OLD_TERMS))
        {
            let finding = Finding::of(refusal).file(&self.facts.file);
            findings.push(finding.quoting(head.get("depositIdentifier")));
            findings.merge(earlier.rejections.clone());
        }

        let other_mode = match self.job.action {
            DepositAction::Create => return,
            DepositAction::Update => &kind::UPDATE_IN_OTHER_MODE,
            DepositAction::Validate => &kind::VALIDATION_IN_OTHER_MODE,
            DepositAction::Delete => &kind::DELETE_IN_OTHER_MODE,
        };
        findings.extend(self.header_differs("mode", other_mode));
        findings.extend(self.header_differs("accountId", &kind::DEPOSIT_OF_OTHER_ACCOUNT));

        let model_before = field_of(&self.facts.records, &schema::DEPOSIT, "modelName");
        if self.job.action == DepositAction::Update && !model_before.is_empty() {
            let model = field_of(&self.action().details, &schema::DEPOSIT, "modelName");
            findings.extend(self.differs(&kind::MODEL_CHANGED, model, model_before));

            let was_master = earlier.head.get("mailingRef").is_empty();
            match (was_master, self.has_master_mailing()) {
                (true, true) => findings.push(Finding::of(&kind::MASTER_MADE_DEPENDENT)),
                (false, false) => findings.push(Finding::of(&kind::DEPENDENT_MADE_MASTER)),
                _ => {}
            }
        }
    }

    fn check_against_mailing(&self, findings: &mut Findings) {
        if self.has_master_mailing() {
            findings.extend(self.header_differs("mode", &kind::MASTER_MAILING_IN_OTHER_MODE));
        } else if self.facts.id.is_some() {
            findings.extend(self.header_differs("mode", &kind::DEPENDENT_MAILING_IN_OTHER_MODE));
            findings.extend(
                self.header_differs("accountId", &kind::DEPENDENT_MAILING_OF_OTHER_ACCOUNT),
            );
        }
    }

    fn check_count(&self, findings: &mut Findings) {
        let Some(listed) = self.facts.pieces.filter(|&listed| self.pieces > listed) else {
            return;
        };

        // The earlier count of a master deposit says nothing about any file.
        if self.facts.earlier.is_some() && !self.has_master_mailing() {
            return;
        }

        // A master deposit may get more mailings, and an earlier deposit may be part of one.
        let fault = match self.job.action {
            _ if self.facts.earlier.is_some() || !self.has_master_mailing() => {
                &kind::DEPOSIT_EXCEEDS_FILES
            }
            DepositAction::Create => &kind::CREATE_EXCEEDS_MAILING,
            _ => &kind::UPDATE_EXCEEDS_MAILING,
        };
        findings.push(Finding::of(fault).value(self.pieces).limit(listed));
    }

    fn header_differs(&self, field: &str, fault: &'static Kind) -> Option<Finding> {
        let [value, before] = [&self.request.header, &self.facts.header]
            .map(|header| field_of(header, &schema::HEADER, field).trim_start_matches('0'));
        self.differs(fault, value, before)
    }

    /// A table has no header, and so says nothing `before`.
    fn differs(&self, fault: &'static Kind, value: &str, before: &str) -> Option<Finding> {
        if before.is_empty() || value == before {
            return None;
        }

        let limit = phrase!("\"{before}\", as in {file}", before, file = self.facts.file);
        Some(Finding::of(fault).quoting(value).limit(limit))
    }
}
