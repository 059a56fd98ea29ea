//! What the input files say about a deposit.
//!
//! Of a mailing and its deposit, one is the master: it goes to bpost first, and the other names it.

use super::job::DepositJob;
use super::missing::missing;
use crate::exchange::pairing::Documents;
use crate::exchange::record::Element;
use crate::exchange::request::Request;
use crate::exchange::schema::DocumentKind;
use crate::exchange::{Syntax, schema};
use crate::finding::{Error, Findings, Result};
use crate::input::read_all;
use crate::mailing::{Mailing, MailingRef};
use crate::submit::deposit_id::DepositId;
use crate::support::text::tidy;

/// The unit of a quantity that counts pieces.
pub(super) const PIECES_UNIT: &str = "PCE";

#[derive(Default)]
pub(super) struct DepositInputs {
    /// The records that the deposit request takes over.
    pub header: Vec<Element>,
    pub facts: DepositFacts,
    pub findings: Findings,
}

#[derive(Default)]
pub(super) struct DepositFacts {
    /// The mailing that can be the master; empty if there is none.
    pub mailing: MailingRef,
    pub id: Option<DepositId>,
    pub pieces: Option<usize>,
    pub date: Option<String>,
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
    let Some(source) = &documents.request else {
        return Err(documents.no_request());
    };
    let header = header_from(source);

    let facts = if source.kind == DocumentKind::DepositRequest {
        from_earlier_deposit(job, source)?
    } else if source.syntax == Syntax::Table {
        from_table(job, &mut documents)?
    } else {
        let file = source.file.clone();
        let heads = chosen_creates(job, source);
        let pieces = count_pieces(&mut documents, job.mailing.as_ref())?;
        from_mailings(job, &file, &heads, pieces)?
    };

    Ok(DepositInputs {
        header,
        facts,
        findings: documents.findings,
    })
}

/// The sender, the ids and the mode of `source`.
fn header_from(source: &Request) -> Vec<Element> {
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

fn from_earlier_deposit(job: &DepositJob, source: &Request) -> Result<DepositFacts> {
    let actions = || source.actions.iter();
    let heads: Vec<Element> = actions().map(|action| action.head.clone()).collect();
    let id = shared_deposit(&heads);
    if heads.len() > 1 && id.is_none() {
        return Err(several_deposits(
            &source.file,
            "give --deposit-ref and no file",
        ));
    }

    let details = || actions().flat_map(|action| &action.details);
    let date = details()
        .find(|detail| detail.is(&schema::DEPOSIT))
        .map(|deposit| deposit.get("date").into());
    let pieces = details()
        .filter(|detail| detail.get("unit") == PIECES_UNIT)
        .filter_map(|quantity| quantity.get("value").parse().ok())
        .reduce(usize::saturating_add);

    let mailing = job
        .mailing
        .clone()
        .or_else(|| heads.first().map(reference_in));
    Ok(DepositFacts {
        mailing: mailing.unwrap_or_default(),
        id,
        pieces,
        date,
    })
}

/// A table has no name and no date, and names no deposit.
fn from_table(job: &DepositJob, documents: &mut Documents) -> Result<DepositFacts> {
    let pieces = count_pieces(documents, None)?;
    if job.mailing.is_none() && !job.deposit_is_master {
        return Err(missing(
            "the table's mailingRef",
            "--mailing with the name that it has at bpost, or --deposit-master",
        ));
    }

    Ok(DepositFacts {
        pieces: Some(pieces),
        ..without_files(job)
    })
}

/// `heads` are those of the chosen mailings of `file`, which have so many `pieces` together.
fn from_mailings(
    job: &DepositJob,
    file: &str,
    heads: &[Element],
    pieces: usize,
) -> Result<DepositFacts> {
    let mut facts = without_files(job);
    facts.pieces = Some(pieces);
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
        return Err(several_deposits(file, "choose one with --mailing"));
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
fn count_pieces(documents: &mut Documents, wanted: Option<&MailingRef>) -> Result<usize> {
    let mailings = documents.take_mailings(wanted.map(MailingRef::as_str))?;
    mailings.iter().try_for_each(Mailing::require_undamaged)?;
    Ok(mailings.iter().map(Mailing::len).sum())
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
        return Err(Error::usage(format!(
            "{file} links its mailing to deposit {:?}, not to {:?}",
            linked.text, given.text
        )));
    }
    Ok(())
}

fn several_deposits(file: &str, remedy: &str) -> Error {
    Error::usage(format!("{file} is about several deposits; {remedy}"))
}
