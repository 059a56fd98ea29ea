//! The lines of a Belgian address block.

use serde::Deserialize;

use super::field::Field;
use super::piece::Piece;
use super::street::{has_box_word, has_po_box_word};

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
    fn before_box(&self, piece: &Piece<'_>) -> &str {
        let number = piece.get(Field::BoxNumber);
        if number.is_empty() || !piece.has_house_number() || has_box_word(number) {
            return "";
        }
        match Language::of(piece) {
            Some(Language::Dutch) => &self.box_nl,
            Some(Language::French) => &self.box_fr,
            Some(Language::German) => &self.box_de,
            None => "box",
        }
    }

    /// Empty if the PO box number needs none.
    fn before_po_box(&self, piece: &Piece<'_>) -> &str {
        let number = piece.get(Field::PoBox);
        if number.is_empty() || has_po_box_word(number) {
            return "";
        }
        match Language::of(piece) {
            Some(Language::Dutch) => &self.po_box_nl,
            Some(Language::French) => &self.po_box_fr,
            Some(Language::German) => &self.po_box_de,
            None => "PO Box",
        }
    }
}

#[derive(Clone, Copy)]
enum Language {
    Dutch,
    French,
    German,
}

impl Language {
    /// The item's own language, or else the one that is spoken where it goes.
    fn of(piece: &Piece<'_>) -> Option<Self> {
        if piece.has(Field::Language) {
            return Self::coded(piece.get(Field::Language));
        }
        match piece.get(Field::CountryCode).to_ascii_uppercase().as_str() {
            "NL" => Some(Self::Dutch),
            "FR" | "LU" => Some(Self::French),
            "DE" | "AT" => Some(Self::German),
            _ => piece.belgian_postcode().map(Self::of_region),
        }
    }

    fn coded(code: &str) -> Option<Self> {
        [
            ("nl", Self::Dutch),
            ("fr", Self::French),
            ("de", Self::German),
        ]
        .into_iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(code))
        .map(|(_, language)| language)
    }

    /// Bilingual Brussels counts as French.
    fn of_region(postcode: u16) -> Self {
        match postcode {
            1500..=3999 | 8000..=9999 => Self::Dutch,
            4700..=4731 | 4750..=4791 => Self::German,
            _ => Self::French,
        }
    }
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

        self.line([
            text(Street),
            text(StreetLine),
            text(HouseNumber),
            words.before_box(piece),
            text(BoxNumber),
        ]);
        self.line([text(Street2)]);
        self.line([text(Street3)]);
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
