//! What the input files say about a deposit.
//!
//! Of a mailing and its deposit, one is the master: it goes to bpost first, and the other names it.

use super::contents::Contents;
use super::earlier::EarlierDeposit;
use super::job::{DepositAction, DepositJob};
use crate::exchange::pairing::Documents;
use crate::exchange::record::{Element, field_of, first_of};
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::DocumentKind;
use crate::exchange::{Syntax, schema};
use crate::finding::{Error, Findings, Result, phrase};
use crate::input::read_all;
use crate::mailing::response::Response;
use crate::mailing::{Mailing, MailingRef};
use crate::rules::SizeClass;
use crate::submit::deposit_id::DepositId;
use crate::support::text::tidy;

#[derive(Default)]
pub(super) struct DepositInputs {
    /// The records that the deposit request takes over.
    pub header: Vec<Element>,
    pub facts: DepositFacts,
    pub findings: Findings,
}

#[derive(Default)]
pub(super) struct DepositFacts {
    /// The request or table, and its header.
    pub file: String,
    pub header: Vec<Element>,

    /// The mailing that can be the master; empty if there is none.
    pub mailing: MailingRef,
    pub id: Option<DepositId>,
    pub pieces: Option<usize>,
    pub date: Option<String>,
    /// Each mailing that is counted, with the format that it announces.
    pub formats: Vec<(MailingRef, Option<SizeClass>)>,

    /// If the request is an earlier one about the deposit.
    pub earlier: Option<EarlierDeposit>,
    /// What stands under the head of that one.
    pub records: Vec<Element>,
}

pub(super) fn read_inputs(job: &DepositJob) -> Result<DepositInputs> {
    if job.inputs.is_empty() {
        return Ok(DepositInputs {
            facts: without_files(job),
            ..DepositInputs::default()
        });
    }

    let mut documents = read_all(&job.inputs, &job.table)?;
    if job.sent_twice {
        documents.accept_as_sent_twice();
    }
    documents.require_pairing()?;
    let Some(source) = &mut documents.request else {
        return Err(documents.no_request());
    };
    let header = header_from(job, source);
    let (file, source_header) = (source.file.clone(), source.header.clone());

    let facts = if source.kind == DocumentKind::DepositRequest {
        documents.findings.merge(source.take_skipped_content());
        from_earlier_deposit(job, source, documents.response.as_ref())?
    } else if source.syntax == Syntax::Table {
        from_table(job, &mut documents)?
    } else {
        let heads = chosen_creates(job, source);
        let mailings = whole_mailings(&mut documents, job.mailing.as_ref())?;
        from_mailings(job, &file, &heads, &mailings)?
    };

    Ok(DepositInputs {
        header,
        facts: DepositFacts {
            file,
            header: source_header,
            ..facts
        },
        findings: documents.findings,
    })
}

/// Of a mailing, the sender, the ids and the mode. Of an earlier deposit request, everything; but
/// only an update keeps its file reference.
fn header_from(job: &DepositJob, source: &Request) -> Vec<Element> {
    if source.kind == DocumentKind::DepositRequest {
        let is_update = job.action == DepositAction::Update;
        let mut header = source.header.clone();
        header.retain(|element| is_update || !element.is(&schema::REQUEST_PROPS));
        return header;
    }

    let mut context = Element::new(&schema::CONTEXT, &[]);
    context.set("sender", source.sender().as_str());

    let ids = source
        .header
        .iter()
        .filter(|element| element.is(&schema::HEADER));
    [context].into_iter().chain(ids.cloned()).collect()
}

fn without_files(job: &DepositJob) -> DepositFacts {
    DepositFacts {
        mailing: job.mailing.clone().unwrap_or_default(),
        ..DepositFacts::default()
    }
}

