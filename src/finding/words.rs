//! Counts and users' text as they stand in messages.

use std::fmt::Display;

/// Longest value quoted in a message, in characters.
const QUOTED_LENGTH: usize = 300;

/// `text` cut short and with its control characters spelled out, so that a file can neither flood
/// the terminal nor steer it.
pub(crate) fn printable(text: impl Display) -> String {
    let text = text.to_string();
    if text.len() <= QUOTED_LENGTH && !text.contains(char::is_control) {
        return text;
    }

    let mut shown = String::new();
    for (index, letter) in text.chars().enumerate() {
        if index == QUOTED_LENGTH {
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

/// `1234567` as `1,234,567`.
pub(crate) fn thousands(count: u64) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 piece`, `1,200 pieces`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", thousands(count))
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
