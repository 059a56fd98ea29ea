//! The street of a Belgian address, and where its house number stands.

use super::doubts::Doubts;
use super::numbers::{self, is_plain};
use crate::finding::kind;
use crate::mailing::field::Field::{self, *};
use crate::mailing::geography::postcodes::{self, CityFit};
use crate::mailing::junk;
use crate::mailing::piece::Piece;
use crate::mailing::street::{
    ends_in_box_word, has_house_number, has_po_box_word, is_bilingual, is_house_number,
    names_a_building, names_a_street, split_at_box_word, split_at_number,
    starts_with_kind_of_street,
};
use crate::mailing::street_lines::{Role, StreetLines, is_only_a_box};
use crate::support::text::has_digit;

/// "Zonder nummer" and "sans numéro": the house has none.
const WITHOUT_NUMBER: [&str; 6] = ["zn", "z/n", "z.n.", "sn", "s/n", "s.n."];

pub(super) fn check(doubts: &mut Doubts<'_>, lines: &StreetLines<'_>) {
    let piece = doubts.piece;
    let field = lines.street();
    let street = piece.get(field);

    if is_bilingual(street) {
        doubts.raise(field, &kind::BILINGUAL);
    }
    let has_further_lines = lines.further().next().is_some();
    if !has_further_lines && is_ordinary(piece, street) {
        return;
    }

    // What else may seem wrong with it follows from the word for nothing, which has its finding.
    if junk::is_word_for_nothing(street) || junk::has_word_for_nothing(street) {
        return;
    }
    if ends_in_place(piece, street) {
        doubts.raise(field, &kind::PLACE_TWICE);
        return;
    }
    if has_further_lines && check_further_lines(doubts, lines) == Number::Misplaced {
        return;
    }

    if !street.contains(char::is_alphabetic) && !has_further_lines {
        doubts.raise(field, &kind::NO_STREET);
    } else if piece.has(HouseNumber) {
        check_number_apart(doubts, field);
    } else {
        check_number_in_line(doubts, lines);
    }
}

/// Whether the street is a name without digits, with one plain number in its field or behind it.
#[inline]
fn is_ordinary(piece: &Piece<'_>, street: &str) -> bool {
    let is_special = |byte: u8| matches!(byte, b'0'..=b'9' | b',' | b'#');
    let Some(at) = street.bytes().position(is_special) else {
        return is_plain(piece.get(HouseNumber));
    };

    let (name, numbers) = street.split_at(at);
    let ends_as_name = name.ends_with(' ') && !ends_in_box_word(name) && !name.ends_with("° ");
    if !ends_as_name || piece.has(HouseNumber) {
        return false;
    }

    match numbers.bytes().position(|byte| byte == b' ') {
        None => is_plain(numbers) && !is_year(numbers),
        Some(at) => {
            let (house, rest) = numbers.split_at(at);
            let box_number = rest.strip_prefix(" bus ").or(rest.strip_prefix(" bte "));
            is_plain(house) && box_number.is_some_and(is_plain) && !piece.has(BoxNumber)
        }
    }
}

/// It may be that of `Rue du Huit Mai 1945`.
fn is_year(number: &str) -> bool {
    number.len() == 4
}

/// As `Proefstraat 12, 9000 Gent` and `Proefstraat 12 Gent` do, unlike `12 rue de Namur` and
/// `Zone 5 Mollem`.
fn ends_in_place(piece: &Piece<'_>, street: &str) -> bool {
    let city = piece.city();
    let before_city = street
        .len()
        .checked_sub(city.len())
        .and_then(|at| street.split_at_checked(at))
        .filter(|(_, end)| !city.is_empty() && end.eq_ignore_ascii_case(city));
    if let Some((before, _)) = before_city {
        let before = before.trim_end_matches([' ', '-']);
        if before.ends_with(',') || ends_in_number(before) {
            return true;
        }
    }

    has_postcode(piece, street)
}

/// Whether `line` has the piece's postcode after its house number, or any postcode with its city.
fn has_postcode(piece: &Piece<'_>, line: &str) -> bool {
    let mut rest = line;
    let mut follows_number = false;

    while let Some(start) = rest.find(|letter: char| letter.is_ascii_digit()) {
        let after = rest[start..].trim_start_matches(|letter: char| letter.is_ascii_digit());
        let digits = &rest[start..rest.len() - after.len()];

        if let Some(postcode) = postcodes::read(digits) {
            let is_own = digits == piece.postcode();
            let is_followed_by_city = after.starts_with(' ')
                && postcodes::fit(postcode, after.trim_start()) == CityFit::Agrees;
            if is_followed_by_city || (is_own && follows_number) {
                return true;
            }
        }
        follows_number = true;
        rest = after;
    }
    false
}

/// Whether the house number stands with the street.
#[derive(PartialEq, Eq)]
enum Number {
    InPlace,
    Misplaced,
}

fn check_further_lines(doubts: &mut Doubts<'_>, lines: &StreetLines<'_>) -> Number {
    let piece = doubts.piece;
    let first = piece.get(lines.first);
    let first_has_number = piece.has(HouseNumber) || has_house_number(first);
    let mut number = Number::InPlace;

    for line in lines.further() {
        let is_street = match line.role {
            Role::Street => true,
            // Below a building, even a line with no word for a street is taken for one.
            Role::Other if names_a_building(first) => !is_second_number(line.text),
            Role::Other => names_a_street(line.text),
            Role::Building | Role::Number => false,
        };
        let lacks_number = piece.has(HouseNumber) || !has_house_number(line.text);

        if has_postcode(piece, line.text) || line.text.eq_ignore_ascii_case(piece.city()) {
            doubts.raise(line.field, &kind::PLACE_TWICE);
        } else if is_street && lacks_number && first_has_number && !names_a_street(first) {
            doubts.raise_beside(lines.first, line.field, &kind::NUMBER_WITH_BUILDING);
            number = Number::Misplaced;
        } else if line.role == Role::Number {
            if let Some(fault) = numbers::fault(line.text) {
                doubts.raise(line.field, fault);
            }
        } else if is_second_number(line.text) && first_has_number {
            doubts.raise_beside(line.field, lines.first, &kind::NUMBER_TWICE);
        }
    }
    number
}

