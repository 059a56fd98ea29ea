//! Filling in the records of a request. What the user gives wins over what the input says, and
//! that over a default.

use crate::exchange::record::Element;
use crate::exchange::request::Action;
use crate::exchange::schema::{self, Shape};
use crate::support::text::tidy;

/// The first of `elements` with this shape, which is added if there is none.
pub(super) fn find_or_add<'a>(
    elements: &'a mut Vec<Element>,
    shape: &'static Shape,
) -> &'a mut Element {
    let known = elements.iter().position(|element| element.is(shape));
    let index = known.unwrap_or(elements.len());

    if known.is_none() {
        elements.push(Element::new(shape, &[]));
    }
    &mut elements[index]
}

/// Sets a field to what the user has `given`; failing that, an empty field to its `default`.
pub(super) fn fill(element: &mut Element, field: &str, given: Option<&str>, default: &str) {
    match given {
        Some(value) => element.set(field, &tidy(value)),
        None => set_if_empty(element, field, default),
    }
}

pub(super) fn set_if_given(element: &mut Element, field: &str, given: Option<&str>) {
    if let Some(value) = given {
        element.set(field, &tidy(value));
    }
}

pub(super) fn set_if_empty(element: &mut Element, field: &str, default: &str) {
    if element.get(field).is_empty() {
        element.set(field, &tidy(default));
    }
}

/// A count that the input has stays, so that a wrong one is still found.
pub(super) fn complete_item_count(action: &mut Action) {
    let count = find_or_add(&mut action.details, &schema::ITEM_COUNT);
    set_if_empty(count, "value", &action.mailing.len().to_string());
}
