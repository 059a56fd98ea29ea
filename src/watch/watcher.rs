//! One look at the input folder: which jobs are ready, and printing them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::intake::{Role, Stamp};
use super::journal::{Journal, Known};
use super::pairing::Job;
use super::{WatchEvent, WatchJob, intake};
use crate::finding::{Error, Finding, IoContext, Result};
use crate::mailing::Mailing;
use crate::output::target::{Output, OutputFormat};
use crate::print::PrintJob;
use crate::print::report::Report;
use crate::support::contain::contained;
use crate::support::staged::write_whole;

/// The pause after a full disk, a locked file or a lost share.
const RETRY: Duration = Duration::from_secs(60);

type Tell<'a> = &'a mut dyn FnMut(WatchEvent<'_>);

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
        Ok(Self {
            options,
            extension,
            journal,
            seen: BTreeMap::new(),
            postponed: BTreeMap::new(),
        })
    }

    /// Prints what is ready. Returns whether some file has yet to settle.
    pub fn pass(&mut self, tell: Tell<'_>) -> Result<bool> {
        self.postponed.retain(|_, since| since.elapsed() < RETRY);
        self.journal.publish()?;
        let (arrived, unsettled) = self.look(tell)?;
        let jobs = self.journal.entries.jobs(!self.options.await_response);
        for name in &arrived {
            if let Some(reason) = self.why_held(name, &jobs) {
                tell(WatchEvent::Held(&self.seen[name].0, &reason));
            }
        }
        for job in jobs {
            let (entries, attempt) = (&self.journal.entries, self.attempt(&job));
            if entries.failed.contains(&attempt) || self.postponed.contains_key(&attempt) {
                continue;
            }
            let served = match entries.printed_as(&job) {
                None => self.serve(&job, &attempt, tell),
                Some(printed) if job.answered => {
                    let verdict = printed.withstands(self.join(&job));
                    self.close_late_answer(&job, &attempt, verdict, tell)
                }
                Some(_) => continue,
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
            let since = before
                .get(&name)
                .filter(|seen| seen.1 == stamp)
                .map_or(now, |seen| seen.2);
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
                    self.journal
                        .entries
                        .files
                        .insert(name.clone(), Known { stamp, role });
                    arrived.push(name);
                }
            }
        }
        if !arrived.is_empty() {
            self.journal.save()?;
        }
        Ok((arrived, unsettled))
    }

    fn why_held(&self, name: &String, jobs: &[Job]) -> Option<String> {
        let role = &self.journal.entries.files[name].role;
        let own = if let Role::Request { identity, .. } = role {
            Some(identity)
        } else {
            None
        };
        let job = jobs
            .iter()
            .find(|job| job.files.contains(name) || own.is_some() && job.identity.as_ref() == own);
        let identity = job.and_then(|job| job.identity.as_ref()).or(own);
        if let Some(printed) = identity.and_then(|it| self.journal.entries.printed.get(it)) {
            let folder = &printed.folder;
            return Some(format!(
                "belongs to a mailing that is already printed, in {folder}"
            ));
        }
        match role {
            _ if job
                .is_some_and(|job| !self.journal.entries.failed.contains(&self.attempt(job))) =>
            {
                None
            }
            Role::Request {
                link,
                numbered: false,
                ..
            } if link.is_of_table() => Some(
                "has no numbers: it waits for bpost's response, or needs `mailid number`".into(),
            ),
            Role::Request { .. } => Some("waits for bpost's response".into()),
            Role::Response { link, .. } => Some(format!(
                "waits for {}",
                link.request_name.as_deref().unwrap_or("its request")
            )),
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
        let outcome = guarded(|| {
            let printed = self
                .journal
                .entries
                .record_of(job, &self.join(job)?, &name)?;
            let print = self.print_job(job).manifest(work.join("manifest.csv"));
            let output = Output::file(work.join(format!("{name}.{}", self.extension)));
            Ok((print.print(output)?, printed))
        });
        let mut inputs = job.files.iter().map(|file| &self.seen[file]);
        if inputs.any(|(path, stamp, _)| Stamp::of(path) != Some(*stamp)) {
            // It was still growing after all, and comes back when it has settled.
            return Ok(());
        }
        match outcome {
            Ok((mut report, printed)) => {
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
                    entries.printed.insert(identity.clone(), printed);
                    entries.retire_response(job);
                })?;
                tell(WatchEvent::Printed(&folder, &report));
            }
            Err(error) => self.fail(job, attempt, error, tell)?,
        }
        Ok(())
    }

    /// Raises the alarm, or notes that a printed job has had its answer.
    fn close_late_answer(
        &mut self,
        job: &Job,
        attempt: &str,
        verdict: Result<()>,
        tell: Tell<'_>,
    ) -> Result<()> {
        if let Err(error) = verdict {
            return self.fail(job, attempt, error, tell);
        }
        let entries = &mut self.journal.entries;
        if let Some(printed) = job
            .identity
            .as_ref()
            .and_then(|it| entries.printed.get_mut(it))
        {
            printed.awaits = None;
        }
        entries.retire_response(job);
        self.journal.save()
    }

    /// Leaves a folder with the reason why a job failed, unless that reason may pass.
    fn fail(&mut self, job: &Job, attempt: &str, error: Error, tell: Tell<'_>) -> Result<()> {
        let findings = match &error {
            Error::Io { .. } => return Err(error),
            Error::Invalid(findings) => findings.clone(),
            Error::Usage(_) => Finding::error("usage", "the job cannot be printed")
                .value(&error)
                .into(),
        };
        let report = Report {
            findings,
            ..Report::default()
        };
        write_report(
            &self.journal.begin()?,
            &format!("{}{error}", job.heading()),
            &report,
        )?;
        let name = self.journal.free_name(&stem(&job.files[0]), ".failed");
        self.journal.commit(&name, |entries| {
            entries.failed.insert(attempt.into());
            entries
                .refused
                .extend(job.identity.clone().filter(|_| job.answered));
        })?;
        tell(WatchEvent::Failed(&self.options.outbox.join(name), &error));
        Ok(())
    }

    fn join(&self, job: &Job) -> Result<Vec<Mailing>> {
        if job.ambiguous {
            return Err(
                Finding::error("response-ambiguous", "the response fits several requests")
                    .file(&job.files[0])
                    .value(job.files[1..].join(", "))
                    .fix("move the requests that it does not answer out of the folder")
                    .into(),
            );
        }
        guarded(|| self.print_job(job).mailings())
    }

    fn print_job(&self, job: &Job) -> PrintJob {
        self.options
            .model
            .with_inputs(job.files.iter().map(|file| &self.seen[file].0))
    }
}

/// A file's name without its extensions, short enough to add to.
fn stem(name: &str) -> String {
    let bare = |name: &str| {
        name.rsplit_once('.')
            .map_or(name, |parts| parts.0)
            .to_owned()
    };
    let stem = if name.to_uppercase().ends_with(".ZIP") {
        bare(&bare(name))
    } else {
        bare(name)
    };
    stem[..stem.floor_char_boundary(200)].into()
}

fn write_report(folder: &Path, text: &str, report: &Report) -> Result<()> {
    write_whole(
        &folder.join("report.txt"),
        format!("{}\n", text.trim_end()).as_bytes(),
    )?;
    let path = folder.join("report.json");
    write_whole(
        &path,
        &serde_json::to_vec_pretty(report).on("write", &path)?,
    )
}

/// A bug that one job trips over must not stop the others.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    contained(work).unwrap_or_else(|| {
        Err(Error::usage(
            "mailid failed on this job; please report it as a bug",
        ))
    })
}
