//! Lists that name more than the addressee: a pet, a course, a child, a contact.

use super::column::{Column, Rivalry, State};
use super::found::Columns;
use super::look::{Look, has_word};
use super::role::Role;
use super::vocabulary::{Sense, names_people, senses};

/// The qualifier of a contact's name, where the piece is for someone else.
const CONTACT: &str = "contact";

/// "Voornaam contactpersoon" does not complete "Naam deelnemer".
pub(super) fn set_contact_apart(columns: &mut [Column]) {
    let is_plain_person = |column: &&Column| {
        column.is(Role::is_person) && column.qualifier() == Some("") && !column.values.is_empty()
    };
    let is_taken_for_contact = |column: &&Column| !column.is_chosen() && is_contact(column);
    let (contacts, others): (Vec<&Column>, Vec<&Column>) = columns
        .iter()
        .filter(is_plain_person)
        .partition(is_taken_for_contact);

    let is_other = |column: &&Column| column.is(holds_last_name) && !is_contact(column);
    if !others.iter().any(is_other) || !contacts.iter().any(|it| it.is(Role::is_part_of_name)) {
        return;
    }

    // Beside an organisation, the contact's name is missed, and must keep its warning.
    let is_for_person = others
        .iter()
        .any(|other| other.values.are_full_names() || other.is(Role::is_part_of_name));
    let apart = contacts
        .iter()
        .filter(|column| is_for_person || column.is(|role| role == Role::FIRST_NAME));
    for index in apart.map(|column| column.index).collect::<Vec<_>>() {
        if let Some(claim) = columns[index].claim_mut() {
            claim.qualifier = CONTACT.into();
        }
    }
}

/// In "Patiënt, Straat, Contactpersoon", the people who stand first are likely the addressees.
/// They are read if their header says so too. Whoever is not read gets a warning.
pub(super) fn look_before_contact(columns: &mut [Column]) {
    let Some(street) = columns.iter().position(|it| it.is(Role::gives_street)) else {
        return;
    };
    let is_named = |column: &&Column| {
        column.is(Role::is_addressee)
            && !column.values.is_empty()
            && (is_contact(column) || !is_of_unknown(column, columns))
    };
    let named: Vec<&Column> = columns.iter().filter(is_named).collect();
    let is_unsure = |column: &&Column| {
        let may_be_contact = is_contact(column) || has_word(&column.title, CONTACT);
        let stands_late = column.index > street && column.qualifier() == Some("");
        !column.is_chosen() && column.is(Role::is_person) && (may_be_contact || stands_late)
    };
    let Some(first) = named.first().filter(|_| named.iter().all(is_unsure)) else {
        return;
    };

    let is_person = |column: &&Column| {
        let is_named_for_someone = column.is(holds_last_name)
            && !column.is_chosen()
            && !column.values.is_empty()
            && (column.values.are_full_names() || names_people(&column.title));
        holds_people(column) || (is_named_for_someone && is_of_unknown(column, columns))
    };
    let before = columns[..street.min(first.index)].iter();
    let people: Vec<&Column> = before.filter(is_person).collect();

    // The same few owners in every row are the staff who look after these contacts.
    let gets_mail =
        |column: &Column| names_people(&column.title) && column.values.are_mostly_different();
    let (doubted, addressee) = match people[..] {
        [only] if gets_mail(only) && named.iter().all(|it| is_contact(it)) => {
            (named, only.is_free().then_some(only.index))
        }
        _ => (people, None),
    };
    for index in doubted.iter().map(|it| it.index).collect::<Vec<_>>() {
        columns[index].state = State::Doubted(Role::NAME);
    }
    if let Some(index) = addressee {
        columns[index].assign(Role::NAME);
    }
}

