//! The command that does the same as the page, to show with `commandBox`.
//!
//! `call.command("print").file(&list).option("-o", &out.name).flag_if(duplex, "--duplex")` becomes
//! a string in JSON, quoted for this system's shell.

use std::fmt::{self, Display};
use std::path::Path;

use mailid::Language;
use serde::{Serialize, Serializer};

use super::files::StoredFile;
use crate::cli::quoting::quoted;

#[derive(Clone)]
pub struct CommandLine {
    words: Vec<String>,
    config: Option<String>,
}

impl CommandLine {
    pub fn new(subcommand: &str, config: Option<&Path>) -> Self {
        Self {
            words: vec!["mailid".into(), subcommand.into()],
            config: config.map(|path| path.display().to_string()),
        }
    }

    pub fn arg(mut self, word: impl Display) -> Self {
        self.words.push(word.to_string());
        self
    }

    /// A file, by the name that the operator knows.
    pub fn file(self, file: &StoredFile) -> Self {
        self.arg(&file.name)
    }

    pub fn flag_if(self, is_given: bool, flag: &str) -> Self {
        if is_given { self.arg(flag) } else { self }
    }

    pub fn option(self, flag: &str, value: impl Display) -> Self {
        let value = value.to_string();
        if value.starts_with('-') {
            return self.arg(format_args!("{flag}={value}"));
        }
        self.arg(flag).arg(value)
    }

    pub fn option_if(self, flag: &str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.option(flag, value),
            None => self,
        }
    }

    /// For a command that writes words into a file.
    pub fn language(self, language: Language) -> Self {
        self.option("--lang", language.code())
    }
}

impl Display for CommandLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = self.clone().option_if("--config", self.config.as_ref());
        let words: Vec<_> = whole.words.iter().map(|word| quoted(word)).collect();
        f.write_str(&words.join(" "))
    }
}

impl Serialize for CommandLine {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
