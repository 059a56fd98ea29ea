//! What programs write where there is nothing to write.

/// In any letter case.
const WORDS: [&str; 13] = [
    "null",
    "(null)",
    "<null>",
    "\\n",
    "nan",
    "n/a",
    "none",
    "false",
    "true",
    "undefined",
    "onwaar",
    "faux",
    "n.v.t.",
];
const LONGEST_WORD: usize = 9;

/// Whether `text` is a database's or a program's word for a missing value.
#[inline]
pub(crate) fn is_word_for_nothing(text: &str) -> bool {
    if text.len() > LONGEST_WORD {
        return false;
    }
    // People are called Na, Nan and Faux, and write that with one capital.
    if matches!(text, "Nan" | "Faux") {
        return false;
    }
    matches!(text, "NA" | "-" | "?" | "/")
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}
