//! Serving one task: it leaves a folder with its print data, or with the reason why there is none.

use std::path::Path;

use super::event::{Tell, WatchEvent};
use super::history::PastPrint;
use super::inbox::{Inbox, Sighting};
use super::intake::{digest_of_file, guarded};
use super::job::WatchJob;
use super::journal::Journal;
use super::letters::UsedLetters;
use super::shelf::Shelf;
use super::task::{Case, Task, whole_stem};
use crate::exchange::pairing::Documents;
use crate::finding::{Error, Finding, IoContext, Phrase, Result, kind, phrase};
use crate::input::Input;
use crate::mailing::Mailing;
use crate::output::target::{Output, OutputFormat};
use crate::print::report::Report;
use crate::print::{Joined, PrintJob};
use crate::support::staged::write_whole;
use crate::support::windows_names;

/// Leaves room for a number and an ending in the 255 bytes that a name may have.
const LONGEST_STEM: usize = 200;

/// The extension of the print data. Fails for a format that is not for printing a run.
pub(super) fn extension_of(format: OutputFormat) -> Result<&'static str> {
    match format {
        OutputFormat::Pdf => Ok("pdf"),
        OutputFormat::Zpl => Ok("zpl"),
        OutputFormat::Png | OutputFormat::Svg => {
            Err(Error::usage(phrase!("a hot folder prints pdf or zpl")))
        }
    }
}

/// One task, and what it takes to serve it.
pub(super) struct Serving<'a> {
    pub task: &'a Task,
    pub options: &'a WatchJob,
    pub inbox: &'a Inbox,
    pub shelf: &'a mut Shelf,
    pub journal: &'a mut Journal,
    pub tell: Tell<'a>,
}

/// A print that still lies in the work folder.
struct FreshPrint {
    report: Report,
    record: PastPrint,
}

