//! A command to paste, and the words that lead up to it.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::step::Step;
use crate::cli::console;
use crate::cli::language::{phrase, said, term};
use crate::cli::quoting::{quoted, starts_like_a_flag, unlike_a_flag};

/// What every command takes over from the one before.
const GENERAL_FLAGS: [&str; 2] = ["config", "lang"];

#[must_use]
pub(super) struct Hint<'a> {
    step: Step<'a>,
    words: Vec<OsString>,
    /// What only the user can supply, such as `--date YYYY-MM-DD`.
    to_add: Vec<&'static str>,
    /// False if an input cannot be read again, as standard input and a pipe cannot.
    has_its_files: bool,
}

impl<'a> Hint<'a> {
    pub fn new(step: Step<'a>, command: &str) -> Self {
        Self {
            step,
            words: vec!["mailid".into(), command.into()],
            to_add: Vec::new(),
            has_its_files: true,
        }
    }

    pub fn word(mut self, word: impl AsRef<OsStr>) -> Self {
        self.words.push(word.as_ref().into());
        self
    }

    /// A file or folder that the command reads.
    pub fn input(mut self, path: &Path) -> Self {
        self.has_its_files &= is_on_disk(path);
        self.word(unlike_a_flag(path))
    }

    pub fn inputs(self, paths: &[&Path]) -> Self {
        paths.iter().fold(self, |hint, path| hint.input(path))
    }

    pub fn input_after(self, flag: &str, path: &Path) -> Self {
        self.word(flag).input(path)
    }

    pub fn output_after(self, flag: &str, path: &Path) -> Self {
        self.word(flag).word(unlike_a_flag(path))
    }

    /// Repeats those of these flags that the user typed.
    pub fn carry(mut self, names: &[&str]) -> Self {
        for flag in &self.step.typed.flags {
            if !names.contains(&flag.name.as_str()) {
                continue;
            }

            let mut word = OsString::from(format!("--{}", flag.name));
            match &flag.value {
                Some(value) if starts_like_a_flag(value) => {
                    word.push("=");
                    word.push(value);
                    self.words.push(word);
                }
                Some(value) => self.words.extend([word, value.clone()]),
                None => self.words.push(word),
            }
        }
        self
    }

    /// The same for all the flags of `A`.
    pub fn carry_all<A: clap::Args>(self) -> Self {
        let group = A::augment_args(clap::Command::new("group"));
        let names = group.get_arguments().filter_map(clap::Arg::get_long);
        self.carry(&names.collect::<Vec<_>>())
    }

    /// Asks the user to add `words` at the end.
    pub fn asking_for(mut self, words: &'static str) -> Self {
        self.to_add.push(words);
        self
    }

    /// Writes the line, unless the command could not be pasted as it stands.
    pub fn tell(self, english_lead: &str) {
        let hint = self.carry(&GENERAL_FLAGS);
        let words: Option<Vec<String>> = hint.words.iter().map(|it| pasteable(it)).collect();
        let Some(words) = words.filter(|_| hint.has_its_files) else {
            return;
        };

        let mut lead = said(english_lead);
        if !hint.to_add.is_empty() {
            let text = hint.to_add.join(" ");
            lead += &said(phrase!(" (add {text} at the end)"));
        }
        let colon = said(term!(": "));
        console::say(format_args!("{lead}{colon}{}", words.join(" ")));
    }
}

/// A name that is no Unicode, or that would steer the terminal, does not survive being shown.
fn pasteable(word: &OsStr) -> Option<String> {
    let word = word.to_str()?;
    (!word.contains(char::is_control)).then(|| quoted(word))
}

pub(super) fn is_on_disk(path: &Path) -> bool {
    path != Path::new("-") && (path.is_file() || path.is_dir())
}
