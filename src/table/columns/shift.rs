//! A header that lacks its first cell, so that each title stands a column to the left of its values.

use super::header::claimed_role;
use super::look::Look;
use super::role::Role;
use super::values::Values;
use crate::table::cell::Cell;

/// Moves `titles` over their columns if they are shifted, and returns whether they were.
pub(super) fn mend(titles: &mut Vec<String>, rows: &[&[Cell<'_>]]) -> bool {
    let names_postcode = |title: &String| claimed_role(title) == Some(Role::POSTCODE);
    let Some(postcode) = titles.iter().position(names_postcode) else {
        return false;
    };
    let values = |column| Values::of_column(rows, column);

    let is_shifted = !values(postcode).mostly(Look::AnyPostcode)
        && values(postcode + 1).nearly_all(Look::Postcode)
        && 2 * values(after_last(titles)).filled() > rows.len();
    if is_shifted {
        move_right(titles);
    }
    is_shifted
}

/// The same for the rows of a list that was shifted, unless the last column before their `reasons`
/// has been given its title since.
pub(super) fn mend_again(titles: &mut Vec<String>, reasons: usize) -> bool {
    let is_shifted = after_last(titles) < reasons;
    if is_shifted {
        move_right(titles);
    }
    is_shifted
}

fn after_last(titles: &[String]) -> usize {
    let last = titles.iter().rposition(|title| !title.is_empty());
    last.map_or(0, |last| last + 1)
}

fn move_right(titles: &mut Vec<String>) {
    titles.truncate(after_last(titles));
    titles.insert(0, String::new());
}