/// For a line that did not join the street's.
fn is_second_number(line: &str) -> bool {
    !junk::is_zero(line) && (is_only_a_box(line) || is_house_number(line))
}

/// For a house number in its own field.
fn check_number_apart(doubts: &mut Doubts<'_>, field: Field) {
    let piece = doubts.piece;
    let (street, house) = (piece.get(field), piece.get(HouseNumber));
    if junk::is_word_for_nothing(house) || junk::is_zero(house) {
        return;
    }

    // "Espace 2000" is a name, and "Kerkstraat 12" more than that.
    let has_own_number = split_at_number(street)
        .is_some_and(|(name, number)| names_a_street(name) || number.starts_with(house));
    // It may stick to the name, as in "Kerkstr.12".
    let last = last_word(street);
    let after_name = last.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    let repeats_it = last.eq_ignore_ascii_case(house) || after_name.eq_ignore_ascii_case(house);

    if has_own_number || repeats_it || number_in_front(street).is_some() {
        doubts.raise_beside(field, HouseNumber, &kind::NUMBER_TWICE);
    } else if !has_digit(house) {
        if !is_without_number(house) {
            doubts.raise(HouseNumber, &kind::NO_HOUSE_NUMBER);
        }
    } else if split_at_box_word(house).is_none() {
        if let Some(fault) = numbers::fault(house) {
            doubts.raise(HouseNumber, fault);
        }
    } else if piece.has(BoxNumber) {
        doubts.raise_beside(HouseNumber, BoxNumber, &kind::NUMBER_TWICE);
    } else {
        doubts.raise(HouseNumber, &kind::BOX_IN_HOUSE_NUMBER);
    }
}

/// For a street that should hold its house number.
fn check_number_in_line(doubts: &mut Doubts<'_>, lines: &StreetLines<'_>) {
    let piece = doubts.piece;
    let field = lines.street();
    let street = piece.get(field);
    let behind = split_at_number(street).filter(|(name, _)| !ends_in_box_word(name));

    if let Some(fault) = behind.and_then(|(_, numbers)| numbers::fault(numbers)) {
        doubts.raise(field, fault);
        return;
    }

    match (number_in_front(street), behind) {
        (Some(_), Some(_)) => doubts.raise(field, &kind::NUMBER_TWICE),
        (Some(_), None) => doubts.raise(field, &kind::STREET_PUNCTUATION),
        (None, Some((name, numbers))) => {
            if piece.has(BoxNumber) && split_at_box_word(numbers).is_some() {
                doubts.raise_beside(field, BoxNumber, &kind::NUMBER_TWICE);
            } else if name.trim_end().ends_with([',', '°', '#']) {
                doubts.raise(field, &kind::STREET_PUNCTUATION);
            }
        }
        (None, None) => check_lack_of_number(doubts, lines),
    }
}

/// The `12` of `12, rue Haute` and of `12 rue Haute`.
fn number_in_front(street: &str) -> Option<&str> {
    let (number, rest) = street.split_at(street.find([' ', ','])?);
    let starts_name = rest.starts_with(',') || starts_with_kind_of_street(rest.trim_start());
    // "2e Avenue" is a name.
    (is_plain(number) && !number.ends_with('e') && starts_name).then_some(number)
}

fn check_lack_of_number(doubts: &mut Doubts<'_>, lines: &StreetLines<'_>) {
    let piece = doubts.piece;
    let field = lines.street();
    let street = piece.get(field);

    let is_on_further_line = lines.further().any(|line| {
        let may_be_street = !names_a_building(line.text) && !is_only_a_box(line.text);
        may_be_street && has_house_number(line.text)
    });
    let needs_none = piece.has(PoBox)
        || has_po_box_word(street)
        || is_without_number(last_word(street))
        || piece.belgian_postcode().is_some_and(postcodes::is_special);
    // A box without a house has a finding of its own, and so has a list without any house number.
    let is_reported = (piece.has(BoxNumber) && !lines.has_house_number(piece))
        || piece.mailing.lacks_house_numbers;

    if may_hold_number(street) || is_on_further_line || needs_none || is_reported {
        return;
    }
    if names_a_building(piece.get(Building)) && ends_in_number(piece.get(Building)) {
        doubts.raise_beside(Building, field, &kind::NUMBER_WITH_BUILDING);
    } else {
        doubts.raise(field, &kind::NO_HOUSE_NUMBER);
    }
}

/// As `Quai 22` and `Kerkstr.12` may, and `Kerkstraat bus 3` does not.
fn may_hold_number(street: &str) -> bool {
    let before_box = match split_at_box_word(street) {
        Some((before, _)) if split_at_number(street).is_some() => before,
        _ => street,
    };
    let last = last_word(before_box);
    let is_joined_to_name = last.starts_with(char::is_alphabetic) && has_digit(last);

    has_house_number(before_box) || is_joined_to_name
}

fn last_word(text: &str) -> &str {
    text.rsplit([' ', ',']).next().unwrap_or_default()
}

fn ends_in_number(text: &str) -> bool {
    split_at_number(text).is_some_and(|(_, number)| is_house_number(number))
}

fn is_without_number(text: &str) -> bool {
    WITHOUT_NUMBER
        .iter()
        .any(|sign| sign.eq_ignore_ascii_case(text))
}
