//! Which of the known files make a job, and whether a job would repeat or spoil a printed one.

use std::collections::{BTreeMap, BTreeSet};

use super::intake::{Role, pieces_of};
use super::journal::{Entries, Printed};
use crate::finding::{Error, Finding, Findings, Result};
use crate::ledger::turn::HOLD_DAYS;
use crate::mailing::Mailing;
use crate::support::clock;

/// Files that belong together.
pub(super) struct Job {
    /// The first gives its name to the output.
    pub files: Vec<String>,
    pub identity: Option<String>,
    /// The files are a response and the different requests that it could answer.
    pub ambiguous: bool,
    /// The last of the files is bpost's answer.
    pub answered: bool,
}

impl Job {
    fn new(files: &[&String], identity: Option<&String>) -> Self {
        let files = files.iter().copied().cloned().collect();
        Self {
            files,
            identity: identity.cloned(),
            ambiguous: false,
            answered: identity.is_some(),
        }
    }

    /// The first lines of its report.
    pub fn heading(&self) -> String {
        self.files
            .iter()
            .map(|file| format!("Input: {file}\n"))
            .collect()
    }
}

impl Entries {
    /// With `alone`, a request that has its own numbers needs no response.
    pub fn jobs(&self, alone: bool) -> Vec<Job> {
        let (mut jobs, mut answered) = (Vec::new(), BTreeSet::from_iter(&self.refused));
        for (name, known) in &self.files {
            match &known.role {
                Role::Response { link, accepts } => {
                    let mut requests = BTreeMap::new();
                    for (name, known) in &self.files {
                        if let Role::Request {
                            identity,
                            link: asked,
                            ..
                        } = &known.role
                            && link.matches(asked)
                        {
                            requests.entry(identity).or_insert(name);
                            answered.insert(identity);
                        }
                    }
                    let rivals: Vec<_> = [name]
                        .into_iter()
                        .chain(requests.values().copied())
                        .collect();
                    match requests.first_key_value() {
                        None if *accepts => {}
                        // The request may have been printed and cleared away.
                        None => {
                            let awaiting = self.printed.iter().find(|(_, printed)| {
                                printed
                                    .awaits
                                    .as_ref()
                                    .is_some_and(|asked| link.matches(asked))
                            });
                            jobs.extend(
                                awaiting.map(|(identity, _)| Job::new(&[name], Some(identity))),
                            );
                        }
                        Some((identity, request)) if requests.len() == 1 => {
                            jobs.push(Job::new(&[request, name], Some(identity)));
                        }
                        Some(_) => jobs.push(Job {
                            ambiguous: true,
                            ..Job::new(&rivals, None)
                        }),
                    }
                }
                Role::Complete { identity } => {
                    answered.insert(identity);
                    jobs.push(Job::new(&[name], Some(identity)));
                }
                Role::Unreadable => jobs.push(Job::new(&[name], None)),
                Role::Request { .. } | Role::Idle => {}
            }
        }
        for (name, known) in self.files.iter().filter(|_| alone) {
            if let Role::Request {
                identity,
                numbered: true,
                ..
            } = &known.role
                && !answered.contains(identity)
            {
                jobs.push(Job {
                    answered: false,
                    ..Job::new(&[name], Some(identity))
                });
            }
        }
        jobs
    }

    pub fn printed_as(&self, job: &Job) -> Option<&Printed> {
        self.printed.get(job.identity.as_ref()?)
    }

    /// The record that `job` will get, unless another job has put its numbers on its addresses.
    pub fn record_of(&self, job: &Job, mailings: &[Mailing], folder: &str) -> Result<Printed> {
        let pieces = mailings.iter().map(pieces_of).collect::<Result<Vec<_>>>()?;
        let day = mailings.iter().filter_map(|mailing| mailing.delivery).max();
        let day = day.unwrap_or_else(clock::today).max(clock::today());
        let repeated = self.printed.values().find(|printed| {
            let apart = clock::parse_date(&printed.day).map(|then| then.duration_until(day).abs());
            apart.is_none_or(|apart| apart.as_hours() <= 24 * HOLD_DAYS)
                && printed.pieces.iter().any(|had| pieces.contains(had))
        });
        if let Some(printed) = repeated {
            let finding = Finding::error("printed-before", "these pieces have been printed from another file")
                .file(&job.files[0])
                .value(format_args!("in {}", printed.folder))
                .fix("if that print is not posted, replace it with `mailid print`; else make new numbers");
            return Err(finding.into());
        }
        let awaits = match &self.files[&job.files[0]].role {
            Role::Request { link, .. } if !job.answered => Some(link.clone()),
            _ => None,
        };
        Ok(Printed {
            folder: folder.into(),
            pieces,
            day: day.to_string(),
            awaits,
        })
    }
}

impl Printed {
    /// Fails if a response that came after the print, and was `joined` so, spoils its pieces.
    pub fn withstands(&self, joined: Result<Vec<Mailing>>) -> Result<()> {
        let alone = self.awaits.is_some();
        let (mut findings, what) = match joined {
            Ok(mailings) if alone && mailings.iter().any(Mailing::has_rounds) => (
                Findings::default(),
                "adds sequence references and an order to",
            ),
            Ok(mailings)
                if mailings.iter().map(pieces_of).collect::<Result<Vec<_>>>()? != self.pieces =>
            {
                (Findings::default(), "gives other numbers to")
            }
            Err(Error::Invalid(findings)) if alone => {
                let mut reasons = Findings::default();
                reasons.extend(
                    findings
                        .iter()
                        .filter(|it| it.code() != "request-needed")
                        .cloned(),
                );
                (reasons, "does not accept")
            }
            // That bpost refuses a second upload does not undo the first.
            Ok(_) | Err(Error::Invalid(_)) => return Ok(()),
            Err(other) => return Err(other),
        };
        let finding = Finding::error("response-late", format!("the response {what} a printed mailing"))
            .value(format_args!("in {}", self.folder))
            .fix("do not post these pieces; print anew with `mailid print` once bpost has accepted the mailing");
        findings.push(finding);
        Err(Error::Invalid(findings))
    }
}
