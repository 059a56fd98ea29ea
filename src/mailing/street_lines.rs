//! What a second and third street line are, and so where each prints.

use super::field::Field;
use super::piece::Piece;
use super::street::{
    has_house_number, is_house_number, names_a_building, names_a_street, split_at_box_word,
};
use crate::support::text::words;

/// The most that bpost takes as a box number.
const LONGEST_BOX: usize = 8;

/// What a further street line holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The street, where the first line is a building.
    Street,
    /// A building, a floor or a flat, which goes above the street.
    Building,
    /// Only the house number or the box that the street's line lacks.
    Number,
    /// Anything else, which goes below the street.
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct FurtherLine<'a> {
    pub field: Field,
    /// Empty if the piece has no such line.
    pub text: &'a str,
    pub role: Role,
}

/// The street lines of one piece.
pub(super) struct StreetLines<'a> {
    /// The street in parts, or as one line.
    pub first: Field,
    further: [FurtherLine<'a>; 2],
}

impl<'a> StreetLines<'a> {
    #[inline]
    pub fn of(piece: &Piece<'a>) -> Self {
        let first = if piece.has(Field::StreetLine) {
            Field::StreetLine
        } else {
            Field::Street
        };
        let further = [Field::Street2, Field::Street3].map(|field| FurtherLine {
            field,
            text: piece.get(field),
            role: Role::Other,
        });

        let mut lines = Self { first, further };
        if lines.further().next().is_some() && piece.has(first) {
            lines.find_street(piece);
            lines.find_numbers_and_buildings(piece);
        }
        lines
    }

    /// The second and third line, as far as the piece has them.
    #[inline]
    pub fn further(&self) -> impl Iterator<Item = FurtherLine<'a>> {
        let lines = self.further.into_iter();
        lines.filter(|line| !line.text.is_empty())
    }

    /// The text of each further line that has `role`, and an empty one for each other.
    #[inline]
    pub fn texts(&self, role: Role) -> [&'a str; 2] {
        self.further
            .map(|line| if line.role == role { line.text } else { "" })
    }

    /// The field that the house number follows.
    #[inline]
    pub fn street(&self) -> Field {
        let moved = self.further().find(|line| line.role == Role::Street);
        moved.map_or(self.first, |line| line.field)
    }

    /// Whether a box number has a house number to follow.
    #[inline]
    pub fn has_house_number(&self, piece: &Piece<'_>) -> bool {
        piece.has_house_number() || self.street() != self.first
    }

    fn find_street(&mut self, piece: &Piece<'_>) {
        if !names_a_building(piece.get(self.first)) {
            return;
        }

        // With a number in both places or in neither, nothing says which line it belongs to.
        let is_street = |line: &&mut FurtherLine<'_>| {
            names_a_street(line.text)
                && has_house_number(line.text) != piece.has(Field::HouseNumber)
        };
        if let Some(line) = self.further.iter_mut().find(is_street) {
            line.role = Role::Street;
        }
    }

    fn find_numbers_and_buildings(&mut self, piece: &Piece<'_>) {
        let texts = [piece.get(self.street()), piece.get(Field::HouseNumber)];
        let mut has_number = piece.has(Field::HouseNumber) || has_house_number(texts[0]);
        let mut has_box = piece.has(Field::BoxNumber) || texts.into_iter().any(holds_a_box);

        for line in self.further.iter_mut() {
            if line.role != Role::Other {
                continue;
            }

            let is_lacking = if has_number {
                is_only_a_box(line.text)
            } else {
                is_house_number(line.text)
            };
            if is_lacking && !has_box {
                line.role = Role::Number;
                has_number = true;
                has_box = holds_a_box(line.text);
            } else if has_number && starts_as_a_building(line.text) {
                line.role = Role::Building;
            }
        }
    }
}

fn holds_a_box(text: &str) -> bool {
    split_at_box_word(text).is_some()
}

/// As `bus 12` is.
pub(super) fn is_only_a_box(text: &str) -> bool {
    split_at_box_word(text).is_some_and(|(before, number)| {
        before.is_empty() && (1..=LONGEST_BOX).contains(&number.len())
    })
}

/// As `Résidence Les Tilleuls` and `2e étage` do, and `Meir 12 app 3` does not.
fn starts_as_a_building(text: &str) -> bool {
    words(text).take(2).any(names_a_building) && names_a_building(text)
}