/// "Naam hond" names the addressee only for want of another, so a column of people contests it.
pub(super) fn contest_weak_names(columns: &mut [Column]) -> Option<Rivalry> {
    let is_named = |column: &&Column| column.is(Role::is_addressee) && !column.values.is_empty();
    let named: Vec<&Column> = columns.iter().filter(is_named).collect();
    if named.is_empty() || !named.iter().all(|column| is_of_unknown(column, columns)) {
        return None;
    }

    let people = columns.iter().filter(|column| holds_people(column));
    let people: Vec<usize> = people.map(|column| column.index).collect();
    if people.is_empty() {
        return None;
    }

    let is_someone = |column: &&Column| {
        column.is(|role| matches!(role, Role::LAST_NAME | Role::COMPANY))
            || names_people(&column.title)
            || (column.is(|role| role == Role::FIRST_NAME) && has_last_name(column, columns))
    };
    if named.iter().any(is_someone) {
        for index in people {
            columns[index].state = State::Doubted(Role::NAME);
        }
        return None;
    }

    let mut rivals: Vec<usize> = named.iter().map(|column| column.index).collect();
    rivals.extend(people);
    rivals.sort_unstable();
    for &index in &rivals {
        columns[index].state = State::Open;
    }
    Some(Rivalry {
        role: Role::NAME,
        columns: rivals,
    })
}

/// Whether its header says whose it is, by a word that names no address of the list.
fn is_of_unknown(column: &Column, columns: &[Column]) -> bool {
    let is_its_street =
        |other: &Column| other.is(Role::gives_street) && other.qualifier() == column.qualifier();
    column.qualifier() != Some("") && !columns.iter().any(is_its_street)
}

fn is_contact(column: &Column) -> bool {
    senses(&column.title).contains(&Sense::WeakPart(Role::NAME))
}

fn holds_people(column: &Column) -> bool {
    let values = &column.values;
    column.is_free()
        && values.mostly(Look::Words)
        && !values.are_flags()
        && (values.are_full_names() || names_people(&column.title))
}

fn holds_last_name(role: Role) -> bool {
    matches!(role, Role::NAME | Role::LAST_NAME)
}

/// Whether another column has the rest of the name whose first names are in `column`.
pub(super) fn has_last_name(column: &Column, columns: &[Column]) -> bool {
    columns.iter().any(|other| {
        other.is(holds_last_name)
            && other.qualifier() == column.qualifier()
            && !other.values.is_empty()
    })
}

/// The half of a name that the unread `column` holds, if the pieces have only the other half.
/// Nothing says that the two are one person's.
pub(super) fn missing_half(column: &Column, columns: &[Column], found: &Columns) -> Option<Role> {
    let read = |wanted: fn(Role) -> bool| {
        let sources = found.sources().filter(move |source| wanted(source.role));
        let mut values = sources.map(|source| &columns[source.column].values);
        values.find(|values| !values.is_empty())
    };
    let first = read(|role| role == Role::FIRST_NAME);

    match (column.role()?, first, read(holds_last_name)) {
        (Role::FIRST_NAME, None, Some(last)) => {
            let is_whole = last.are_full_names() || last.share(Look::SeveralNames) > 0.75;
            let is_weak = senses(&column.title).contains(&Sense::WeakPart(Role::FIRST_NAME));
            (!is_whole && !is_weak).then_some(Role::FIRST_NAME)
        }
        (role, Some(_), None) if holds_last_name(role) => Some(Role::LAST_NAME),
        _ => None,
    }
}

/// Whether the unread `column` may say for which of several people at one address a row is.
pub(super) fn tells_people_apart(column: &Column) -> bool {
    let values = &column.values;
    match &column.state {
        State::Ignored => false,
        _ if column.held_names => true,
        State::Claimed(claim) => holds_last_name(claim.role) || claim.role == Role::FIRST_NAME,
        State::Doubted(role) => role.is_person(),
        State::Open => values.are_first_names() || holds_people(column),
        State::Vetoed(_) | State::Unrelated => false,
    }
}
