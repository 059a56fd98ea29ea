//! The steps from a list to its numbered request.

use std::mem::take;
use std::path::Path;

use super::allot::settle_with_ledger;
use super::describe::{describe_mailings, marks_of_version, name_and_count};
use super::job::NumberJob;
use super::pieces::prepare_pieces;
use super::pool::pool_of;
use super::requests::complete_requests;
use super::side_files::SideFiles;
use super::sift::{RowCounts, report_unprintable, sift};
use crate::exchange::foresight;
use crate::exchange::request::Request;
use crate::finding::{Error, Finding, Findings, Phrase, Result, kind, phrase, printable};
use crate::input::{Input, read_all};
use crate::ledger::{Ledger, NumberRange};
use crate::mailing::Mailing;
use crate::mailing::presort::PresortCodes;
use crate::submit::arguments::check_date;
use crate::submit::request_file::{RequestFile, RequestTarget, Written};
use crate::support::cancel;
use crate::support::changeover::Changeover;
use crate::table::{RejectedRows, TableOptions};

/// What the job's files hold.
struct NumberInputs {
    request: Request,
    presort: Option<PresortCodes>,
}

/// A job whose options have been found in order.
struct NumberRun<'a> {
    job: &'a NumberJob,
    pool: Option<NumberRange>,
    ledger: Option<&'a Ledger>,
    target: &'a RequestTarget<'a>,
    files: &'a SideFiles<'a>,
    /// An error among these stops the run.
    findings: Findings,
    /// Why pieces are left out.
    reasons: Findings,
}

impl NumberRun<'_> {
    /// Puts all that was found on the way into the result or the error.
    fn finish(mut self) -> Result<Written> {
        let outcome = self.take_steps();
        let mut findings = self.reasons;
        findings.merge(self.findings);

        match outcome {
            Ok(mut written) => {
                written.findings = findings;
                Ok(written)
            }
            Err(Error::Invalid(last)) => {
                findings.merge(last);
                Err(Error::Invalid(findings))
            }
            Err(other) => Err(other),
        }
    }

    fn take_steps(&mut self) -> Result<Written> {
        let (job, target) = (self.job, self.target);
        let NumberInputs {
            mut request,
            presort,
        } = job.read_inputs(self.files.findings.table(), &mut self.findings)?;

        // Settle the pieces, and then what follows from them.
        let mailings = describe_mailings(job, &mut request, target.format, &mut self.findings)?;
        for described in &mailings {
            let (action, presort) = (&mut request.actions[described.action], presort.as_ref());
            complete_requests(job, action, presort, target.format, &mut self.findings)?;
            prepare_pieces(job, &mut action.mailing, presort, &mut self.findings)?;
        }
        let left_out = self.leave_out(&mut request)?;
        name_and_count(&mut request, &mailings)?;
        let marks = marks_of_version(job, &request, &mailings)?;
        if !marks.is_empty() {
            target.set_apart(&mut request, &marks);
        }
        target.complete_header(&mut request)?;
        if job.by_bpost {
            // No ledger knows such a mailing.
            self.findings.extend(target.doubt_replacing(&request));
        }

        // Only a request that can be written takes numbers from the ledger.
        if !job.skip_invalid && (job.template.is_some() || job.printer.is_some()) {
            report_unprintable(job, &request, &mut self.findings)?;
        }
        self.foresee_objections(&request);
        self.findings = target.vet(&mut request, take(&mut self.findings))?;
        let mut rejects = None;
        if let Some((file, (rows, counts))) = self.files.rejects.as_ref().zip(left_out) {
            rejects = Some((file.stage(rows)?, file.path(), counts));
        }
        // The last moment at which stopping costs no numbers.
        cancel::check()?;
        if let Some(ledger) = self.ledger {
            let is_new = ledger.note_if_new();
            let of_ledger =
                settle_with_ledger(ledger, self.pool, &mut request, &mailings, target.format)?;
            self.findings.extend(is_new);
            self.findings.merge(of_ledger);
        }

        // The rejects come first, so that no request exists without the rows that it lacks.
        let mut account = None;
        let mut files = Vec::new();
        if let Some((pending, path, counts)) = rejects {
            files.push(pending);
            account = Some((path, counts));
        }
        let changeover = Changeover::begin(files)?;
        let mut written = target.save(&request, Findings::default())?;
        changeover.keep();

        for described in &mailings {
            let mailing = &request.actions[described.action].mailing;
            written.summary.push(summary_of(mailing));
        }
        if let Some((path, counts)) = account {
            account_for_rows(&mut written, path, counts);
        }
        Ok(written)
    }

    /// What bpost would say of a request that its schemas allow.
    fn foresee_objections(&mut self, request: &Request) {
        let findings = &mut self.findings;
        findings.merge(foresight::numbers_of_bpost(request));
        if let Some(own) = self.job.barcode_id {
            findings.merge(foresight::numbers_of_others(request, own));
        }
        findings.merge(foresight::reuses_under_taken_names(request));
        findings.merge(foresight::old_file_types(request));
    }

    /// `None` for a job that takes every piece or none.
    fn leave_out(&mut self, request: &mut Request) -> Result<Option<(RejectedRows, RowCounts)>> {
        if self.files.rejects.is_none() {
            return Ok(None);
        }

        let format = self.target.format;
        let table = self.files.findings.table();
        let mut rows = RejectedRows::of(&request.file, table, self.job.language)?;
        let counts = sift(self.job, request, format, &mut rows, &mut self.reasons)?;
        Ok(Some((rows, counts)))
    }
}

