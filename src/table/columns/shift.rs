//! A header that lacks its first cell, so that each title stands a column to the left of its values.

use super::header::claimed_role;
use super::role::Role;
use super::values::{Look, Values};
use crate::table::cell::Cell;

/// Moves `titles` over their columns if they are shifted, and returns whether they were.
pub(super) fn mend(titles: &mut Vec<String>, rows: &[&[Cell<'_>]]) -> bool {
    let names_postcode = |title: &String| claimed_role(title) == Some(Role::POSTCODE);
    let Some(postcode) = titles.iter().position(names_postcode) else {
        return false;
    };
    let after_last = titles
        .iter()
        .rposition(|title| !title.is_empty())
        .map_or(0, |last| last + 1);
    let values = |column| Values::of_column(rows, column);

    let is_shifted = !values(postcode).mostly(Look::AnyPostcode)
        && values(postcode + 1).nearly_all(Look::Postcode)
        && 2 * values(after_last).filled() > rows.len();
    if is_shifted {
        titles.truncate(after_last);
        titles.insert(0, String::new());
    }
    is_shifted
}