impl Serving<'_> {
    /// Fails only for a reason that may pass, such as a full disk.
    pub fn serve(&mut self) -> Result<()> {
        let history = &self.journal.history;
        match history.print_of(self.task) {
            None if history.was_printed_long_ago(self.task.identity()) => Ok(()),
            None => self.print(),
            Some(print) if self.task.is_answered() => self.take_late_answer(&print.clone()),
            Some(_) => Ok(()),
        }
    }

    fn print(&mut self) -> Result<()> {
        let work = self.journal.begin()?;
        let name = self.journal.free_name(&stem(self.task.first_file()), "");
        let outcome = guarded(|| self.print_into(&work, &name));

        // A file that was still growing after all comes back when it has settled.
        let mut inputs = self.task.inputs().map(|name| &self.inbox.files[name]);
        if inputs.any(Sighting::has_changed) {
            return Ok(());
        }
        match outcome {
            Ok(print) => self.publish(print, &work, &name),
            Err(error) => self.fail(error),
        }
    }

    fn print_into(&mut self, work: &Path, name: &str) -> Result<FreshPrint> {
        let mut job = self.print_job().manifest(work.join("manifest.csv"));
        let joined = self.join(&job)?;
        let mut record = self
            .journal
            .history
            .admit(self.task, joined.mailings(), name)?;

        if let [_, response] = &self.task.files[..]
            && joined.mailings().iter().any(Mailing::depends_on_response)
        {
            let digest = digest_of_file(&self.inbox.files[response].path)?;
            self.journal.history.admit_response(response, &digest)?;
            record.response = Some(digest);
        }

        if let Some(letters) = self.letters()? {
            let file = &self.inbox.files[letters];
            let used = UsedLetters::of(letters, file)?;
            self.journal.history.admit_letters(&used)?;
            record.letters = Some(used);
            job = self.options.with_letters(job, &file.path);
        }

        let extension = extension_of(self.options.format)?;
        let output = Output::file(work.join(format!("{name}.{extension}")));
        let mut report = job.print_joined(joined, output)?;
        let history = &self.journal.history;
        report.findings.merge(history.overlaps(self.task, &record));
        Ok(FreshPrint { report, record })
    }

    /// The name of the task's letters. Fails unless it has what the folder is watched for.
    fn letters(&self) -> Result<Option<&String>> {
        let finding = match (&self.task.letters[..], self.options.wants_letters()) {
            ([], false) => return Ok(None),
            ([letters], true) => return Ok(Some(letters)),
            ([], true) => Finding::of(&kind::FOLDER_LETTERS_MISSING),
            (all, true) => Finding::of(&kind::FOLDER_LETTERS_AMBIGUOUS).value(all.join(", ")),
            (all, false) => Finding::of(&kind::FOLDER_LETTERS_UNASKED).value(all.join(", ")),
        };
        Err(finding.file(self.task.first_file()).into())
    }

    /// Adds the reports to the `work` folder, and gives it its `name`.
    fn publish(&mut self, print: FreshPrint, work: &Path, name: &str) -> Result<()> {
        let FreshPrint { mut report, record } = print;
        let Some(identity) = self.task.identity() else {
            // It was unreadable under other options only, so it is looked at afresh.
            self.journal.history.files.remove(self.task.first_file());
            return Ok(());
        };

        let folder = self.options.outbox.join(name);
        report.destination = Some(Phrase::of(folder.display()));
        for file in &mut report.files {
            *file = folder.join(file.file_name().unwrap_or_default());
        }
        let written = report.in_language(self.options.model.language);
        let text = format!("{written}\n{}", written.findings());
        write_reports(work, self.task, &text, &written)?;

        self.journal.commit(name, |history| {
            history.printed.insert(identity.clone(), record);
            history.note_answer(self.task);
        })?;
        (self.tell)(WatchEvent::Printed(&folder, &report));
        Ok(())
    }

    /// Notes that `print` has had its answer, or raises the alarm if that answer spoils it.
    fn take_late_answer(&mut self, print: &PastPrint) -> Result<()> {
        let job = self.print_job();
        let verdict = match guarded(|| self.join(&job)) {
            Ok(joined) => print.withstand_answer(joined.mailings()),
            Err(Error::Invalid(reasons)) => print.withstand_refusal(&reasons),
            Err(other) => Err(other),
        };
        if let Err(error) = verdict {
            return self.fail(error);
        }

        self.journal.history.note_answer(self.task);
        self.journal.save()
    }

    /// Leaves a folder with the reason why the task failed, unless that reason may pass.
    fn fail(&mut self, error: Error) -> Result<()> {
        let findings = match &error {
            Error::Io { .. } => return Err(error),
            Error::Invalid(findings) => findings.clone(),
            Error::Usage(_) => Finding::of(&kind::FOLDER_JOB_UNUSABLE).value(&error).into(),
        };
        let report = Report {
            findings,
            ..Report::default()
        };

        let work = self.journal.begin()?;
        let language = self.options.model.language;
        let text = error.in_language(language);
        write_reports(&work, self.task, &text, &report.in_language(language))?;

        let name = self
            .journal
            .free_name(&stem(self.task.first_file()), ".failed");
        let attempt = self.task.attempt(self.inbox);
        self.journal
            .commit(&name, |history| history.note_failure(self.task, attempt))?;
        (self.tell)(WatchEvent::Failed(&self.options.outbox.join(name), &error));
        Ok(())
    }

    fn join(&mut self, job: &PrintJob) -> Result<Joined> {
        if let Case::Ambiguous = self.task.case {
            let finding = Finding::of(&kind::RESPONSE_FITS_SEVERAL)
                .file(self.task.first_file())
                .value(self.task.files[1..].join(", "));
            return Err(finding.into());
        }

        let mut documents = Documents::default();
        for name in &self.task.files {
            let reading = match self.shelf.take(name) {
                Some(content) => content?,
                None => Input::from(&self.inbox.files[name].path).read(job.table_options())?,
            };
            documents.add(reading)?;
        }
        job.join(documents)
    }

    /// It names the task's files only so that no output can take their place.
    fn print_job(&self) -> PrintJob {
        self.options
            .model
            .with_inputs(self.files().map(|file| &file.path))
    }

    fn files(&self) -> impl Iterator<Item = &Sighting> {
        self.task.files.iter().map(|name| &self.inbox.files[name])
    }
}

/// A file's name without its extensions, short enough to add to.
fn stem(name: &str) -> String {
    let stem = whole_stem(name);
    let short = &stem[..stem.floor_char_boundary(LONGEST_STEM)];
    if cfg!(windows) {
        return windows_names::usable(short);
    }
    short.into()
}

/// Writes `text` for people, under the names of the task's files, and `report` for programs.
fn write_reports(folder: &Path, task: &Task, text: &str, report: &Report) -> Result<()> {
    let heading: String = task
        .inputs()
        .map(|file| format!("Input: {file}\n"))
        .collect();
    let text = format!("{heading}{}\n", text.trim_end());
    write_whole(&folder.join("report.txt"), text.as_bytes())?;

    let path = folder.join("report.json");
    let json = serde_json::to_vec_pretty(report).on("write", &path)?;
    write_whole(&path, &json)
}
