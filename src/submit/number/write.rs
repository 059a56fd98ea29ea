//! The steps from a list to its numbered request.

use super::allot::settle_with_ledger;
use super::describe::describe_mailings;
use super::job::NumberJob;
use super::pieces::prepare_pieces;
use super::pool::pool_of;
use crate::exchange::request::Request;
use crate::finding::{Error, Finding, Findings, Result, kind, printable};
use crate::input::{Input, read_all};
use crate::ledger::Ledger;
use crate::mailing::Mailing;
use crate::mailing::presort::PresortCodes;
use crate::submit::arguments::check_date;
use crate::submit::request_file::{RequestFile, Written};

/// What the job's files hold.
struct NumberInputs {
    request: Request,
    presort: Option<PresortCodes>,
    findings: Findings,
}

impl NumberJob {
    /// Runs the job. The ledger has the numbers on disk before the first byte is written.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        check_date("--delivery", self.delivery.as_deref())?;
        let pool = pool_of(self)?;
        let ledger = self.choose_ledger()?;

        let file = file.into();
        let input_paths = self.inputs().filter_map(Input::path);
        let target = file.target(input_paths.chain(ledger.as_ref().map(Ledger::path)))?;

        let NumberInputs {
            mut request,
            presort,
            mut findings,
        } = self.read_inputs()?;

        let mailings = describe_mailings(self, &mut request, target.format, &mut findings)?;
        target.complete_header(&mut request)?;
        for described in &mailings {
            let mailing = &mut request.actions[described.action].mailing;
            prepare_pieces(self, mailing, presort.as_ref(), &mut findings)?;
        }

        // Only a request that can be written takes numbers from the ledger.
        let mut findings = target.vet(&mut request, findings)?;
        if let Some(ledger) = &ledger {
            findings.extend(ledger.note_if_new());
            findings.merge(settle_with_ledger(
                ledger,
                pool,
                &mut request,
                &mailings,
                target.format,
            )?);
        }

        let mut written = target.save(&request, findings)?;
        for described in &mailings {
            let mailing = &request.actions[described.action].mailing;
            written.summary.push(summary_of(mailing));
        }
        Ok(written)
    }

    /// `None` if bpost makes the numbers.
    fn choose_ledger(&self) -> Result<Option<Ledger>> {
        if self.by_bpost {
            return Ok(None);
        }
        match &self.ledger {
            Some(ledger) => Ok(Some(ledger.clone())),
            None => Ok(Some(Ledger::of_user()?)),
        }
    }

    fn inputs(&self) -> impl Iterator<Item = &Input> {
        [&self.input].into_iter().chain(&self.presort)
    }

    fn read_inputs(&self) -> Result<NumberInputs> {
        let inputs: Vec<Input> = self.inputs().cloned().collect();
        let mut documents = read_all(&inputs, &self.table)?;
        let request = documents.take_list()?;

        let mut findings = documents.findings;
        if let Some(response) = documents.response {
            findings.push(Finding::of(&kind::ANSWERS_NOT_COPIED).file(response.file));
        }
        if self.presort.is_some() && documents.presort.is_none() {
            return Err(Error::usage(
                "the --presort file holds no pre-sorting codes",
            ));
        }

        Ok(NumberInputs {
            request,
            presort: documents.presort,
            findings,
        })
    }
}

fn summary_of(mailing: &Mailing) -> String {
    let name = printable(&mailing.reference);
    let numbers = || mailing.entries.iter().filter_map(|entry| entry.number);

    match numbers().min().zip(numbers().max()) {
        Some((first, last)) => format!("mailing {name}: numbers {first} to {last}"),
        None => format!("mailing {name}: print it with bpost's response, which has the numbers"),
    }
}