fn from_earlier_deposit(
    job: &DepositJob,
    source: &Request,
    response: Option<&Response>,
) -> Result<DepositFacts> {
    let actions = || source.actions.iter();
    let heads: Vec<Element> = actions().map(|action| action.head.clone()).collect();
    if let Some(group) = heads
        .iter()
        .find(|head| head.shape.position("depositIdentifier").is_none())
    {
        return Err(Error::usage(phrase!(
            "{file} has a {name}, and mailid writes no groups of deposits; change the group in e-MassPost",
            file = source.file,
            name = group.shape.name
        )));
    }

    let id = shared_deposit(&heads);
    if heads.len() > 1 && id.is_none() {
        return Err(Error::usage(phrase!(
            "{file} is about several deposits; give --deposit-ref and no file",
            file = source.file
        )));
    }

    let announces = |action: &&Action| first_of(&action.details, &schema::DEPOSIT).is_some();
    let announcement = actions().rfind(announces);
    let Some(action) = announcement.or(source.actions.last()) else {
        return Ok(without_files(job));
    };

    let date = field_of(&action.details, &schema::DEPOSIT, "date");
    let pieces = Contents::take_from(&mut action.details.clone()).pieces();
    Ok(DepositFacts {
        mailing: job
            .mailing
            .clone()
            .unwrap_or_else(|| reference_in(&action.head)),
        id,
        pieces: announcement.map(|_| pieces),
        date: announcement.map(|_| date.into()),
        earlier: Some(EarlierDeposit::of(&action.head, source, response)?),
        records: action.details.clone(),
        ..DepositFacts::default()
    })
}

/// A table has no name and no date, and names no deposit.
fn from_table(job: &DepositJob, documents: &mut Documents) -> Result<DepositFacts> {
    let pieces = whole_mailings(documents, None)?
        .iter()
        .map(Mailing::len)
        .sum();
    if job.mailing.is_none() && !job.deposit_is_master {
        return Err(Error::usage(phrase!(
            "the deposit needs the table's mailingRef; give --mailing with the name that it has at bpost, or --deposit-master"
        )));
    }

    Ok(DepositFacts {
        pieces: Some(pieces),
        ..without_files(job)
    })
}

/// `heads` are those of the chosen `mailings` of `file`.
fn from_mailings(
    job: &DepositJob,
    file: &str,
    heads: &[Element],
    mailings: &[Mailing],
) -> Result<DepositFacts> {
    let mut facts = without_files(job);
    facts.pieces = Some(mailings.iter().map(Mailing::len).sum());
    facts.formats = mailings
        .iter()
        .map(|it| (it.reference.clone(), it.size_class))
        .collect();
    let Some(first) = heads.first() else {
        return Ok(facts);
    };

    let delivery = first.get("expectedDeliveryDate");
    if !delivery.is_empty() {
        facts.date = Some(delivery.into());
    }

    if let Some(linked) = shared_deposit(heads) {
        refuse_other_deposit(job, file, &linked)?;
        // A mailing that names a deposit depends on it, and cannot be its master too.
        facts.mailing = MailingRef::default();
        facts.id = Some(linked);
    } else if heads.len() > 1 {
        return Err(Error::usage(phrase!(
            "{file} is about several deposits; choose one with --mailing",
            file
        )));
    } else {
        facts.mailing = reference_in(first);
    }
    Ok(facts)
}

/// The head of the MailingCreate that the user names, or else those of all.
fn chosen_creates(job: &DepositJob, source: &Request) -> Vec<Element> {
    let wanted = job
        .mailing
        .as_ref()
        .map(|name| MailingRef::new(tidy(name.as_str())));

    let creates = source.actions.iter().filter(|action| action.is_create());
    creates
        .map(|action| action.head.clone())
        .filter(|head| {
            wanted
                .as_ref()
                .is_none_or(|wanted| *wanted == reference_in(head))
        })
        .collect()
}

/// Fails for a mailing that bpost has rejected, since that cannot be deposited.
fn whole_mailings(documents: &mut Documents, wanted: Option<&MailingRef>) -> Result<Vec<Mailing>> {
    let mailings = documents.take_mailings(wanted.map(MailingRef::as_str))?;
    mailings.iter().try_for_each(Mailing::require_undamaged)?;
    Ok(mailings)
}

fn reference_in(head: &Element) -> MailingRef {
    MailingRef::new(head.get("mailingRef"))
}

/// The deposit that each of `heads` names.
fn shared_deposit(heads: &[Element]) -> Option<DepositId> {
    let id = DepositId::named_in(heads.first()?)?;
    let is_shared = heads
        .iter()
        .all(|head| head.get("depositIdentifier") == id.text);
    is_shared.then_some(id)
}

/// A reference and a temporary number may well be of one deposit, so only like is held to like.
fn refuse_other_deposit(job: &DepositJob, file: &str, linked: &DepositId) -> Result<()> {
    if let Some(given) = &job.id
        && given.id_type == linked.id_type
        && given.text != linked.text
    {
        return Err(Error::usage(phrase!(
            "{file} links its mailing to deposit {name}, not to {text}",
            file,
            name = format_args!("{:?}", linked.text),
            text = format_args!("{:?}", given.text)
        )));
    }
    Ok(())
}
