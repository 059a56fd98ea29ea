//! Looking at the input folder again and again, and serving the tasks that are ready.

use std::collections::btree_map::{BTreeMap, Entry};
use std::ops::ControlFlow;
use std::thread;
use std::time::{Duration, Instant};

use super::event::{Tell, WatchEvent};
use super::held;
use super::history::KnownFile;
use super::inbox::{self, Inbox};
use super::intake::Arrival;
use super::job::WatchJob;
use super::journal::Journal;
use super::serve::{self, Serving};
use super::shelf::Shelf;
use super::task::Task;
use crate::finding::{Error, Result, phrase};
use crate::output::target::OutputFormat;
use crate::support::feature::Feature;

/// The pause between two looks at the folder. Polling also works on network shares.
const POLL: Duration = Duration::from_secs(1);
/// The pause after a full disk, a locked file or a lost share.
const RETRY: Duration = Duration::from_secs(60);

impl WatchJob {
    /// Serves the files that are there now, and returns.
    ///
    /// # Errors
    ///
    /// If the folders cannot be used, or another watcher has `outbox`. A job's failure is an event.
    pub fn once(&self, mut tell: impl FnMut(WatchEvent<'_>)) -> Result<()> {
        let mut watcher = Watcher::open(self, &mut tell)?;
        watcher.pass()?;

        if watcher.unsettled {
            thread::sleep(self.settle);
            watcher.pass()?;
        }
        Ok(())
    }

    /// Serves the folder until `go_on`, which is asked after each look at it, breaks off.
    ///
    /// # Errors
    ///
    /// As [`Self::once`], but only at the start: a folder that fails later is tried again.
    pub fn run(
        &self,
        mut tell: impl FnMut(WatchEvent<'_>),
        mut go_on: impl FnMut() -> ControlFlow<()>,
    ) -> Result<()> {
        let mut watcher = Watcher::open(self, &mut tell)?;

        loop {
            if let Err(error) = watcher.pass() {
                watcher.postpone(Chore::Pass, &error);
            }
            if go_on().is_break() {
                return Ok(());
            }
            thread::sleep(POLL);
        }
    }
}

struct Watcher<'a> {
    options: &'a WatchJob,
    tell: Tell<'a>,
    journal: Journal,
    inbox: Inbox,
    shelf: Shelf,
    /// What has failed for a reason that may pass, and when.
    postponed: BTreeMap<Chore, Instant>,
    /// At the last look, a new file had not been unchanged for long enough.
    unsettled: bool,
}

/// Something that can be postponed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Chore {
    /// A whole look at the folder. The next is not put off; only its complaint is.
    Pass,
    Intake {
        name: String,
    },
    Serving {
        attempt: String,
    },
}

impl<'a> Watcher<'a> {
    fn open(options: &'a WatchJob, tell: Tell<'a>) -> Result<Self> {
        // Wrong options are refused before the output folder is made.
        serve::extension_of(options.format)?;
        if options.wants_letters() {
            Feature::PDF_INPUT.require(phrase!("a job with letters"))?;
            if options.format != OutputFormat::Pdf {
                return Err(Error::usage(phrase!("letters can only be written as PDF")));
            }
        }
        inbox::require_readable(&options.inbox)?;

        Ok(Self {
            options,
            tell,
            journal: Journal::open(&options.outbox)?,
            inbox: Inbox::empty(),
            shelf: Shelf::default(),
            postponed: BTreeMap::new(),
            unsettled: false,
        })
    }

    /// Takes one look at the folder, and prints what is ready.
    fn pass(&mut self) -> Result<()> {
        self.postponed.retain(|_, since| since.elapsed() < RETRY);
        self.journal.publish()?;

        self.inbox.refresh(&self.options.inbox)?;
        self.forget_changed_files();
        let arrived = self.take_in_new_files()?;

        let tasks = self.tasks();
        for name in &arrived {
            let history = &self.journal.history;
            let reason = held::reason(name, &tasks, history, &self.inbox)
                .or_else(|| held::reason_of_letters(name, &tasks, history, self.options));
            if let Some(reason) = reason {
                (self.tell)(WatchEvent::Held(&self.inbox.files[name].path, &reason));
            }
        }
        for task in &tasks {
            self.serve_if_due(task);
        }
        self.journal.prune(&self.inbox)
    }

    fn forget_changed_files(&mut self) {
        let known = &mut self.journal.history.files;
        known.retain(|name, file| self.inbox.has(name, file.stamp));
        self.shelf.drop_stale(&self.inbox);
    }

    /// Reads the new files that have settled, and returns their names.
    fn take_in_new_files(&mut self) -> Result<Vec<String>> {
        let mut arrived = Vec::new();
        self.unsettled = false;

        for name in self.new_files() {
            if self.inbox.files[&name].unchanged_for < self.options.settle {
                self.unsettled = true;
                continue;
            }
            match self.take_in(&name) {
                Ok(()) => arrived.push(name),
                Err(error) => self.postpone(Chore::Intake { name }, &error),
            }
        }

        if !arrived.is_empty() {
            self.journal.save()?;
        }
        Ok(arrived)
    }

    /// The files that are neither known nor postponed.
    fn new_files(&self) -> Vec<String> {
        let is_new = |name: &&String| {
            !self.journal.history.files.contains_key(*name)
                && !self.postponed.contains_key(&Chore::Intake {
                    name: name.to_string(),
                })
        };
        self.inbox.files.keys().filter(is_new).cloned().collect()
    }

    fn take_in(&mut self, name: &str) -> Result<()> {
        let file = &self.inbox.files[name];
        let Arrival { role, content } =
            Arrival::read(&file.path, self.options.model.table_options())?;

        let stamp = file.stamp;
        self.journal
            .history
            .files
            .insert(name.into(), KnownFile { stamp, role });
        if let Some(content) = content {
            self.shelf.put(name, stamp, content);
        }
        Ok(())
    }

    fn tasks(&self) -> Vec<Task> {
        let mut tasks = self.journal.history.tasks();
        if !self.options.await_response {
            tasks.extend(self.journal.history.unanswered_tasks());
        }

        let history = &self.journal.history;
        history.add_letters(&mut tasks, self.options, &self.inbox);
        tasks
    }

    fn serve_if_due(&mut self, task: &Task) {
        let attempt = task.attempt(&self.inbox);
        let has_failed = self.journal.history.failed.contains(&attempt);
        let chore = Chore::Serving { attempt };
        if has_failed || task.awaits_letters || self.postponed.contains_key(&chore) {
            return;
        }

        let mut serving = Serving {
            task,
            options: self.options,
            inbox: &self.inbox,
            shelf: &mut self.shelf,
            journal: &mut self.journal,
            tell: self.tell,
        };
        if let Err(error) = serving.serve() {
            self.postpone(chore, &error);
        }
    }

    /// Tells `error`, unless `chore` is postponed already.
    fn postpone(&mut self, chore: Chore, error: &Error) {
        if let Entry::Vacant(slot) = self.postponed.entry(chore) {
            (self.tell)(WatchEvent::Postponed(error));
            slot.insert(Instant::now());
        }
    }
}
