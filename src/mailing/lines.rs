//! The lines of a Belgian address block.

use serde::Deserialize;

use super::field::Field;
use super::geography::{Language, countries, postcodes};
use super::piece::Piece;
use super::street::{has_box_word, has_po_box_word};
use super::street_lines::{Role, StreetLines};
use crate::support::text::words;

/// The words in front of a box number and a PO box number, in each language.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Words {
    box_nl: String,
    box_fr: String,
    box_de: String,
    po_box_nl: String,
    po_box_fr: String,
    po_box_de: String,
}

impl Default for Words {
    fn default() -> Self {
        Self {
            box_nl: "bus".into(),
            box_fr: "bte".into(),
            box_de: "box".into(),
            po_box_nl: "Postbus".into(),
            po_box_fr: "Boîte postale".into(),
            po_box_de: "Postfach".into(),
        }
    }
}

impl Words {
    /// Empty if the box number needs none: without a house number it prints bare.
    fn before_box(&self, piece: &Piece<'_>, streets: &StreetLines<'_>) -> &str {
        let number = piece.get(Field::BoxNumber);
        if number.is_empty() || !streets.has_house_number(piece) || has_box_word(number) {
            return "";
        }
        match language_of(piece) {
            Some(Language::Dutch) => &self.box_nl,
            Some(Language::French) => &self.box_fr,
            Some(Language::German) => &self.box_de,
            None => "box",
        }
    }

    /// Empty if the PO box number needs none.
    fn before_po_box(&self, piece: &Piece<'_>) -> &str {
        let number = piece.get(Field::PoBox);
        if number.is_empty() || is_worded_po_box(number) {
            return "";
        }
        match language_of(piece) {
            Some(Language::Dutch) => &self.po_box_nl,
            Some(Language::French) => &self.po_box_fr,
            Some(Language::German) => &self.po_box_de,
            None => "PO Box",
        }
    }
}

/// Whether the field of a PO box has a word for it already.
pub(super) fn is_worded_po_box(text: &str) -> bool {
    let is_short_word =
        |word: &str| word.eq_ignore_ascii_case("po") || word.eq_ignore_ascii_case("poste");
    has_po_box_word(text) || has_box_word(text) || words(text).take(1).any(is_short_word)
}

/// The item's own language, or else the one that is spoken where it goes.
fn language_of(piece: &Piece<'_>) -> Option<Language> {
    if piece.has(Field::Language) {
        return Language::coded(piece.get(Field::Language));
    }
    if piece.is_abroad() {
        let country = countries::coded(piece.get(Field::CountryCode))
            .or_else(|| countries::meant_by(piece.get(Field::Country)));
        return country.and_then(Language::of_country);
    }

    // In Brussels the city's name tells, unless it is the same in both languages.
    let language = Language::of_region(piece.belgian_postcode()?)
        .or_else(|| postcodes::language_in_brussels(piece.city()));
    Some(language.unwrap_or(Language::French))
}

/// The lines of an address, in buffers that the next address reuses.
#[derive(Default)]
pub(crate) struct Lines {
    text: String,
    ends: Vec<usize>,
}

impl Lines {
    /// Where a group mixes structured and unstructured text, both print: nothing is dropped.
    pub fn compose(&mut self, piece: &Piece<'_>, words: &Words) {
        use Field::*;

        self.text.clear();
        self.ends.clear();
        let text = |field| piece.get(field);

        self.line([Greeting, FirstName, MiddleName, LastName, Suffix, NameLine].map(text));
        for field in [Department, Company, Building, CompanyLine] {
            self.line([text(field)]);
        }

        self.street_lines(piece, words);
        self.line([words.before_po_box(piece), text(PoBox)]);

        self.line([Postcode, City, CityLine].map(text));
        if piece.is_abroad() {
            let country = if piece.has(Country) {
                Country
            } else {
                CountryCode
            };
            self.line([text(State)]);
            self.line([text(country)]);
        }
    }

    /// The street stands last but for lines of which nothing is known, with all its numbers.
    fn street_lines(&mut self, piece: &Piece<'_>, words: &Words) {
        let streets = StreetLines::of(piece);
        let mut street = [Field::Street, Field::StreetLine].map(|field| piece.get(field));

        if streets.street() != streets.first {
            self.line(street);
            street = streets.texts(Role::Street);
        }
        for text in streets.texts(Role::Building) {
            self.line([text]);
        }

        let numbers = streets.texts(Role::Number);
        self.line([
            street[0],
            street[1],
            piece.get(Field::HouseNumber),
            words.before_box(piece, &streets),
            piece.get(Field::BoxNumber),
            numbers[0],
            numbers[1],
        ]);
        for text in streets.texts(Role::Other) {
            self.line([text]);
        }
    }

    /// Adds the parts with a space between them, unless all are empty.
    #[inline]
    fn line<const N: usize>(&mut self, parts: [&str; N]) {
        let start = self.text.len();
        for part in parts.into_iter().filter(|part| !part.is_empty()) {
            if self.text.len() > start {
                self.text.push(' ');
            }
            self.text.push_str(part);
        }

        if self.text.len() > start {
            self.ends.push(self.text.len());
        }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let mut start = 0;
        self.ends.iter().map(move |&end| {
            let line = &self.text[start..end];
            start = end;
            line
        })
    }
}

impl Piece<'_> {
    /// The address on one line, for a list that people read.
    pub fn address_in_one_line(&self) -> String {
        let mut lines = Lines::default();
        lines.compose(self, &Words::default());
        lines.iter().collect::<Vec<_>>().join(", ")
    }
}
