//! What the user is told about the columns: why they will not do, or how they are read.

use super::found::Columns;
use crate::finding::{Finding, kind, printable};
use crate::mailing::Field;
use crate::table::aft::column_name;

const POSTCODE_DIGITS: usize = 4;

/// Why a table cannot be read by these columns.
pub(super) fn fault(columns: &Columns) -> Option<Finding> {
    rival_columns(columns).or_else(|| missing_postcode(columns))
}

fn rival_columns(columns: &Columns) -> Option<Finding> {
    for (_, field) in columns.fields() {
        let rivals: Vec<String> = columns
            .fields()
            .filter(|&(_, other)| other == field)
            .map(|(column, _)| columns.describe(column))
            .collect();

        if rivals.len() > 1 {
            let name = column_name(field);
            let finding = Finding::of(&kind::RIVAL_COLUMNS).with("field", &name);
            return Some(finding.value(format_args!("{name}: {}", rivals.join(" or "))));
        }
    }
    None
}

fn missing_postcode(columns: &Columns) -> Option<Finding> {
    let column = columns
        .column_of(Field::Postcode)
        .or(columns.column_of(Field::CityLine));
    let Some(column) = column else {
        let finding = Finding::of(&kind::NO_POSTCODE_COLUMN);
        return Some(finding.value(format_args!("headers {}", columns.headers.join(", "))));
    };

    // Where columns are chosen by their letters, any row passes for the header.
    let leading_digits = columns.headers[column]
        .bytes()
        .take_while(u8::is_ascii_digit);
    if leading_digits.count() >= POSTCODE_DIGITS {
        return Some(Finding::of(&kind::ADDRESS_AS_HEADER));
    }
    None
}

pub(super) fn note_on_read(columns: &Columns) -> Finding {
    let pairs: Vec<String> = columns
        .fields()
        .filter(|&(column, _)| columns.has_header(column))
        .map(|(column, field)| format!("{} = {}", columns.headers[column], column_name(field)))
        .map(printable)
        .collect();

    Finding::of(&kind::COLUMNS_READ).with("columns", pairs.join(", "))
}

pub(super) fn note_on_unread(columns: &Columns) -> Option<Finding> {
    let unread: Vec<String> = (0..columns.width())
        .filter(|&column| columns.has_header(column) && !columns.is_read(column))
        .map(|column| columns.describe(column))
        .collect();

    if unread.is_empty() {
        return None;
    }
    Some(Finding::of(&kind::COLUMNS_UNREAD).value(unread.join(", ")))
}
