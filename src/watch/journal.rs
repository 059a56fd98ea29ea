//! The watcher's memory, and the step that makes a job's folder appear exactly once.
//!
//! A job is written into a work folder, entered in the journal, and then renamed. After a kill, a
//! work folder that the journal names is renamed, and any other is thrown away.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::history::History;
use super::inbox::Inbox;
use crate::finding::{Error, IoContext, Result, phrase};
use crate::support::{in_use, staged, state};

const VERSION: u32 = 1;
const RETIRED_VERSION: u32 = 1;

/// In the output folder. It holds the four below.
const OWN_FOLDER: &str = ".mailid";
const JOURNAL_FILE: &str = "journal.json";
const RETIRED_FILE: &str = "retired.json";
const LOCK_FILE: &str = "lock";
const WORK_FOLDER: &str = "work";

pub(super) struct Journal {
    pub history: History,
    outbox: PathBuf,
    /// Held while the watcher lives; the system releases it after a kill.
    _lock: File,
}

impl Journal {
    pub fn open(outbox: &Path) -> Result<Self> {
        let folder = outbox.join(OWN_FOLDER);
        fs::create_dir_all(&folder).on("create", &folder)?;
        let lock = lock(outbox)?;

        let mut history: History = state::load(&folder.join(JOURNAL_FILE), VERSION)?;
        history.retired = Arc::new(state::load(&folder.join(RETIRED_FILE), RETIRED_VERSION)?);

        Ok(Self {
            history,
            outbox: outbox.into(),
            _lock: lock,
        })
    }

    pub fn save(&self) -> Result<()> {
        state::save(&self.own_path(JOURNAL_FILE), VERSION, &self.history)
    }

    /// Retires the jobs that are over. After a kill in between, they stand in both files.
    pub fn prune(&mut self, inbox: &Inbox) -> Result<()> {
        let Some(pruned) = self.history.pruned(inbox) else {
            return Ok(());
        };

        if !Arc::ptr_eq(&pruned.retired, &self.history.retired) {
            state::save(
                &self.own_path(RETIRED_FILE),
                RETIRED_VERSION,
                &*pruned.retired,
            )?;
        }
        self.history = pruned;
        self.save()
    }

    /// An empty folder for the next job's files.
    pub fn begin(&mut self) -> Result<PathBuf> {
        self.publish()?;

        let work = self.own_path(WORK_FOLDER);
        if work.exists() {
            in_use::insistently(|| fs::remove_dir_all(&work)).on("remove", &work)?;
        }
        in_use::insistently(|| fs::create_dir(&work)).on("create", &work)?;
        Ok(work)
    }

    /// Makes `change` and the work folder's `name` last, both or neither, and publishes the folder.
    pub fn commit(&mut self, name: &str, change: impl FnOnce(&mut History)) -> Result<()> {
        let before = self.history.clone();
        change(&mut self.history);
        self.history.unpublished = Some(name.into());

        if let Err(error) = self.save() {
            self.history = before;
            return Err(error);
        }
        self.publish()
    }

    /// Renames the work folder if it is due.
    pub fn publish(&mut self) -> Result<()> {
        let Some(name) = self.history.unpublished.clone() else {
            return Ok(());
        };

        // It is gone if the kill came just after the rename.
        let work = self.own_path(WORK_FOLDER);
        if work.try_exists().on("read", &work)? {
            let target = self.outbox.join(&name);
            in_use::rename(&work, &target).on("create", &target)?;
            staged::sync_folder(&self.outbox);
        }

        self.history.unpublished = None;
        if let Err(error) = self.save() {
            // The disk still names the work folder, so no other job may begin in it.
            self.history.unpublished = Some(name);
            return Err(error);
        }
        Ok(())
    }

    /// `stem` and `ending` as a name that no job has had.
    pub fn free_name(&self, stem: &str, ending: &str) -> String {
        let mut name = format!("{stem}{ending}");
        let mut number = 1_u64;

        while self.is_taken(&name) {
            number += 1;
            name = format!("{stem}-{number}{ending}");
        }
        name
    }

    fn is_taken(&self, name: &str) -> bool {
        self.outbox.join(name).exists()
            || self
                .history
                .printed
                .values()
                .any(|print| print.folder == name)
    }

    fn own_path(&self, name: &str) -> PathBuf {
        self.outbox.join(OWN_FOLDER).join(name)
    }
}

fn lock(outbox: &Path) -> Result<File> {
    let path = outbox.join(OWN_FOLDER).join(LOCK_FILE);
    let file = in_use::open_lock_file(&path).on("lock", outbox)?;

    // On Windows, a second lock through the same handle would wait for the first.
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => Err(Error::usage(phrase!(
            "another watcher is writing to {folder}",
            folder = outbox.display()
        ))),
        Err(TryLockError::Error(error)) => Err(error).on("lock", outbox),
    }
}
