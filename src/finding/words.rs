//! Users' text as it stands in messages.

use std::fmt::Display;

/// Longest value quoted in a message, in characters.
pub(super) const QUOTED_LENGTH: usize = 300;

/// `text` cut short and with its control characters spelled out, so that a file can neither flood
/// the terminal nor steer it.
pub(crate) fn printable(text: impl Display) -> String {
    printable_within(text.to_string(), QUOTED_LENGTH)
}

pub(super) fn printable_within(text: String, length: usize) -> String {
    if text.len() <= length && !text.contains(char::is_control) {
        return text;
    }

    let mut shown = String::new();
    for (index, letter) in text.chars().enumerate() {
        if index == length {
            shown.push_str("...");
            break;
        }
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoted_text_cannot_steer_the_terminal() {
        assert_eq!(printable("a\u{1b}[2Jb\n"), "a\\u{1b}[2Jb\\n");
    }

    #[test]
    fn quoted_text_cannot_flood_the_terminal() {
        assert_eq!(printable("é".repeat(300)), "é".repeat(300));
        assert_eq!(printable("é".repeat(301)), "é".repeat(300) + "...");
    }
}
