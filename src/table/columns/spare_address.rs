//! A further address under headers that are not understood, which its values give away.

use super::column::{Column, State};
use super::look::Look;
use super::role::Role;
use super::vocabulary::{MAILING, Sense, address_name, senses};
use crate::mailing::Field;
use crate::support::text::{fold, words};
use crate::table::cell::column_letters;

/// A house number, its addition and a box may stand between a street and its postcode.
const MOST_BETWEEN: usize = 3;
/// It heads e-mail addresses too, so it names the mailing address only above streets.
const MAIL: &str = "courrier";

/// Lets the values speak where a header has a word for a street, but seems about something else.
pub(super) fn reopen_streets(columns: &mut [Column]) {
    for column in columns {
        if matches!(column.state, State::Unrelated) && names_street(column) && holds_streets(column)
        {
            column.state = State::Open;
        }
    }
}

/// Makes an address of each unread street with an unread postcode after it.
pub(super) fn discover(columns: &mut [Column]) {
    let has = |gives: fn(Role) -> bool| columns.iter().any(|column| column.is(gives));
    let is_decided = |column: &Column| column.is_chosen() && column.is(Role::gives_street);
    if !has(Role::gives_street) || !has(Role::gives_postcode) || columns.iter().any(is_decided) {
        return;
    }

    for index in 0..columns.len() {
        let Some((name, parts)) = address_at(&columns[index], columns) else {
            continue;
        };
        for (index, role) in parts {
            let Some(role) = role else {
                columns[index].state = State::Doubted(Role::BOX_NUMBER);
                continue;
            };
            columns[index].assign(role);
            if let Some(claim) = columns[index].claim_mut() {
                claim.qualifier.clone_from(&name);
            }
        }
    }
}

/// Each column of an address, with its role if that can be told.
type Parts = Vec<(usize, Option<Role>)>;

/// The name and the parts of the address that starts with `street`.
fn address_at(street: &Column, columns: &[Column]) -> Option<(String, Parts)> {
    if !is_spare(street) {
        return None;
    }
    if street.values.mostly(Look::WholeAddress) {
        // Any other gets a warning as a column that is not read.
        let name = name_of(street, street, columns);
        return (name == MAILING).then(|| (name, vec![(street.index, Some(Role::WholeAddress))]));
    }

    let after = columns[street.index + 1..].iter();
    let after: Vec<&Column> = after.take_while(|column| is_spare(column)).collect();
    let at = (0..after.len().min(MOST_BETWEEN + 1))
        .find(|&at| holds_postcodes(after[at], after.get(at + 1).copied()))?;
    let (between, postcode, rest) = (&after[..at], after[at], &after[at + 1..]);

    let house = between.first().filter(|column| {
        let is_named = says(column, Sense::Number) || says(column, Sense::Part(Role::HOUSE_NUMBER));
        !street.values.mostly(Look::Numbered)
            && (is_named || column.values.mostly(Look::HouseNumber))
    });
    let is_street = if street.values.is_empty() {
        names_street(street) && postcode.values.is_empty()
    } else {
        let is_next_a_street = between.iter().any(|column| holds_streets(column));
        let is_bare_street =
            street.values.mostly(Look::Words) && (names_street(street) || house.is_some());
        !is_next_a_street && (holds_streets(street) || is_bare_street)
    };
    if !is_street {
        return None;
    }

    let mut parts = vec![(street.index, Some(Role::STREET))];
    parts.extend(house.map(|column| (column.index, Some(Role::HOUSE_NUMBER))));
    for column in &between[usize::from(house.is_some())..] {
        let mut roles = [Role::BOX_NUMBER, Role::HouseAddition].into_iter();
        parts.push((
            column.index,
            roles.find(|&it| says(column, Sense::Part(it))),
        ));
    }

    if postcode.values.mostly(Look::CityLine) {
        parts.push((postcode.index, Some(Role::CITY_LINE)));
    } else {
        parts.push((postcode.index, Some(Role::POSTCODE)));
        let is_city = |column: &&&Column| {
            says(column, Sense::Part(Role::CITY)) || column.values.mostly(Look::Municipality)
        };
        let city = rest.first().filter(is_city);
        parts.extend(city.map(|column| (column.index, Some(Role::CITY))));
    }
    let mut ends = rest.iter().take(2);
    let country = ends.find(|column| says(column, Sense::Part(Role::COUNTRY)));
    parts.extend(country.map(|column| (column.index, Some(Role::COUNTRY))));

    Some((name_of(street, postcode, columns), parts))
}

/// "N° résidence" seems a building, until it turns out to stand within an address.
fn is_spare(column: &Column) -> bool {
    match &column.state {
        State::Open | State::Unrelated | State::Vetoed(_) => true,
        State::Claimed(claim) => {
            claim.role == Role::Field(Field::Building) && !claim.basis.is_of_first_release()
        }
        State::Doubted(_) | State::Ignored => false,
    }
}

fn says(column: &Column, sense: Sense) -> bool {
    senses(&column.title).contains(&sense)
}

fn names_street(column: &Column) -> bool {
    says(column, Sense::Address) || says(column, Sense::Part(Role::STREET))
}

fn holds_streets(column: &Column) -> bool {
    let mostly = |look| column.values.mostly(look);
    !mostly(Look::Data)
        && (mostly(Look::Street) || mostly(Look::Numbered) || mostly(Look::WholeAddress))
}

/// Years look like postcodes, so its header or the `next` column must confirm it.
fn holds_postcodes(column: &Column, next: Option<&Column>) -> bool {
    let values = &column.values;
    if values.mostly(Look::CityLine) {
        true
    } else if says(column, Sense::Part(Role::POSTCODE)) {
        values.is_empty() || values.mostly(Look::AnyPostcode)
    } else {
        values.mostly(Look::Postcode)
            && next.is_some_and(|city| city.values.agreement_with(values) > 0.0)
    }
}

/// What `--address` calls it: the word that its headers share, or else its street's column.
fn name_of(street: &Column, postcode: &Column, columns: &[Column]) -> String {
    let is_shared = |word: &String| words(&postcode.title).any(|other| fold(other) == *word);
    let shared: Vec<String> = words(&street.title).map(fold).filter(is_shared).collect();

    let is_for_mail = |word: &String| word == MAIL || address_name(word) == MAILING;
    let name = if shared.iter().any(is_for_mail) {
        Some(MAILING.to_owned())
    } else {
        shared.last().map(|word| address_name(word))
    };

    let is_free = |name: &String| {
        let mut streets = columns.iter().filter(|it| it.is(Role::gives_street));
        !name.is_empty() && streets.all(|other| other.qualifier() != Some(name))
    };
    name.filter(is_free)
        .unwrap_or_else(|| fold(&column_letters(street.index)))
}
