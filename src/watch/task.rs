//! Files of the input folder that belong together.

use super::inbox::{Inbox, Stamp};

/// One job of the hot folder, by the names of its files.
pub(super) struct Task {
    /// Never empty. The first gives its name to the output.
    pub files: Vec<String>,
    pub case: Case,
}

pub(super) enum Case {
    /// A request that has its own numbers, and no response so far.
    Unanswered {
        identity: String,
    },
    /// The last of the files is bpost's answer.
    Answered {
        identity: String,
    },
    /// A response, and then the different requests that it could answer.
    Ambiguous,
    Unreadable,
}

impl Task {
    pub fn new<'a>(files: impl IntoIterator<Item = &'a String>, case: Case) -> Self {
        let files = files.into_iter().cloned().collect();
        Self { files, case }
    }

    pub fn first_file(&self) -> &str {
        &self.files[0]
    }

    /// The identity of its request.
    pub fn identity(&self) -> Option<&String> {
        match &self.case {
            Case::Unanswered { identity } | Case::Answered { identity } => Some(identity),
            Case::Ambiguous | Case::Unreadable => None,
        }
    }

    pub fn is_answered(&self) -> bool {
        matches!(self.case, Case::Answered { .. })
    }

    /// Names its files as they are now, so that a failed task is tried again once one changes.
    ///
    /// Journals hold this text, so its form must never change.
    pub fn attempt(&self, inbox: &Inbox) -> String {
        let stamped = |name: &String| {
            let Stamp { bytes, changed_ns } = inbox.files[name].stamp;
            format!("{name}/{bytes}/{changed_ns}")
        };
        let files: Vec<String> = self.files.iter().map(stamped).collect();
        files.join("/")
    }
}

/// Whether the files that an [attempt](Task::attempt) names are all there, and unchanged.
pub(super) fn is_current_attempt(attempt: &str, inbox: &Inbox) -> bool {
    let names: Vec<String> = attempt.split('/').step_by(3).map(String::from).collect();
    names.iter().all(|name| inbox.files.contains_key(name))
        && Task::new(&names, Case::Unreadable).attempt(inbox) == attempt
}
