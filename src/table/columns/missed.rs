//! Which of the columns that are not read an address may miss.

use super::column::{Column, State};
use super::found::{AddressColumns, Columns, Source};
use super::header::Claim;
use super::look::Look;
use super::role::{Basis, Role};
use super::whose;
use crate::mailing::Field;
use crate::mailing::street::{has_box_word, is_house_number};
use crate::support::text::fold;

/// Notes which of the unread columns deserve a look when all their values are known.
pub(super) fn sort_unread(columns: &[Column], found: &mut Columns) {
    let unread: Vec<&Column> = columns
        .iter()
        .filter(|column| !found.is_read(column.index))
        .collect();

    for column in unread {
        if !found.is_aft && whose::tells_people_apart(column) {
            found.other_names.push(column.index);
        }
        if let Some(half) = whose::missing_half(column, columns, found) {
            found.passed_over.push((column.index, half));
            continue;
        }

        match &column.state {
            State::Claimed(claim) if would_be_missed(claim, found) => {
                found.passed_over.push((column.index, claim.role));
            }
            State::Claimed(claim) if claim.role == Role::NAME && holds_companies(column, found) => {
                found.passed_over.push((column.index, Role::COMPANY));
            }
            State::Open | State::Unrelated if may_end_street(column, found) => {
                let role = if column.values.nearly_all(Look::Letter) {
                    Role::HouseAddition
                } else {
                    Role::BOX_NUMBER
                };
                found.passed_over.push((column.index, role));
            }
            State::Doubted(role) => found.passed_over.push((column.index, *role)),
            State::Claimed(_) | State::Ignored | State::Unrelated => {
                found.dismissed.push(column.index)
            }
            State::Vetoed(_) | State::Open => {}
        }
    }
}

/// Short values between a street and its postcode tell doors apart, whatever their header is.
fn may_end_street(column: &Column, found: &Columns) -> bool {
    /// A house number, its addition, a box and a floor.
    const MOST_BETWEEN: usize = 4;
    /// A municipality's code is longer.
    const LONGEST: usize = 4;
    /// Too short to be read as a box, but doubtful wherever they stand.
    const FLAT_WORDS: [&str; 6] = ["app", "appt", "appnr", "flat", "kamer", "chambre"];

    let lies_between = |address: &AddressColumns| {
        let column_of = |gives: fn(Role) -> bool| {
            let source = address.sources.iter().find(|source| gives(source.role));
            source.map(|source| source.column)
        };
        let ends = column_of(Role::gives_street).zip(column_of(Role::gives_postcode));
        ends.is_some_and(|(street, postcode)| {
            (street..postcode).contains(&column.index) && postcode - street <= MOST_BETWEEN + 1
        })
    };
    let is_short = |text: &str| {
        let is_sign = text.len() <= 1 || is_house_number(&format!("1 {text}"));
        has_box_word(text) || (text.len() <= LONGEST && is_sign)
    };

    // A column of remarks may have a box among them.
    let filled = || column.values.texts().filter(|text| !text.is_empty());
    let are_signs = 2 * filled().filter(|text| is_short(text)).count() > filled().count()
        || filled().any(has_box_word);

    let says_flat = FLAT_WORDS.contains(&fold(&column.title).as_str());
    !found.is_aft && are_signs && (says_flat || found.addresses.iter().any(lies_between))
}

/// Companies before the street, whose header says only that they are names.
fn holds_companies(column: &Column, found: &Columns) -> bool {
    let is_after = |source: &Source| source.role.gives_street() && source.column > column.index;
    column.values.mostly(Look::Company)
        && !found.has(Field::Company)
        && found.sources().any(is_after)
}

/// A manager's name, a province, or the municipality beside a village are ordinary in a list.
fn would_be_missed(claim: &Claim, found: &Columns) -> bool {
    let has_person = found.sources().any(|source| source.role.is_person());

    match claim.role {
        Role::CITY | Role::Label | Role::Field(Field::State) => false,
        Role::Field(Field::FirstName) if claim.basis == Basis::WeakWord => false,
        // Mail to someone at a "related company" may not arrive without its name.
        Role::COMPANY if !found.has(Field::Company) => true,
        // "Naam 3" goes on where "Naam 2" ends.
        Role::NAME if claim.qualifier.parse::<u8>().is_ok() => true,
        role if role.is_addressee() => claim.qualifier.is_empty() || !has_person,
        role => role.is_place(),
    }
}
