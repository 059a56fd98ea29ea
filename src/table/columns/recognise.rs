//! Which column holds which field, by header name.

use super::found::Columns;
use super::names::{ANY_NUMBER, alias, exact, field_named, fold};
use crate::finding::{Error, Result, printable};
use crate::mailing::Field;
use crate::table::cell::column_letters;
use crate::table::options::{ColumnChoice, TableOptions};

/// A row with fewer known headers cannot head an address list.
const FEWEST_HEADERS: usize = 2;
/// With this many of AFT's own headers, a table is an AFT sheet and others are not guessed at.
const AFT_HEADERS: usize = 12;

/// Beside a column for one of these, that of the street is not the whole street line.
const BESIDE_STREET: [Field; 6] = [
    Field::HouseNumber,
    Field::BoxNumber,
    Field::PoBox,
    Field::Street2,
    Field::Street3,
    Field::StreetLine,
];

/// How many of a row's cells are known headers; `None` if it cannot head an address list.
pub(in crate::table) fn header_score(cells: &[String], options: &TableOptions) -> Option<usize> {
    let chosen = || options.columns.iter().map(|choice| choice.header.as_str());
    let mut score = 0;

    for (column, cell) in cells.iter().enumerate() {
        let folded = fold(cell);
        let is_known = exact(&folded).is_some() || alias(&folded).is_some();
        if !folded.is_empty() && (is_known || chosen().any(|header| fold(header) == folded)) {
            score += 1;
        }
        if !cell.trim().is_empty() && chosen().any(|header| header == column_letters(column)) {
            score += 1;
        }
    }
    (score >= FEWEST_HEADERS).then_some(score)
}

/// What a row of headers is taken to mean.
pub(super) struct Recognition {
    pub columns: Columns,
    pub is_aft: bool,
    folded: Vec<String>,
    /// For each column, whether its field comes neither from AFT's own header nor from the user.
    guessed: Vec<bool>,
}

impl Recognition {
    pub fn of(headers: Vec<String>, options: &TableOptions) -> Result<Self> {
        let mut recognition = Self::by_name(headers);

        // "Naam" is the last name beside a first name, and the whole name otherwise.
        if recognition.columns.has(Field::FirstName) {
            recognition.revise_guess(Field::NameLine, Field::LastName);
        }

        for choice in &options.columns {
            recognition.apply(choice)?;
        }

        // A street without a column for the house number holds both.
        if !BESIDE_STREET
            .iter()
            .any(|&field| recognition.columns.has(field))
        {
            recognition.revise_guess(Field::Street, Field::StreetLine);
        }
        Ok(recognition)
    }

    /// The column that is taken for the house number by a header that fits any number.
    pub fn vague_house_number(&self) -> Option<usize> {
        let column = self.columns.column_of(Field::HouseNumber)?;
        let is_vague = self.guessed[column] && ANY_NUMBER.contains(&self.folded[column].as_str());
        is_vague.then_some(column)
    }

    fn by_name(headers: Vec<String>) -> Self {
        let folded: Vec<String> = headers.iter().map(|header| fold(header)).collect();
        let is_aft = folded.iter().filter_map(|header| exact(header)).count() >= AFT_HEADERS;

        // The 2014 layout has its own names for the response columns.
        let may_be_guessed = |field: &Field| !is_aft || *field >= Field::SortingPlan;
        let fields = folded
            .iter()
            .map(|header| exact(header).or_else(|| alias(header).filter(may_be_guessed)))
            .collect();
        let guessed = folded
            .iter()
            .map(|header| exact(header).is_none())
            .collect();

        Self {
            columns: Columns { headers, fields },
            is_aft,
            folded,
            guessed,
        }
    }

    fn revise_guess(&mut self, from: Field, to: Field) {
        for (field, &guessed) in self.columns.fields.iter_mut().zip(&self.guessed) {
            if guessed && *field == Some(from) {
                *field = Some(to);
            }
        }
    }

    /// Gives the chosen column its field, which no other column keeps.
    fn apply(&mut self, choice: &ColumnChoice) -> Result<()> {
        let field = chosen_field(choice)?;
        let column = self.chosen_column(choice)?;

        for other in &mut self.columns.fields {
            if *other == field {
                *other = None;
            }
        }
        self.columns.fields[column] = field;
        self.guessed[column] = false;

        if !self.columns.has_header(column) {
            self.columns.headers[column] = column_letters(column);
        }
        Ok(())
    }

    fn chosen_column(&self, choice: &ColumnChoice) -> Result<usize> {
        let ColumnChoice { field, header } = choice;
        let by_name = self.folded.iter().position(|known| *known == fold(header));
        let by_letters =
            || (0..self.folded.len()).find(|&column| column_letters(column) == *header);

        by_name.or_else(by_letters).ok_or_else(|| {
            let headers = printable(self.columns.headers.join(", "));
            Error::usage(format!(
                "--column {field}={header}: no column is headed \"{header}\"; the table has {headers}"
            ))
        })
    }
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
