//! What programs leave in an address: words for nothing, decimals, and codes for characters.

/// In any letter case.
const WORDS: [&str; 34] = [
    "-",
    "?",
    "/",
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
    "nvt",
    "(leeg)",
    "(vide)",
    "(blank)",
    "(leer)",
    "(none)",
    "<none>",
    "geen",
    "nihil",
    "onbekend",
    "néant",
    "inconnu",
    "idem",
    "#n/a",
    "#n/b",
    "#ref!",
    "#name?",
    "#value!",
];
const LONGEST_WORD: usize = 9;

/// For each first byte, a bit for each length of the words that start with it. That spares most
/// parts of an address the comparison.
static LENGTHS: [u16; 256] = {
    let mut lengths = [0; 256];
    let mut index = 0;
    while index < WORDS.len() {
        let word = WORDS[index].as_bytes();
        lengths[word[0] as usize] |= 1 << word.len();
        lengths[word[0].to_ascii_uppercase() as usize] |= 1 << word.len();
        index += 1;
    }
    lengths
};

/// Whether `text` is a database's or a program's word for a missing value.
#[inline]
pub(crate) fn is_word_for_nothing(text: &str) -> bool {
    let could_be_one = |first: u8| LENGTHS[usize::from(first)] & 1 << text.len() != 0;
    let is_candidate = text.len() <= LONGEST_WORD && text.bytes().next().is_some_and(could_be_one);
    text == "NA" || (is_candidate && is_listed(text))
}

fn is_listed(text: &str) -> bool {
    // People are called Na, Nan and Faux, and write that with one capital.
    if matches!(text, "Nan" | "Faux") {
        return false;
    }
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether a line starts or ends with such a word, as `Jan null` does. A program has then joined
/// parts of which one was missing.
#[inline]
pub(crate) fn has_word_for_nothing(line: &str) -> bool {
    // Only as programs spell them, for the sake of "True Colours" and "Nan Li".
    ["null", "NULL", "None", "NaN", "nan", "undefined", "false"]
        .into_iter()
        .any(|word| {
            let ends = line
                .strip_suffix(word)
                .is_some_and(|rest| rest.ends_with(' '));
            ends || line
                .strip_prefix(word)
                .is_some_and(|rest| rest.starts_with(' '))
        })
}

/// Whether `text` is what a column of numbers holds for nothing.
#[inline]
pub(crate) fn is_zero(text: &str) -> bool {
    matches!(text, "0" | "0.0" | "0,0")
}

/// Whether `text` is a whole number that was written as a fraction, as `3.0` is.
pub(crate) fn is_decimal(text: &str) -> bool {
    let whole = [".0", ",0", ",00"]
        .iter()
        .find_map(|zeros| text.strip_suffix(zeros));
    whole.is_some_and(|digits| {
        digits.starts_with(|digit| matches!(digit, '1'..='9'))
            && digits.bytes().all(|digit| digit.is_ascii_digit())
    })
}

/// Whether `text` has the code of a web page, a database or a workbook for some character:
/// `&amp;`, `&#039;`, `<br>`, `\'` or `_x000D_`.
pub(crate) fn has_escape(text: &str) -> bool {
    let starts_entity = |after_ampersand: &str| {
        after_ampersand.split_once(';').is_some_and(|(name, _)| {
            let name = name.strip_prefix('#').unwrap_or(name);
            (2..=8).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        })
    };
    let others = ["<br", "<BR", "\\'", "\\\"", "\\u00", "_x000"];

    text.split('&').skip(1).any(starts_entity) || others.iter().any(|code| text.contains(code))
}
