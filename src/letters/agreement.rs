//! Whether the address that a letter shows is a piece's.

use super::parts::{Parts, plain};
use super::place::{PlaceLine, without_country_code};
use super::shown::ShownAddress;
use super::signs::tokens;
use super::wording::names_host;
use crate::mailing::Piece;
use crate::mailing::geography::postcodes::{self, CityFit};
use crate::mailing::lines::{Lines, Words};
use crate::support::text::has_digit;

const FOR_MEN: [&str; 8] = [
    "heer", "dhr", "mijnheer", "meneer", "monsieur", "mr", "herr", "herrn",
];
#[rustfmt::skip]
const FOR_WOMEN: [&str; 10] = [
    "mevrouw", "mevr", "mw", "mej", "madame", "mme", "mlle", "frau", "mrs", "ms",
];
/// They say nothing about who is meant.
#[rustfmt::skip]
const FOR_ANYONE: [&str; 10] = [
    "aan", "tav", "attn", "dr", "prof", "ir", "ing", "en", "et", "/",
];

/// Titles only in front of a name. Behind it they are a surname, or initials.
const ALSO_NAMES: [&str; 9] = ["heer", "herr", "frau", "ing", "m", "mr", "ms", "mw", "dr"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Agreement {
    /// One recipient at one letterbox, however it is written.
    Same,
    /// One letterbox, but the name is shortened or another: it may be a housemate's.
    NameDiffers,
    Other,
}

pub(crate) fn agreement(shown: &ShownAddress, piece: &Piece<'_>) -> Agreement {
    let lines = lines_of(piece);
    if shown.texts().eq(lines.iter()) {
        return Agreement::Same;
    }
    compare(&shown.parts(), &Parts::of(lines.iter()))
}

/// The [`ShownAddress::key`] of every address that is not [`Agreement::Other`].
pub(crate) fn key_of(piece: &Piece<'_>) -> u64 {
    Parts::of(lines_of(piece).iter()).key()
}

/// Whether one of the two names is the other with initials for words, or with words left out.
pub(crate) fn is_shortened(shown: &ShownAddress, piece: &Piece<'_>) -> bool {
    let lines = lines_of(piece);
    let one = Name::of(without_host(&shown.parts().recipient));
    let other = Name::of(without_host(&Parts::of(lines.iter()).recipient));
    !one.contradicts(&other) && (one.shortens(&other) || other.shortens(&one))
}

/// A letter to `An Maes, c/o Jan Claes` is not Jan's.
fn without_host<'a>(lines: &'a [&'a str]) -> &'a [&'a str] {
    let host = lines.iter().skip(1).position(|line| names_host(line));
    host.map_or(lines, |at| &lines[..=at])
}

fn lines_of(piece: &Piece<'_>) -> Lines {
    let mut lines = Lines::default();
    lines.compose(piece, &Words::default());
    lines
}

fn compare(one: &Parts<'_>, other: &Parts<'_>) -> Agreement {
    let doors = [one.door(), other.door()];
    if one.key_with(&doors[0]) != other.key_with(&doors[1]) || !is_same_place(one, other) {
        return Agreement::Other;
    }

    let names = [Name::of(&one.recipient), Name::of(&other.recipient)];
    if doors[0] != doors[1] {
        // A long street may be broken over two lines.
        let [first, second] = [0, 1].map(|at| names[at].words.concat() + &doors[at].street);
        let is_rebroken = first == second && doors[0].numbers == doors[1].numbers;
        return if is_rebroken && !names[0].contradicts(&names[1]) {
            Agreement::Same
        } else {
            Agreement::Other
        };
    }

    let [first, second] = &names;
    let numbers = [first.numbers(), second.numbers()];
    if numbers[0] != numbers[1] && numbers.iter().all(|own| !own.is_empty()) {
        // Another flat, room or floor.
        Agreement::Other
    } else if first.has_words_of(second) && !first.contradicts(second) {
        Agreement::Same
    } else {
        Agreement::NameDiffers
    }
}

fn is_same_place(one: &Parts<'_>, other: &Parts<'_>) -> bool {
    let countries = [one.foreign_country(), other.foreign_country()];
    if one.postcode() != other.postcode() || countries[0] != countries[1] {
        return false;
    }

    let squeezed = |parts: &Parts<'_>| tokens(&plain(without_country_code(parts.place).1)).concat();
    if squeezed(one) == squeezed(other) {
        return true;
    }

    // A municipality has two names, and stands for its villages. Two villages may share a street's name.
    let fit = |parts: &Parts<'_>| {
        let place = PlaceLine::read(parts.place)?;
        Some(postcodes::fit(postcodes::read(place.postcode)?, place.city))
    };
    let fits = [fit(one), fit(other)];
    countries[0].is_none()
        && fits.contains(&Some(CityFit::Agrees))
        && !fits.contains(&Some(CityFit::Elsewhere))
}

/// The lines above a street, without their titles.
#[derive(Default)]
struct Name {
    words: Vec<String>,
    is_for_man: bool,
    is_for_woman: bool,
}

impl Name {
    fn of(lines: &[&str]) -> Self {
        let mut name = Self::default();

        for line in lines.iter().flat_map(|line| line.split(',')) {
            let line = plain(line)
                .replace("t.a.v", "tav")
                .replace("de heer ", "dhr ");
            let words = tokens(&line);
            let mut is_in_front = true;

            for (at, word) in words.iter().enumerate() {
                // In "M. Peeters" it may be an initial.
                let is_monsieur = *word == "m" && words.len() - at > 2;
                let may_be_title = is_in_front || !ALSO_NAMES.contains(word);

                if may_be_title && (FOR_MEN.contains(word) || is_monsieur) {
                    name.is_for_man = true;
                } else if may_be_title && FOR_WOMEN.contains(word) {
                    name.is_for_woman = true;
                } else if !(may_be_title && FOR_ANYONE.contains(word)) {
                    name.words.push((*word).into());
                    is_in_front = false;
                }
            }
        }
        name
    }

    fn numbers(&self) -> Vec<&String> {
        self.words.iter().filter(|word| has_digit(word)).collect()
    }

    /// In any order, or spaced otherwise.
    fn has_words_of(&self, other: &Self) -> bool {
        let [mut own, mut others] = [self.words.clone(), other.words.clone()];
        let is_respaced = own.concat() == others.concat();
        own.sort();
        others.sort();
        is_respaced || own == others
    }

    fn shortens(&self, full: &Self) -> bool {
        let mut unused: Vec<&String> = full.words.iter().collect();
        let mut own: Vec<&String> = self.words.iter().collect();
        // Whole words go first, so that no initial takes their match.
        own.sort_by_key(|word| word.len() == 1);

        own.into_iter().all(|word| {
            let stands_for =
                |it: &&String| *it == word || (word.len() == 1 && it.starts_with(word));
            let at = unused.iter().position(stands_for);
            at.map(|at| unused.swap_remove(at)).is_some()
        })
    }

    /// As Mr and Mrs Peeters do.
    fn contradicts(&self, other: &Self) -> bool {
        let titles = [self, other].map(|name| (name.is_for_man, name.is_for_woman));
        titles[0] != titles[1] && !titles.contains(&(false, false))
    }
}

#[cfg(test)]
mod tests {
    use super::Agreement::*;
    use super::*;

    #[test]
    fn spelling_is_free_but_person_and_letterbox_are_not() {
        let an = "An Maes|Kerkstraat 12 bus 3|1000 Brussel";
        #[rustfmt::skip]
        let cases = [
            (an, "Mevr. MAES An|KERKSTRAAT 12 bte 3|B-1000 Bruxelles|België", Same),
            (an, "An|Maes|Kerkstr. 12|bus 3|1000 Brussel", Same),
            (an, "An Maes|Kerkstraat 12/3|1000 Brussel", Same),
            (an, "A. Maes|Kerkstraat 12 b3|1000 Brussel", NameDiffers),
            (an, "Jan Maes|Kerkstraat 12 bus 3|1000 Brussel", NameDiffers),
            (an, "An Maes|Kerkstraat 12 bus 4|1000 Brussel", Other),
            (an, "An Maes|Kerkstraat 12|1000 Brussel", Other),
            (an, "An Maes|Kerkstraat 123|1000 Brussel", Other),
            (an, "An Maes|Kerkstraat 1 bus 23|1000 Brussel", Other),
            (an, "An Maes|Kerkstraat 12A bus 3|1000 Brussel", Other),
            (an, "An Maes|Kerkstraat 12-3|1000 Brussel", Other),
            (an, "An Maes|Oude Kerkstraat 12 bus 3|1000 Brussel", Other),
            (an, "An Maes|Kerkstraat 12 bus 3|1020 Brussel", Other),
            ("Dhr. Maes|Meir 1|2000 Antwerpen", "Mevr. Maes|Meir 1|2000 Antwerpen", NameDiffers),
            ("M. Léon Noël|12, rue Haute|4000 Liège", "NOEL Leon|Rue Haute 12|4000 LIEGE", Same),
            ("Jo Bal|App 1|Meir 1|2000 Antwerpen", "Jo Bal|App 2|Meir 1|2000 Antwerpen", Other),
            ("Acme|PB 12|9000 Gent", "Acme|Postbus 12|9000 Gent", Same),
            ("Jo Bal|Koning|Albertlaan 1|9000 Gent", "Jo Bal|Koning Albertlaan 1|9000 Gent", Same),
            ("Jo Bal|Rue Haute 1|L-1000 Luxembourg", "Jo Bal|Rue Haute 1|1000 Bruxelles", Other),
        ];

        for (one, other, expected) in cases {
            let parts = [one, other].map(|text| Parts::of(text.split('|')));
            assert_eq!(compare(&parts[0], &parts[1]), expected, "{one} and {other}");
            assert_eq!(compare(&parts[1], &parts[0]), expected, "{other} and {one}");
        }
    }
}
