//! The records that say what is deposited, when, and on which terms.

use super::job::{DepositAction, DepositJob, DepositModel};
use super::missing::missing;
use super::read::{DepositFacts, PIECES_UNIT};
use crate::exchange::record::Element;
use crate::exchange::schema;
use crate::finding::{Error, Finding, Findings, Result, kind};
use crate::ledger::HOLD_DAYS;
use crate::submit::elements::set_if_given;
use crate::support::text::tidy;
use crate::support::{clock, limits};

/// bpost's schema wants a metering number on every DepositCreate, though only some models use it.
const NO_METERING_NUMBER: &str = "0";
const GRAMS_UNIT: &str = "g/PCE";

/// All that a DepositCreate or DepositUpdate must say.
pub(super) struct Announcement<'a> {
    job: &'a DepositJob,
    pub pieces: usize,
    date: &'a str,
    model: &'a DepositModel,
    bill_to: u32,
    invoice_reference: &'a str,
    grams: u32,
}

impl<'a> Announcement<'a> {
    /// Takes each from the job, else from its files.
    pub fn gather(job: &'a DepositJob, facts: &'a DepositFacts) -> Result<Self> {
        let date = job.date.as_deref().or(facts.date.as_deref());
        let model = job.model.as_ref();
        let invoice = job.invoice_reference.as_deref();
        let grams = job.weight.filter(|&grams| grams > 0);

        Ok(Self {
            job,
            pieces: count_pieces(job, facts)?,
            date: date.ok_or_else(|| missing("a date", "--date"))?,
            model: model.ok_or_else(|| missing("a model", "--model and --model-user"))?,
            bill_to: job
                .bill_to
                .ok_or_else(|| missing("an account to bill", "--bill-to"))?,
            invoice_reference: invoice
                .ok_or_else(|| missing("an invoice reference", "--invoice-ref"))?,
            grams: grams.ok_or_else(|| missing("a weight", "--weight in grams"))?,
        })
    }

    pub fn check_count(&self, facts: &DepositFacts, findings: &mut Findings) {
        if let Some(listed) = facts.pieces
            && self.pieces > listed
        {
            let finding = Finding::of(&kind::DEPOSIT_EXCEEDS_FILES);
            findings.push(finding.value(self.pieces).limit(listed));
        }
    }

    pub fn check_day(&self, facts: &DepositFacts, findings: &mut Findings) {
        let Some(day) = clock::parse_date(self.date) else {
            return;
        };
        if day < clock::today() {
            findings.push(Finding::of(&kind::DEPOSIT_DAY_PAST).value(self.date));
        }

        if let Some(expected) = facts.date.as_deref().and_then(clock::parse_date)
            && expected.duration_until(day).as_hours() > 24 * HOLD_DAYS
        {
            let finding = Finding::of(&kind::DEPOSIT_AFTER_HOLD)
                .value(day)
                .limit(format_args!("{HOLD_DAYS} days after {expected}"));
            findings.push(finding);
        }
    }

    /// The records under the action's head. All pieces are alike, so they are one item.
    pub fn records(&self, findings: &mut Findings) -> Vec<Element> {
        vec![
            self.contract(),
            self.deposit(findings),
            Element::new(&schema::DEPOSIT_ITEM, &["1"]),
            Element::new(&schema::QUANTITY, &[PIECES_UNIT, &self.pieces.to_string()]),
            Element::new(&schema::QUANTITY, &[GRAMS_UNIT, &self.grams.to_string()]),
            Element::new(&schema::DEPOSIT_ITEM_COUNT, &["1"]),
        ]
    }

    fn contract(&self) -> Element {
        let mut contract = Element::new(&schema::CONTRACT, &[]);
        contract.set("billTo", &self.bill_to.to_string());
        if let Some(depositor) = self.job.depositor {
            contract.set("depositor", &depositor.to_string());
        }
        contract
    }

    fn deposit(&self, findings: &mut Findings) -> Element {
        let job = self.job;
        let mut deposit = Element::new(&schema::DEPOSIT, &[]);

        deposit.set("date", self.date);
        deposit.set("modelName", &tidy(&self.model.name));
        deposit.set("modelPortalUserName", &tidy(&self.model.user));
        deposit.set("invoiceRef", &tidy(self.invoice_reference));
        deposit.set("autoValidate", if job.auto_validate { "Y" } else { "N" });
        set_if_given(&mut deposit, "description", job.description.as_deref());
        set_if_given(
            &mut deposit,
            "meteringNumber",
            job.metering_number.as_deref(),
        );

        if deposit.get("meteringNumber").is_empty() && job.action == DepositAction::Create {
            deposit.set("meteringNumber", NO_METERING_NUMBER);
            let finding = Finding::of(&kind::DEPOSIT_WITHOUT_METERING_NUMBER);
            findings.push(finding.quoting(NO_METERING_NUMBER));
        }
        deposit
    }
}

fn count_pieces(job: &DepositJob, facts: &DepositFacts) -> Result<usize> {
    let given = job.pieces.map(|pieces| pieces as usize);
    let Some(pieces) = given.or(facts.pieces) else {
        return Err(missing("a count", "the mailing's file, or --pieces"));
    };

    if !(1..=limits::PIECES).contains(&pieces) {
        return Err(Error::usage(format!(
            "a deposit has 1 to 9,999,999 pieces, not {pieces}"
        )));
    }
    Ok(pieces)
}
