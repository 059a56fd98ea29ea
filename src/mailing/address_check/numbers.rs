//! How a house number, a box and a PO box are written.

use super::doubts::Doubts;
use crate::finding::{Kind, kind};
use crate::mailing::field::Field::{BoxNumber, PoBox};
use crate::mailing::junk;
use crate::mailing::lines::is_worded_po_box;
use crate::mailing::street::{has_box_word, names_a_building, split_at_box_word};
use crate::mailing::street_lines::StreetLines;
use crate::support::text::has_digit;

/// With more between them, two numbers are not one house number: ` / ` and ` b. ` are the longest.
const LONGEST_JOINT: usize = 4;

/// As `12` and `7C` are, and nearly all house and box numbers.
#[inline]
pub(super) fn is_plain(number: &str) -> bool {
    match number.as_bytes() {
        [b'1'..=b'9'] => true,
        [b'1'..=b'9', middle @ .., last] => {
            middle.iter().all(u8::is_ascii_digit) && last.is_ascii_alphanumeric()
        }
        _ => false,
    }
}

/// Checks the fields of the box and the PO box.
pub(super) fn check_boxes(doubts: &mut Doubts<'_>, lines: &StreetLines<'_>) {
    let piece = doubts.piece;

    let number = piece.get(BoxNumber);
    if !number.is_empty() && !junk::is_word_for_nothing(number) {
        if let Some(fault) = box_fault(number) {
            doubts.raise(BoxNumber, fault);
        }
        if !lines.has_house_number(piece) {
            doubts.raise(BoxNumber, &kind::BOX_WITHOUT_HOUSE);
        }
    }

    // "Poste restante" has no number to stand alone.
    let po_box = piece.get(PoBox);
    if has_digit(po_box) && is_worded_po_box(po_box) {
        doubts.raise(PoBox, &kind::WORD_IN_PO_BOX);
    }
}

/// For a box number that should stand alone.
fn box_fault(number: &str) -> Option<&'static Kind> {
    if is_plain(number) {
        None
    } else if has_box_word(number) || starts_with_sign_for_box(number) {
        Some(&kind::WORD_IN_BOX_NUMBER)
    } else if junk::is_decimal(number) {
        Some(&kind::DECIMAL_NUMBER)
    } else if names_a_building(number) {
        Some(&kind::FLOOR_WITH_NUMBER)
    } else {
        None
    }
}

/// As `/3`, `b3` and `B. 3` do. `B3` is a common name of a box.
fn starts_with_sign_for_box(number: &str) -> bool {
    matches!(
        number.as_bytes(),
        [b'#' | b'-' | b'/', ..]
            | [b'b', b'0'..=b'9' | b'.', ..]
            | [b'b' | b'B', b' ', ..]
            | [b'B', b'.', b' ', ..]
    )
}

/// For a house number with all that follows it, such as `12 bus 3`.
pub(super) fn fault(numbers: &str) -> Option<&'static Kind> {
    let Some((house, box_number)) = split_at_box_word(numbers) else {
        return house_fault(numbers);
    };

    let is_nothing =
        box_number.is_empty() || junk::is_zero(box_number) || junk::is_word_for_nothing(box_number);
    if is_nothing {
        Some(&kind::WORD_FOR_NOTHING)
    } else if split_at_box_word(box_number).is_some() {
        Some(&kind::NUMBER_TWICE)
    } else {
        // After its word, a box may be called anything.
        let in_box = box_fault(box_number).filter(|&fault| *fault != kind::WORD_IN_BOX_NUMBER);
        house_fault(house).or(in_box)
    }
}

fn house_fault(house: &str) -> Option<&'static Kind> {
    if is_plain(house) {
        return None;
    }
    if junk::is_zero(house) {
        return Some(&kind::WORD_FOR_NOTHING);
    }
    if junk::is_decimal(house) {
        return Some(&kind::DECIMAL_NUMBER);
    }
    if names_a_building(house) {
        return Some(&kind::FLOOR_WITH_NUMBER);
    }
    if house
        .split_once(' ')
        .is_some_and(|(first, second)| first.eq_ignore_ascii_case(second))
    {
        return Some(&kind::NUMBER_TWICE);
    }

    (!is_well_joined(house)).then_some(&kind::UNCLEAR_NUMBER)
}

/// The guide has `43-45` for a range, and `61/2` and `1A` for a house between two others.
fn is_well_joined(house: &str) -> bool {
    let after_first = house.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let Some(at) = after_first.find(|letter: char| letter.is_ascii_digit()) else {
        return !after_first.contains('/');
    };
    let (joint, second) = after_first.split_at(at);

    match joint {
        "/" => second.len() == 1,
        "b" => false,
        _ => joint.len() > LONGEST_JOINT || !joint.contains([' ', '/', ',', '#']),
    }
}
