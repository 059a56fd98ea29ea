//! From input files to mailings that are joined with their response.

use std::collections::HashSet;

use super::Reading;
use super::request::{Action, Request};
use super::{Acknowledgement, Document, Syntax, schema};
use crate::finding::{Error, Finding, Findings, Result};
use crate::mailing::Mailing;
use crate::mailing::MailingRef;
use crate::mailing::presort::PresortCodes;
use crate::mailing::response::Response;

/// The inputs of a job, sorted by kind.
#[derive(Default)]
pub(crate) struct Documents {
    pub request: Option<Request>,
    /// A response file, or the response columns of a table.
    pub response: Option<Response>,
    pub acknowledgements: Vec<Acknowledgement>,
    pub presort: Option<PresortCodes>,
    /// What the readers noticed.
    pub findings: Findings,
}

impl Documents {
    pub fn add(&mut self, reading: Reading) -> Result<()> {
        let documents = self;
        {
            documents.findings.merge(reading.findings);
            match reading.document {
                Document::Request(request) => documents.add_request(*request)?,
                Document::Response(response) => {
                    only_one(&mut documents.response, *response, "responses")?
                }
                Document::Acknowledgement(acknowledgement) => {
                    documents.acknowledgements.push(acknowledgement)
                }
                Document::Presort(codes) => {
                    // bpost publishes one file for each format.
                    let known = documents.presort.get_or_insert_default();
                    known.file = codes.file;
                    known.codes.extend(codes.codes);
                }
            }
        }
        Ok(())
    }

    fn add_request(&mut self, mut request: Request) -> Result<()> {
        let answer = request.answer.take();
        let is_table = |request: &Request| request.syntax == Syntax::Table;
        let one_answers_the_other = answer.is_some() != self.response.is_some();
        match self
            .request
            .as_mut()
            .filter(|other| is_table(other) && is_table(&request) && one_answers_the_other)
        {
            // An AFT response holds the addresses too, so it takes the place of its request.
            Some(other) => {
                if other.actions[0].mailing.fingerprint()?
                    != request.actions[0].mailing.fingerprint()?
                {
                    return Err(unpaired(&request.file, "other addresses", &other.file).into());
                }
                if answer.is_some() {
                    std::mem::swap(other, &mut request);
                }
                let earlier = self.response.iter().flat_map(|response| &response.outcomes);
                let mut replies = earlier.chain(&answer).flat_map(|outcome| &outcome.replies);
                let renumbered = replies.any(|reply| reply.number.is_some());
                other.actions[0]
                    .mailing
                    .complete_from(&request.actions[0].mailing)?;
                if !renumbered {
                    other.actions[0]
                        .mailing
                        .require_numbers_of(&request.actions[0].mailing)?;
                }
            }
            None => only_one(&mut self.request, request, "requests or lists")?,
        }
        let Some(outcome) = answer else { return Ok(()) };
        let response = Response {
            file: outcome.file.clone(),
            outcomes: vec![outcome],
            ..Response::default()
        };
        only_one(&mut self.response, response, "responses")
    }

    /// Fails unless the response, if there is one, answers the request and bpost read that file.
    pub fn check_pairing(&self) -> Result<()> {
        let Some(response) = &self.response else {
            return Ok(());
        };
        if response.general.findings.has_errors() {
            return Err(Error::Invalid(response.general.rejection()));
        }
        let Some(request) = &self.request else {
            return Ok(());
        };
        let mismatch = |what: &str, answered: &str, asked: &str| {
            let limit = format!("{what} \"{asked}\", as in {}", request.file);
            unpaired(&response.file, &format!("{what} \"{answered}\""), &limit).into()
        };
        let customer = request.customer();
        if response.customer != customer {
            return Err(mismatch(
                "customer",
                response.customer.without_zeros(),
                customer.without_zeros(),
            ));
        }
        let answered = response.file_reference.to_uppercase();
        let asked = request.file_reference().to_uppercase();
        if answered != asked {
            return Err(mismatch("file reference", &answered, &asked));
        }
        Ok(())
    }

