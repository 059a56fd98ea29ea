//! Columns that print as their header says, and probably should not.

use super::after_number;
use super::column::Column;
use super::found::Columns;
use super::look::Look;
use super::role::Role;
use super::values::Values;
use crate::mailing::Field;
use crate::table::cell::Cell;

/// The sender's own company, a club's section, boxes that are something else, and the like.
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
    let boxes = filled(Role::BOX_NUMBER).filter(|column| are_no_boxes(column, all));
    let po_boxes = filled(Role::PO_BOX).filter(|column| after_number::may_be_boxes(column, all));
    let codes = filled(Role::COMPANY).filter(|column| are_no_companies(&column.values));
    let salutations = filled(Role::Field(Field::Greeting))
        .filter(|column| column.values.count(Look::Salutation) > 0);

    // They would print before a name that has a first name of its own.
    let whole_names = filled(Role::NAME)
        .or(filled(Role::LAST_NAME))
        .filter(|column| column.values.filled() > 1 && column.values.nearly_all(Look::FullName));
    let first_names_of_others = filled(Role::FIRST_NAME).filter(|first| {
        whole_names.is_some_and(|names| {
            names.qualifier() == first.qualifier() && !names.values.contain(&first.values)
        })
    });

    let particles = filled(Role::Field(Field::MiddleName))
        .filter(|_| whole_names.is_some() && !has(Role::FIRST_NAME));

    let is_guess = |column: &&Column| {
        column
            .claim()
            .is_some_and(|claim| !claim.basis.is_literal())
    };
    let doubtful = [
        sender.or(codes),
        section,
        boxes,
        po_boxes,
        salutations,
        first_names_of_others,
        particles,
    ];
    doubtful
        .into_iter()
        .flatten()
        .filter(is_guess)
        .map(|column| column.index)
        .collect()
}

fn is_in_every_row(values: &Values) -> bool {
    values.are_all_alike() && values.filled() == values.rows()
}

/// Ones that mean yes, or a bus line.
fn are_no_boxes(column: &Column, all: &[Column]) -> bool {
    let values = &column.values;
    let may_be_ticks = values.filled() > 2 || !after_number::follows_number(column, all);
    let is_yes_or_no = |text: &str| text.len() > 1 && Look::YesOrNo.fits(&Cell::Empty, text);

    (values.are_ones_alone() && may_be_ticks)
        || values.texts().any(is_yes_or_no)
        || values.mostly(Look::NumberOfSomething)
}

/// One code may be a name, as "3M" is. Zeros have a warning of their own.
fn are_no_companies(values: &Values) -> bool {
    let are_codes = values.nearly_all(Look::Code) && !values.mostly(Look::ZeroOrOne);
    values.filled() > 1 && (are_codes || values.mostly(Look::YesOrNo))
}
