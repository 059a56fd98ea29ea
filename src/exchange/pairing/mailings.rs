//! Choosing the mailings of a request, and joining each with its part of the response.

use std::collections::HashSet;

use super::documents::Documents;
use super::mismatch::{other_time_in_name, unanswered};
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase, printable};
use crate::mailing::response::Response;
use crate::mailing::{Mailing, MailingRef};

impl Documents {
    /// Takes the mailings to print out of the request, each joined with its part of the response:
    /// all of them, or the `wanted` one.
    pub fn take_mailings(&mut self, wanted: Option<&str>) -> Result<Vec<Mailing>> {
        self.require_pairing()?;
        let Some(request) = &mut self.request else {
            return Err(self.no_request());
        };
        let file = request.file.clone();
        if let Some(response) = &self.response {
            self.findings.extend(other_time_in_name(request, response));
        }

        let mut creates = standing_creates(request, self.response.as_ref(), &mut self.findings)?;
        let accepted = accepted_references(&creates, self.response.as_ref());
        if let Some(wanted) = wanted {
            keep_wanted(&mut creates, wanted, &file)?;
        }

        let mailings = join_all(
            creates,
            self.response.as_mut(),
            &accepted,
            &mut self.findings,
        )?;
        if let Some(response) = &mut self.response {
            let about_whole_file = std::mem::take(&mut response.general.findings);
            self.findings.merge(about_whole_file);
        }
        Ok(mailings)
    }

    /// Takes out a request that has addresses, to be written anew.
    pub fn take_list(&mut self) -> Result<Request> {
        let Some(request) = self.request.take() else {
            return Err(self.no_request());
        };

        if !request.actions.iter().any(Action::takes_items) {
            let finding = Finding::of(&kind::REQUEST_WITHOUT_ADDRESSES);
            return Err(finding.file(&request.file).into());
        }
        Ok(request)
    }
}

/// The actions that create a mailing which the request does not delete again. Fails without any.
fn standing_creates<'a>(
    request: &'a mut Request,
    response: Option<&Response>,
    warnings: &mut Findings,
) -> Result<Vec<&'a mut Action>> {
    if !request.actions.iter().any(Action::is_create) {
        return Err(creates_nothing(request).into());
    }

    let undone = undone_creates(&request.actions, response);
    warnings.extend(refused_deletes(&request.actions, response));

    let mut creates = Vec::new();
    for (index, action) in request.actions.iter_mut().enumerate() {
        if undone.contains(&index) {
            let finding = Finding::of(&kind::MAILING_DELETED_AGAIN).line(action.head.line);
            warnings.push(action.mailing.locate(finding));
        } else if action.is_create() {
            creates.push(action);
        }
    }

    if creates.is_empty() {
        let finding = Finding::of(&kind::EVERY_MAILING_DELETED);
        return Err(finding.file(&request.file).into());
    }
    Ok(creates)
}

fn creates_nothing(request: &Request) -> Finding {
    let mut heads = request.actions.iter().map(|action| &action.head);
    if let Some(reuse) = heads.find(|head| head.is(&schema::MAILING_REUSE)) {
        let source = reuse.get("sourceMailingRef");
        return Finding::of(&kind::REQUEST_ONLY_REUSES)
            .file(&request.file)
            .line(reuse.line)
            .value(phrase!(
                "MailingReuse of \"{name}\" has no items",
                name = source
            ));
    }

    let first = request.actions.first();
    Finding::of(&kind::REQUEST_CREATES_NOTHING)
        .file(&request.file)
        .value(first.map_or(phrase!("no action"), |action| action.head.shape.name.into()))
}

/// The indices of the actions that create a mailing which a later one deletes.
fn undone_creates(actions: &[Action], response: Option<&Response>) -> HashSet<usize> {
    let mut deleted_later = HashSet::new();
    let mut undone = HashSet::new();

    for (index, action) in actions.iter().enumerate().rev() {
        if action.is_create() && deleted_later.contains(&action.reference()) {
            undone.insert(index);
        }

        // A deletion that bpost refused leaves the mailing standing.
        if action.head.is(&schema::MAILING_DELETE)
            && response.is_none_or(|response| is_accepted(action, response))
        {
            deleted_later.insert(action.reference());
        }
    }
    undone
}

