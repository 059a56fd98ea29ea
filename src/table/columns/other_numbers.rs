//! Columns headed just "Nr", which may hold house numbers, or count rows or customers.

use super::column::{Column, State};
use super::header::Doubt;
use super::look::Look;
use super::role::Role;

enum Verdict {
    HouseNumbers,
    /// It counts up, but the streets have no other numbers.
    Counter,
    SomethingElse,
}

/// Takes their role from those that hold no house numbers. Returns the ones that only the user
/// can tell.
pub(super) fn dismiss(columns: &mut [Column]) -> Vec<usize> {
    let vague = columns
        .iter()
        .filter(|column| holds_house_numbers(column) && is_vague(column));
    let verdicts: Vec<(usize, Verdict)> = vague
        .map(|column| (column.index, judge(column, columns)))
        .collect();

    let mut counters = Vec::new();
    for (index, verdict) in verdicts {
        match verdict {
            Verdict::HouseNumbers => {}
            Verdict::Counter => counters.push(index),
            Verdict::SomethingElse if could_be_box(&columns[index], columns) => {
                columns[index].state = State::Doubted(Role::BOX_NUMBER);
            }
            Verdict::SomethingElse => columns[index].state = State::Unrelated,
        }
    }
    counters
}

fn judge(column: &Column, columns: &[Column]) -> Verdict {
    let values = &column.values;
    let is_bare = |street: &Column| {
        is_street(street) && !street.values.is_empty() && !street.values.mostly(Look::Numbered)
    };
    if !columns.iter().any(is_bare) {
        return Verdict::SomethingElse;
    }

    let has_street = |it: &Column| {
        let mut streets = columns.iter().filter(|street| is_street(street));
        streets.any(|street| street.qualifier() == it.qualifier())
    };
    let is_of_other_address = |other: &Column| {
        other.qualifier() != column.qualifier() && has_street(other) && has_street(column)
    };
    let mut rivals = columns.iter().filter(|other| {
        other.index != column.index && holds_house_numbers(other) && !is_of_other_address(other)
    });
    let is_beside = is_beside_street(column, columns);
    let is_outdone = rivals.any(|rival| {
        let stands_better = !is_beside && (!is_vague(rival) || is_beside_street(rival, columns));
        stands_better || (is_like_houses(rival) && !is_like_houses(column))
    });
    let is_of_something = column.qualifier() != Some("") && !has_street(column);
    // The first column of a list is where its rows are counted.
    let is_apart = !is_beside || column.index == 0;

    if is_outdone || (is_of_something && !is_beside) {
        Verdict::SomethingElse
    } else if is_apart && values.count_up() {
        Verdict::Counter
    } else if is_apart && !values.mostly(Look::LowHouseNumber) {
        Verdict::SomethingElse
    } else {
        Verdict::HouseNumbers
    }
}

fn holds_house_numbers(column: &Column) -> bool {
    column.is(|role| role == Role::HOUSE_NUMBER) && !column.values.is_empty()
}

fn is_vague(column: &Column) -> bool {
    column
        .claim()
        .is_some_and(|claim| claim.doubt == Some(Doubt::AnyNumber))
}

fn is_like_houses(column: &Column) -> bool {
    column.values.mostly(Look::LowHouseNumber) && !column.values.count_up()
}

fn is_street(column: &Column) -> bool {
    column.is(|role| role.part() == Role::STREET)
}

fn is_beside_street(column: &Column, columns: &[Column]) -> bool {
    columns
        .iter()
        .any(|other| other.is_beside(column) && is_street(other))
}

/// Whether it has short numbers, right after a street or a house number.
fn could_be_box(column: &Column, columns: &[Column]) -> bool {
    let before = columns[..column.index].last();
    before.is_some_and(|before| is_street(before) || holds_house_numbers(before))
        && column.values.nearly_all(Look::BoxNumber)
        && !column.values.count_up()
}
