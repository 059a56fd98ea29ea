//! Where a row has several addresses, a plain "Bus" or "Postcode" is of the street beside it.

use super::column::{Column, State};
use super::header::{Claim, Header};
use super::look::Look;
use super::role::Role;
use crate::mailing::Field;

/// The part of an address that a column holds, even if the user has set the column aside.
struct Part {
    index: usize,
    role: Role,
    qualifier: String,
    is_whole: bool,
}

/// Gives each plain part the qualifier of its street.
pub(super) fn attach_plain_parts(columns: &mut [Column]) {
    let parts = parts_of(columns);
    let streets = streets_of_addresses(&parts);
    if streets
        .iter()
        .all(|it| it.qualifier == streets[0].qualifier)
    {
        return;
    }
    let has_plain_street = streets.iter().any(|street| street.qualifier.is_empty());

    for part in parts.iter().filter(|part| needs_street(part)) {
        let street = if is_number(part.role) {
            street_of_number(part, &parts)
        } else {
            let before = streets.iter().rfind(|street| street.index < part.index);
            before
                .or(streets.first())
                .copied()
                .filter(|_| !has_plain_street)
        };
        let lacks_it = |street: &&Part| {
            let mut own = parts.iter().filter(|it| it.qualifier == street.qualifier);
            !own.any(|it| it.role == part.role)
        };

        let column = &mut columns[part.index];
        let could_be_of_any =
            part.role == Role::BOX_NUMBER && !has_plain_street && !column.is_chosen();
        match (street.filter(lacks_it), column.claim_mut()) {
            (Some(street), Some(claim)) => claim.qualifier.clone_from(&street.qualifier),
            (None, Some(_)) if could_be_of_any => column.state = State::Doubted(part.role),
            _ => {}
        }
    }
}

/// Whether the plain columns are an address, and those with this `name` another.
pub(super) fn is_apart_from_plain(name: &str, columns: &[Column]) -> bool {
    let parts = parts_of(columns);
    let streets = streets_of_addresses(&parts);
    let has = |name: &str| streets.iter().any(|street| street.qualifier == name);
    has("") && has(name)
}

/// Whether at least half of its cells have a postcode and city after the street.
pub(super) fn holds_whole_addresses(column: &Column) -> bool {
    column.values.share(Look::WholeAddress) >= 0.5
}

fn parts_of(columns: &[Column]) -> Vec<Part> {
    let part = |column: &Column| {
        let Claim {
            role, qualifier, ..
        } = match (&column.state, Header::read(&column.title)) {
            (State::Claimed(claim), _) => claim.clone(),
            (State::Ignored, Header::Claims(claim)) => claim,
            _ => return None,
        };
        role.is_place().then(|| Part {
            index: column.index,
            role: role.part(),
            qualifier,
            is_whole: is_street(role) && holds_whole_addresses(column),
        })
    };
    columns.iter().filter_map(part).collect()
}

/// The streets that have a postcode. None if addresses are mixed, as two streets in a row are.
fn streets_of_addresses(parts: &[Part]) -> Vec<&Part> {
    let streets: Vec<&Part> = parts.iter().filter(|it| is_street(it.role)).collect();
    let postcodes = || parts.iter().filter(|it| it.role.gives_postcode());

    let are_mixed = |&[one, next]: &[&Part; 2]| {
        one.qualifier != next.qualifier
            && !one.is_whole
            && !postcodes().any(|it| (one.index..next.index).contains(&it.index))
    };
    if streets.array_windows().any(are_mixed) {
        return Vec::new();
    }

    let has_plain_street = streets.iter().any(|street| street.qualifier.is_empty());
    let has_postcode = |street: &&Part| {
        let is_its = |postcode: &Part| {
            let before = streets.iter().rfind(|it| it.index < postcode.index);
            let is_beside = before.unwrap_or(&streets[0]).qualifier == street.qualifier;
            postcode.qualifier == street.qualifier
                || (postcode.qualifier.is_empty() && is_beside && !has_plain_street)
        };
        street.is_whole || postcodes().any(is_its)
    };
    streets.iter().copied().filter(has_postcode).collect()
}

/// The street that only other numbers and lines part from `number`: before it, or else after it.
fn street_of_number<'a>(number: &Part, parts: &'a [Part]) -> Option<&'a Part> {
    let ends_search = |part: &&Part| {
        !is_number(part.role) && !matches!(part.role, Role::Field(Field::Street2 | Field::Street3))
    };
    let before = parts.iter().filter(|it| it.index < number.index);
    let after = parts.iter().filter(|it| it.index > number.index);

    let before = before.rev().find(ends_search);
    let after = after.clone().find(ends_search).filter(|street| {
        let between = after.filter(|it| it.index < street.index).count();
        number.index + between + 1 == street.index
    });
    let mut sides = before.into_iter().chain(after);
    sides.find(|part| is_street(part.role))
}

/// One country or province may well stand for all addresses of a row.
fn needs_street(part: &Part) -> bool {
    use Field::*;

    let is_shared = matches!(
        part.role,
        Role::Field(Country | CountryCode | State) | Role::Label
    );
    part.qualifier.is_empty() && !is_street(part.role) && !is_shared
}

fn is_street(role: Role) -> bool {
    matches!(role.part(), Role::STREET | Role::WholeAddress)
}

fn is_number(role: Role) -> bool {
    matches!(
        role,
        Role::HOUSE_NUMBER | Role::HouseAddition | Role::BOX_NUMBER
    )
}
