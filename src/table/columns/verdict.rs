//! Holding what each header claims against the values under it.

use super::column::{Column, State};
use super::header::{Claim, Doubt};
use super::look::Look;
use super::neighbours;
use super::role::{Basis, Role};
use super::second_address;
use super::values::Values;
use super::vocabulary::BUSINESS;
use crate::mailing::Field;

/// Box 1 is the commonest, but not so common that this many have no other among them.
const ONES_THAT_ARE_TICKS: usize = 5;

/// Settles headers that have two readings, and vetoes those that the values contradict.
pub(super) fn judge_claims(columns: &mut [Column]) {
    for column in columns.iter_mut().filter(|column| !column.is_chosen()) {
        let State::Claimed(claim) = &mut column.state else {
            continue;
        };
        refine(claim, &column.values);
        if contradicts(&column.values, claim) {
            column.veto();
        }
    }

    second_address::join_to_postcodes(columns);
    neighbours::attach_plain_parts(columns);
    settle_number_or_box(columns);
    settle_lone_postcode_or_city(columns);
}

fn refine(claim: &mut Claim, values: &Values) {
    if claim.doubt == Some(Doubt::StreetOrNumber) && claim.role.part() == Role::STREET {
        let is_number =
            values.mostly(Look::HouseNumber) || (values.is_empty() && claim.basis == Basis::Words);
        if is_number {
            *claim = Claim {
                role: Role::HOUSE_NUMBER,
                basis: Basis::Words,
                ..claim.clone()
            };
        }
    }

    // Nearly every address has a house number, and none is just a letter.
    if claim.doubt == Some(Doubt::NumberOrBox) && claim.basis == Basis::Words {
        let is_sparse = 2 * values.filled() < values.rows();
        if is_sparse || !values.mostly(Look::HouseNumber) {
            claim.role = Role::BOX_NUMBER;
        }
    }

    if claim.doubt == Some(Doubt::StreetOrCompany) {
        let are_streets = values.mostly(Look::Street) || values.mostly(Look::Numbered);
        if !are_streets && !values.is_empty() {
            claim.role = Role::COMPANY;
            claim.qualifier = claim.qualifier.replace(BUSINESS, "").trim().into();
        }
    }
}

/// Whether `values` cannot be what `claim` says. An empty column contradicts nothing.
pub(super) fn contradicts(values: &Values, claim: &Claim) -> bool {
    use Field::*;

    let mostly = |look| values.mostly(look);
    // A cell of a well-known column that a spreadsheet has damaged is an error of its own.
    let is_guess = !claim.basis.is_of_first_release();
    let is_no_text = mostly(Look::Digits) || mostly(Look::Data) || values.are_flags();
    let is_not = |look| !values.is_empty() && !mostly(look);

    let Role::Field(field) = claim.role else {
        return match claim.role {
            Role::HouseAddition => {
                values.are_flags() || mostly(Look::Data) || mostly(Look::SeveralWords)
            }
            Role::StreetKind => is_not(Look::Street),
            _ => false,
        };
    };
    match field {
        Greeting if mostly(Look::Salutation) => true,
        Greeting if claim.doubt == Some(Doubt::AnyTitle) => is_not(Look::Greeting),
        Greeting => is_no_text || mostly(Look::TooLongForGreeting),
        FirstName | MiddleName | LastName | NameLine => {
            is_no_text
                || mostly(Look::NumberedStreet)
                || (is_guess && values.nearly_all(Look::Code))
        }
        // A zero stands for "none" here, and gets its own warning.
        Company | Department | Building | Street2 | Street3 if is_guess => {
            mostly(Look::Data) || values.are_flags() || (field == Company && mostly(Look::Digits))
        }
        Company | Department if claim.basis == Basis::Listed && says_yes_or_no(values) => true,
        Company if claim.basis == Basis::Listed => {
            values.share(Look::Digits) == 1.0 && !mostly(Look::ZeroOrOne)
        }
        Department => mostly(Look::Digits) && !mostly(Look::ZeroOrOne),
        Street | StreetLine => {
            is_no_text
                || [Look::CityLine, Look::HouseNumber, Look::Code]
                    .into_iter()
                    .any(mostly)
        }
        HouseNumber if is_guess => is_not(Look::HouseNumber),
        HouseNumber => {
            mostly(Look::NumberedStreet) || (mostly(Look::Street) && mostly(Look::Words))
        }
        BoxNumber if values.are_ones_alone() && !claim.basis.is_literal() => {
            values.filled() >= ONES_THAT_ARE_TICKS
        }
        BoxNumber | PoBox => values.are_flags() || (is_guess && mostly(Look::Data)),
        Postcode if is_guess => is_not(Look::AnyPostcode) && is_not(Look::CityLine),
        Postcode => mostly(Look::Words) || mostly(Look::NumberedStreet),
        City => is_no_text || mostly(Look::NumberedStreet) || mostly(Look::HouseNumber),
        Country if is_guess => is_not(Look::Country),
        Priority => is_not(Look::Priority),
        _ => false,
    }
}