    /// Takes the mailings to print out of the request, each joined with its part of the response.
    pub fn take_mailings(&mut self, wanted: Option<&str>) -> Result<Vec<Mailing>> {
        self.check_pairing()?;
        let Some(request) = &mut self.request else {
            return Err(self.no_request());
        };
        let references = |actions: &[&mut Action]| {
            actions
                .iter()
                .map(|action| action.mailing.reference.to_string())
                .collect::<Vec<_>>()
                .join(", ")
        };
        if !request.actions.iter().any(Action::is_create) {
            return Err(nothing_to_print(request).into());
        }
        let deleted = deleted(&request.actions, self.response.as_ref());
        let mut creates = Vec::new();
        for (action, deleted) in request.actions.iter_mut().zip(deleted) {
            if deleted {
                let finding = Finding::warning(
                    "deleted",
                    "a mailing that the request deletes again is not printed",
                );
                self.findings
                    .push(action.mailing.locate(finding).line(action.head.line));
            } else if action.is_create() {
                creates.push(action);
            }
        }
        if creates.is_empty() {
            let finding = Finding::error("nothing-to-print", "the request deletes what it creates");
            return Err(finding
                .file(&request.file)
                .fix("name a request whose mailing stands")
                .into());
        }
        let printable: Vec<String> = match &self.response {
            Some(response) => {
                let accepted = creates
                    .iter()
                    .filter(|action| is_accepted(action, response));
                accepted
                    .map(|action| action.mailing.reference.to_string())
                    .collect()
            }
            None => Vec::new(),
        };
        if let Some(wanted) = wanted {
            let all = references(&creates);
            creates.retain(|action| action.mailing.reference == MailingRef::new(wanted.trim()));
            if creates.is_empty() {
                let all = if all.is_empty() {
                    "one list without a name".into()
                } else {
                    crate::finding::printable(all)
                };
                return Err(Error::usage(format!(
                    "{} has no mailing \"{wanted}\"; it has {all}",
                    request.file
                )));
            }
        }
        let (mut mailings, mut failures) = (Vec::new(), Findings::default());
        for action in creates {
            match answer(action, self.response.as_mut()) {
                Ok(findings) => self.findings.merge(findings),
                Err(Error::Invalid(findings)) => failures.merge(findings),
                Err(other) => return Err(other),
            }
            mailings.push(std::mem::take(&mut action.mailing));
        }
        if failures.iter().any(|finding| finding.code() == "rejected") && !printable.is_empty() {
            let finding = Finding::note("printable", "other mailings of this file can be printed");
            failures.push(
                finding
                    .value(printable.join(", "))
                    .fix("choose one with --mailing REF"),
            );
        }
        failures.into_result()?;
        if let Some(response) = &mut self.response {
            self.findings
                .merge(std::mem::take(&mut response.general.findings));
        }
        Ok(mailings)
    }

    /// Takes out a request that has addresses, to be written anew.
    pub fn take_list(&mut self) -> Result<Request> {
        let request = self.request.take().ok_or_else(|| self.no_request())?;
        if request.actions.iter().any(Action::takes_items) {
            return Ok(request);
        }
        let finding = Finding::error("no-pieces", "the request has no addresses");
        Err(finding
            .file(&request.file)
            .fix("name a list, or a request that carries one")
            .into())
    }

