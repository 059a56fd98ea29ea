//! The postcode and the city of a Belgian address.

use super::doubts::Doubts;
use crate::finding::{Finding, Phrase, kind, phrase};
use crate::mailing::field::Field::{self, City, CityLine, Postcode};
use crate::mailing::geography::postcodes::{self, CityFit};
use crate::mailing::piece::Piece;
use crate::support::text::words;

pub(super) fn check(doubts: &mut Doubts<'_>) {
    let piece = doubts.piece;
    let postcode_field = field_of(piece, Postcode);

    let Some(postcode) = postcodes::read(piece.postcode()) else {
        doubts.raise(postcode_field, &kind::MALFORMED_POSTCODE);
        return;
    };
    if !postcodes::exists(postcode) {
        doubts.raise(postcode_field, &kind::UNKNOWN_POSTCODE);
    }

    let city = piece.city();
    if city.is_empty() {
        let finding = Finding::of(&kind::NO_CITY).value(whereabouts(postcode));
        let finding = piece.locate_field(field_of(piece, City), finding);
        doubts.findings.push(finding);
        return;
    }

    let field = field_of(piece, City);
    match postcodes::fit(postcode, city) {
        CityFit::Agrees => {}
        CityFit::Elsewhere => {
            let finding = Finding::of(&kind::CITY_ELSEWHERE).limit(whereabouts(postcode));
            doubts.add(field, finding);
        }
        CityFit::Abroad => {
            let finding = Finding::of(&kind::CITY_ABROAD).limit(whereabouts(postcode));
            doubts.add(field, finding);
        }
        CityFit::Unknown if repeats_itself(city) => doubts.raise(field, &kind::PLACE_TWICE),
        CityFit::Unknown if is_bilingual(postcode, city) => doubts.raise(field, &kind::BILINGUAL),
        CityFit::Unknown => {}
    }
}

/// `part`, or the unstructured line that stands in for it.
fn field_of(piece: &Piece<'_>, part: Field) -> Field {
    if !piece.has(part) && piece.has(CityLine) {
        CityLine
    } else {
        part
    }
}

/// Such as `postcode 9000 is in Gent`.
fn whereabouts(postcode: u16) -> Phrase {
    let towns: Vec<&str> = postcodes::municipalities(postcode).collect();
    if towns.is_empty() {
        phrase!(
            "postcode {postcode}",
            postcode = format_args!("{postcode:04}")
        )
    } else {
        phrase!(
            "postcode {postcode} is in {names}",
            postcode = format_args!("{postcode:04}"),
            names = Phrase::joined(towns, phrase!(" or "))
        )
    }
}

/// As the cities `9000 Gent` and `Gent Gent` do.
fn repeats_itself(city: &str) -> bool {
    let has_postcode = city.bytes().any(|byte| byte.is_ascii_digit())
        && words(city).any(|word| postcodes::read(word).is_some());

    let halves = city.split_at_checked(city.len() / 2);
    let is_doubled = halves.is_some_and(|(first, second)| second.strip_prefix(' ') == Some(first));
    has_postcode || is_doubled
}

/// As `Bruxelles/Brussel` is.
fn is_bilingual(postcode: u16, city: &str) -> bool {
    let agrees = |name| postcodes::fit(postcode, name) == CityFit::Agrees;
    city.split_once('/')
        .is_some_and(|(first, second)| agrees(first) && agrees(second))
}
