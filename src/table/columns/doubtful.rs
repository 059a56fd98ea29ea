//! Columns that print as their header says, and probably should not.

use super::column::Column;
use super::found::Columns;
use super::role::Role;
use super::values::{Look, Values};
use crate::mailing::Field;

/// The sender's own company, a club's section, and boxes that are something else.
pub(super) fn columns(all: &[Column], found: &Columns) -> Vec<usize> {
    let filled = |role: Role| {
        let sources = found.sources().filter(move |source| source.role == role);
        let mut columns = sources.map(|source| &all[source.column]);
        columns.find(|column| !column.values.is_empty())
    };
    let has = |role: Role| filled(role).is_some();

    let has_people = has(Role::NAME) || has(Role::LAST_NAME);
    let has_many_places =
        filled(Role::POSTCODE).is_some_and(|column| column.values.examples().len() > 1);
    let sender = filled(Role::COMPANY)
        .filter(|column| is_in_every_row(&column.values) && has_people && has_many_places);

    let section = filled(Role::Field(Field::Department))
        .filter(|_| !has(Role::COMPANY) && has(Role::FIRST_NAME));
    let boxes = filled(Role::BOX_NUMBER).filter(|column| are_no_boxes(&column.values));

    let is_guess = |column: &&Column| {
        column
            .claim()
            .is_some_and(|claim| !claim.basis.is_literal())
    };
    let doubtful = [sender, section, boxes].into_iter().flatten();
    doubtful
        .filter(is_guess)
        .map(|column| column.index)
        .collect()
}

fn is_in_every_row(values: &Values) -> bool {
    values.are_all_alike() && values.filled() == values.rows()
}

/// Ones that mean yes, or a bus line.
fn are_no_boxes(values: &Values) -> bool {
    let are_all_ones = values.filled() > 2 && values.examples() == ["1"];
    are_all_ones || values.mostly(Look::NumberOfSomething)
}
