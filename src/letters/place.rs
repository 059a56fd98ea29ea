//! The lines that end an address: postcode and city, and the country.

use crate::mailing::geography::countries;
use crate::mailing::geography::postcodes::{self, CityFit};
use crate::support::text::{fold, has_digit, words};

const MOST_WORDS_OF_CITY: usize = 7;

/// They follow a Belgian postcode as the letters of a Dutch one would.
const CITY_PARTICLES: [&str; 4] = ["ST", "LA", "LE", "DE"];

/// After four digits, these make an amount.
#[rustfmt::skip]
const UNITS: &[&str] = &[
    "eur", "euro", "euros", "usd", "kwh", "kg", "km", "m", "l", "liter", "litres", "stuks", "pieces",
    "pcs", "ex",
];

#[rustfmt::skip]
const CAR_CODES: [(&str, &str); 8] = [
    ("B", "BE"), ("F", "FR"), ("D", "DE"), ("L", "LU"), ("A", "AT"), ("I", "IT"), ("E", "ES"),
    ("P", "PT"),
];

/// A line that is a postcode and a city.
#[derive(Clone, Copy)]
pub(super) struct PlaceLine<'a> {
    pub postcode: &'a str,
    pub city: &'a str,
    /// The ISO code, where the form of the postcode tells.
    pub country: Option<&'static str>,
}

impl<'a> PlaceLine<'a> {
    pub fn read(line: &'a str) -> Option<Self> {
        let (mut country, text) = without_country_code(line);
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        if !(4..=5).contains(&digits) {
            return None;
        }

        let (postcode, rest) = text.split_at(digits);
        let city = rest.trim_start_matches([' ', ',', '-', '–']);
        let place = Self {
            postcode,
            city,
            country,
        };
        if city.len() == rest.len() || !(place.is_known() || looks_like_city(city)) {
            return None;
        }

        if country.is_none() && digits == 4 && !place.is_known() && has_dutch_letters(city) {
            country = Some("NL");
        }
        Some(Self { country, ..place })
    }

    /// Whether the postcode lies in a Belgian municipality of this name, or is one addressee's there.
    pub fn is_known(&self) -> bool {
        let agrees = |postcode| {
            postcodes::fit(postcode, self.city) == CityFit::Agrees
                || (postcodes::is_special(postcode) && postcodes::is_municipality(self.city))
        };
        postcodes::read(self.postcode).is_some_and(agrees)
    }
}

/// `B-1000 Brussel` without its `B-`.
pub(super) fn without_country_code(line: &str) -> (Option<&'static str>, &str) {
    let letters = line.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (code, rest) = line.split_at(letters);
    let number = rest.trim_start_matches([' ', '-', '–', '.']);
    if !(1..=2).contains(&letters) || !number.starts_with(|letter: char| letter.is_ascii_digit()) {
        return (None, line);
    }

    // "BP 1234" and "Nr 1234" are no postcodes.
    let is_marked = rest.contains(['-', '–']) || countries::is_belgium(code);
    let of_cars = CAR_CODES
        .iter()
        .find(|(own, _)| own.eq_ignore_ascii_case(code));
    match of_cars.map(|&(_, iso)| iso).or(countries::coded(code)) {
        Some(country) if is_marked => (Some(country), number),
        _ => (None, line),
    }
}

fn looks_like_city(text: &str) -> bool {
    let name = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let is_of_name = |letter: char| letter.is_alphabetic() || " -–'’.()/,\u{FFFD}".contains(letter);
    let is_short = words(name).count() <= MOST_WORDS_OF_CITY;
    // A village may be typed in lower case, but a sentence has more words.
    let is_capitalised = name.starts_with(char::is_uppercase) || name.starts_with(['\'', '’']);
    let is_name = is_capitalised || !name.trim_end().contains(' ');

    let is_unit = UNITS.contains(&fold(words(name).next().unwrap_or_default()).as_str());

    !is_unit
        && name.contains(char::is_alphabetic)
        && name.chars().all(is_of_name)
        && is_short
        && is_name
}

fn has_dutch_letters(city: &str) -> bool {
    city.split_once(' ').is_some_and(|(letters, _)| {
        let is_capitals = letters.bytes().all(|letter| letter.is_ascii_uppercase());
        letters.len() == 2 && is_capitals && !CITY_PARTICLES.contains(&letters)
    })
}

pub(super) fn is_bare_postcode(text: &str) -> bool {
    let (_, number) = without_country_code(text);
    let number = number.trim_end_matches(|letter: char| letter.is_ascii_uppercase());
    let number = number.trim_end();
    (4..=5).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit())
}

/// The ISO code of the country that `line` is the name of.
pub(super) fn country(line: &str) -> Option<&'static str> {
    if line.len() < 2 || line.len() > 48 || has_digit(line) {
        return None;
    }
    if words(line).all(countries::is_belgium) && countries::is_belgium(line) {
        return Some("BE");
    }

    let in_two_languages = || {
        let (first, second) = line.split_once(['/', '('])?;
        countries::named(first).filter(|&code| countries::meant_by(second) == Some(code))
    };
    let is_capitals = line.bytes().all(|byte| byte.is_ascii_uppercase());
    let by_code = countries::coded(line).filter(|_| is_capitals);
    countries::named(line).or(by_code).or_else(in_two_languages)
}

/// Whether a postcode and a city stand somewhere in `line`, as in a sender's single line.
pub(super) fn holds_place(line: &str) -> bool {
    let words: Vec<&str> = words(line).collect();
    words.array_windows().any(|[number, city]| {
        postcodes::read(number).is_some_and(|postcode| {
            let follows_street = words.iter().filter(|word| has_digit(word)).count() > 1;
            let is_city = follows_street && city.starts_with(char::is_uppercase);
            postcodes::fit(postcode, city) == CityFit::Agrees
                || (postcodes::exists(postcode) && is_city)
        })
    })
}
