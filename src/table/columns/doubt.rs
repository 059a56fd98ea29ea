//! Whether a column headed "Nr" holds house numbers, or a counter or a customer's number.

use super::found::Columns;
use crate::finding::{Finding, kind};
use crate::mailing::Field;
use crate::mailing::street::has_house_number;
use crate::table::cell::column_letters;
use crate::table::row_text::RowText;

pub(in crate::table) struct HouseNumberDoubt {
    column: usize,
    /// The column stands before that of the street, and not next to it.
    stands_apart: bool,
    /// Rows whose house number is their place in the list.
    counting_rows: usize,
    /// Rows with a house number whose street has one too.
    twice_numbered_rows: usize,
}

impl HouseNumberDoubt {
    pub(super) fn about(column: usize, columns: &Columns) -> Self {
        let street = columns.column_of(Field::Street);
        Self {
            column,
            stands_apart: street.is_some_and(|street| column + 1 < street),
            counting_rows: 0,
            twice_numbered_rows: 0,
        }
    }

    /// Looks at the row that has this `place` in the list, from 1.
    pub fn weigh(&mut self, row: &RowText, place: usize) {
        if self.stands_apart && row.get(Field::HouseNumber).parse() == Ok(place) {
            self.counting_rows += 1;
        }
        if row.has(Field::HouseNumber) && has_house_number(row.get(Field::Street)) {
            self.twice_numbered_rows += 1;
        }
    }

    /// A finding if the list, of so many `pieces`, speaks against house numbers.
    pub fn settle(&self, columns: &Columns, pieces: usize) -> Option<Finding> {
        let all_count = pieces > 1 && self.counting_rows == pieces;
        let most_have_two = 2 * self.twice_numbered_rows > pieces;
        if !all_count && !most_have_two {
            return None;
        }

        let finding = Finding::of(&kind::DOUBTFUL_HOUSE_NUMBER_COLUMN)
            .with("column", column_letters(self.column));
        Some(finding.value(columns.describe(self.column)))
    }
}
