//! The command that does the same as the page, to show with `commandBox`.
//!
//! `call.command("print").file(&list).option("-o", &out.name).flag_if(duplex, "--duplex")` becomes
//! a string in JSON, quoted for this system's shell.

use std::fmt::{self, Display};
use std::path::Path;

use mailid::Language;
use serde::{Serialize, Serializer};

use super::files::StoredFile;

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

fn quoted(word: &str) -> String {
    if cfg!(windows) {
        for_windows(word)
    } else {
        for_posix(word)
    }
}

fn is_plain(word: &str) -> bool {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./:=+".contains(letter);
    !word.is_empty() && word.chars().all(is_plain)
}

fn for_posix(word: &str) -> String {
    if is_plain(word) {
        return word.into();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}

/// For cmd.exe and PowerShell alike, which have only double quotes in common.
fn for_windows(word: &str) -> String {
    if is_plain(&word.replace('\\', "/")) {
        return word.into();
    }
    if is_special_to_powershell(word) {
        return for_powershell(word);
    }

    // Right before the closing quote, a single backslash would make that a letter.
    let last_backslashes = &word[word.trim_end_matches('\\').len()..];
    format!("\"{word}{last_backslashes}\"")
}

/// Between double quotes. PowerShell takes curly quotes for straight ones.
fn is_special_to_powershell(word: &str) -> bool {
    let is_variable = |name: &str| !name.is_empty() && !name.starts_with([' ', '\\', '.']);
    let mut after_dollars = word.match_indices('$').map(|(at, _)| &word[at + 1..]);
    word.contains(['`', '"', '\u{201c}', '\u{201d}', '\u{201e}']) || after_dollars.any(is_variable)
}

/// For a word that no spelling gets through both shells.
fn for_powershell(word: &str) -> String {
    let mut quoted = String::from("'");
    for letter in word.chars() {
        if matches!(letter, '\'' | '\u{2018}'..='\u{201b}') {
            quoted.push(letter);
        }
        quoted.push(letter);
    }
    quoted + "'"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_gets_the_quotes_that_both_its_shells_know() {
        for (word, shown) in [
            (r"C:\mail\a.toml", r"C:\mail\a.toml"),
            ("l'été & co.csv", r#""l'été & co.csv""#),
            ("3,7", r#""3,7""#),
            (r"my out\", r#""my out\\""#),
            (r"\\nas\d$\a b", r#""\\nas\d$\a b""#),
            ("l'a$b", "'l''a$b'"),
        ] {
            assert_eq!(for_windows(word), shown);
        }
    }
}