/// Zeros alone stand for "none", and a cell that is TRUE or FALSE has a warning of its own.
fn says_yes_or_no(values: &Values) -> bool {
    (values.are_flags() || values.are_ones_alone())
        && values.texts().any(|text| !matches!(text, "" | "0"))
}

/// "Nr/bus" is the box where the house number stands elsewhere.
fn settle_number_or_box(columns: &mut [Column]) {
    for index in 0..columns.len() {
        let Some(claim) = columns[index]
            .claim()
            .filter(|claim| claim.doubt == Some(Doubt::NumberOrBox))
        else {
            continue;
        };
        if claim.basis != Basis::Words {
            continue;
        }

        let gives_house_number = |other: &Column| {
            let Some(its) = other.claim().filter(|its| its.qualifier == claim.qualifier) else {
                return false;
            };
            let is_sure_number = its.role == Role::HOUSE_NUMBER && its.doubt != claim.doubt;
            let is_of_house = other.index + 1 == index || its.doubt != Some(Doubt::AnyNumber);
            (is_sure_number && is_of_house)
                || (its.role.part() == Role::STREET && other.values.mostly(Look::Numbered))
        };
        if columns.iter().any(gives_house_number)
            && let Some(claim) = columns[index].claim_mut()
        {
            claim.role = Role::BOX_NUMBER;
        }
    }
}

/// A column headed "Gemeente" or "Postcode" may hold both, and one headed "Adres" all three.
fn settle_lone_postcode_or_city(columns: &mut [Column]) {
    for index in 0..columns.len() {
        let column = &columns[index];
        let Some(claim) = column.claim().filter(|_| !column.is_chosen()) else {
            continue;
        };
        let has_street = |qualifier: &str| {
            let mut all = columns.iter();
            all.any(|other| other.is(Role::gives_street) && other.qualifier() == Some(qualifier))
        };
        let another_gives = |gives: fn(Role) -> bool| {
            columns.iter().any(|other| {
                let is_of_same_address = other.qualifier().is_some_and(|its| {
                    let has_plain = its.is_empty() || claim.qualifier.is_empty();
                    its == claim.qualifier
                        || (has_plain && !(has_street(its) && has_street(&claim.qualifier)))
                });
                other.index != index
                    && other.is(gives)
                    && is_of_same_address
                    && !other.values.is_empty()
            })
        };

        let is_line = column.values.mostly(Look::CityLine);
        let role = match claim.role.part() {
            Role::POSTCODE if is_line && !another_gives(Role::gives_city) => Role::CITY_LINE,
            Role::CITY if is_line && !another_gives(Role::gives_postcode) => Role::CITY_LINE,
            // Labels are often exported as numbered lines, of which the last is the city's.
            Role::Field(Field::Street2 | Field::Street3)
                if is_line && !another_gives(Role::gives_postcode) =>
            {
                Role::CITY_LINE
            }
            Role::STREET
                if !another_gives(Role::gives_postcode)
                    && (column.values.mostly(Look::WholeAddress)
                        || (!claim.qualifier.is_empty()
                            && neighbours::holds_whole_addresses(column))) =>
            {
                Role::WholeAddress
            }
            _ => continue,
        };
        columns[index].read_as(role);
    }
}
