//! Finding by their values the columns that say for whom a piece is.

use super::column::{Column, Rivalry, State};
use super::role::{Basis, Role};
use super::values::Look;

/// Returns the columns that could each be the name, if there are several.
pub(super) fn discover(columns: &mut [Column]) -> Option<Rivalry> {
    read_second_name_line(columns);

    let has_addressee = filled(columns).any(|column| column.is(Role::is_addressee));
    let rivalry = if has_addressee {
        None
    } else {
        find_name(columns)
    };
    find_first_name(columns);
    rivalry
}

fn filled(columns: &[Column]) -> impl Iterator<Item = &Column> {
    columns.iter().filter(|column| !column.values.is_empty())
}

fn could_be_names(column: &Column) -> bool {
    column.is_free() && column.values.mostly(Look::Words) && !column.values.are_flags()
}

/// "Naam 2" goes on where "Naam" ends, unless it is one of several columns about someone else.
fn read_second_name_line(columns: &mut [Column]) {
    let is_second = |column: &&Column| column.claim().is_some_and(|claim| claim.qualifier == "2");
    let second: Vec<usize> = columns
        .iter()
        .filter(is_second)
        .map(|it| it.index)
        .collect();
    let [only] = second[..] else { return };

    let are_first_names = columns[only].values.are_first_names();
    if let Some(claim) = columns[only].claim_mut()
        && claim.role == Role::NAME
    {
        claim.role = if are_first_names {
            Role::FIRST_NAME
        } else {
            Role::COMPANY
        };
        claim.basis = Basis::WeakWord;
        claim.qualifier.clear();
    }
}

fn find_name(columns: &mut [Column]) -> Option<Rivalry> {
    let street = filled(columns)
        .find(|column| column.is(Role::gives_street))?
        .index;
    let texts: Vec<&Column> = columns.iter().filter(|it| could_be_names(it)).collect();
    let among = |wanted: &dyn Fn(&Column) -> bool| -> Vec<usize> {
        let found = texts.iter().filter(|column| wanted(column));
        found.map(|column| column.index).collect()
    };

    let before_street = among(&|column| column.index < street);
    let whole_names =
        among(&|column| column.values.are_full_names() || column.values.mostly(Look::Company));
    let beside_first_names = among(&|column| {
        let is_first = |other: &&Column| other.is_beside(column) && other.values.are_first_names();
        texts.iter().any(is_first) && !column.values.are_first_names()
    });
    let has_several_words = |index: usize| columns[index].values.mostly(Look::SeveralWords);

    match (
        &beside_first_names[..],
        &whole_names[..],
        &before_street[..],
    ) {
        (&[last], [], _) => columns[last].assign(Role::LAST_NAME),
        (_, &[name], _) => columns[name].assign(Role::NAME),
        (_, _, &[name]) if has_several_words(name) || columns[name].title.is_empty() => {
            columns[name].assign(Role::NAME);
        }
        // With headers, the warning that no row has a name shows each of them.
        (_, _, [_, _, ..]) if before_street.iter().all(|&it| columns[it].title.is_empty()) => {
            return Some(Rivalry {
                role: Role::NAME,
                columns: before_street,
            });
        }
        _ => {}
    }
    None
}

/// Last names have their first names beside them, whatever those are headed.
fn find_first_name(columns: &mut [Column]) {
    if filled(columns).any(|column| column.is(|role| role == Role::FIRST_NAME)) {
        return;
    }

    let holds_last_names = |column: &Column| {
        column.is(|role| matches!(role, Role::LAST_NAME | Role::NAME))
            && column
                .claim()
                .is_some_and(|claim| claim.qualifier.is_empty())
            && !column.values.are_full_names()
            && column.values.count(Look::Company) == 0
    };
    let is_first_name = |column: &&Column| {
        // A header such as "Roepnaam" reads as the name of something else.
        let is_unclaimed = match &column.state {
            State::Claimed(claim) => claim.role == Role::NAME && !claim.qualifier.is_empty(),
            _ => column.is_free(),
        };
        is_unclaimed
            && column.values.are_first_names()
            && filled(columns).any(|other| other.is_beside(column) && holds_last_names(other))
    };

    if let Some(index) = columns
        .iter()
        .find(is_first_name)
        .map(|column| column.index)
    {
        columns[index].assign(Role::FIRST_NAME);
    }
}
