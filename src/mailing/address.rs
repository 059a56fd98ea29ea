//! The lines of a Belgian address block.

use serde::Deserialize;

use super::fields::*;
use super::piece::Piece;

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
    /// The box word and the PO box word for a piece.
    fn of(&self, piece: &Piece<'_>) -> (&str, &str) {
        let speaks = |code: &str| match piece.get(LANGUAGE) {
            "" => local_language(piece) == Some(code),
            language => language.eq_ignore_ascii_case(code),
        };
        if speaks("nl") {
            (&self.box_nl, &self.po_box_nl)
        } else if speaks("fr") {
            (&self.box_fr, &self.po_box_fr)
        } else if speaks("de") {
            (&self.box_de, &self.po_box_de)
        } else {
            ("box", "PO Box")
        }
    }
}

fn local_language(piece: &Piece<'_>) -> Option<&'static str> {
    match piece.get(COUNTRY_CODE).to_ascii_uppercase().as_str() {
        "NL" => Some("nl"),
        "FR" | "LU" => Some("fr"),
        "DE" | "AT" => Some("de"),
        _ => piece.belgian_postcode().map(region_language),
    }
}

/// The main language where a postcode lies. Bilingual Brussels counts as French.
fn region_language(postcode: u16) -> &'static str {
    match postcode {
        1500..=3999 | 8000..=9999 => "nl",
        4700..=4731 | 4750..=4791 => "de",
        _ => "fr",
    }
}

/// Whether a box number already starts with a word for "box".
pub(crate) fn has_box_word(text: &str) -> bool {
    starts_with_word(text, &["bus", "bte", "box", "boite", "boîte", "bt"])
}

/// Whether a street starts or ends with a number, as in `12, rue Haute` and `Dijk 5 bus A`, but not
/// in `Boulevard Albert 1er` or `Rue du 11 Novembre`.
pub(crate) fn has_house_number(street: &str) -> bool {
    let is_number = |word: &str| {
        let rest = word.trim_start_matches(|letter: char| letter.is_ascii_digit());
        rest.len() < word.len() && !["er", "re", "ère", "ème", "e", "de", "ste"].contains(&rest)
    };
    let in_tail = |word: &&str| is_number(word) || word.len() == 1 || has_box_word(word);
    street
        .split(' ')
        .take(1)
        .chain(street.rsplit(' ').take_while(in_tail))
        .any(is_number)
}

fn starts_with_word(text: &str, words: &[&str]) -> bool {
    let word = text
        .split(|letter: char| !letter.is_alphabetic())
        .next()
        .unwrap_or_default();
    word.len() > 1 && words.contains(&word.to_lowercase().as_str())
}

/// The lines of an address, in buffers that the next address reuses.
#[derive(Default)]
pub(crate) struct Lines {
    text: String,
    ends: Vec<usize>,
}

impl Lines {
    pub fn compose(&mut self, piece: &Piece<'_>, words: &Words) {
        self.text.clear();
        self.ends.clear();
        let field = |code| piece.get(code);
        // Where a group mixes structured and unstructured text, both print: nothing is dropped.
        self.line(
            [
                GREETING,
                FIRST_NAME,
                MIDDLE_NAME,
                LAST_NAME,
                SUFFIX,
                NAME_LINE,
            ]
            .map(field),
        );
        for code in [DEPARTMENT, COMPANY, BUILDING, COMPANY_LINE] {
            self.line([field(code)]);
        }
        let worded =
            piece.has(BOX_NUMBER) && piece.has_house_number() && !has_box_word(field(BOX_NUMBER));
        let box_word = if worded { words.of(piece).0 } else { "" };
        let [street, line, house, box_number] =
            [STREET, STREET_LINE, HOUSE_NUMBER, BOX_NUMBER].map(field);
        self.line([street, line, house, box_word, box_number]);
        self.line([field(STREET_2)]);
        self.line([field(STREET_3)]);
        if piece.has(PO_BOX) {
            let known = [
                "postbus", "pb", "boîte", "boite", "bp", "postfach", "po", "poste",
            ];
            let word = if starts_with_word(field(PO_BOX), &known) {
                ""
            } else {
                words.of(piece).1
            };
            self.line([word, field(PO_BOX)]);
        }
        self.line([POSTCODE, CITY, CITY_LINE].map(field));
        if piece.is_abroad() {
            self.line([field(STATE)]);
            self.line([field(if piece.has(COUNTRY) {
                COUNTRY
            } else {
                COUNTRY_CODE
            })]);
        }
    }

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
        self.ends.iter().scan(0, |start, &end| {
            Some(&self.text[std::mem::replace(start, end)..end])
        })
    }
}
