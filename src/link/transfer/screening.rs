//! Checking requests before a connection is spent on them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::event::name_of;
use crate::exchange::file_name::{self, FileName};
use crate::exchange::pairing::Documents;
use crate::exchange::read::Scrutiny;
use crate::exchange::request::Request;
use crate::exchange::{FileContent, Reading, Syntax, schema};
use crate::finding::{Finding, Findings, Phrase, Result, kind};
use crate::input::Input;
use crate::ledger::NumberSet;
use crate::mailing::MailingRef;
use crate::print::PrintJob;
use crate::table::TableOptions;

/// Checks each of the `requests` with the options of `model`, and all of them against each other.
pub(super) fn screen(requests: &[PathBuf], model: &PrintJob) -> Result<Findings> {
    let mut screening = Screening {
        model,
        taken: NumberSet::default(),
        names: HashSet::new(),
        findings: Findings::default(),
    };

    for path in requests {
        let reading = Input::from(path).read_with(&TableOptions::new(), Scrutiny::Strict)?;
        screening.add(path, reading)?;
    }
    Ok(screening.findings)
}

struct Screening<'a> {
    model: &'a PrintJob,
    /// The numbers of the requests so far.
    taken: NumberSet,
    /// Their mailings, with the customer of each.
    names: HashSet<(String, MailingRef)>,
    findings: Findings,
}

impl Screening<'_> {
    fn add(&mut self, path: &Path, reading: Reading) -> Result<()> {
        let request = match &reading.document {
            FileContent::Request(request) if request.syntax != Syntax::Table => request,
            _ => {
                let finding = Finding::of(&kind::UPLOAD_IS_NO_REQUEST);
                self.findings.push(finding.file(path.display()));
                return Ok(());
            }
        };
        if FileName::of_request(name_of(path)).is_none() {
            let finding =
                Finding::of(&kind::UPLOAD_MISNAMED).limit(Phrase::term(file_name::PATTERN));
            self.findings.push(finding.file(path.display()));
            return Ok(());
        }

        let shared_number = self.take_numbers(request);
        self.take_names(request);

        let mut documents = Documents::default();
        documents.add(reading)?;
        let report = self.model.with_inputs([path]).check_documents(documents)?;
        self.findings.merge(report.findings);

        if let Some(number) = shared_number {
            let finding = Finding::of(&kind::UPLOADS_SHARE_NUMBERS);
            self.findings
                .push(finding.file(path.display()).value(number));
        }
        Ok(())
    }

    /// Notes the mailings of `request`, and reports those that an earlier request names too.
    fn take_names(&mut self, request: &Request) {
        let customer = request.customer();
        let mut own = Vec::new();

        for action in &request.actions {
            let name = (customer.without_zeros().to_owned(), action.reference());
            if action.head.is(&schema::MAILING_DELETE) {
                self.names.remove(&name);
            } else if action.takes_items() || action.head.is(&schema::MAILING_REUSE) {
                if self.names.contains(&name) {
                    let finding = Finding::of(&kind::UPLOADS_SHARE_NAME).file(&request.file);
                    self.findings.push(finding.mailing(action.reference()));
                }
                own.push(name);
            }
        }
        self.names.extend(own);
    }

    /// Notes the numbers of `request`. Returns the first that an earlier request has too.
    fn take_numbers(&mut self, request: &Request) -> Option<u64> {
        let creates = request.actions.iter().filter(|action| action.is_create());
        let own: Vec<NumberSet> = creates
            .map(|action| NumberSet::of_mailing(&action.mailing))
            .collect();

        let shared = own
            .iter()
            .find_map(|numbers| self.taken.shared_with(numbers.ranges()).lowest());

        let all = own.iter().chain([&self.taken]).flat_map(NumberSet::ranges);
        self.taken = NumberSet::of_ranges(all.copied());
        shared
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::finding::Code;

    #[test]
    fn a_request_is_held_to_the_schema() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder
            .path()
            .join("MID_0200_4242_SPRING2099_270104093000_0RQ.XML");
        let request = include_str!("../../../tests/fixtures/requests/mailing.xml");

        for (language, is_refused) in [(r#"lang="nl" midNum"#, false), (r#"lang="" midNum"#, true)]
        {
            fs::write(&path, request.replace(r#"lang="nl" midNum"#, language)).unwrap();
            let findings = screen(std::slice::from_ref(&path), &PrintJob::default()).unwrap();
            assert_eq!(findings.has_errors(), is_refused);
        }
    }

    #[test]
    fn a_request_is_checked_as_it_was_read() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder
            .path()
            .join("MID_0200_4242_SPRING2027_270104093000_0RQ.XML");
        let request =
            r#"<MailingRequest><MailingCreate seq="1" mailingRef="SPRING"/></MailingRequest>"#;
        fs::write(&path, request).unwrap();
        let reading = Input::from(&path).read(&TableOptions::new()).unwrap();
        fs::remove_file(&path).unwrap();

        let mut screening = Screening {
            model: &PrintJob::default(),
            taken: NumberSet::default(),
            names: HashSet::new(),
            findings: Findings::default(),
        };
        screening.add(&path, reading).unwrap();

        let says_it_is_empty = |finding: &Finding| finding.code() == Code::NoPieces.to_string();
        assert!(screening.findings.iter().any(says_it_is_empty));
    }
}
