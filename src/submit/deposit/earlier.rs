//! What an earlier deposit request, and bpost's answer to it, say about the deposit.

use crate::exchange::preflight::DepositStanding;
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::finding::{Finding, Findings, Result, kind, phrase};
use crate::mailing::response::{Outcome, Response};

/// The figure that only a validated deposit has.
const FINAL_NUMBER: &str = "depositNumber";

pub(super) struct EarlierDeposit {
    /// Of the last action that announces it, or else of the last.
    pub head: Element,
    /// `None` if no response tells.
    pub standing: Option<DepositStanding>,
    /// bpost did not take the terms that the request last gave.
    pub has_rejected_terms: bool,
    /// What bpost rejected, and why.
    pub rejections: Findings,
}

impl EarlierDeposit {
    /// For a `request` whose actions are all about the deposit that `head` names.
    pub fn of(head: &Element, request: &Request, response: Option<&Response>) -> Result<Self> {
        let mut earlier = Self {
            head: head.clone(),
            standing: None,
            has_rejected_terms: false,
            rejections: Findings::default(),
        };

        if let Some(response) = response {
            for action in &request.actions {
                earlier.take_answer(action, answer_to(action, request, response)?);
            }
        }
        Ok(earlier)
    }

    fn take_answer(&mut self, action: &Action, outcome: &Outcome) {
        if action.head.is(&schema::DEPOSIT_UPDATE) {
            self.has_rejected_terms = !outcome.is_accepted();
        }

        if outcome.is_accepted() {
            let mut figures = outcome.figures.iter();
            let is_final = figures.any(|(key, number)| key == FINAL_NUMBER && !number.is_empty());
            self.standing = Some(if is_final {
                DepositStanding::Validated
            } else {
                DepositStanding::after(action.head.shape)
            });
        } else {
            self.rejections.merge(outcome.rejection());
            if action.head.is(&schema::DEPOSIT_CREATE) {
                self.take_rejected_create(outcome);
            }
        }
    }

    fn take_rejected_create(&mut self, outcome: &Outcome) {
        let says_it_exists = |finding: &Finding| finding.typed_code() == kind::DEPOSIT_EXISTS.code;
        self.has_rejected_terms = outcome.findings.iter().any(says_it_exists);

        self.standing.get_or_insert(if self.has_rejected_terms {
            DepositStanding::Announced
        } else {
            DepositStanding::Absent
        });
    }
}

fn answer_to<'a>(
    action: &Action,
    request: &Request,
    response: &'a Response,
) -> Result<&'a Outcome> {
    let (name, seq) = (action.head.shape.name, action.head.get("seq"));
    let answers = |outcome: &&Outcome| {
        outcome.action_name() == name && outcome.seq.is_none_or(|own| seq.parse() == Ok(own))
    };

    response.outcomes.iter().find(answers).ok_or_else(|| {
        let finding = Finding::of(&kind::RESPONSE_TO_OTHER_REQUEST).file(&response.file);
        let limit = phrase!(
            "an answer to {name} {seq}, as in {file}",
            name,
            seq,
            file = request.file
        );
        finding.limit(limit).into()
    })
}
