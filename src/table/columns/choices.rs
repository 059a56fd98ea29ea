//! What the user says about columns, which no header and no value overrules.

use super::column::{Column, State};
use super::header::Claim;
use super::names::field_named;
use super::role::{Basis, Role};
use crate::finding::{Error, Result, printable};
use crate::mailing::Field;
use crate::support::text::fold;
use crate::table::cell::column_letters;
use crate::table::options::ColumnChoice;

/// Gives the chosen column its field, which no other column keeps.
pub(super) fn apply(choice: &ColumnChoice, columns: &mut [Column]) -> Result<()> {
    let field = chosen_field(choice)?;
    let chosen = chosen_column(choice, columns)?;
    let Some(role) = field.map(Role::Field) else {
        columns[chosen].state = State::Ignored;
        return Ok(());
    };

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

/// `None` for a column that is to be ignored.
fn chosen_field(choice: &ColumnChoice) -> Result<Option<Field>> {
    let ColumnChoice { field, header } = choice;
    let named = field_named(field);

    if named.is_none() && fold(field) != "ignore" {
        return Err(Error::usage(format!(
            "--column {field}={header}: no field is called \"{field}\"; write FIELD=HEADER, with an AFT column name such as POSTAL_CODE, a component code or \"ignore\""
        )));
    }
    Ok(named)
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
        Error::usage(format!(
            "--column {field}={header}: no column is headed \"{header}\"; the table has {titles}"
        ))
    })
}
