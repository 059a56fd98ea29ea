//! Validating records that have no end tags and no wrappers.

use super::validator::Validator;
use crate::exchange::record::{Element, in_schema_order};
use crate::exchange::request::Request;
use crate::exchange::schema::{self, Role, Shape, Syntax};
use crate::finding::{Findings, phrase};

/// Holds all but the addresses of `request` to the schema, in the order in which they are written.
pub(crate) fn check_records(request: &Request) -> Findings {
    let root = request.kind.root();
    let mut validator = Validator::new(request.kind, Syntax::Txt);
    validator.start(root, request.header.first().map_or(0, |first| first.line));

    for element in in_schema_order(root, &request.header) {
        validator.element(element);
    }

    for action in &request.actions {
        validator.element(&action.head);
        for element in in_schema_order(action.head.shape, &action.details) {
            if element.is(&schema::ITEM_COUNT) && action.takes_items() {
                validator.pass_items(element.line);
            }
            validator.element(element);
        }
    }
    validator.finish().of_file
}

impl Validator {
    /// Takes a record with the value of each field. It stays open for the records that follow it.
    pub fn record<'a>(
        &mut self,
        shape: &'static Shape,
        line: u32,
        values: impl Iterator<Item = &'a str>,
    ) {
        if !self.make_way_for(shape, line) {
            self.refuse_record(shape, line, phrase!("after the record that it belongs to"));
            return;
        }

        self.start(shape, line);
        for (position, (value, rule)) in values.zip(shape.rules).enumerate() {
            if !value.is_empty() || rule.stands_empty() {
                self.value(position, value);
            }
        }
    }

    fn element(&mut self, element: &Element) {
        let values = element.values.iter().map(String::as_str);
        self.record(element.shape, element.line, values);
    }

    /// Takes the addresses of the open action for granted.
    fn pass_items(&mut self, line: u32) {
        if self.make_way_for(&schema::ITEMS, line) {
            self.fill_slot(&schema::ITEMS, line);
        }
    }

    /// Ends and starts elements until `shape` can start. Returns whether it has any place.
    fn make_way_for(&mut self, shape: &Shape, line: u32) -> bool {
        let way_from = |(depth, open)| Some((depth, way_into(open, shape)?));
        let Some((to_end, way)) = self.open_shapes().enumerate().find_map(way_from) else {
            return false;
        };

        for _ in 0..to_end {
            self.end();
        }
        if let Way::Through(wrapper) = way {
            self.start(wrapper, line);
        }
        true
    }
}

/// How a record comes to stand in an element. No wrapper holds another.
enum Way {
    Direct,
    Through(&'static Shape),
}

fn way_into(parent: &Shape, record: &Shape) -> Option<Way> {
    if parent.slot_of(record).is_some() {
        return Some(Way::Direct);
    }

    let wraps = |child: &&Shape| child.role == Role::Wrapper && child.slot_of(record).is_some();
    parent.children().find(wraps).map(Way::Through)
}