impl NumberJob {
    /// Runs the job. The ledger has the numbers on disk before the first byte is written.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        check_date("--delivery", self.delivery.as_deref())?;
        let pool = pool_of(self)?;
        let ledger = self.choose_ledger()?;

        let mut files_read: Vec<&Path> = self.inputs().filter_map(Input::path).collect();
        files_read.extend(ledger.as_ref().map(Ledger::path));
        files_read.extend(self.template.iter().flat_map(|template| template.files()));

        let file = file.into();
        let target = file.target(files_read.iter().copied())?;
        let files = SideFiles::of(self, &target, &files_read)?;

        let run = NumberRun {
            job: self,
            pool,
            ledger: ledger.as_ref(),
            target: &target,
            files: &files,
            findings: Findings::default(),
            reasons: Findings::default(),
        };
        files.findings.record(run.finish(), Written::findings)
    }

    /// `None` if bpost makes the numbers.
    fn choose_ledger(&self) -> Result<Option<Ledger>> {
        if self.by_bpost {
            return Ok(None);
        }
        match &self.ledger {
            Some(ledger) => Ok(Some(ledger.clone())),
            None => Ok(Some(Ledger::by_default()?)),
        }
    }

    fn inputs(&self) -> impl Iterator<Item = &Input> {
        [&self.input].into_iter().chain(&self.presort)
    }

    fn read_inputs(&self, table: &TableOptions, findings: &mut Findings) -> Result<NumberInputs> {
        let inputs: Vec<Input> = self.inputs().cloned().collect();
        let mut documents = read_all(&inputs, table)?;
        let request = documents.take_list()?;

        findings.merge(documents.findings);
        if let Some(response) = documents.response {
            findings.push(Finding::of(&kind::ANSWERS_NOT_COPIED).file(response.file));
        }
        if self.presort.is_some() && documents.presort.is_none() {
            return Err(Error::usage(phrase!(
                "the --presort file holds no pre-sorting codes"
            )));
        }

        Ok(NumberInputs {
            request,
            presort: documents.presort,
        })
    }
}

fn account_for_rows(written: &mut Written, rejects: &Path, counts: RowCounts) {
    written.rejected = counts.rejected;
    written.duplicates = counts.duplicates;
    written.rejects = Some(rejects.into());

    written.summary.push(counts.sum());
    if counts.rejected + counts.duplicates > 0 {
        let line = phrase!(
            "the rows that are left out are in {file}",
            file = rejects.display()
        );
        written.summary.push(line);
    }
}

fn summary_of(mailing: &Mailing) -> Phrase {
    let name = printable(&mailing.reference);
    let numbers = || mailing.entries.iter().filter_map(|entry| entry.number);

    match numbers().min().zip(numbers().max()) {
        Some((first, last)) => phrase!(
            "mailing {name}: numbers {first} to {last}",
            name,
            first,
            last
        ),
        None => phrase!(
            "mailing {name}: print it with bpost's response, which has the numbers",
            name
        ),
    }
}
