//! One look at the input folder: which jobs are ready, and printing them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::intake::{self, Role, Stamp};
use super::journal::{Journal, Known};
use super::{WatchEvent, WatchJob};
use crate::contain::contained;
use crate::error::{Error, IoContext, Result};
use crate::finding::{Finding, Findings};
use crate::job::load::Documents;
use crate::job::report::Report;
use crate::job::target::{Output, OutputFormat};
use crate::mailing::Mailing;
use crate::staged::{self, write_whole};

/// The pause after a full disk, a locked file or a lost share.
const RETRY: Duration = Duration::from_secs(60);

type Tell<'a> = &'a mut dyn FnMut(WatchEvent<'_>);

/// Files that belong together.
struct Job {
    /// The first gives its name to the output.
    files: Vec<String>,
    identity: Option<String>,
    /// The files are a response and the different requests that it could answer.
    ambiguous: bool,
    /// bpost's answer is among the files.
    answered: bool,
}

impl Job {
    /// The first lines of its report.
    fn heading(&self) -> String {
        self.files.iter().map(|file| format!("Input: {file}\n")).collect()
    }
}

pub(super) struct Watcher<'a> {
    options: &'a WatchJob,
    extension: &'static str,
    journal: Journal,
    /// Each file at the last look, and since when it has had that stamp.
    seen: BTreeMap<String, (PathBuf, Stamp, Instant)>,
    postponed: BTreeMap<String, Instant>,
}

impl<'a> Watcher<'a> {
    pub fn open(options: &'a WatchJob) -> Result<Self> {
        let extension = match options.format {
            OutputFormat::Pdf => "pdf",
            OutputFormat::Zpl => "zpl",
            OutputFormat::Png | OutputFormat::Svg => {
                return Err(Error::usage("a hot folder prints pdf or zpl"));
            }
        };
        intake::list(&options.inbox)?;
        let journal = Journal::open(&options.outbox)?;
        Ok(Self { options, extension, journal, seen: BTreeMap::new(), postponed: BTreeMap::new() })
    }

    /// Prints what is ready. Returns whether some file has yet to settle.
    pub fn pass(&mut self, tell: Tell<'_>) -> Result<bool> {
        self.postponed.retain(|_, since| since.elapsed() < RETRY);
        self.journal.publish()?;
        let (arrived, unsettled) = self.look(tell)?;
        let jobs = self.jobs();
        for name in &arrived {
            if let Some(reason) = self.why_held(name, &jobs) {
                tell(WatchEvent::Held(&self.seen[name].0, &reason));
            }
        }
        for job in jobs {
            if self.printed_as(job.identity.as_ref()).is_some() && !self.is_late_answer(&job) {
                if self.journal.entries.retire_response(&job.files) {
                    self.journal.save()?;
                }
                continue;
            }
            let attempt = self.attempt(&job);
            if self.journal.entries.failed.contains(&attempt)
                || self.postponed.contains_key(&attempt)
            {
                continue;
            }
            let served = if self.is_late_answer(&job) {
                self.serve_late_answer(&job, &attempt, tell)
            } else {
                self.serve(&job, &attempt, tell)
            };
            if let Err(error) = served {
                self.postpone(attempt, &error, tell);
            }
        }
        Ok(unsettled)
    }

    pub fn postpone(&mut self, what: String, error: &Error, tell: Tell<'_>) {
        self.postponed.entry(what).or_insert_with(|| {
            tell(WatchEvent::Postponed(error));
            Instant::now()
        });
    }

    /// Brings the journal's files up to date. Returns the new ones, and whether more are coming.
    fn look(&mut self, tell: Tell<'_>) -> Result<(Vec<String>, bool)> {
        let (listed, now) = (intake::list(&self.options.inbox)?, Instant::now());
        let before = std::mem::take(&mut self.seen);
        let known = &mut self.journal.entries.files;
        known.retain(|name, known| listed.get(name).is_some_and(|file| file.1 == known.stamp));
        let (mut arrived, mut unsettled) = (Vec::new(), false);
        for (name, (path, stamp)) in listed {
            let since = before.get(&name).filter(|seen| seen.1 == stamp).map_or(now, |seen| seen.2);
            self.seen.insert(name.clone(), (path.clone(), stamp, since));
            if self.journal.entries.files.contains_key(&name) || self.postponed.contains_key(&name)
            {
                continue;
            }
            if now - since < self.options.settle {
                unsettled = true;
                continue;
            }
            match guarded(|| Role::of(&path, self.options.model.table_options())) {
                Err(error @ Error::Io { .. }) => self.postpone(name, &error, tell),
                role => {
                    let role = role.unwrap_or(Role::Unreadable);
                    self.journal.entries.files.insert(name.clone(), Known { stamp, role });
                    arrived.push(name);
                }
            }
        }
        if !arrived.is_empty() {
            self.journal.save()?;
        }
        Ok((arrived, unsettled))
    }

