//! A cell with several lines, each of which gets a field that prints on a line of its own.

use super::row_text::RowText;
use crate::mailing::Field;
use crate::mailing::street::{
    has_box_word, has_house_number, is_house_number, names_a_building, names_a_street,
};
use crate::support::text::tidy;

/// In the order in which they are filled. All print between the name and the street.
const ABOVE_STREET: [Field; 3] = [Field::Building, Field::Company, Field::Department];
const BELOW_STREET: [Field; 2] = [Field::Street2, Field::Street3];

/// The lines of `text` that are not empty.
pub(super) fn lines_of(text: &str) -> Vec<String> {
    let lines = text.split(['\n', '\r']).map(tidy);
    lines.filter(|line| !line.is_empty()).collect()
}

/// Gives `field` its own line of `lines`, and the others the free fields around it. A line for
/// which none is free stays on that of `field`.
pub(super) fn spread(row: &mut RowText, field: Field, column: usize, lines: Vec<String>) {
    let Some(Layout {
        lines,
        own,
        above,
        below,
    }) = layout(field, lines)
    else {
        return;
    };
    let mut own_text = lines[own].clone();

    // From the nearest line outwards, which keeps their order.
    for line in lines[..own].iter().rev() {
        if !put_in_free(row, above, column, line) {
            own_text = format!("{line} {own_text}");
        }
    }
    for line in &lines[own + 1..] {
        if !put_in_free(row, below, column, line) {
            own_text = format!("{own_text} {line}");
        }
    }
    row.set(field, column, &own_text);
}

/// Takes the first of `lines` for the name, if the street stands below it.
pub(super) fn take_name(row: &mut RowText, column: usize, lines: &mut Vec<String>) {
    let is_above_street = street_among(lines).is_some_and(|street| street > 0);
    if is_above_street && !names_a_building(&lines[0]) && !is_house_number(&lines[0]) {
        row.set(Field::NameLine, column, &lines.remove(0));
    }
}

struct Layout {
    lines: Vec<String>,
    /// The line that is the field's own.
    own: usize,
    above: &'static [Field],
    below: &'static [Field],
}

/// `None` for a field whose lines are one.
fn layout(field: Field, lines: Vec<String>) -> Option<Layout> {
    let after_first = |lines: Vec<String>, below| {
        // "Jan" above "Peeters" is one name that was broken.
        let is_broken = lines.iter().all(|line| !line.contains(' '));
        (!is_broken).then_some(Layout {
            lines,
            own: 0,
            above: &[],
            below,
        })
    };

    match field {
        Field::Street | Field::StreetLine => {
            let lines = join_numbers(lines);
            Some(Layout {
                own: street_among(&lines)?,
                lines,
                above: &ABOVE_STREET,
                below: &BELOW_STREET,
            })
        }
        Field::NameLine | Field::LastName => {
            after_first(lines, &[Field::Company, Field::Building, Field::Department])
        }
        Field::Company => after_first(lines, &[Field::Department, Field::Building]),
        _ => None,
    }
}

/// A box, and the house number of a street that lacks one, go on that street's line.
fn join_numbers(lines: Vec<String>) -> Vec<String> {
    let mut joined: Vec<String> = Vec::new();
    for line in lines {
        match joined.last_mut() {
            Some(last)
                if has_box_word(&line) || (is_house_number(&line) && !has_house_number(last)) =>
            {
                last.push(' ');
                last.push_str(&line);
            }
            // "12, rue Haute" has come apart at its comma.
            Some(last) if is_house_number(last) && !has_house_number(&line) => {
                last.push_str(", ");
                last.push_str(&line);
            }
            _ => joined.push(line),
        }
    }
    joined
}

/// The last of the lines that are most like a street.
fn street_among(lines: &[String]) -> Option<usize> {
    let likeness = |line: &String| {
        let is_more_than_a_number = !is_house_number(line) && !names_a_building(line);
        (
            is_more_than_a_number,
            names_a_street(line),
            has_house_number(line),
        )
    };
    (0..lines.len()).max_by_key(|&index| likeness(&lines[index]))
}

fn put_in_free(row: &mut RowText, fields: &[Field], column: usize, line: &str) -> bool {
    // The parts of a company may not stand beside its whole line.
    let is_free = |field: &&Field| {
        !row.has(**field) && (BELOW_STREET.contains(field) || !row.has(Field::CompanyLine))
    };
    let Some(&free) = fields.iter().find(is_free) else {
        return false;
    };
    row.set(free, column, line);
    true
}
