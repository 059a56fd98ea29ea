//! Making each list of addresses a complete MailingCreate.

use super::job::NumberJob;
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::mailing::number::MailId;
use crate::mailing::{Mailing, MailingRef};
use crate::rules::SizeClass;
use crate::submit::elements::{complete_item_count, fill, find_or_add, set_if_empty, set_if_given};
use crate::submit::format::RequestFormat;
use crate::submit::{capacity, derived_names};

// The treatments that a request asks for in its `FileInfo`.
const MAIL_ID: &str = "MID2";
const MAIL_ID_WITH_ROUNDS: &str = "MID2,RS3";
/// The `responseSortingMode` that lists the pieces in print order.
const IN_PRINT_ORDER: &str = "PO";

/// What the ledger must know of a mailing, and its completed action no longer shows.
pub(super) struct DescribedMailing {
    /// Its index among the actions of the request.
    pub action: usize,
    /// The user or the input gave it a name; it has no derived one.
    pub named: bool,
    /// The lowest number that it came with.
    pub old_number: Option<MailId>,
}

pub(super) fn describe_mailings(
    job: &NumberJob,
    request: &mut Request,
    format: RequestFormat,
    findings: &mut Findings,
) -> Result<Vec<DescribedMailing>> {
    if !request.actions.iter().any(Action::is_create) {
        turn_checks_into_creates(request);
    }
    if let Some(reference) = &job.reference {
        check_given_reference(reference, request, format)?;
    }

    let customer = request.customer();
    let mut mailings = Vec::new();
    for (index, action) in request.actions.iter_mut().enumerate() {
        if !action.is_create() {
            continue;
        }

        apply_choices(job, &mut action.head, format)?;
        let named = !action.head.get("mailingRef").is_empty();
        complete_details(job, action);
        report_on_numbers(job, &action.mailing, findings);
        action.describe_mailing(&customer);

        let numbers = action
            .mailing
            .entries
            .iter()
            .filter_map(|entry| entry.number);
        mailings.push(DescribedMailing {
            action: index,
            named,
            old_number: numbers.min(),
        });
    }

    if format.is_table() && (job.sequenced || job.by_bpost || job.deposit.is_some()) {
        findings.push(Finding::of(&kind::TABLE_CANNOT_ASK));
    }
    Ok(mailings)
}

/// Adds what depends on the pieces, once it is settled which those are.
pub(super) fn name_and_count(request: &mut Request, mailings: &[DescribedMailing]) -> Result<()> {
    for described in mailings {
        let action = &mut request.actions[described.action];
        if !described.named {
            derive_reference(action)?;
        }
        complete_item_count(action);
    }
    Ok(())
}

/// What tells this request from others under the same names, where the ledger does not forbid them:
/// the numbers that it replaces, and the addresses that bpost is to number. Mostly nothing.
pub(super) fn marks_of_version(
    job: &NumberJob,
    request: &Request,
    mailings: &[DescribedMailing],
) -> Result<Vec<u8>> {
    let mut marks = Vec::new();

    for described in mailings {
        let replaced = described.old_number.filter(|_| job.renumber);
        let is_new_for_bpost =
            job.by_bpost && described.named && request.file_reference().is_empty();

        if let Some(replaced) = replaced {
            marks.extend(replaced.get().to_le_bytes());
        } else if is_new_for_bpost || (job.renumber && !request.file_reference().is_empty()) {
            marks.extend(request.actions[described.action].mailing.fingerprint()?);
        }
    }
    Ok(marks)
}

/// An address check is a list like any other.
fn turn_checks_into_creates(request: &mut Request) {
    for action in &mut request.actions {
        if action.takes_items() {
            action.head = Element::new(&schema::MAILING_CREATE, &[action.head.get("seq")]);
        }
    }
}

fn check_given_reference(
    reference: &MailingRef,
    request: &Request,
    format: RequestFormat,
) -> Result<()> {
    let creates = request.actions.iter().filter(|action| action.is_create());
    let count = creates.count();
    if count > 1 {
        let file = &request.file;
        return Err(Error::usage(phrase!(
            "{file} has {count} mailings; --mailing-ref names one",
            file,
            count
        )));
    }

    // No table holds its name, but the ledger passes it on to a later request.
    let name = reference.as_str();
    let suits_any_request = name.chars().count() <= MailingRef::LONGEST
        && capacity::text_misfit(name, RequestFormat::Txt).is_none();
    if format.is_table() && !suits_any_request {
        return Err(Error::usage(phrase!(
            "mailingRef {name} does not suit bpost; use at most 20 Latin characters, without ; or \"",
            name = format_args!("{name:?}")
        )));
    }
    Ok(())
}

/// Puts what the user chose in the `head` of a MailingCreate.
fn apply_choices(job: &NumberJob, head: &mut Element, format: RequestFormat) -> Result<()> {
    set_if_given(head, "expectedDeliveryDate", job.delivery.as_deref());
    if head.get("expectedDeliveryDate").is_empty() && !format.is_table() {
        return Err(Error::usage(phrase!(
            "the request needs a date; give --delivery YYYY-MM-DD"
        )));
    }

    set_if_given(
        head,
        "mailingRef",
        job.reference.as_ref().map(MailingRef::as_str),
    );
    if let Some(deposit) = &job.deposit {
        deposit.write_into(head);
    }

    // What bpost is to generate: numbers, and pre-sorting codes.
    if job.by_bpost {
        head.set("genMID", &job.digits.to_string());
    } else {
        head.set("genMID", "N");
    }
    if job.presort.is_some() || head.get("genPSC").is_empty() {
        head.set("genPSC", "N");
    }
    Ok(())
}

fn derive_reference(action: &mut Action) -> Result<()> {
    let delivery = action.head.get("expectedDeliveryDate");
    let reference = derived_names::mailing_reference(&action.mailing, delivery)?;
    action.head.set("mailingRef", reference.as_str());
    Ok(())
}

/// Completes the records under the head.
fn complete_details(job: &NumberJob, action: &mut Action) {
    // A request that asks for Round & Sequence already keeps its own way to ask.
    let newly_sequenced = job.sequenced && !action.mailing.sequenced;

    let file_info = find_or_add(&mut action.details, &schema::FILE_INFO);
    if newly_sequenced {
        file_info.set("type", MAIL_ID_WITH_ROUNDS);
    } else {
        set_if_empty(file_info, "type", MAIL_ID);
    }

    let format = find_or_add(&mut action.details, &schema::FORMAT);
    let size = job.size_class.map(size_name);
    let usual = if job.sequenced {
        SizeClass::Large
    } else {
        SizeClass::Small
    };
    fill(format, schema::TEXT, size, size_name(usual));
    if newly_sequenced {
        set_if_empty(format, "responseSortingMode", IN_PRINT_ORDER);
    }
}

fn size_name(class: SizeClass) -> &'static str {
    match class {
        SizeClass::Small => "Small",
        SizeClass::Large => "Large",
    }
}

/// Says where the input and the job differ on who makes the numbers.
fn report_on_numbers(job: &NumberJob, mailing: &Mailing, findings: &mut Findings) {
    if !job.by_bpost && mailing.generated_digits.is_some() {
        findings.push(mailing.locate(Finding::of(&kind::GEN_MID_DROPPED)));
    }

    if mailing.has_numbers() && !job.renumber {
        let kind = if job.by_bpost {
            &kind::GEN_MID_FOR_NUMBERED_LIST
        } else {
            &kind::LIST_KEEPS_NUMBERS
        };
        findings.push(mailing.locate(Finding::of(kind)));
    }
}