    fn jobs(&self) -> Vec<Job> {
        let files = &self.journal.entries.files;
        let job = |files: &[&String], identity: Option<&String>| Job {
            files: files.iter().copied().cloned().collect(),
            identity: identity.cloned(),
            ambiguous: false,
            answered: true,
        };
        let (mut jobs, mut answered) = (Vec::new(), BTreeSet::new());
        for (name, known) in files {
            match &known.role {
                Role::Response { link } => {
                    let mut requests = BTreeMap::new();
                    for (name, known) in files {
                        if let Role::Request { identity, link: asked, .. } = &known.role
                            && link.matches(asked)
                        {
                            requests.entry(identity).or_insert(name);
                            answered.insert(identity);
                        }
                    }
                    let rivals: Vec<_> =
                        [name].into_iter().chain(requests.values().copied()).collect();
                    match requests.first_key_value() {
                        None => {}
                        Some((identity, request)) if requests.len() == 1 => {
                            jobs.push(job(&[request, name], Some(identity)));
                        }
                        Some(_) => jobs.push(Job { ambiguous: true, ..job(&rivals, None) }),
                    }
                }
                Role::Complete { identity } => {
                    answered.insert(identity);
                    jobs.push(job(&[name], Some(identity)));
                }
                Role::Unreadable => jobs.push(job(&[name], None)),
                Role::Request { .. } | Role::Idle => {}
            }
        }
        for (name, known) in files.iter().filter(|_| !self.options.await_response) {
            if let Role::Request { identity, numbered: true, .. } = &known.role
                && !answered.contains(identity)
            {
                jobs.push(Job { answered: false, ..job(&[name], Some(identity)) });
            }
        }
        jobs
    }

    fn printed_as(&self, identity: Option<&String>) -> Option<&String> {
        self.journal.entries.printed.get(identity?)
    }

    fn is_late_answer(&self, job: &Job) -> bool {
        let unanswered = &self.journal.entries.unanswered;
        job.answered && job.identity.as_ref().is_some_and(|identity| unanswered.contains(identity))
    }

    fn why_held(&self, name: &String, jobs: &[Job]) -> Option<String> {
        let role = &self.journal.entries.files[name].role;
        let own = if let Role::Request { identity, .. } = role { Some(identity) } else { None };
        let job = jobs
            .iter()
            .find(|job| job.files.contains(name) || own.is_some() && job.identity.as_ref() == own);
        if let Some(folder) = self.printed_as(job.and_then(|job| job.identity.as_ref()).or(own)) {
            return Some(format!("belongs to a mailing that is already printed, in {folder}"));
        }
        match role {
            _ if job.is_some() => None,
            Role::Request { .. } => Some("waits for bpost's response".into()),
            Role::Response { link } => {
                Some(format!("waits for {}", link.request_name.as_deref().unwrap_or("its request")))
            }
            Role::Complete { .. } | Role::Unreadable | Role::Idle => None,
        }
    }

    /// Names a job's files as they are now, so that a failed job is tried again once one changes.
    fn attempt(&self, job: &Job) -> String {
        let stamped = |name: &String| {
            let Stamp { bytes, changed_ns } = self.seen[name].1;
            format!("{name}/{bytes}/{changed_ns}")
        };
        job.files.iter().map(stamped).collect::<Vec<_>>().join("/")
    }

