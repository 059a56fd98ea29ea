//! The records that say what is deposited, when, and on which terms.

use super::contents::Contents;
use super::job::{DepositAction, DepositJob};
use super::read::DepositFacts;
use crate::exchange::record::{Element, field_of, first_of};
use crate::exchange::schema::{self, Shape};
use crate::finding::{Error, Finding, Findings, Result, kind, phrase, term};
use crate::ledger::HOLD_DAYS;
use crate::submit::elements::{find_or_add, set_if_empty, set_if_given};
use crate::support::clock;

/// bpost's schema wants a metering number on every DepositCreate, though only some models use it.
const NO_METERING_NUMBER: &str = "0";

/// The fields that no announcement can do without, each with its name and its flags.
static NEEDED: [(&Shape, &str, &str); 5] = [
    (
        &schema::DEPOSIT,
        "date",
        term!("the deposit needs a date; give --date"),
    ),
    (
        &schema::DEPOSIT,
        "modelName",
        term!("the deposit needs a model; give --model and --model-user"),
    ),
    (
        &schema::DEPOSIT,
        "modelPortalUserName",
        term!("the deposit needs a model; give --model and --model-user"),
    ),
    (
        &schema::CONTRACT,
        "billTo",
        term!("the deposit needs an account to bill; give --bill-to"),
    ),
    (
        &schema::DEPOSIT,
        "invoiceRef",
        term!("the deposit needs an invoice reference; give --invoice-ref"),
    ),
];

/// All that a DepositCreate or DepositUpdate says.
pub(super) struct Announcement {
    /// Those under the action's head.
    pub records: Vec<Element>,
    pub pieces: usize,
}

impl Announcement {
    /// The earlier announcement with what `job` changes in it, or else a new one.
    pub fn gather(job: &DepositJob, facts: &DepositFacts, findings: &mut Findings) -> Result<Self> {
        let mut records = facts.records.clone();
        let is_new = first_of(&records, &schema::DEPOSIT).is_none();
        let terms = if is_new { &job.with_defaults() } else { job };

        set_contract(terms, find_or_add(&mut records, &schema::CONTRACT));
        let deposit = find_or_add(&mut records, &schema::DEPOSIT);
        if is_new {
            set_if_given(deposit, "date", facts.date.as_deref());
            deposit.set("autoValidate", "N");
        }
        set_deposit(terms, deposit);
        set_metering_number(job, deposit, findings);

        for (shape, field, message) in NEEDED {
            if field_of(&records, shape, field).is_empty() {
                return Err(Error::usage(message));
            }
        }

        let mut contents = Contents::take_from(&mut records);
        contents.apply(terms, facts.pieces, findings)?;
        records.extend(contents.records());

        // A count that the earlier request has stays with its items, so that a wrong one is found.
        let count = find_or_add(&mut records, &schema::DEPOSIT_ITEM_COUNT);
        if count.get("value").is_empty() || !terms.parts.is_empty() {
            count.set("value", &contents.item_count().to_string());
        }

        Ok(Self {
            records,
            pieces: contents.pieces(),
        })
    }

    pub fn check_hold(&self, facts: &DepositFacts, findings: &mut Findings) {
        let day = clock::parse_date(field_of(&self.records, &schema::DEPOSIT, "date"));
        let expected = facts.date.as_deref().and_then(clock::parse_date);

        if let Some((day, expected)) = day.zip(expected)
            && expected.duration_until(day).as_hours() > 24 * HOLD_DAYS
        {
            let finding = Finding::of(&kind::DEPOSIT_AFTER_HOLD)
                .value(day)
                .limit(phrase!(
                    "{count} days after {day}",
                    count = HOLD_DAYS,
                    day = expected
                ));
            findings.push(finding);
        }
    }
}

fn set_contract(terms: &DepositJob, contract: &mut Element) {
    for (field, id) in [("billTo", terms.bill_to), ("depositor", terms.depositor)] {
        set_if_given(contract, field, id.map(|id| id.to_string()).as_deref());
    }
    set_if_given(
        contract,
        "invoiceGrouping",
        terms.invoice_grouping.as_deref(),
    );
}

fn set_deposit(terms: &DepositJob, deposit: &mut Element) {
    for (field, given) in [
        ("date", &terms.date),
        ("modelName", &terms.model_name),
        ("modelPortalUserName", &terms.model_user),
        ("invoiceRef", &terms.invoice_reference),
        ("meteringNumber", &terms.metering_number),
        ("description", &terms.description),
    ] {
        set_if_given(deposit, field, given.as_deref());
    }

    if terms.auto_validate {
        deposit.set("autoValidate", "Y");
    }
}

/// The placeholder says nothing, so a usual number replaces it and an update does without it.
fn set_metering_number(job: &DepositJob, deposit: &mut Element, findings: &mut Findings) {
    const FIELD: &str = "meteringNumber";

    if deposit.line > 0 && job.metering_number.is_none() && deposit.get(FIELD) == NO_METERING_NUMBER
    {
        let usual = job.with_defaults().metering_number;
        deposit.set(FIELD, "");
        set_if_given(deposit, FIELD, usual.as_deref());
    }

    if deposit.get(FIELD).is_empty() && job.action == DepositAction::Create {
        set_if_empty(deposit, FIELD, NO_METERING_NUMBER);
        let finding = Finding::of(&kind::DEPOSIT_WITHOUT_METERING_NUMBER);
        findings.push(finding.quoting(NO_METERING_NUMBER));
    }
}
