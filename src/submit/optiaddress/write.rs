//! The steps from a list to its address check, and from the response to the corrected list.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::ask::turn_into_check;
use super::correct::{correct_lists, is_check_as_sent};
use super::job::OptiAddressJob;
use super::review::Review;
use crate::exchange::Syntax;
use crate::exchange::pairing::Documents;
use crate::exchange::request::Request;
use crate::finding::{Error, Findings, Result, phrase};
use crate::input::{Input, read_all};
use crate::mailing::response::Response;
use crate::submit::arguments::refuse_overwriting;
use crate::submit::request_file::{RequestFile, RequestTarget, Written};
use crate::support::changeover::Changeover;

const SCORES: RangeInclusive<u8> = 1..=100;

impl OptiAddressJob {
    /// Writes the request or, if a response is among the inputs, the corrected list.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        if self.min_score.is_some_and(|score| !SCORES.contains(&score)) {
            return Err(Error::usage(phrase!("--min-score runs from 1 to 100")));
        }
        let file = file.into();
        let target = file.target(self.input_paths())?;

        let table = self.table.with_template_region(self.region_of_template);
        let mut documents = read_all(&self.inputs, &table)?;
        drop_answers_of_table(&mut documents);
        check_response(&documents)?;
        let request = documents.take_list()?;

        match documents.response {
            None => self.write_check(&target, request, documents.findings),
            Some(response) => self.write_corrected(&target, request, response, documents.findings),
        }
    }

    fn write_check(
        &self,
        target: &RequestTarget<'_>,
        mut request: Request,
        findings: Findings,
    ) -> Result<Written> {
        if target.format.is_table() || self.review.is_some() {
            return Err(Error::usage(phrase!(
                "an address check is XML or TXT; for a corrected list and its review, name bpost's response too"
            )));
        }

        turn_into_check(self, &mut request)?;
        target.complete_and_write(&mut request, findings)
    }

    fn write_corrected(
        &self,
        target: &RequestTarget<'_>,
        mut request: Request,
        response: Response,
        mut findings: Findings,
    ) -> Result<Written> {
        let review_path = self.review_path(target)?;
        let mut review = Review::create(&review_path)?;
        correct_lists(self, &mut request, response, &mut review, &mut findings)?;

        // A table says too little for any other request.
        if request.syntax == Syntax::Table && !target.format.is_table() {
            turn_into_check(self, &mut request)?;
        }

        // The review appears only with the list that it is about.
        let summary = review.summary();
        let review_file = Changeover::begin(vec![review.finish()?])?;
        let mut written = target.complete_and_write(&mut request, findings)?;
        review_file.keep();

        written.summary.push(summary);
        Ok(written)
    }

    fn review_path(&self, target: &RequestTarget<'_>) -> Result<PathBuf> {
        let path = match (&self.review, target.file_path()) {
            (Some(given), _) => given.clone(),
            (None, Some(list)) => list.with_extension("review.csv"),
            (None, None) => return Err(Error::usage(phrase!("name the review CSV with --review"))),
        };

        refuse_overwriting(&path, self.input_paths().chain(target.path()))?;
        Ok(path)
    }

    fn input_paths(&self) -> impl Iterator<Item = &Path> {
        self.inputs.iter().filter_map(Input::path)
    }
}

/// A table's own response columns answer no address check.
fn drop_answers_of_table(documents: &mut Documents) {
    if let Some(request) = &documents.request
        && let Some(response) = &documents.response
        && response.file == request.file
    {
        documents.response = None;
    }
}

/// Fails if bpost rejected the whole file or skipped its checks. Only a check as it was sent has the header that the
/// response must fit.
fn check_response(documents: &Documents) -> Result<()> {
    if let Some(response) = &documents.response {
        response.skipped_checks.clone().into_result()?;
    }

    if documents.request.as_ref().is_some_and(is_check_as_sent) {
        documents.require_pairing()?;
    } else if let Some(response) = &documents.response {
        response.general.findings.clone().into_result()?;
    }
    Ok(())
}