    /// Leaves a folder with the job's output, or with the reason why there is none.
    fn serve(&mut self, job: &Job, attempt: &str, tell: Tell<'_>) -> Result<()> {
        let stem = stem(&job.files[0]);
        let (work, name) = (self.journal.begin()?, self.journal.free_name(&stem, ""));
        let outcome = guarded(|| self.print(job, &work.join(format!("{name}.{}", self.extension))));
        let mut inputs = job.files.iter().map(|file| &self.seen[file]);
        if inputs.any(|(path, stamp, _)| Stamp::of(path) != Some(*stamp)) {
            // It was still growing after all, and comes back when it has settled.
            return Ok(());
        }
        match outcome {
            Ok(mut report) => {
                let Some(identity) = &job.identity else {
                    // It was unreadable under other options only, so it is looked at afresh.
                    self.journal.entries.files.remove(&job.files[0]);
                    return Ok(());
                };
                let folder = self.options.outbox.join(&name);
                report.destination = Some(folder.display().to_string());
                for file in &mut report.files {
                    *file = folder.join(file.file_name().unwrap_or_default());
                }
                let text = format!("{}{report}\n{}", job.heading(), report.findings());
                write_report(&work, &text, &report)?;
                self.journal.commit(&name, |entries| {
                    entries.printed.insert(identity.clone(), name.clone());
                    entries.unanswered.extend((!job.answered).then(|| identity.clone()));
                    entries.retire_response(&job.files);
                })?;
                tell(WatchEvent::Printed(&folder, &report));
            }
            Err(error) => self.fail(job, attempt, error, tell)?,
        }
        Ok(())
    }

    /// Raises the alarm if bpost's answer spoils pieces that were printed before it came.
    fn serve_late_answer(&mut self, job: &Job, attempt: &str, tell: Tell<'_>) -> Result<()> {
        let inputs: Vec<_> = job.files.iter().map(|file| (&self.seen[file].0).into()).collect();
        let table = self.options.model.table_options();
        let joined = guarded(|| Documents::read(&inputs, table)?.take_mailings(None));
        let (mut findings, what) = match joined {
            Ok(mailings) if mailings.iter().any(Mailing::has_rounds) => {
                (Findings::default(), "adds sequence references and an order to")
            }
            Ok(_) => {
                let entries = &mut self.journal.entries;
                entries.unanswered.retain(|identity| Some(identity) != job.identity.as_ref());
                entries.retire_response(&job.files);
                return self.journal.save();
            }
            Err(Error::Invalid(findings)) => (findings, "does not accept"),
            Err(other) => return self.fail(job, attempt, other, tell),
        };
        let folder = self.printed_as(job.identity.as_ref()).map_or("", String::as_str);
        findings.push(
            Finding::error("response-late", format!("the response {what} a printed mailing"))
                .file(self.options.outbox.join(folder).display())
                .fix("do not post these pieces; print anew with `mailid print`, and watch with --await-response"),
        );
        self.fail(job, attempt, Error::Invalid(findings), tell)
    }

    /// Leaves a folder with the reason why a job failed, unless that reason may pass.
    fn fail(&mut self, job: &Job, attempt: &str, error: Error, tell: Tell<'_>) -> Result<()> {
        let findings = match &error {
            Error::Io { .. } => return Err(error),
            Error::Invalid(findings) => findings.clone(),
            Error::Usage(_) => {
                Finding::error("usage", "the job cannot be printed").value(&error).into()
            }
        };
        let report = Report { findings, ..Report::default() };
        write_report(&self.journal.begin()?, &format!("{}{error}", job.heading()), &report)?;
        let name = self.journal.free_name(&stem(&job.files[0]), ".failed");
        self.journal.commit(&name, |entries| _ = entries.failed.insert(attempt.into()))?;
        tell(WatchEvent::Failed(&self.options.outbox.join(name), &error));
        Ok(())
    }

    fn print(&self, job: &Job, output: &Path) -> Result<Report> {
        if job.ambiguous {
            return Err(Finding::error("response-ambiguous", "the response fits several requests")
                .file(&job.files[0])
                .value(job.files[1..].join(", "))
                .fix("move the requests that it does not answer out of the folder")
                .into());
        }
        let print = self.options.model.with_inputs(job.files.iter().map(|file| &self.seen[file].0));
        print.manifest(staged::folder_of(output).join("manifest.csv")).print(Output::file(output))
    }
}

/// A file's name without its extensions, short enough to add to.
fn stem(name: &str) -> String {
    let bare = |name: &str| name.rsplit_once('.').map_or(name, |parts| parts.0).to_owned();
    let stem = if name.to_uppercase().ends_with(".ZIP") { bare(&bare(name)) } else { bare(name) };
    stem[..stem.floor_char_boundary(200)].into()
}

fn write_report(folder: &Path, text: &str, report: &Report) -> Result<()> {
    write_whole(&folder.join("report.txt"), format!("{}\n", text.trim_end()).as_bytes())?;
    let path = folder.join("report.json");
    write_whole(&path, &serde_json::to_vec_pretty(report).on("write", &path)?)
}

/// A bug that one job trips over must not stop the others.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    contained(work).unwrap_or_else(|| {
        Err(Error::usage("mailid failed on this job; please report it as a bug"))
    })
}
