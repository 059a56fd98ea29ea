//! What a job tells of the file that it wrote.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::finding::{Findings, Phrase, counted, phrase, term};
use crate::language::Language;

/// What messages call the file that has no path.
pub(super) const STANDARD_OUTPUT: &str = term!("standard output");

/// What a job has written. It displays as a short summary.
#[derive(Clone, Debug)]
pub struct Written {
    pub(super) path: Option<PathBuf>,
    pub(in crate::submit) pieces: u64,
    pub(in crate::submit) findings: Findings,
    pub(in crate::submit) rejected: u64,
    pub(in crate::submit) duplicates: u64,
    pub(in crate::submit) rejects: Option<PathBuf>,
    /// The lines that follow the first.
    pub(in crate::submit) summary: Vec<String>,
}

impl Written {
    /// The file; `None` for standard output.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// How many pieces the file lists or announces.
    pub fn pieces(&self) -> u64 {
        self.pieces
    }

    /// The invalid pieces that were left out.
    pub fn rejected(&self) -> u64 {
        self.rejected
    }

    /// The pieces that were left out because they repeat an earlier one.
    pub fn duplicates(&self) -> u64 {
        self.duplicates
    }

    /// The file with the rows of both, if the job was to leave any out.
    pub fn rejects(&self) -> Option<&Path> {
        self.rejects.as_deref()
    }

    /// The warnings and notes, and the errors of the pieces that were [`rejected`](Self::rejected).
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// The summary in `language`. For the findings, there is [`Findings::in_language`].
    pub fn in_language(&self, language: Language) -> String {
        language.say(self)
    }
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = match self.path() {
            Some(path) => Phrase::of(path.display()),
            None => Phrase::term(STANDARD_OUTPUT),
        };
        let mut text = phrase!("wrote {file}", file);
        if self.pieces > 0 {
            text.push(phrase!(": ").then(counted(self.pieces, "piece")));
        }

        for line in &self.summary {
            text = text.then("\n").then(Phrase::recognised(line));
        }
        text.fmt(f)
    }
}
