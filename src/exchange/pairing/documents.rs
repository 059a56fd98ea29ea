//! Collecting the files of a job: one request, its response, and what comes with them.

use super::mismatch::{require_same_addresses, require_same_header};
use crate::exchange::document::{Acknowledgement, FileContent, Reading};
use crate::exchange::request::Request;
use crate::exchange::schema::Syntax;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::mailing::presort::PresortCodes;
use crate::mailing::response::{Outcome, Response};

/// The inputs of a job, sorted by kind.
#[derive(Default)]
pub(crate) struct Documents {
    pub request: Option<Request>,
    /// A response file, or the response columns of a table.
    pub response: Option<Response>,
    pub acknowledgements: Vec<Acknowledgement>,
    pub presort: Option<PresortCodes>,
    /// What the readers noticed.
    pub findings: Findings,
}

/// Adding files, in any order.
impl Documents {
    pub fn add(&mut self, reading: Reading) -> Result<()> {
        self.findings.merge(reading.findings);

        match reading.document {
            FileContent::Request(request) => self.add_request(*request)?,
            FileContent::Response(response) => self.add_response(*response)?,
            FileContent::Acknowledgement(received) => self.acknowledgements.push(received),
            FileContent::Presort(codes) => self.add_presort(codes),
        }
        Ok(())
    }

    fn add_request(&mut self, mut request: Request) -> Result<()> {
        let answer = request.answer.take();
        let one_answers_the_other = answer.is_some() != self.response.is_some();

        match &mut self.request {
            None => self.request = Some(request),
            Some(held) if are_tables(held, &request) && one_answers_the_other => {
                require_same_addresses(held, &request)?;

                // An AFT response holds the addresses too, so it takes the place of its request.
                let sent = if answer.is_some() {
                    std::mem::replace(held, request)
                } else {
                    request
                };
                let earlier = self.response.iter().flat_map(|response| &response.outcomes);
                complete_table(held, &sent, earlier.chain(&answer))?;
            }
            Some(held) => {
                return Err(Error::usage(phrase!(
                    "two of the files are requests or lists; a job takes one request and its response, so leave out {file} or {name}",
                    file = held.file,
                    name = request.file
                )));
            }
        }

        if let Some(outcome) = answer {
            self.add_response(Response {
                file: outcome.file.clone(),
                outcomes: vec![outcome],
                ..Response::default()
            })?;
        }
        Ok(())
    }

    fn add_response(&mut self, response: Response) -> Result<()> {
        if self.response.is_some() {
            return Err(Error::usage(phrase!(
                "two of the files are responses; a job takes one request and its response"
            )));
        }
        self.response = Some(response);
        Ok(())
    }

    /// bpost publishes one file for each format, so several add up.
    fn add_presort(&mut self, codes: PresortCodes) {
        let known = self.presort.get_or_insert_default();
        known.file = codes.file;
        known.codes.extend(codes.codes);
    }
}

fn are_tables(one: &Request, other: &Request) -> bool {
    one.syntax == Syntax::Table && other.syntax == Syntax::Table
}

/// Gives the table that bpost `answered` what only the one that was `sent` has.
fn complete_table<'a>(
    answered: &mut Request,
    sent: &Request,
    outcomes: impl Iterator<Item = &'a Outcome>,
) -> Result<()> {
    let answered = &mut answered.actions[0].mailing;
    let sent = &sent.actions[0].mailing;
    // Its pieces are never checked, since those of the answer take their place.
    sent.require_undamaged()?;
    answered.complete_from(sent)?;

    let mut replies = outcomes.flat_map(|outcome| &outcome.replies);
    let is_numbered_by_bpost = replies.any(|reply| reply.number.is_some());
    if !is_numbered_by_bpost {
        answered.require_numbers_of(sent)?;
    }
    Ok(())
}

/// Whether the files make a job.
impl Documents {
    /// Fails unless the response, if there is one, answers the request and bpost read that file.
    pub fn require_pairing(&self) -> Result<()> {
        let Some(response) = &self.response else {
            return Ok(());
        };
        if response.general.findings.has_errors() {
            return Err(Error::Invalid(response.general.rejection()));
        }

        if let Some(request) = &self.request {
            require_same_header(request, response)?;
        }
        Ok(())
    }

    /// See [`Response::accept_as_sent_twice`].
    pub fn accept_as_sent_twice(&mut self) {
        if let Some(response) = &mut self.response {
            response.accept_as_sent_twice();
        }
    }

    /// The error for a job without a request. It also says what bpost rejected, since the request
    /// would not help then.
    pub fn no_request(&self) -> Error {
        let mut findings = Findings::from(self.request_needed());

        for outcome in self.response.iter().flat_map(|response| &response.outcomes) {
            if !outcome.is_accepted() {
                findings.merge(outcome.rejection());
            }
        }
        Error::Invalid(findings)
    }

    fn request_needed(&self) -> Finding {
        if let Some(response) = &self.response {
            return Finding::of(&kind::RESPONSE_WITHOUT_REQUEST).file(&response.file);
        }
        if let Some(received) = self.acknowledgements.first() {
            return Finding::of(&kind::ACKNOWLEDGEMENT_WITHOUT_REQUEST).file(&received.file);
        }

        let file = self.presort.as_ref().map_or("", |codes| &codes.file);
        Finding::of(&kind::PRESORT_WITHOUT_REQUEST).file(file)
    }
}

/// The `findings` of a job, apart from its lack of a request. Of a response on its own, that leaves
/// what bpost rejected.
pub(crate) fn without_request_needed(mut findings: Findings) -> Findings {
    findings.retain(|finding| {
        !finding.is(&kind::RESPONSE_WITHOUT_REQUEST)
            && !finding.is(&kind::ACKNOWLEDGEMENT_WITHOUT_REQUEST)
            && !finding.is(&kind::PRESORT_WITHOUT_REQUEST)
    });
    findings
}
