//! What free text shows of itself: a street, a building, a house number, a box.
//!
//! These run on every piece, so none of them allocates.

use crate::support::text::words;

const BOX_WORDS: [&str; 7] = ["bus", "bte", "box", "boite", "boîte", "bt", "busnr"];
/// Each without its spaces and stops.
const PO_BOX_WORDS: [&str; 12] = [
    "postbus",
    "postbox",
    "postofficebox",
    "posterestante",
    "postfach",
    "boîtepostale",
    "boitepostale",
    "pobox",
    "boîte",
    "boite",
    "pb",
    "bp",
];
/// What follows the digits of an ordinal, as in `Albert 1er` and `4de Regimentlaan`.
const ORDINAL_ENDINGS: [&str; 10] = [
    "er", "ier", "re", "ère", "ème", "eme", "ième", "e", "de", "ste",
];
const MONTHS: &str = "januari februari maart april mei juni juli augustus september oktober november \
    december janvier février fevrier mars avril mai juin juillet août aout septembre octobre novembre \
    décembre decembre";

/// Dutch and German join the kind of street to its name.
const STREET_ENDINGS: &str = "straat str laan weg stwg plein dreef kaai lei baan dijk markt pad wegel \
    vest singel steeg gracht straße strasse gasse platz allee";
/// French puts it in front, and English behind.
const STREET_WORDS: &str = "rue avenue av ave chaussée chaussee chée chee boulevard bd bld blvd place \
    chemin route quai clos allée impasse square drève dreve sentier voie ruelle venelle thier rampe \
    parvis street road lane";
const BUILDING_WORDS: &str = "residentie résidence residence res rés gebouw bâtiment batiment bât bat \
    immeuble building blok bloc block toren tour tower campus verdieping verdiep verd étage etage floor \
    gelijkvloers rez appartement appart app appt apt flat kamer chambre wzc gebäude";

fn is_one_of(word: &str, known: &[&str]) -> bool {
    known.iter().any(|known| same_word(word, known))
}

/// `known` has its words in lower case, with spaces between them.
fn is_among(word: &str, known: &str) -> bool {
    known.split(' ').any(|known| same_word(word, known))
}

#[inline]
fn same_word(word: &str, lower: &str) -> bool {
    word.len() == lower.len() && word.chars().flat_map(char::to_lowercase).eq(lower.chars())
}

fn leading_letters(text: &str) -> &str {
    let mut parts = text.split(|letter: char| !letter.is_alphabetic());
    parts.next().unwrap_or_default()
}

/// Whether `text` starts with a word for "box".
pub(crate) fn has_box_word(text: &str) -> bool {
    is_one_of(leading_letters(text), &BOX_WORDS)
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

    is_one_of(leading_letters(text), &PO_BOX_WORDS)
        || PO_BOX_WORDS.iter().any(|known| letters().eq(known.chars()))
}

/// Whether `text` has a word for a kind of street. Some streets have none, such as `Meir`.
pub(crate) fn names_a_street(text: &str) -> bool {
    let has_ending = |word: &str| {
        STREET_ENDINGS.split(' ').any(|ending| {
            let tail = word
                .len()
                .checked_sub(ending.len())
                .and_then(|at| word.get(at..));
            tail.is_some_and(|tail| same_word(tail, ending))
        })
    };
    words(text).any(|word| has_ending(word) || is_among(word, STREET_WORDS))
}

/// Whether `text` is about a building, a floor or a flat, and not about a street.
pub(crate) fn names_a_building(text: &str) -> bool {
    words(text).any(|word| is_among(word, BUILDING_WORDS)) && !names_a_street(text)
}

/// Whether a street has a house number, as in `12, rue Haute` and `Dijk 5 bus A`.
pub(crate) fn has_house_number(street: &str) -> bool {
    house_numbers(street).next().is_some()
}

