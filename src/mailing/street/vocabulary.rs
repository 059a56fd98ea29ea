//! The words for a street, a building, a box and a PO box. All are listed in lower case.

use crate::support::text::words;

const BOX_WORDS: [&str; 7] = ["bus", "bte", "box", "boite", "boîte", "bt", "busnr"];

/// Each without its spaces and stops.
#[rustfmt::skip]
const PO_BOX_WORDS: &[&str] = &[
    "postbus", "postbox", "postofficebox", "posterestante", "postfach", "boîtepostale",
    "boitepostale", "pobox", "boîte", "boite", "pb", "bp",
];

/// Dutch and German join the kind of street to its name.
#[rustfmt::skip]
const STREET_ENDINGS: &[&str] = &[
    "straat", "str", "laan", "weg", "stwg", "plein", "dreef", "kaai", "lei", "baan", "dijk",
    "markt", "pad", "wegel", "vest", "singel", "steeg", "gracht", "straße", "strasse", "gasse",
    "platz", "allee",
];

/// French puts it in front, and English behind.
#[rustfmt::skip]
const STREET_WORDS: &[&str] = &[
    "rue", "avenue", "av", "ave", "chaussée", "chaussee", "chée", "chee", "boulevard", "bd", "bld",
    "blvd", "place", "chemin", "route", "quai", "clos", "allée", "impasse", "square", "drève",
    "dreve", "sentier", "voie", "ruelle", "venelle", "thier", "rampe", "parvis", "street", "road",
    "lane",
];

#[rustfmt::skip]
const BUILDING_WORDS: &[&str] = &[
    "residentie", "résidence", "residence", "res", "rés", "gebouw", "bâtiment", "batiment", "bât",
    "bat", "immeuble", "building", "blok", "bloc", "block", "toren", "tour", "tower", "campus",
    "verdieping", "verdiep", "verd", "étage", "etage", "floor", "gelijkvloers", "rez",
    "appartement", "appart", "app", "appt", "apt", "flat", "kamer", "chambre", "wzc", "gebäude",
];

pub(super) fn is_one_of(word: &str, known: &[&str]) -> bool {
    known.iter().any(|known| same_word(word, known))
}

#[inline]
pub(super) fn same_word(word: &str, lower: &str) -> bool {
    if word.len() != lower.len() {
        return false;
    }
    word.eq_ignore_ascii_case(lower)
        || (!word.is_ascii() && word.chars().flat_map(char::to_lowercase).eq(lower.chars()))
}

#[inline]
fn ends_in(word: &str, ending: &str) -> bool {
    let start = word.len().checked_sub(ending.len());
    let tail = start.and_then(|at| word.get(at..));
    tail.is_some_and(|tail| same_word(tail, ending))
}

pub(super) fn leading_letters(text: &str) -> &str {
    let mut parts = text.split(|letter: char| !letter.is_alphabetic());
    parts.next().unwrap_or_default()
}

/// Whether `text` starts with a word for "box".
pub(crate) fn has_box_word(text: &str) -> bool {
    text.starts_with(['b', 'B']) && is_one_of(leading_letters(text), &BOX_WORDS)
}

/// The house and the box of `12 bus 3`.
pub(crate) fn split_at_box_word(text: &str) -> Option<(&str, &str)> {
    let (at, _) = text.match_indices(['b', 'B']).find(|&(at, _)| {
        let starts_word = !text[..at].ends_with(char::is_alphabetic);
        starts_word && has_box_word(&text[at..])
    })?;

    let house = text[..at].trim_end_matches([' ', ',', '/', '-']);
    let after_word = &text[at + leading_letters(&text[at..]).len()..];
    Some((house, after_word.trim_start_matches([' ', '.', ':'])))
}

/// Whether `text` starts with a word for "PO box", as `Postbus 12` and `B.P. 12` do.
pub(crate) fn has_po_box_word(text: &str) -> bool {
    let before_number = text.split(|letter: char| letter.is_ascii_digit()).next();
    let letters = || {
        let letters = before_number.unwrap_or_default().chars();
        letters
            .filter(|letter| letter.is_alphabetic())
            .flat_map(char::to_lowercase)
    };

    is_one_of(leading_letters(text), PO_BOX_WORDS)
        || PO_BOX_WORDS.iter().any(|known| letters().eq(known.chars()))
}

/// Whether `text` starts as a French street does.
pub(crate) fn starts_with_kind_of_street(text: &str) -> bool {
    is_one_of(leading_letters(text), STREET_WORDS)
}

/// Whether `text` has a word for a kind of street. Some streets have none, such as `Meir`.
pub(crate) fn names_a_street(text: &str) -> bool {
    let has_ending = |word: &str| STREET_ENDINGS.iter().any(|ending| ends_in(word, ending));
    words(text).any(|word| has_ending(word) || is_one_of(word, STREET_WORDS))
}

pub(super) fn is_building_word(word: &str) -> bool {
    is_one_of(word, BUILDING_WORDS)
}

/// Whether `text` is about a building, a floor or a flat, and not about a street.
pub(crate) fn names_a_building(text: &str) -> bool {
    words(text).any(is_building_word) && !names_a_street(text)
}

/// Whether a street has a Dutch and a French name, as `Rue de la Paix / Vredesstraat` and
/// `Rue du Merlostraat` have.
pub(crate) fn is_bilingual(street: &str) -> bool {
    // Most Dutch streets are one word, and most French ones lack the vowels of Dutch endings.
    let is_dutch_vowel =
        |pair: &[u8; 2]| matches!(pair, b"aa" | b"ee" | b"ei" | b"AA" | b"EE" | b"EI");
    let bytes = street.as_bytes();
    if !bytes.contains(&b' ') || !bytes.array_windows().any(is_dutch_vowel) {
        return false;
    }

    // "Rue du Plein Vent" is French all through.
    let is_dutch = |word: &str| {
        ["straat", "laan", "steenweg", "plein", "kaai", "dreef"]
            .iter()
            .any(|ending| word.len() > ending.len() && ends_in(word, ending))
    };
    words(street).any(|word| is_one_of(word, STREET_WORDS)) && words(street).any(is_dutch)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_po_box_word_is_known_with_its_stops() {
        for text in [
            "B.P. 12",
            "P.B. 12",
            "P.O. Box 12",
            "Post Office box 12",
            "Postbus 1",
            "Poste restante",
        ] {
            assert!(has_po_box_word(text), "{text}");
        }
        assert!(!has_po_box_word("12") && !has_po_box_word("Poststraat 12"));
    }

    #[test]
    fn a_house_number_parts_from_its_box() {
        assert_eq!(split_at_box_word("12 bus 3"), Some(("12", "3")));
        assert_eq!(split_at_box_word("7C/bte.A"), Some(("7C", "A")));
        assert_eq!(split_at_box_word("12bis"), None);
    }
}
