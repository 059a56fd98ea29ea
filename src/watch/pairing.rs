//! Which response answers which request, also when that request is printed already.

use std::collections::{BTreeMap, BTreeSet};

use super::history::{History, PastPrint};
use super::intake::pieces_of;
use super::role::{FileRole, RequestLink};
use super::task::{Case, Task};
use crate::exchange::pairing::without_request_needed;
use crate::finding::{Error, Finding, Findings, Kind, Result, kind, phrase};
use crate::mailing::Mailing;

/// For each identity, the name of the first file that has it.
type Requests<'a> = BTreeMap<&'a String, &'a String>;

impl History {
    /// A task for each response that has its request, and for each file that needs no other.
    pub fn tasks(&self) -> Vec<Task> {
        let task_of = |(name, role): (&String, &FileRole)| match role {
            FileRole::Response { link, accepts } => {
                let requests = self.requests_with(link);
                if requests.is_empty() && !accepts {
                    self.late_rejection(name, link)
                } else {
                    pair(name, &requests)
                }
            }
            FileRole::Complete { identity } => Some(answered([name], identity)),
            FileRole::Unreadable => Some(Task::new([name], Case::Unreadable)),
            FileRole::Request { .. } | FileRole::Idle => None,
        };
        self.roles().filter_map(task_of).collect()
    }

    /// A task for each request that has its own numbers, and no word from bpost.
    pub fn unanswered_tasks(&self) -> Vec<Task> {
        let answered = self.answered_identities();

        let mut tasks = Vec::new();
        for (name, role) in self.roles() {
            if let FileRole::Request {
                identity,
                numbered: true,
                ..
            } = role
                && !answered.contains(identity)
                && !self.retired.refused.contains(identity)
            {
                let identity = identity.clone();
                tasks.push(Task::new([name], Case::Unanswered { identity }));
            }
        }
        tasks
    }

    /// The requests that a response in the folder may answer, or that failed with one before.
    fn answered_identities(&self) -> BTreeSet<&String> {
        let mut identities = BTreeSet::from_iter(&self.refused);

        for (_, role) in self.roles() {
            match role {
                FileRole::Response { link, .. } => {
                    identities.extend(self.requests_with(link).into_keys());
                }
                FileRole::Complete { identity } => {
                    identities.insert(identity);
                }
                FileRole::Request { .. } | FileRole::Unreadable | FileRole::Idle => {}
            }
        }
        identities
    }

    /// The requests in the folder that a response with this link could answer.
    fn requests_with(&self, answered: &RequestLink) -> Requests<'_> {
        let mut requests = Requests::new();
        for (name, role) in self.roles() {
            if let FileRole::Request { identity, link, .. } = role
                && answered.matches(link)
            {
                requests.entry(identity).or_insert(name);
            }
        }
        requests
    }

    /// The task for a rejection whose request has been printed and cleared away.
    fn late_rejection(&self, response: &String, link: &RequestLink) -> Option<Task> {
        let awaits_it =
            |print: &PastPrint| print.awaits.as_ref().is_some_and(|own| link.matches(own));
        let (identity, _) = self.printed.iter().find(|(_, print)| awaits_it(print))?;
        Some(answered([response], identity))
    }

    /// Each file's name and role.
    fn roles(&self) -> impl Iterator<Item = (&String, &FileRole)> {
        self.files.iter().map(|(name, known)| (name, &known.role))
    }
}

/// `None` while the response has no request.
fn pair(response: &String, requests: &Requests<'_>) -> Option<Task> {
    if requests.len() > 1 {
        let files = [response].into_iter().chain(requests.values().copied());
        return Some(Task::new(files, Case::Ambiguous));
    }

    let (identity, request) = requests.first_key_value()?;
    Some(answered([request, response], identity))
}

fn answered<const N: usize>(files: [&String; N], identity: &str) -> Task {
    let identity = identity.to_owned();
    Task::new(files, Case::Answered { identity })
}

/// A response that comes after the print.
impl PastPrint {
    /// Fails unless the `mailings`, joined with that response, are what was printed.
    pub fn withstand_answer(&self, mailings: &[Mailing]) -> Result<()> {
        if self.awaits.is_some() && mailings.iter().any(Mailing::has_rounds) {
            return Err(self.spoiled(&kind::LATE_RESPONSE_ADDS_ROUNDS).into());
        }

        let pieces = mailings.iter().map(pieces_of).collect::<Result<Vec<_>>>()?;
        if pieces != self.pieces {
            return Err(self.spoiled(&kind::LATE_RESPONSE_RENUMBERS).into());
        }
        Ok(())
    }

    /// For a response that could not be joined for these `reasons`. Fails if it is the first.
    pub fn withstand_refusal(&self, reasons: &Findings) -> Result<()> {
        // That bpost refuses a second upload does not undo the first.
        if self.awaits.is_none() {
            return Ok(());
        }

        // The request may have been cleared away, which is no fault.
        let mut findings = without_request_needed(reasons.clone());
        findings.push(self.spoiled(&kind::LATE_RESPONSE_REJECTS));
        Err(Error::Invalid(findings))
    }

    fn spoiled(&self, how: &'static Kind) -> Finding {
        Finding::of(how).value(phrase!("in {folder}", folder = self.folder))
    }
}
