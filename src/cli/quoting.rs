//! A word of a command, as this system's shell takes it.

/// For PowerShell on Windows, else for a POSIX shell. Neither expands within single quotes.
pub fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./:=+".contains(letter);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.to_owned();
    }

    let mut quoted = String::from("'");
    for letter in word.chars() {
        match letter {
            // PowerShell takes curly quotes for straight ones.
            '\'' | '\u{2018}'..='\u{201b}' if cfg!(windows) => quoted.extend([letter, letter]),
            '\'' => quoted.push_str(r"'\''"),
            _ => quoted.push(letter),
        }
    }
    quoted + "'"
}
