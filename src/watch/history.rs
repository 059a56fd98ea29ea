//! What the watcher remembers. This is the journal's format, so no field may change.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::inbox::Stamp;
use super::letters::UsedLetters;
use super::retired::Retired;
use super::role::{FileRole, RequestLink};
use super::task::{Case, Task};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct History {
    /// Each input by name, so that it is not read anew at every start.
    pub files: BTreeMap<String, KnownFile>,
    /// By identity.
    pub printed: BTreeMap<String, PastPrint>,
    /// The identity of each request that failed with a response, and so may not print without one.
    pub refused: BTreeSet<String>,
    /// Each [attempt](Task::attempt) that failed.
    pub failed: BTreeSet<String>,
    /// The name that the work folder is due to get. Only the journal sets it.
    pub unpublished: Option<String>,
    /// It has a file of its own, which seldom changes.
    #[serde(skip)]
    pub retired: Arc<Retired>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct KnownFile {
    pub stamp: Stamp,
    pub role: FileRole,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct PastPrint {
    pub folder: String,
    /// For each mailing, its [pieces](super::intake::pieces_of).
    pub pieces: Vec<String>,
    /// The latest expected delivery, or else the day of the print.
    pub day: String,
    /// The request's link, while it is printed but not yet answered.
    pub awaits: Option<RequestLink>,
    /// The first and last of each run of its MAIL ID numbers. Older journals have none.
    #[serde(default)]
    pub numbers: Vec<[u64; 2]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub letters: Option<UsedLetters>,
    /// The digest of the response file that gave it its numbers or rounds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub response: Option<String>,
}

impl History {
    pub fn print_of(&self, task: &Task) -> Option<&PastPrint> {
        self.printed.get(task.identity()?)
    }

    pub fn was_printed_long_ago(&self, identity: Option<&String>) -> bool {
        identity.is_some_and(|identity| self.retired.printed.contains(identity))
    }

    /// Notes that the printed request of `task` has had its answer, if the task has one.
    pub fn note_answer(&mut self, task: &Task) {
        let Case::Answered { identity } = &task.case else {
            return;
        };
        if let Some(print) = self.printed.get_mut(identity) {
            print.awaits = None;
        }

        // The response must never serve a later request with the same reference.
        if let Some(response) = task.files.last().and_then(|name| self.files.get_mut(name)) {
            response.role = FileRole::Idle;
        }
    }

    pub fn note_failure(&mut self, task: &Task, attempt: String) {
        self.failed.insert(attempt);
        if let Case::Answered { identity } = &task.case {
            self.refused.insert(identity.clone());
        }
    }
}
