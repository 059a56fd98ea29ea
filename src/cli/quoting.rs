//! A word of a command, as this system's shell takes it.

use std::ffi::{OsStr, OsString};
use std::path::Path;

pub fn quoted(word: &str) -> String {
    if cfg!(windows) {
        for_windows(word)
    } else {
        for_posix(word)
    }
}

pub fn starts_like_a_flag(word: &OsStr) -> bool {
    word.as_encoded_bytes().starts_with(b"-")
}

/// `./-a.csv` for `-a.csv`.
pub fn unlike_a_flag(path: &Path) -> OsString {
    if starts_like_a_flag(path.as_os_str()) {
        Path::new(".").join(path).into()
    } else {
        path.into()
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
