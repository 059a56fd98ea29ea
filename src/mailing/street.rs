//! Telling house numbers and words for "box" in free text.

const BOX_WORDS: [&str; 6] = ["bus", "bte", "box", "boite", "boîte", "bt"];
const PO_BOX_WORDS: [&str; 8] = [
    "postbus", "pb", "boîte", "boite", "bp", "postfach", "po", "poste",
];
/// What follows the digits of an ordinal, as in `Albert 1er`.
const ORDINAL_ENDINGS: [&str; 7] = ["er", "re", "ère", "ème", "e", "de", "ste"];

/// Whether a box number already starts with a word for "box".
pub(super) fn has_box_word(text: &str) -> bool {
    starts_with_word(text, &BOX_WORDS)
}

/// Whether a PO box number already starts with a word for "PO box".
pub(super) fn has_po_box_word(text: &str) -> bool {
    starts_with_word(text, &PO_BOX_WORDS)
}

/// Whether a street starts or ends with a number, as in `12, rue Haute` and `Dijk 5 bus A`, but not
/// in `Boulevard Albert 1er` or `Rue du 11 Novembre`.
pub(crate) fn has_house_number(street: &str) -> bool {
    let may_follow_name = |word: &&str| is_number(word) || word.len() == 1 || has_box_word(word);

    let first_word = street.split(' ').take(1);
    let tail = street.rsplit(' ').take_while(may_follow_name);
    first_word.chain(tail).any(is_number)
}

fn is_number(word: &str) -> bool {
    let ending = word.trim_start_matches(|letter: char| letter.is_ascii_digit());
    ending.len() < word.len() && !ORDINAL_ENDINGS.contains(&ending)
}

fn starts_with_word(text: &str, words: &[&str]) -> bool {
    let mut parts = text.split(|letter: char| !letter.is_alphabetic());
    let word = parts.next().unwrap_or_default();
    word.len() > 1 && words.contains(&word.to_lowercase().as_str())
}
