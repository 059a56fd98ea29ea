//! What the user says about columns, which no header and no value overrules.

use super::column::{Column, State};
use super::header::Claim;
use super::names::field_named;
use super::role::{Basis, Role};
use crate::finding::{Error, Result, phrase, printable};
use crate::mailing::Field;
use crate::support::text::fold;
use crate::table::cell::column_letters;
use crate::table::options::ColumnChoice;

/// What `--column` calls the letter after a house number, for which bpost has no field.
pub(in crate::table) const HOUSE_ADDITION: &str = "HOUSE_NUMBER_ADDITION";

/// Gives the chosen column its field, which no other column keeps.
pub(super) fn apply(choice: &ColumnChoice, columns: &mut [Column]) -> Result<()> {
    let role = chosen_role(choice)?;
    let chosen = chosen_column(choice, columns)?;
    let Some(mut role) = role else {
        columns[chosen].state = State::Ignored;
        return Ok(());
    };

    // "Naam leerling" brings "Voornaam leerling" with it.
    if role.is_person() && adopt_parts_of_name(chosen, columns) && role == Role::NAME {
        role = Role::Field(Field::LastName);
    }

    // It stays with its own address, or a home's street would get the office's postcode.
    let mut claim = Claim::new(role, Basis::Chosen);
    if let Some(claimed) = columns[chosen]
        .claim()
        .filter(|claimed| claimed.role.is_place())
    {
        claim.qualifier.clone_from(&claimed.qualifier);
    }

    for column in columns.iter_mut() {
        let is_other_choice = column.is_chosen() && column.role() != Some(role);
        if column.is(|other| other.part() == role.part()) && !is_other_choice {
            column.state = State::Ignored;
        }
    }
    columns[chosen].state = State::Claimed(claim);
    Ok(())
}

/// Makes the other parts of the same person's name the addressee's. Returns whether there are any.
fn adopt_parts_of_name(chosen: usize, columns: &mut [Column]) -> bool {
    let whose = columns[chosen].claim().map(|claim| claim.qualifier.clone());
    let Some(whose) = whose.filter(|whose| !whose.is_empty()) else {
        return false;
    };

    let mut has_parts = false;
    for column in columns.iter_mut().filter(|column| column.index != chosen) {
        if let Some(claim) = column.claim_mut()
            && claim.qualifier == whose
            && claim.role.is_part_of_name()
        {
            claim.qualifier.clear();
            has_parts = true;
        }
    }
    has_parts
}

/// `None` for a column that is to be ignored.
fn chosen_role(choice: &ColumnChoice) -> Result<Option<Role>> {
    let ColumnChoice { field, header } = choice;
    if fold(field) == fold(HOUSE_ADDITION) {
        return Ok(Some(Role::HouseAddition));
    }
    let named = field_named(field);

    if named.is_none() && fold(field) != "ignore" {
        return Err(Error::usage(phrase!(
            "--column {name}={text}: no field is called \"{name}\"; write FIELD=HEADER, with an AFT column name such as POSTAL_CODE, a component code or \"ignore\"",
            name = field,
            text = header
        )));
    }
    Ok(named.map(Role::Field))
}

fn chosen_column(choice: &ColumnChoice, columns: &[Column]) -> Result<usize> {
    let ColumnChoice { field, header } = choice;
    let by_name = columns
        .iter()
        .position(|column| fold(&column.title) == fold(header));
    let by_letters = || (0..columns.len()).find(|&index| column_letters(index) == *header);

    by_name.or_else(by_letters).ok_or_else(|| {
        let titles: Vec<&str> = columns.iter().map(|column| column.title.as_str()).collect();
        let titles = printable(titles.join(", "));
        Error::usage(phrase!(
            "--column {name}={text}: no column is headed \"{text}\"; the table has {names}",
            name = field,
            text = header,
            names = titles
        ))
    })
}
