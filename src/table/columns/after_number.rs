//! Columns that may go on where the house number ends: its addition, and its box.
//!
//! Their headers are used for other things too, so their place and their values decide.

use super::column::{Column, State};
use super::look::Look;
use super::role::{Basis, Role};
use super::vocabulary::{Sense, senses};
use crate::mailing::Field;
use crate::support::text::{fold, words};

/// These also head a table's own index, or the letter under which a name is filed.
const VAGUE_ADDITIONS: [&str; 4] = ["index", "indice", "letter", "lettre"];

/// Returns the columns that hold another part than their header says.
pub(super) fn settle(columns: &mut [Column]) -> Vec<usize> {
    let mut overruled = Vec::new();

    for index in 0..columns.len() {
        let column = &columns[index];
        match column.role().filter(|_| !column.is_chosen()) {
            Some(Role::Field(Field::Suffix)) if is_suffix_of_number(column, columns) => {
                columns[index].read_as(Role::HouseAddition);
            }
            Some(Role::HouseAddition) if has_vague_header(column) => {
                if let Some(state) = doubt_about_addition(column, columns) {
                    columns[index].state = state;
                }
            }
            Some(Role::HouseAddition) if stands_among_names(column, columns) => {
                if holds_particles(column) {
                    columns[index].read_as(Role::Field(Field::MiddleName));
                } else if !column.values.nearly_all(Look::Letter) {
                    columns[index].state = State::Doubted(Role::Field(Field::Suffix));
                }
            }
            Some(Role::PO_BOX)
                if may_be_boxes(column, columns) && follows_number(column, columns) =>
            {
                columns[index].read_as(Role::BOX_NUMBER);
                overruled.push(index);
            }
            _ => {}
        }
    }
    overruled
}

/// Whether only other parts of the number stand between `column` and the house number or street.
pub(super) fn follows_number(column: &Column, columns: &[Column]) -> bool {
    let is_part_of_number = |role| matches!(role, Role::BOX_NUMBER | Role::HouseAddition);
    let mut before = columns[..column.index].iter().rev();
    before
        .find(|other| !other.is(is_part_of_number))
        .is_some_and(|other| {
            other.is(|role| matches!(role.part(), Role::HOUSE_NUMBER | Role::STREET))
        })
}

fn holds_particles(column: &Column) -> bool {
    column.values.mostly(Look::Particle) && !column.values.mostly(Look::Letter)
}

fn is_suffix_of_number(column: &Column, columns: &[Column]) -> bool {
    let values = &column.values;
    let follows_name = columns[..column.index]
        .last()
        .is_some_and(|before| before.is(Role::is_person));

    if values.mostly(Look::NameSuffix) || holds_particles(column) {
        false
    } else if follows_number(column, columns) {
        values.is_empty() || values.mostly(Look::Addition)
    } else {
        !follows_name && values.nearly_all(Look::Letter)
    }
}

/// A bare "Toevoeging" beside a name, before any part of the address, adds to that name.
fn stands_among_names(column: &Column, columns: &[Column]) -> bool {
    let is_name_beside = |other: &Column| other.is_beside(column) && other.is(Role::is_addressee);
    columns.iter().any(is_name_beside)
        && !columns[..column.index]
            .iter()
            .any(|it| it.is(Role::is_place))
        && !senses(&column.title).iter().any(names_number)
}

fn names_number(sense: &Sense) -> bool {
    matches!(sense, Sense::Number | Sense::Part(Role::HOUSE_NUMBER))
}

fn has_vague_header(column: &Column) -> bool {
    words(&column.title).any(|word| VAGUE_ADDITIONS.contains(&fold(word).as_str()))
        && !senses(&column.title).iter().any(names_number)
}

/// Few houses have an addition, and an index has a value in every row.
fn doubt_about_addition(column: &Column, columns: &[Column]) -> Option<State> {
    let values = &column.values;
    let is_full = values.filled() == values.rows();
    let is_index = is_full && values.mostly(Look::Digits);
    let doubted = Some(State::Doubted(Role::HouseAddition));

    if follows_number(column, columns) {
        if is_index && values.count_up() {
            Some(State::Unrelated)
        } else {
            doubted.filter(|_| is_index && values.rows() > 2)
        }
    } else if is_index || (!values.is_empty() && !values.mostly(Look::Addition)) {
        Some(State::Unrelated)
    } else {
        doubted.filter(|_| is_full || !values.nearly_all(Look::Letter))
    }
}

/// People call the box in their hall a "postbus" too. A real one stands in for the street, in some
/// row at least, or has a column of boxes beside it.
pub(super) fn may_be_boxes(column: &Column, columns: &[Column]) -> bool {
    let Some(claim) = column.claim().filter(|claim| claim.basis > Basis::Exact) else {
        return false;
    };
    let of_its_address = || {
        let all = columns.iter();
        all.filter(|other| other.qualifier() == Some(&claim.qualifier))
    };
    let has_house = |other: &Column| {
        let holds_numbers = other.is(|role| role == Role::HOUSE_NUMBER)
            || (other.is(|role| role.part() == Role::STREET)
                && other.values.mostly(Look::Numbered));
        holds_numbers && other.values.are_filled_beside(&column.values)
    };

    column.values.nearly_all(Look::SmallBoxNumber)
        && of_its_address().any(has_house)
        && !of_its_address().any(|other| other.is(|role| role == Role::BOX_NUMBER))
}
