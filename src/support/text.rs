//! Text as people type it and programs garble it: stray spaces, loose accents, wrong code pages.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

/// `value` in composed form, with each run of white space as one space and none at the ends.
pub(crate) fn tidy(value: &str) -> String {
    let mut out = String::new();
    push_tidy(&mut out, value);
    out
}

/// Appends `value` as [`tidy`] leaves it.
#[inline]
pub(crate) fn push_tidy(out: &mut String, value: &str) {
    // Nearly every value is tidy already, and that shows in its bytes.
    let mut is_tidy = true;
    let mut previous = b' ';
    for &byte in value.as_bytes() {
        is_tidy &= is_tidy_byte(byte) || (byte == b' ' && previous != b' ');
        previous = byte;
    }

    if is_tidy && previous != b' ' {
        out.push_str(value);
    } else {
        push_tidied(out, value);
    }
}

/// Whether tidying never changes this byte. 0xC3 to 0xC5 lead the accented Latin letters.
pub(crate) const fn is_tidy_byte(byte: u8) -> bool {
    matches!(byte, b'!'..=0xC1 | 0xC3..=0xC5)
}

fn push_tidied(out: &mut String, value: &str) {
    let start = out.len();
    let mut space_due = false;

    for letter in value.chars().filter(|&letter| !is_invisible(letter)).nfc() {
        if letter.is_whitespace() {
            space_due = out.len() > start;
            continue;
        }
        if space_due {
            out.push(' ');
            space_due = false;
        }
        out.push(letter);
    }
}

/// Soft hyphens, joiners and direction marks, which come along when text is copied from a page.
fn is_invisible(letter: char) -> bool {
    matches!(
        letter,
        '\u{AD}' | '\u{2060}' | '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}'
    )
}

#[inline]
pub(crate) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

/// The runs of digits in `text`.
pub(crate) fn numbers_in(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|letter: char| !letter.is_ascii_digit());
    runs.filter(|digits| !digits.is_empty())
}

/// `text` in lower-case ASCII letters and digits, without its accents, spaces and punctuation.
pub(crate) fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    push_folded(&mut folded, text);
    folded
}

/// Appends `text` as [`fold`] leaves it.
pub(crate) fn push_folded(out: &mut String, text: &str) {
    for_each_folded(text, |letter| out.push(letter));
}

/// Visits each letter of `text` as [`fold`] leaves it.
#[inline]
pub(crate) fn for_each_folded(text: &str, mut visit: impl FnMut(char)) {
    let mut push = |letter: char| {
        if letter.is_ascii_alphanumeric() {
            visit(letter.to_ascii_lowercase());
        }
    };

    for letter in text.chars() {
        match letter {
            '\0'..='\x7F' => push(letter),
            'ß' | 'ẞ' => "ss".chars().for_each(&mut push),
            _ => decompose_canonical(letter, &mut push),
        }
    }
}

/// The runs of letters and digits in `text`.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// The byte for `letter` in Windows-1252, which is bpost's list of characters.
pub(crate) fn windows_1252(letter: char) -> Option<u8> {
    // Bytes 0x80 to 0x9F; a space stands where none is assigned.
    const HIGH: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

    if matches!(letter, '\0'..='\x7F' | '\u{A0}'..='\u{FF}') {
        return Some(letter as u8);
    }
    let index = HIGH.chars().position(|known| known == letter)?;
    Some(0x80 + index as u8)
}

/// Finds the first two bytes of a UTF-8 sequence shown as letters, as in `LiÃ¨ge`.
pub(crate) fn looks_doubly_encoded(text: &str) -> bool {
    let mut pairs = text.chars().zip(text.chars().skip(1));
    pairs.any(|(lead, next)| match lead {
        'Ã' | 'Â' | 'Å' | 'Ä' => matches!(windows_1252(next), Some(0x80..=0xBF)),
        'â' => next == '€',
        _ => false,
    })
}

/// Read as Windows-1252, the accents of DOS and old Macs become signs or capitals inside a word
/// (`Andr‚`, `LŽon`).
pub(crate) fn looks_like_other_code_page(text: &str) -> bool {
    let mut pairs = text.chars().zip(text.char_indices().skip(1));
    pairs.any(|(before, (at, letter))| {
        let after = &text[at + letter.len_utf8()..];
        match letter {
            _ if !before.is_alphabetic() => false,
            '‚' | 'ƒ' | '‡' | 'ˆ' | '‰' | '‹' => true,
            'Š' | 'Ž' => before.is_lowercase() || after.starts_with(char::is_lowercase),
            _ => false,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tidying_composes_accents_and_closes_up_spaces() {
        assert_eq!(
            tidy("\u{A0} Lie\u{300}ge \t\n Cen\u{200B}tre  "),
            "Liège Centre"
        );
        assert_eq!(tidy("a  b"), "a b");
        assert_eq!(tidy("\u{202A}a\u{200C}\u{200D}b\u{200F}\u{202C}"), "ab");
        assert_eq!(tidy("\u{A0}"), "");
    }
}
