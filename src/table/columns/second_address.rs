//! Columns that seem a further line of one address, until a postcode of their own shows that they
//! start another.

use super::column::Column;
use super::look::Look;
use super::role::Role;
use super::vocabulary::{PO_BOX_ADDRESS, Sense, senses};
use crate::mailing::Field;

/// Moves "Straat 2" to "Postcode 2", and "Postbus" to "Postcode postbus".
pub(super) fn join_to_postcodes(columns: &mut [Column]) {
    for index in 0..columns.len() {
        let column = &columns[index];
        let Some((role, name)) = as_start_of_address(column) else {
            continue;
        };

        if !starts_address(column, &name, columns) {
            continue;
        }

        columns[index].read_as(role);
        if let Some(claim) = columns[index].claim_mut() {
            claim.qualifier = name;
        }
    }
}

/// Whether the columns with this `name` have a postcode, and lack the street that `column` has.
fn starts_address(column: &Column, name: &str, columns: &[Column]) -> bool {
    let members = || columns.iter().filter(|it| it.qualifier() == Some(name));
    let has_postcode = members().any(|other| {
        other.is(Role::gives_postcode)
            || (other.is(Role::gives_city) && other.values.mostly(Look::CityLine))
    });
    // Text that is no street, and never has a place beside it, is a line after all.
    let is_line = !column.values.is_empty()
        && !column.values.mostly(Look::Street)
        && members().all(|other| other.values.is_empty());

    has_postcode && !is_line && !members().any(|other| other.is(Role::gives_street))
}

/// What `column` would be to an address of its own, and the qualifier of that address.
fn as_start_of_address(column: &Column) -> Option<(Role, String)> {
    let claim = column.claim().filter(|claim| !claim.basis.is_literal())?;
    let (role, word) = match claim.role {
        Role::PO_BOX => (Role::PO_BOX, PO_BOX_ADDRESS.to_owned()),
        Role::Field(Field::Street2 | Field::Street3) => {
            (Role::STREET, number_of_street(&column.title)?.to_string())
        }
        _ => return None,
    };
    let name = format!("{} {word}", claim.qualifier);
    Some((role, name.trim_start().into()))
}

/// That of "Adres 2", but not of "Adresregel 2" or "Complément 2", which say that they are lines.
fn number_of_street(title: &str) -> Option<u8> {
    let mut number = None;
    for sense in senses(title) {
        match sense {
            Sense::Line | Sense::Part(Role::Field(Field::Street2)) => return None,
            Sense::Digit(digit) => number = Some(digit),
            _ => {}
        }
    }
    number
}
