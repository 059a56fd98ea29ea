//! The watcher's memory, and the step that makes a job's folder appear exactly once.
//!
//! A job is written into a work folder, entered in the journal, and then renamed. After a kill, a
//! work folder that the journal names is renamed, and any other is thrown away.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::intake::{Link, Role, Stamp};
use super::pairing::Job;
use crate::finding::{Error, IoContext, Result};
use crate::support::{staged, state};

const VERSION: u32 = 1;
const OWN_FOLDER: &str = ".mailid";

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Entries {
    /// Each input by name, so that it is read once and not at every start.
    pub files: BTreeMap<String, Known>,
    /// By identity.
    pub printed: BTreeMap<String, Printed>,
    /// The identity of each request that failed with a response, and so may not print without one.
    pub refused: BTreeSet<String>,
    /// The names and stamps of the files of each failed job.
    pub failed: BTreeSet<String>,
    /// The name that the work folder is due to get.
    unpublished: Option<String>,
}

impl Entries {
    /// Keeps the response of a printed `job` from ever serving a later request of the same reference.
    pub fn retire_response(&mut self, job: &Job) {
        let response = job.files.last().filter(|_| job.answered);
        if let Some(known) = response.and_then(|name| self.files.get_mut(name)) {
            known.role = Role::Idle;
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Printed {
    pub folder: String,
    /// For each mailing, its [pieces](super::intake::pieces_of).
    pub pieces: Vec<String>,
    /// The latest expected delivery, or else the day of the print.
    pub day: String,
    /// The request's link, while it is printed but not yet answered.
    pub awaits: Option<Link>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Known {
    pub stamp: Stamp,
    pub role: Role,
}

pub(super) struct Journal {
    pub entries: Entries,
    outbox: PathBuf,
    /// Held while the watcher lives; the system releases it after a kill.
    _lock: File,
}

impl Journal {
    pub fn open(outbox: &Path) -> Result<Self> {
        let folder = outbox.join(OWN_FOLDER);
        fs::create_dir_all(&folder).on("create", &folder)?;
        let lock = File::create(folder.join("lock")).on("lock", outbox)?;
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let outbox = outbox.display();
            return Err(Error::usage(format!(
                "another watcher is writing to {outbox}"
            )));
        }
        lock.lock().on("lock", outbox)?;
        let entries = state::load(&folder.join("journal.json"), VERSION)?;
        Ok(Self {
            entries,
            outbox: outbox.into(),
            _lock: lock,
        })
    }

    pub fn save(&self) -> Result<()> {
        state::save(
            &self.outbox.join(OWN_FOLDER).join("journal.json"),
            VERSION,
            &self.entries,
        )
    }

    fn work_folder(&self) -> PathBuf {
        self.outbox.join(OWN_FOLDER).join("work")
    }

    /// An empty folder for the next job's files.
    pub fn begin(&mut self) -> Result<PathBuf> {
        self.publish()?;
        let work = self.work_folder();
        if work.exists() {
            fs::remove_dir_all(&work).on("remove", &work)?;
        }
        fs::create_dir(&work).on("create", &work).map(|()| work)
    }

    /// `stem` and `ending` as a name that no job has had.
    pub fn free_name(&self, stem: &str, ending: &str) -> String {
        let taken = |name: &String| {
            self.outbox.join(name).exists()
                || self.entries.printed.values().any(|had| had.folder == *name)
        };
        let numbered = (2..).map(|number| format!("{stem}-{number}{ending}"));
        let mut names = std::iter::once(format!("{stem}{ending}")).chain(numbered);
        names.find(|name| !taken(name)).unwrap_or_default()
    }

    /// Makes `change` and the work folder's `name` last, both or neither, and publishes the folder.
    pub fn commit(&mut self, name: &str, change: impl FnOnce(&mut Entries)) -> Result<()> {
        let before = self.entries.clone();
        change(&mut self.entries);
        self.entries.unpublished = Some(name.into());
        self.save().inspect_err(|_| self.entries = before)?;
        self.publish()
    }

    /// Renames the work folder if it is due.
    pub fn publish(&mut self) -> Result<()> {
        let Some(name) = self.entries.unpublished.clone() else {
            return Ok(());
        };
        let (work, target) = (self.work_folder(), self.outbox.join(&name));
        if work.try_exists().on("read", &work)? {
            fs::rename(&work, &target).on("create", &target)?;
            staged::sync_folder(&self.outbox);
        }
        self.entries.unpublished = None;
        self.save()
            .inspect_err(|_| self.entries.unpublished = Some(name))
    }
}
