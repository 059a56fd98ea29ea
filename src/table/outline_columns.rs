//! The columns of a list as people are shown them.

use super::aft::column_name;
use super::cell::{Cell, column_letters};
use super::columns::{Columns, HOUSE_ADDITION, HeaderRow, Role, SampleRow, Source, Usage};
use super::outline::{ListColumn, SheetOutline};
use crate::mailing::Field;
use crate::support::text::fold;

const SAMPLES: usize = 3;

impl ListColumn {
    /// The fields that a column can be read as, in the order of an address.
    pub fn fields() -> Vec<String> {
        let of_address = Field::ALL
            .iter()
            .filter(|field| field.component().is_some());
        let of_item = [
            Field::Language,
            Field::Priority,
            Field::PsCode,
            Field::Number,
            Field::Seq,
        ];

        let mut names = Vec::new();
        for &field in of_address.chain(&of_item) {
            names.push(column_name(field));
            if field == Field::HouseNumber {
                names.push(HOUSE_ADDITION.into());
            }
        }
        names
    }
}

impl SheetOutline {
    pub fn of(file: &str, header: &HeaderRow, sample: &[SampleRow]) -> Self {
        let rows = &sample[sample.partition_point(|row| row.line < header.line)..];
        let rows = &rows[usize::from(header.index.is_some())..];

        let found = &header.columns;
        let column = |index: usize| {
            let letters = column_letters(index);
            let source = found.sources().find(|source| source.column == index);
            ListColumn {
                header: found.titles[index].clone(),
                name: name_of(index, &found.titles),
                samples: samples_of(index, rows),
                field: source.map(|source| field_of(source, found)),
                is_doubted: false,
                letters,
            }
        };

        let mut addresses = Vec::new();
        if found.addresses.len() > 1 {
            addresses.extend(found.addresses.iter().map(|address| address.name.clone()));
            addresses.retain(|name| !name.is_empty());
        }
        Self {
            file: file.into(),
            columns: (0..found.width()).map(column).collect(),
            addresses,
            findings: header.findings.clone(),
        }
    }
}

/// A choice goes to the first column with such a header, and only then to one with such letters.
fn name_of(column: usize, titles: &[String]) -> String {
    let folded = fold(&titles[column]);
    let first = titles.iter().position(|title| fold(title) == folded);

    if first == Some(column) && !folded.is_empty() {
        titles[column].clone()
    } else {
        column_letters(column)
    }
}

fn samples_of(column: usize, rows: &[SampleRow]) -> Vec<String> {
    let mut samples = Vec::new();
    let cells = rows.iter().filter_map(|row| row.cells.get(column));

    for text in cells.map(Cell::plain) {
        if !text.is_empty() && !samples.contains(&text) {
            samples.push(text);
        }
        if samples.len() == SAMPLES {
            break;
        }
    }
    samples
}

fn field_of(source: &Source, found: &Columns) -> String {
    // Beside its other parts, a line is the part that they lack.
    let is_beside =
        |part| found.has(part) && !source.basis.is_literal() && source.usage != Usage::AsFallback;

    match source.role {
        Role::Field(Field::StreetLine) if is_beside(Field::HouseNumber) => {
            column_name(Field::Street)
        }
        Role::NAME if is_beside(Field::FirstName) => column_name(Field::LastName),
        Role::Field(field) => column_name(field),
        Role::HouseAddition => HOUSE_ADDITION.into(),
        Role::StreetKind => "STREET_KIND".into(),
        Role::WholeAddress => "WHOLE_ADDRESS".into(),
        Role::Label => "ADDRESS_LABEL".into(),
    }
}
