//! Files of the input folder that belong together.

use super::inbox::{Inbox, Stamp};

/// One job of the hot folder, by the names of its files.
pub(super) struct Task {
    /// Never empty. The first gives its name to the output.
    pub files: Vec<String>,
    pub case: Case,
    /// The files that are named as its letters. More than one is a fault.
    pub letters: Vec<String>,
    /// Its letters are not there yet, or not whole.
    pub awaits_letters: bool,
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
        Self {
            files,
            case,
            letters: Vec::new(),
            awaits_letters: false,
        }
    }

    /// Its files, and then its letters.
    pub fn inputs(&self) -> impl Iterator<Item = &String> {
        self.files.iter().chain(&self.letters)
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
    pub fn attempt(&self, inbox: &Inbox) -> String {
        attempt_of(self.inputs().map(String::as_str), inbox)
    }
}

/// A file's name without its extensions.
pub(super) fn whole_stem(name: &str) -> &str {
    let stem = without_extension(name);
    if name.to_uppercase().ends_with(".ZIP") {
        return without_extension(stem);
    }
    stem
}

fn without_extension(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// Whether the files that an [attempt](Task::attempt) names are all there, and unchanged.
pub(super) fn is_current_attempt(attempt: &str, inbox: &Inbox) -> bool {
    let names = || attempt.split('/').step_by(3);
    names().all(|name| inbox.files.contains_key(name)) && attempt_of(names(), inbox) == attempt
}

/// Journals hold this text, so its form must never change.
fn attempt_of<'a>(names: impl Iterator<Item = &'a str>, inbox: &Inbox) -> String {
    let stamped = |name: &str| {
        let Stamp { bytes, changed_ns } = inbox.files[name].stamp;
        format!("{name}/{bytes}/{changed_ns}")
    };
    names.map(stamped).collect::<Vec<_>>().join("/")
}
