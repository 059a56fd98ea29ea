//! Pairing each list with bpost's answer to its check, and correcting it.

use super::ask::{ask_for_echo, name_of_check};
use super::job::OptiAddressJob;
use super::review::Review;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::mailing::echo::{Echo, echo};
use crate::mailing::response::{ActionKind, Outcome, Response};
use crate::mailing::{Mailing, MailingRef};
use crate::submit::derived_names::{check_reference, is_check_reference};

/// Whether `request` is the address check itself, and not the list that one was made from.
pub(super) fn is_check_as_sent(request: &Request) -> bool {
    request.actions.iter().any(is_check)
}

fn is_check(action: &Action) -> bool {
    action.head.is(&schema::MAILING_CHECK)
}

pub(super) fn correct_lists(
    job: &OptiAddressJob,
    request: &mut Request,
    mut response: Response,
    review: &mut Review<'_>,
    findings: &mut Findings,
) -> Result<()> {
    let as_sent = is_check_as_sent(request);

    for action in &mut request.actions {
        let mailing = &action.mailing;
        let reference = if is_check(action) {
            mailing.reference.clone()
        } else if action.takes_items() && !as_sent {
            name_of_check(job, mailing)?
        } else {
            continue;
        };

        require_same_addresses(mailing, &reference, &response)?;
        let outcome = take_outcome(&mut response, &reference, mailing)?;
        join_outcome(&mut action.mailing, outcome, findings)?;
        let is_proven = as_sent || is_check_reference(&reference);
        require_echoed_addresses(&action.mailing, is_proven, findings)?;
        review.correct(&mut action.mailing, findings)?;

        if as_sent {
            ask_for_echo(&mut action.head);
        }

        // A derived name follows the addresses, so that the corrected check can be sent in turn.
        if as_sent && is_check_reference(&reference) {
            let renamed = check_reference(&action.mailing)?;
            action.head.set("mailingRef", renamed.as_str());
        }
    }
    Ok(())
}

/// A derived `reference` shows whether the addresses have changed since they were sent.
fn require_same_addresses(
    mailing: &Mailing,
    reference: &MailingRef,
    response: &Response,
) -> Result<()> {
    if is_check_reference(reference) && reference.as_str() != check_reference(mailing)?.as_str() {
        let finding = Finding::of(&kind::ADDRESS_CHECK_OF_OTHER_LIST)
            .file(&response.file)
            .value(phrase!("other addresses"))
            .limit(&mailing.file);
        return Err(finding.into());
    }
    Ok(())
}

/// Fails if bpost's copy of an item is another address than the list has under that `seq`. Unless
/// the list `is_proven` to be the one that was sent, a reply without a copy is warned of.
fn require_echoed_addresses(
    mailing: &Mailing,
    is_proven: bool,
    findings: &mut Findings,
) -> Result<()> {
    let mut mismatches = Findings::default();
    let mut any_unproven = false;

    mailing.for_each(|_, piece| {
        match echo(piece) {
            Echo::Differs(field, checked) => {
                let finding = Finding::of(&kind::ECHO_DIFFERS)
                    .quoting(piece.get(field))
                    .limit(phrase!("\"{text}\", as bpost has it", text = checked));
                mismatches.push(piece.locate_field(field, finding));
            }
            Echo::Missing => any_unproven = !is_proven,
            Echo::Same | Echo::NoReply => {}
        }
        Ok(())
    })?;

    mismatches.into_result()?;
    if any_unproven {
        findings.push(mailing.locate(Finding::of(&kind::CORRECTIONS_WITHOUT_ECHO)));
    }
    Ok(())
}

/// Takes out the answer to the check called `reference`, if bpost carried that out.
fn take_outcome(
    response: &mut Response,
    reference: &MailingRef,
    mailing: &Mailing,
) -> Result<Outcome> {
    let Some(index) = response.position(ActionKind::MailingCheck, reference, None) else {
        return Err(unanswered(response, reference, mailing).into());
    };

    let outcome = response.outcomes.remove(index);
    if !outcome.is_accepted() {
        return Err(Error::Invalid(outcome.rejection()));
    }
    Ok(outcome)
}

fn unanswered(response: &Response, reference: &MailingRef, mailing: &Mailing) -> Finding {
    let answered: Vec<String> = response
        .outcomes
        .iter()
        .map(|outcome| format!("{} {}", outcome.action_name(), outcome.reference))
        .collect();

    Finding::of(&kind::ADDRESS_CHECK_UNANSWERED)
        .file(&response.file)
        .value(answered.join(", "))
        .limit(phrase!(
            "MailingCheck {name}, for {file}",
            name = reference,
            file = mailing.file
        ))
}

fn join_outcome(
    mailing: &mut Mailing,
    mut outcome: Outcome,
    findings: &mut Findings,
) -> Result<()> {
    // A check brings no sequence references, and its numbers are in no mailing.
    mailing.sequenced = false;
    for reply in &mut outcome.replies {
        reply.number = None;
    }

    // What bpost says about single items goes into the review.
    for warning in mailing.join(outcome)?.iter() {
        if warning.places().iter().any(|place| place.item.is_none()) {
            findings.push(warning.clone());
        }
    }

    if mailing.has_numbers() {
        findings.push(mailing.locate(Finding::of(&kind::NUMBERED_BEFORE_CORRECTION)));
    }
    Ok(())
}
