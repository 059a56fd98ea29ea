//! The characters that give a phrase its structure, within one string.
//!
//! ```text
//! phrase = { text | WORDS english [ OR plural ] { BLANK name BLANK phrase } END
//!                 | NUMBER digits END | RECOGNISED text END }
//! ```

pub(super) const WORDS: char = '\u{1}';
pub(super) const OR: char = '\u{2}';
pub(super) const BLANK: char = '\u{3}';
pub(super) const NUMBER: char = '\u{4}';
pub(super) const RECOGNISED: char = '\u{5}';
pub(super) const END: char = '\u{6}';
/// The next character is text, though it looks like a mark.
pub(super) const ESCAPE: char = '\u{7}';

pub(super) fn is_mark(letter: char) -> bool {
    (WORDS..=ESCAPE).contains(&letter)
}

/// Where the first mark is. Each is one byte long.
pub(super) fn first_in(text: &str) -> Option<usize> {
    text.bytes().position(|byte| is_mark(byte.into()))
}

/// Adds `text` so that nothing in it is taken for a mark.
pub(super) fn push_text(marked: &mut String, mut text: &str) {
    while let Some(at) = first_in(text) {
        marked.push_str(&text[..at]);
        marked.push(ESCAPE);
        marked.push_str(&text[at..=at]);
        text = &text[at + 1..];
    }
    marked.push_str(text);
}