    pub fn no_request(&self) -> Error {
        let (file, message) = match (&self.response, self.acknowledgements.first()) {
            (Some(response), _) => (
                response.file.as_str(),
                "a response holds no addresses: its request is needed",
            ),
            (_, Some(acknowledgement)) => (
                acknowledgement.file.as_str(),
                "an acknowledgement holds no addresses: the request is needed",
            ),
            _ => (
                self.presort.as_ref().map_or("", |codes| &codes.file),
                "pre-sorting codes are no addresses: a request is needed",
            ),
        };
        let mut findings = Findings::from(
            Finding::error("request-needed", message)
                .file(file)
                .fix("name the request too"),
        );
        let outcomes = self.response.iter().flat_map(|response| &response.outcomes);
        outcomes
            .filter(|outcome| !outcome.is_accepted())
            .for_each(|outcome| findings.merge(outcome.rejection()));
        Error::Invalid(findings)
    }
}

fn only_one<T>(slot: &mut Option<T>, document: T, plural: &str) -> Result<()> {
    match slot.replace(document) {
        Some(_) => Err(Error::usage(format!(
            "two of the files are {plural}; a job takes one request and its response"
        ))),
        None => Ok(()),
    }
}

pub(crate) fn unpaired(file: &str, value: &str, limit: &str) -> Finding {
    Finding::error("response-mismatch", "the response answers another request")
        .file(file)
        .value(value)
        .limit(limit)
        .fix("name the response that bpost sent for this request")
}

fn is_accepted(action: &Action, response: &Response) -> bool {
    action
        .answer_in(response)
        .is_some_and(|at| response.outcomes[at].is_accepted())
}

/// For each action, whether it creates a mailing that a later one deletes.
fn deleted(actions: &[Action], response: Option<&Response>) -> Vec<bool> {
    let (mut gone, mut deleted) = (HashSet::new(), vec![false; actions.len()]);
    for (action, deleted) in actions.iter().zip(&mut deleted).rev() {
        let reference = action.reference();
        *deleted = action.is_create() && gone.contains(&reference);
        if action.head.is(&schema::MAILING_DELETE)
            && response.is_none_or(|response| is_accepted(action, response))
        {
            gone.insert(reference);
        }
    }
    deleted
}

pub(crate) fn require_pieces(mailing: &Mailing) -> Result<()> {
    if mailing.len() == 0 {
        let finding = Finding::error("no-pieces", "the mailing has no addresses");
        return Err(mailing
            .locate(finding)
            .fix("add some; in a table, one row each under the header")
            .into());
    }
    Ok(())
}

/// Joins an action's mailing with its part of the response, if there is one. Returns the warnings.
fn answer(action: &mut Action, response: Option<&mut Response>) -> Result<Findings> {
    require_pieces(&action.mailing)?;
    let Some(response) = response else {
        return Ok(Findings::default());
    };
    let (at, mailing) = (action.answer_in(response), &mut action.mailing);
    let Some(at) = at else {
        let answered: Vec<&str> = response
            .outcomes
            .iter()
            .map(|outcome| outcome.reference.as_str())
            .collect();
        let limit = format!(
            "mailingRef \"{}\", as in {}",
            mailing.reference, mailing.file
        );
        return Err(unpaired(
            &response.file,
            &format!("answers to [{}]", answered.join(", ")),
            &limit,
        )
        .into());
    };
    let outcome = response.outcomes.remove(at);
    if outcome.is_accepted() {
        mailing.join(outcome)
    } else {
        Err(Error::Invalid(outcome.rejection()))
    }
}

fn nothing_to_print(request: &Request) -> Finding {
    let finding =
        Finding::error("nothing-to-print", "the request creates no mailing").file(&request.file);
    match request
        .actions
        .iter()
        .find(|action| action.head.is(&schema::MAILING_REUSE))
    {
        Some(reuse) => finding
            .line(reuse.head.line)
            .value(format_args!(
                "MailingReuse of \"{}\" has no items",
                reuse.head.get("sourceMailingRef")
            ))
            .fix("print from the request that created that mailing"),
        None => finding
            .value(
                request
                    .actions
                    .first()
                    .map_or("no action", |action| action.head.shape.name),
            )
            .limit("MailingCreate")
            .fix("name a request that creates one; `mailid number` writes it from a list"),
    }
}
