//! Whether the fields add up to an address.

use super::doubts::Doubts;
use super::{country, numbers, place, street};
use crate::finding::{Finding, Findings, kind};
use crate::mailing::field::Field::*;
use crate::mailing::geography::postcodes;
use crate::mailing::piece::Piece;
use crate::mailing::street_lines::StreetLines;

pub(super) fn check(piece: &Piece<'_>, findings: &mut Findings) {
    let has = |field| piece.has(field);
    if !(has(Postcode) || has(City) || has(CityLine)) {
        let finding = Finding::of(&kind::NO_POSTCODE_OR_CITY);
        findings.push(piece.locate_field(Postcode, finding));
        return;
    }

    let doubts = &mut Doubts { piece, findings };
    let lines = StreetLines::of(piece);
    let has_street = has(lines.first);

    // Other countries have their own ways to write a street and a city.
    if piece.is_abroad() {
        country::check(doubts);
    } else {
        place::check(doubts);
        if has_street {
            street::check(doubts, &lines);
        }
    }

    if !has_street && !has(PoBox) && !piece.belgian_postcode().is_some_and(postcodes::is_special) {
        doubts.raise(Street, &kind::NO_STREET);
    }
    numbers::check_boxes(doubts, &lines);
}
