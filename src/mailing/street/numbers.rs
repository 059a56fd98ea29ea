//! Which numbers in a street are the house's, and which belong to its name.

use super::vocabulary::{has_box_word, is_building_word, is_one_of, leading_letters, same_word};
use crate::support::text::words;

/// What follows the digits of an ordinal, as in `Albert 1er` and `4de Regimentlaan`.
const ORDINAL_ENDINGS: [&str; 11] = [
    "er", "ier", "re", "ère", "ème", "eme", "ième", "è", "e", "de", "ste",
];
const ARTICLES: [&str; 4] = ["du", "des", "de", "der"];
const ADDITIONS: [&str; 2] = ["bis", "ter"];

#[rustfmt::skip]
const MONTHS: &[&str] = &[
    "januari", "februari", "maart", "april", "mei", "juni", "juli", "augustus", "september",
    "oktober", "november", "december", "janvier", "février", "fevrier", "mars", "avril", "mai",
    "juin", "juillet", "août", "aout", "septembre", "octobre", "novembre", "décembre", "decembre",
];

/// Roads, estates and kings, which have a number of their own.
#[rustfmt::skip]
const NUMBERED: &[&str] = &[
    "quai", "kaai", "chemin", "sentier", "allée", "impasse", "route", "nationale", "voetweg",
    "ligne", "e", "n", "zone", "z.", "zoning", "haven", "industrieterrein", "albert", "leopold",
    "léopold", "baudouin", "boudewijn",
];

/// A word that starts with a digit, among its neighbours.
struct Number<'a> {
    /// Without a sign such as `n°`.
    text: &'a str,
    /// Where that text starts in the street.
    at: usize,
    before: &'a str,
    /// Empty at the end.
    after: &'a str,
}

impl Number<'_> {
    /// As those of `Boulevard Albert 1er` and `Place du 4 Août 1914` are.
    fn is_in_name(&self) -> bool {
        let ending = self.text.trim_start_matches(is_digit);
        let is_ordinal = is_one_of(ending, &ORDINAL_ENDINGS);
        let is_year = self.text.len() == 4 && ending.is_empty() && self.text.starts_with('1');

        if is_year && is_one_of(self.before, MONTHS) {
            return true;
        }
        if self.after.is_empty() {
            // At the end, "12e" is a house.
            return is_ordinal && !ending.eq_ignore_ascii_case("e");
        }
        if has_box_word(self.after) {
            return false;
        }

        // Dutch joins the month to the kind of street, as in "11 Julilaan".
        let starts_month = |month: &&str| {
            let head = self.after.get(..month.len());
            head.is_some_and(|head| same_word(head, month))
        };
        is_ordinal || is_one_of(self.before, &ARTICLES) || MONTHS.iter().any(starts_month)
    }

    /// Whether it could be part of a name, as in `Zone 5 Mollem` and `Quai 22`.
    fn may_be_in_name(&self) -> bool {
        let next = leading_letters(self.after);
        let name_goes_on = next.len() > 2
            && !has_box_word(next)
            && !is_building_word(next)
            && !is_one_of(next, &ADDITIONS);

        self.at == 0 || name_goes_on || self.numbers_a_road()
    }

    fn numbers_a_road(&self) -> bool {
        // As in "Espace 2000 7".
        let is_year = self.text.len() == 4 && self.after.starts_with(is_digit);

        (is_year || is_one_of(self.before, NUMBERED))
            && self.text.chars().all(is_digit)
            && !has_box_word(self.after)
            && self.after != self.text
    }
}

fn is_digit(letter: char) -> bool {
    letter.is_ascii_digit()
}

/// The numbers of `street` that are not known to be part of its name.
fn numbers(street: &str) -> impl Iterator<Item = Number<'_>> {
    let mut end = 0;
    let with_its_end = move |word| {
        let word_end = end + str::len(word);
        end = word_end + 1;
        (word, word_end)
    };
    let mut words = street
        .split([' ', ','])
        .map(with_its_end)
        .filter(|(word, _)| !word.is_empty())
        .peekable();
    let mut previous = "";

    std::iter::from_fn(move || {
        loop {
            let (word, end) = words.next()?;
            let before = std::mem::replace(&mut previous, word);
            let text = without_number_sign(word);
            if !text.starts_with(is_digit) {
                continue;
            }

            let number = Number {
                text,
                at: end - text.len(),
                before,
                after: words.peek().map_or("", |(word, _)| word),
            };
            if !number.is_in_name() {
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

/// Whether a street has a house number, as in `12, rue Haute` and `Dijk 5 bus A`.
pub(crate) fn has_house_number(street: &str) -> bool {
    street.contains(is_digit) && numbers(street).next().is_some()
}

/// The name of a street, and all that follows from its house number on: `Zone 5 Mollem ` and
/// `20 bus 3`. `None` unless a number follows the name beyond doubt.
pub(crate) fn split_at_number(street: &str) -> Option<(&str, &str)> {
    let number = numbers(street).find(|number| !number.may_be_in_name())?;
    Some(street.split_at(number.at))
}

/// Whether a number that follows `name` is a box, as in `Kerkstraat bus 3` but not `Rue du Bus 3`.
#[inline]
pub(crate) fn ends_in_box_word(name: &str) -> bool {
    let mut words = name.trim_end().rsplit(' ');
    words.next().is_some_and(has_box_word)
        && words.next().is_some_and(|word| !is_one_of(word, &ARTICLES))
}

/// Whether `text` could be all of a house number: `12`, `7C`, `43-45`, `2 bis`, `12 bus 3`.
pub(crate) fn is_house_number(text: &str) -> bool {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let is_addition = |word: &str| {
        let letters = word.trim_matches(is_digit);
        letters.len() <= 2 || has_box_word(letters) || is_one_of(letters, &ADDITIONS)
    };
    (1..=4).contains(&digits) && text.len() <= 16 && words(text).all(is_addition)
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
            let number = split_at_number(&with_number).map(|(_, number)| number);
            assert_eq!(number, Some("12e"), "{street}");
        }

        for street in [
            "12, rue Haute",
            "Rue Haute,12",
            "Dijk 5 bus A",
            "Dijk 5 gelijkvloers",
            "Rue Haute n°5",
        ] {
            assert!(has_house_number(street), "{street}");
        }
    }

    #[test]
    fn a_name_keeps_its_own_number() {
        let cases = [
            (
                "Zone 5 Mollem 20 bus 3",
                Some(("Zone 5 Mollem ", "20 bus 3")),
            ),
            ("Quai 22 4", Some(("Quai 22 ", "4"))),
            ("Allée Léa n°5", Some(("Allée Léa n°", "5"))),
            ("Quai 22", None),
            ("12, rue Haute", None),
        ];
        for (street, expected) in cases {
            assert_eq!(split_at_number(street), expected);
        }
    }
}
