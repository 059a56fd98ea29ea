//! Finding by their values the columns that say for whom a piece is.

use super::column::{Column, Rivalry, State};
use super::look::Look;
use super::role::{Basis, Role};
use super::whose;
use crate::mailing::Field;

const MIDDLE_NAME: Role = Role::Field(Field::MiddleName);

/// Returns the columns that could each be the name, if there are several.
pub(super) fn discover(columns: &mut [Column]) -> Option<Rivalry> {
    read_second_name_line(columns);
    whose::set_contact_apart(columns);
    whose::look_before_contact(columns);

    let has_addressee = filled(columns).any(|column| column.is(Role::is_addressee));
    let rivalry = if has_addressee {
        whose::contest_weak_names(columns)
    } else {
        find_name(columns)
    };
    find_particles(columns);
    find_first_name(columns);
    drop_repeated_words(columns);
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

    // "Eva Simon" is made of first names too, but first names go with last names, in each row.
    let values = &columns[only].values;
    let has_first_names = |other: &Column| {
        other.index != only
            && (other.is(|role| role == Role::FIRST_NAME)
                || (other.is(|role| role == Role::NAME) && other.values.are_full_names()))
    };
    let are_first_names = values.are_first_names()
        && values.share(Look::SeveralWords) < 0.5
        && 2 * values.filled() > values.rows()
        && !filled(columns).any(has_first_names);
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

/// The "van den" of a name has its own column under many headers, "Namenszusatz" among them.
fn find_particles(columns: &mut [Column]) {
    let holds_particles = |column: &Column| {
        let values = &column.values;
        // "de" is a language and a country too, and "D" or "V" may be anything.
        let is_code = |text: &str| text.len() == 1 || text.eq_ignore_ascii_case("de");
        let are_codes = values.texts().all(|text| text.is_empty() || is_code(text))
            && (values.filled() == values.rows() || values.texts().all(|text| text != "de"));
        values.nearly_all(Look::Particle) && !are_codes
    };

    for index in 0..columns.len() {
        let column = &columns[index];
        if column.is(|role| role == Role::Field(Field::Suffix)) {
            if !column.is_chosen() && column.values.mostly(Look::Particle) {
                columns[index].read_as(MIDDLE_NAME);
            }
            continue;
        }
        if !column.is_free() || !holds_particles(column) {
            continue;
        }

        let name =
            filled(columns).find(|other| other.is_beside(column) && other.is(Role::is_person));
        let Some(whose) = name.and_then(Column::qualifier).map(str::to_owned) else {
            continue;
        };
        let has_them =
            |other: &Column| other.role() == Some(MIDDLE_NAME) && other.qualifier() == Some(&whose);
        if !filled(columns).any(has_them) {
            columns[index].assign(MIDDLE_NAME);
            if let Some(claim) = columns[index].claim_mut() {
                claim.qualifier = whose;
            }
        }
    }
}

/// A greeting that has the name in it, and particles that the name has, would print twice.
fn drop_repeated_words(columns: &mut [Column]) {
    for index in 0..columns.len() {
        if repeats_name(&columns[index], columns) {
            columns[index].state = State::Unrelated;
        }
    }
}

fn repeats_name(column: &Column, columns: &[Column]) -> bool {
    let Some(claim) = column.claim().filter(|claim| !claim.basis.is_literal()) else {
        return false;
    };
    let mut names = filled(columns).filter(|other| {
        other.is(|role| matches!(role, Role::NAME | Role::FIRST_NAME | Role::LAST_NAME))
            && other.qualifier() == column.qualifier()
    });

    match claim.role {
        Role::Field(Field::Greeting) => names.any(|name| column.values.have_name_of(&name.values)),
        MIDDLE_NAME if !claim.basis.is_of_first_release() => {
            names.any(|name| name.values.have_words_of(&column.values))
        }
        _ => false,
    }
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
    let is_next_to = |one: &Column, other: &Column| {
        let between = &columns[one.index.min(other.index)..one.index.max(other.index)];
        !between.is_empty() && between[1..].iter().all(|it| it.role() == Some(MIDDLE_NAME))
    };
    let is_first_name = |column: &&Column| {
        // A header such as "Roepnaam" reads as the name of something else.
        let is_unclaimed = match &column.state {
            State::Claimed(claim) => claim.role == Role::NAME && !claim.qualifier.is_empty(),
            _ => column.is_free(),
        };
        is_unclaimed
            && column.values.are_first_names()
            && filled(columns).any(|other| is_next_to(other, column) && holds_last_names(other))
    };

    if let Some(index) = columns
        .iter()
        .find(is_first_name)
        .map(|column| column.index)
    {
        columns[index].assign(Role::FIRST_NAME);
    }
}