/// The words of `street` that start with a digit and are no part of its name, as those of
/// `Boulevard Albert 1er` and `Place du 4 Août 1914` are.
pub(crate) fn house_numbers(street: &str) -> impl Iterator<Item = &str> {
    let mut words = street
        .split([' ', ','])
        .filter(|word| !word.is_empty())
        .peekable();
    let mut previous = "";

    std::iter::from_fn(move || {
        loop {
            let word = words.next()?;
            let before = std::mem::replace(&mut previous, word);
            let number = without_number_sign(word);
            if is_number(number) && !is_in_name(before, number, words.peek().copied()) {
                return Some(number);
            }
        }
    })
}

/// `12` for `n°12`, `nr.12` and `#12`.
fn without_number_sign(word: &str) -> &str {
    let signs = ["n°", "N°", "nr.", "Nr.", "nr", "#"];
    let bare = signs.iter().find_map(|sign| word.strip_prefix(sign));
    bare.unwrap_or(word)
}

fn is_number(word: &str) -> bool {
    word.starts_with(|letter: char| letter.is_ascii_digit())
}

fn is_in_name(before: &str, number: &str, after: Option<&str>) -> bool {
    let ending = number.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let is_year = number.len() == 4 && ending.is_empty() && number.starts_with('1');

    let Some(after) = after else {
        // At the end, "12e" is a house.
        let is_ordinal = ending != "e" && is_one_of(ending, &ORDINAL_ENDINGS);
        return is_ordinal || (is_year && is_among(before, MONTHS));
    };

    let follows_article = is_one_of(before, &["du", "des", "de", "der"]);
    // Dutch joins the month to the kind of street, as in "11 Julilaan".
    let starts_month = |month: &str| {
        after
            .get(..month.len())
            .is_some_and(|head| same_word(head, month))
    };

    (is_one_of(ending, &ORDINAL_ENDINGS) && !has_box_word(after))
        || (follows_article && !has_box_word(after))
        || MONTHS.split(' ').any(starts_month)
        || (is_year && is_among(before, MONTHS))
}

/// Whether `text` could be all of a house number: `12`, `7C`, `43-45`, `2 bis`, `12 bus 3`.
pub(crate) fn is_house_number(text: &str) -> bool {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let is_addition = |word: &str| {
        let letters = word.trim_matches(|letter: char| letter.is_ascii_digit());
        letters.len() <= 2 || has_box_word(letters) || is_one_of(letters, &["bis", "ter"])
    };
    (1..=4).contains(&digits) && text.len() <= 16 && words(text).all(is_addition)
}

/// The house and the box of `12 bus 3`.
pub(crate) fn split_at_box_word(text: &str) -> Option<(&str, &str)> {
    let (at, _) = text.char_indices().find(|&(at, letter)| {
        let starts_word = !text[..at].ends_with(char::is_alphabetic);
        letter.is_alphabetic() && starts_word && has_box_word(&text[at..])
    })?;

    let house = text[..at].trim_end_matches([' ', ',', '/', '-']);
    let after_word = &text[at + leading_letters(&text[at..]).len()..];
    Some((house, after_word.trim_start_matches([' ', '.', ':'])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_in_a_streets_name_is_no_house_number() {
        let without = [
            "Rue du 11 Novembre",
            "Place du 4 Août 1914",
            "Boulevard Albert 1er",
            "Rue des 4 Saisons",
            "Avenue du 2ème Chasseurs",
            "4de Regiment Genielaan",
            "11 Julilaan",
            "Meir",
        ];
        for street in without {
            assert!(!has_house_number(street), "{street}");
            let with_number = format!("{street} 12e");
            assert!(house_numbers(&with_number).eq(["12e"]), "{street}");
        }

        for street in [
            "12, rue Haute",
            "Rue Haute,12",
            "Dijk 5 bus A",
            "Dijk 5 gelijkvloers",
            "Rue Haute n°5",
        ] {
            assert_eq!(house_numbers(street).count(), 1, "{street}");
        }
    }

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
