//! Turning a list into the request for its address check.

use super::job::OptiAddressJob;
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::finding::Result;
use crate::mailing::{Field, Mailing, MailingRef};
use crate::submit::derived_names;
use crate::submit::elements::complete_item_count;
use crate::support::text::tidy;

const DEFAULT_SUGGESTIONS: u16 = 5;
const DEFAULT_MIN_SCORE: u8 = 60;

pub(super) fn turn_into_check(job: &OptiAddressJob, request: &mut Request) -> Result<()> {
    // bpost skips the checks in a file that has any other action.
    request.actions.retain(Action::takes_items);
    // It is another file, and gets a reference of its own.
    request
        .header
        .retain(|element| !element.is(&schema::REQUEST_PROPS));

    for (seq, action) in (1..).zip(&mut request.actions) {
        action.head = check_head(job, seq, &action.mailing)?;
        action.details.retain(belongs_in_check);
        complete_item_count(action);
        drop_numbers(&mut action.mailing)?;
    }
    Ok(())
}

/// The `mailingRef` under which the job has `mailing` checked.
pub(super) fn name_of_check(job: &OptiAddressJob, mailing: &Mailing) -> Result<MailingRef> {
    match &job.reference {
        Some(reference) => Ok(reference.clone()),
        None => derived_names::check_reference(mailing),
    }
}

fn check_head(job: &OptiAddressJob, seq: u32, mailing: &Mailing) -> Result<Element> {
    let reference = name_of_check(job, mailing)?;
    let suggestions = job.suggestions.unwrap_or(DEFAULT_SUGGESTIONS);
    let min_score = job.min_score.unwrap_or(DEFAULT_MIN_SCORE);

    let mut head = Element::new(&schema::MAILING_CHECK, &[&seq.to_string()]);
    head.set("mailingRef", &tidy(reference.as_str()));
    ask_for_echo(&mut head);
    head.set("suggestionsCount", &suggestions.to_string());
    head.set("suggestionsMinScore", &min_score.to_string());
    Ok(head)
}

/// bpost's copy of each address proves which row a correction is for.
pub(super) fn ask_for_echo(head: &mut Element) {
    head.set("copyRequestItem", "Y");
}

fn belongs_in_check(element: &Element) -> bool {
    let shapes = [&schema::CONTACT, &schema::CUSTOMER_REF, &schema::ITEM_COUNT];
    shapes.into_iter().any(|shape| element.is(shape))
}

fn drop_numbers(mailing: &mut Mailing) -> Result<()> {
    for entry in &mut mailing.entries {
        entry.number = None;
    }

    // A malformed number is kept as text.
    mailing.edit(|_, changes| {
        changes.push((Field::Number, String::new()));
        Ok(())
    })
}
