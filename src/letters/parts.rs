//! Which line of an address is what, and its letterbox in a form that can be compared.

use std::hash::{DefaultHasher, Hash, Hasher};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::place::{self, PlaceLine};
use super::signs::tokens;
use super::wording;
use crate::mailing::geography::countries;
use crate::mailing::street::{has_box_word, has_po_box_word, names_a_building, names_a_street};
use crate::support::text::has_digit;

#[rustfmt::skip]
const SHORT_WORDS: &[(&str, &str)] = &[
    ("av", "avenue"), ("ave", "avenue"), ("bd", "boulevard"), ("bld", "boulevard"),
    ("blvd", "boulevard"), ("chee", "chaussee"), ("pl", "place"), ("sint", "st"), ("saint", "st"),
];
const SHORT_ENDINGS: [(&str, &str); 3] = [("str", "straat"), ("stwg", "steenweg"), ("ln", "laan")];
/// ISO 3166 leaves this code to its users.
const UNKNOWN_COUNTRY: &str = "ZZ";
const NUMBER_SIGNS: [&str; 3] = ["n", "nr", "no"];
/// How much of a street's name is in a key: what a broken line leaves with the number.
const KEY_LETTERS: usize = 4;

pub(super) struct Parts<'a> {
    /// Name, company and building.
    pub recipient: Vec<&'a str>,
    /// The street, and what stands between it and the place.
    pub street: Vec<&'a str>,
    pub place: &'a str,
    /// The line, and the ISO code.
    pub country: Option<(&'a str, &'static str)>,
}

/// A street and its numbers, without what is only a way to write them.
#[derive(PartialEq, Eq)]
pub(super) struct Door {
    pub street: String,
    /// Such as `12 a / 3`, where the slash stands for any word for a box.
    pub numbers: Vec<String>,
}

impl<'a> Parts<'a> {
    pub fn of(lines: impl Iterator<Item = &'a str>) -> Self {
        let mut lines: Vec<&str> = lines.collect();
        let last = lines.last().copied().unwrap_or_default();
        let country = match lines[..] {
            [.., _, place, _] => place::country(last).or_else(|| {
                let is_meant = wording::may_be_country(last, place);
                is_meant.then(|| countries::meant_by(last).unwrap_or(UNKNOWN_COUNTRY))
            }),
            _ => None,
        };
        if country.is_some() {
            lines.pop();
        }

        let place = lines.pop().unwrap_or_default();
        let street = lines.split_off(street_among(&lines));
        Self {
            recipient: lines,
            street,
            place,
            country: country.map(|code| (last, code)),
        }
    }

    /// The ISO code, if anything says that it is not Belgium.
    pub fn foreign_country(&self) -> Option<&'static str> {
        let by_postcode = || PlaceLine::read(self.place)?.country;
        let code = self.country.map(|(_, code)| code).or_else(by_postcode);
        code.filter(|&code| code != "BE")
    }

    /// The digits of the place.
    pub fn postcode(&self) -> &'a str {
        let mut tokens = tokens(self.place).into_iter();
        tokens.find(|token| has_digit(token)).unwrap_or_default()
    }

    pub fn key(&self) -> u64 {
        self.key_with(&self.door())
    }

    /// The same, for who has its `door` already.
    pub fn key_with(&self, door: &Door) -> u64 {
        let end_of_name: String = door.street.chars().rev().take(KEY_LETTERS).collect();

        let mut hasher = DefaultHasher::new();
        (self.postcode(), end_of_name, &door.numbers).hash(&mut hasher);
        hasher.finish()
    }

    pub fn door(&self) -> Door {
        let text = plain(&self.street.join(" "));
        let mut words = tokens(&text);
        let first_number = words.iter().position(|word| has_digit(word));

        if has_po_box_word(&text)
            && let Some(at) = first_number
        {
            words.splice(..at, ["postbus"]);
        } else if first_number == Some(0) {
            move_number_behind_name(&mut words);
        }

        let numbers_at = words.iter().position(|word| has_digit(word));
        let (mut name, numbers) = words.split_at(numbers_at.unwrap_or(words.len()));
        if let [rest @ .., sign] = name
            && NUMBER_SIGNS.contains(sign)
        {
            name = rest;
        }

        let mut door = Door {
            street: name.iter().map(|word| in_full(word)).collect(),
            numbers: Vec::new(),
        };
        for (at, &word) in numbers.iter().enumerate() {
            // In "12 b 3" it is a box, and in "12 B" and "12 B bus 3" part of the house.
            let is_before_number = numbers.get(at + 1).is_some_and(|next| has_digit(next));
            let has_box = door.numbers.iter().any(|earlier| earlier == "/");
            let is_box = has_box_word(word) || (word == "b" && is_before_number && !has_box);
            door.numbers
                .push(if is_box { "/".into() } else { in_full(word) });
        }
        door.numbers.dedup_by(|a, b| a == "/" && b == "/");
        door
    }
}

/// The lowest line that is a street. Without one, the last line is, unless it is the only one.
fn street_among(lines: &[&str]) -> usize {
    let is_street =
        |line: &&str| wording::is_street(line) && !has_box_word(line) && !names_a_building(line);
    let is_numbered = |line: &&str| is_street(line) && has_digit(line);

    if let [_, .., _, last] = lines
        && is_only_numbers(last)
    {
        return lines.len() - 2;
    }

    match lines.iter().rposition(is_street) {
        // A PO box goes with the street above it.
        Some(at) if at > 1 && has_po_box_word(lines[at]) && is_numbered(&lines[at - 1]) => at - 1,
        Some(at) if at > 0 || has_digit(lines[0]) || lines.len() == 1 => at,
        _ if lines.len() == 1 && !has_digit(lines[0]) && !names_a_street(lines[0]) => 1,
        _ => lines.len().saturating_sub(1),
    }
}

/// As `3 bus 2` is, whose street is on the line above.
pub(super) fn is_only_numbers(line: &str) -> bool {
    let is_part = |word: &&str| word.len() == 1 || has_digit(word) || has_box_word(word);
    line.starts_with(|letter: char| letter.is_ascii_digit()) && tokens(line).iter().all(is_part)
}

/// Turns `12 a rue haute bte 3` into `rue haute 12 a bte 3`.
fn move_number_behind_name(words: &mut [&str]) {
    let is_name = |word: &&str| word.len() > 1 && !has_digit(word) && !has_box_word(word);
    let Some(name) = words
        .iter()
        .position(|word| is_name(word) && *word != "bis")
    else {
        return;
    };
    let ends_name = |word: &&str| has_box_word(word) || *word == "/";
    let length = words[name..].iter().position(ends_name);
    let end = length.map_or(words.len(), |length| name + length);
    words[..end].rotate_left(name);
}

fn in_full(word: &str) -> String {
    if let Some((_, full)) = SHORT_WORDS.iter().find(|(short, _)| *short == word) {
        return (*full).into();
    }
    let mut endings = SHORT_ENDINGS.iter();
    let lengthened =
        endings.find_map(|(short, full)| Some([word.strip_suffix(short)?, full].concat()));
    lengthened.unwrap_or_else(|| word.into())
}

/// `text` without case and accents. Letters of other scripts stay.
pub(super) fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let letters = text.nfkd().filter(|&letter| !is_combining_mark(letter));
    let lower: String = letters.flat_map(char::to_lowercase).collect();
    lower.replace('ß', "ss").replace('œ', "oe")
}