/// A finding for each mailing that stands only because bpost did not carry out its deletion.
fn refused_deletes(actions: &[Action], response: Option<&Response>) -> Vec<Finding> {
    let undone = undone_creates(actions, response);
    let meant = undone_creates(actions, None);

    let mut standing: Vec<usize> = meant.difference(&undone).copied().collect();
    standing.sort_unstable();

    let refusal = |action: &Action| {
        let finding = Finding::of(&kind::DELETE_REFUSED).line(action.head.line);
        action.mailing.locate(finding)
    };
    standing.iter().map(|&at| refusal(&actions[at])).collect()
}

fn is_accepted(action: &Action, response: &Response) -> bool {
    let position = action.answer_in(response);
    position.is_some_and(|at| response.outcomes[at].is_accepted())
}

/// The mailings that bpost has accepted; none without a response.
fn accepted_references(creates: &[&mut Action], response: Option<&Response>) -> Vec<MailingRef> {
    creates
        .iter()
        .filter(|action| response.is_some_and(|response| is_accepted(action, response)))
        .map(|action| action.mailing.reference.clone())
        .collect()
}

fn keep_wanted(creates: &mut Vec<&mut Action>, wanted: &str, file: &str) -> Result<()> {
    let all = listed(creates.iter().map(|action| &action.mailing.reference));
    let reference = MailingRef::new(wanted.trim());

    creates.retain(|action| action.mailing.reference == reference);
    if creates.is_empty() {
        return Err(Error::usage(if all.is_empty() {
            phrase!(
                "{file} has no mailing \"{wanted}\"; it has one list without a name",
                file,
                wanted
            )
        } else {
            phrase!(
                "{file} has no mailing \"{wanted}\"; it has {names}",
                file,
                wanted,
                names = printable(all)
            )
        }));
    }
    Ok(())
}

fn listed<'a>(references: impl IntoIterator<Item = &'a MailingRef>) -> String {
    let names: Vec<&str> = references.into_iter().map(MailingRef::as_str).collect();
    names.join(", ")
}

/// Takes the mailing out of each action, joined with its answer. Fails with the faults of them all.
///
/// If bpost rejected one, the error names the `accepted` ones as a way on.
fn join_all(
    creates: Vec<&mut Action>,
    mut response: Option<&mut Response>,
    accepted: &[MailingRef],
    warnings: &mut Findings,
) -> Result<Vec<Mailing>> {
    let mut mailings = Vec::new();
    let mut failures = Findings::default();
    let mut any_rejected = false;

    for action in creates {
        match join_with_answer(action, response.as_deref_mut()) {
            Ok(Standing::Printable(remarks)) => warnings.merge(remarks),
            Ok(Standing::Rejected(reasons)) => {
                failures.merge(reasons);
                any_rejected = true;
            }
            Err(Error::Invalid(faults)) => failures.merge(faults),
            Err(other) => return Err(other),
        }
        mailings.push(std::mem::take(&mut action.mailing));
    }

    if any_rejected && !accepted.is_empty() {
        failures.push(Finding::of(&kind::OTHER_MAILINGS_PRINTABLE).value(listed(accepted)));
    }
    failures.into_result()?;
    Ok(mailings)
}

/// Where a mailing stands with bpost.
enum Standing {
    /// Accepted, or not answered yet; with the warnings.
    Printable(Findings),
    /// With bpost's reasons.
    Rejected(Findings),
}

/// Moves the outcome that answers `action` out of the response, and into the action's mailing.
fn join_with_answer(action: &mut Action, response: Option<&mut Response>) -> Result<Standing> {
    require_pieces(&action.mailing)?;
    let Some(response) = response else {
        return Ok(Standing::Printable(Findings::default()));
    };

    let Some(at) = action.answer_in(response) else {
        return Err(unanswered(&action.mailing, response).into());
    };
    let outcome = response.outcomes.remove(at);
    if !outcome.is_accepted() {
        return Ok(Standing::Rejected(outcome.rejection()));
    }

    let warnings = action.mailing.join(outcome)?;
    Ok(Standing::Printable(warnings))
}

pub(crate) fn require_pieces(mailing: &Mailing) -> Result<()> {
    if mailing.len() == 0 {
        let finding = Finding::of(&kind::MAILING_WITHOUT_ADDRESSES);
        return Err(mailing.locate(finding).into());
    }
    Ok(())
}
