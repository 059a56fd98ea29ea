//! What a spreadsheet does to a value that cannot be undone.

use std::ops::Range;

use super::content::Cell;
use super::digits::{all_digits, is_numeric, is_scientific, looks_rounded, ungrouped};
use crate::finding::{Kind, kind};
use crate::mailing::Field;

/// A spreadsheet keeps 15 digits of a number.
const EXACT_BELOW: f64 = 1e15;

/// The years 2000 to 2064, as the count of days that a spreadsheet holds for a date.
const DAY_COUNTS: Range<&str> = "36526".."60000";
const YEARS: Range<&str> = "1900".."2100";
/// As spreadsheets shorten them in English, Dutch, French and German.
const MONTHS: &str = "jan janv feb févr fevr mar mars mrt mär mrz apr avr may mei mai jun juin jul juil aug août aout sep sept oct okt nov dec déc dez";

/// What has happened to `cell`, which reads as `text` in the column of `field`.
pub(super) fn damage(cell: &Cell<'_>, field: Field, text: &str) -> Option<&'static Kind> {
    if let Cell::Number(number, format) = cell {
        if number.abs() >= EXACT_BELOW {
            return Some(&kind::CELL_ROUNDED);
        }
        if !format.keeps(*number) {
            return Some(&kind::CELL_SHOWN_OTHERWISE);
        }
    }

    if was_rounded(field, text) {
        Some(&kind::CELL_ROUNDED)
    } else if became_date(cell, field, text) {
        Some(&kind::CELL_TURNED_INTO_DATE)
    } else if matches!(cell, Cell::Error(_)) || is_error_value(text) {
        Some(&kind::CELL_FORMULA_ERROR)
    } else {
        None
    }
}

fn was_rounded(field: Field, text: &str) -> bool {
    if is_numeric(field) && is_scientific(text) {
        return true;
    }
    field == Field::Number && ungrouped(text).is_some_and(|digits| looks_rounded(&digits))
}

fn became_date(cell: &Cell<'_>, field: Field, text: &str) -> bool {
    // The customer's own fields may well hold dates.
    if matches!(cell, Cell::Date(_)) && !field.is_own() {
        return true;
    }
    matches!(field, Field::HouseNumber | Field::BoxNumber) && looks_like_date(text)
}

/// `1/03/2026`, `2026-03-01`, `01-Mar`, `mrt/26`, or a day count such as `46082`.
fn looks_like_date(text: &str) -> bool {
    if all_digits(text) {
        return text.len() == DAY_COUNTS.start.len() && DAY_COUNTS.contains(&text);
    }

    let parts: Vec<&str> = text
        .split(['/', '-', '.', ' ', 'T'])
        .filter(|part| !part.is_empty())
        .collect();
    match parts[..] {
        [first, second, ..] if names_month(first, second) => true,
        // With a year of two digits, only this one form is no house number, as in `1/03/26`.
        [day, month, year] if is_day(day) && is_padded_month(month) && year.len() == 2 => {
            text.contains('/') && all_digits(year)
        }
        [first, month, last, ..] => {
            let year_first = is_year(first) && is_short_number(last);
            let year_last = is_short_number(first) && is_year(last);
            is_short_number(month) && (year_first || year_last)
        }
        _ => false,
    }
}

/// Whether one is the name of a month and the other a number.
fn names_month(first: &str, second: &str) -> bool {
    let is_month = |part: &str| MONTHS.split(' ').any(|month| month == part.to_lowercase());
    (all_digits(first) && is_month(second)) || (is_month(first) && all_digits(second))
}

fn is_day(part: &str) -> bool {
    matches!(part.parse(), Ok(1..=31u8))
}

fn is_padded_month(part: &str) -> bool {
    part.len() == 2 && ("01"..="09").contains(&part)
}

fn is_year(part: &str) -> bool {
    part.len() == YEARS.start.len() && YEARS.contains(&part)
}

fn is_short_number(part: &str) -> bool {
    part.len() <= 2 && all_digits(part)
}

/// Each language of Excel has its own errors, such as `#WAARDE!` and `#NOM?`.
fn is_error_value(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        return false;
    };
    let is_in_capitals =
        |name: &str| name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase);

    ["N/A", "N/B", "NV"].contains(&name)
        || name.starts_with("###")
        || name.strip_suffix(['!', '?']).is_some_and(is_in_capitals)
}
