//! The steps from a mailing to its deposit request.

use std::path::PathBuf;

use super::agree::Comparison;
use super::announce::Announcement;
use super::job::{DepositAction, DepositJob};
use super::read::{DepositFacts, DepositInputs, read_inputs};
use super::weights::weighed;
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::{DocumentKind, Shape};
use crate::exchange::{Syntax, schema};
use crate::finding::{
    Error, Finding, Findings, Phrase, Result, kind, phrase, printable, thousands,
};
use crate::input::Input;
use crate::mailing::MailingRef;
use crate::submit::arguments::check_date;
use crate::submit::deposit_id::{DepositId, DepositIdType};
use crate::submit::request_file::{RequestFile, Written};
use crate::support::text::tidy;

impl DepositJob {
    /// Writes the request, as XML or TXT.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        check_date("--date", self.date.as_deref())?;
        let file = file.into();
        let manifests = self.manifests.iter().map(PathBuf::as_path);
        let target = file.target(self.inputs.iter().filter_map(Input::path).chain(manifests))?;
        if target.format.is_table() {
            return Err(Error::usage(phrase!("a deposit request is XML or TXT")));
        }

        let DepositInputs {
            mut header,
            facts,
            mut findings,
        } = read_inputs(self)?;
        let id = self.choose_id(&facts)?;
        self.check_id_suits_action(&id)?;
        let master = self.master_mailing(&facts);

        let mut action = Action::new(self.head(&id, master, &facts), Vec::new());
        let mut pieces = 0;
        let mut weights = None;
        if self.action.announces() {
            let job = weighed(self, &facts, &mut findings)?;
            let announcement = Announcement::gather(&job, &facts, &mut findings)?;
            announcement.check_hold(&facts, &mut findings);
            action.details = announcement.records;
            pieces = announcement.pieces;
            weights = self.summary_of_weights(&job);
        } else {
            // The contacts and references of an earlier request go with every action.
            let has_place = |record: &&Element| action.head.shape.path_to(record.shape).is_some();
            action.details = facts.records.iter().filter(has_place).cloned().collect();
        }
        self.check_link(&facts, &mut findings);

        if target.names_file_reference() {
            header.retain(|element| !element.is(&schema::REQUEST_PROPS));
        }
        let mut request = request_of(header, action, &facts);
        target.complete_header(&mut request)?;

        let comparison = Comparison {
            job: self,
            facts: &facts,
            request: &request,
            pieces,
        };
        comparison.check(&mut findings);
        let warnings = target.vet(&mut request, findings)?;

        let mut written = target.save(&request, warnings)?;
        written.pieces = pieces as u64;
        written.summary.push(self.summary(&id, master));
        written.summary.extend(weights);
        Ok(written)
    }

    /// The user's, else the one that the files name, else the `mailingRef`.
    fn choose_id(&self, facts: &DepositFacts) -> Result<DepositId> {
        let id = match self.id.as_ref().or(facts.id.as_ref()) {
            Some(id) => id.clone(),
            None => DepositId::reference(facts.mailing.as_str()),
        };

        if tidy(&id.text).is_empty() {
            return Err(Error::usage(phrase!(
                "the deposit needs a reference; give --deposit-ref, or --mailing to link it to a mailing"
            )));
        }
        Ok(id)
    }

    fn check_id_suits_action(&self, id: &DepositId) -> Result<()> {
        if id.id_type == DepositIdType::TemporaryNumber && self.action == DepositAction::Create {
            return Err(Error::usage(phrase!(
                "a deposit with a temporary number is announced already; give --action update to change it"
            )));
        }
        Ok(())
    }

    /// `None` if the deposit is the master.
    fn master_mailing<'a>(&self, facts: &'a DepositFacts) -> Option<&'a MailingRef> {
        if self.deposit_is_master || facts.mailing.is_empty() {
            None
        } else {
            Some(&facts.mailing)
        }
    }

    fn head(&self, id: &DepositId, master: Option<&MailingRef>, facts: &DepositFacts) -> Element {
        let seq = facts
            .earlier
            .as_ref()
            .map_or("1", |earlier| earlier.head.get("seq"));
        let mut head = Element::new(self.action.shape(), &[seq]);
        id.write_into(&mut head);
        if let Some(mailing) = master {
            head.set("mailingRef", &tidy(mailing.as_str()));
        }
        head
    }

    /// A deposit that is the master does not name its mailing, so the mailing must name it.
    fn check_link(&self, facts: &DepositFacts, findings: &mut Findings) {
        if self.deposit_is_master && !facts.mailing.is_empty() {
            findings.push(Finding::of(&kind::DEPOSIT_NOT_LINKED).mailing(&facts.mailing));
        }
    }

    /// What the manifests came to in the `weighed` job.
    fn summary_of_weights(&self, weighed: &Self) -> Option<Phrase> {
        if self.manifests.is_empty() {
            return None;
        }
        let parts = weighed.parts.iter();
        let parts = parts
            .map(|part| thousands(part.pieces.into()).then(format_args!(" x {} g", part.grams)));
        Some(phrase!(
            "weights: {parts}",
            parts = Phrase::joined(parts, ", ")
        ))
    }

    fn summary(&self, id: &DepositId, master: Option<&MailingRef>) -> Phrase {
        let subject = format!("{} {}", self.action.shape().name, printable(&id.text));
        if !self.action.announces() {
            return Phrase::of(subject);
        }

        match master.map(printable) {
            Some(mailing) => {
                phrase!(
                    "{name}: mailing {mailing} is the master, so it goes to bpost first",
                    name = subject,
                    mailing
                )
            }
            None => phrase!(
                "{name}: the deposit is the master, so it goes to bpost before its mailings",
                name = subject
            ),
        }
    }
}

impl DepositAction {
    fn shape(self) -> &'static Shape {
        match self {
            Self::Create => &schema::DEPOSIT_CREATE,
            Self::Update => &schema::DEPOSIT_UPDATE,
            Self::Validate => &schema::DEPOSIT_VALIDATE,
            Self::Delete => &schema::DEPOSIT_DELETE,
        }
    }

    /// Whether it says what is deposited. The others only name the deposit.
    fn announces(self) -> bool {
        matches!(self, Self::Create | Self::Update)
    }
}

/// It has no file yet, so messages name the one that its records come from, or else its action.
fn request_of(header: Vec<Element>, action: Action, facts: &DepositFacts) -> Request {
    let name = match facts.earlier {
        Some(_) => &facts.file,
        None => action.head.shape.name,
    };

    let mut request = Request::new(name, DocumentKind::DepositRequest, Syntax::Xml);
    request.header = header;
    request.actions.push(action);
    request
}
