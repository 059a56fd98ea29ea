//! The country of an address that is not plainly Belgian.

use super::doubts::Doubts;
use crate::finding::kind;
use crate::mailing::field::Field::{self, Country, CountryCode};
use crate::mailing::geography::countries;
use crate::mailing::geography::postcodes::{self, CityFit};
use crate::mailing::junk;
use crate::mailing::piece::Piece;

/// `D`, `NL` and `DEU` are codes, of one list or another.
const LONGEST_CODE: usize = 3;

pub(super) fn check(doubts: &mut Doubts<'_>) {
    let piece = doubts.piece;
    let (code, name) = (given(piece, CountryCode), given(piece, Country));
    let (field, text) = match (code, name) {
        (_, Some(name)) => (Country, name),
        (Some(code), None) => (CountryCode, code),
        (None, None) => return,
    };

    let by_code = code.and_then(|code| countries::coded(code).or(belgium(code)));
    let by_name = name.and_then(countries::meant_by);
    if by_code.is_some() && by_name.is_some() && by_code != by_name {
        doubts.raise_beside(Country, CountryCode, &kind::COUNTRY_CONTRADICTED);
        return;
    }
    if by_code.or(by_name) != Some("BE") && has_belgian_place(piece) {
        let place = if piece.has(Field::City) {
            Field::City
        } else {
            Field::CityLine
        };
        doubts.raise_beside(field, place, &kind::COUNTRY_CONTRADICTED);
        return;
    }

    if code.is_some() && by_code.is_none() {
        doubts.raise(CountryCode, &kind::UNKNOWN_COUNTRY);
    }
    if name.is_none_or(is_code) {
        doubts.raise(field, &kind::NO_COUNTRY_NAME);
    } else if by_name.is_none() {
        doubts.raise(Country, &kind::UNKNOWN_COUNTRY);
    }
    if by_code != Some("BE") && !countries::is_belgium(text) {
        doubts.raise(field, &kind::ADDRESS_ABROAD);
    }
}

/// A word for nothing is no country, and has a finding of its own.
fn given<'a>(piece: &Piece<'a>, field: Field) -> Option<&'a str> {
    let text = piece.get(field);
    let is_nothing = text.is_empty() || junk::is_word_for_nothing(text) || junk::is_zero(text);
    (!is_nothing || countries::coded(text).is_some()).then_some(text)
}

fn belgium(code: &str) -> Option<&'static str> {
    countries::is_belgium(code).then_some("BE")
}

/// `USA` is a name.
fn is_code(text: &str) -> bool {
    text.len() <= LONGEST_CODE && (text.len() < LONGEST_CODE || countries::named(text).is_none())
}

fn has_belgian_place(piece: &Piece<'_>) -> bool {
    postcodes::read(piece.postcode())
        .is_some_and(|postcode| postcodes::fit(postcode, piece.city()) == CityFit::Agrees)
}
