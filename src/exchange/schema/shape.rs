//! The terms in which the schema describes a record: its fields, and what stands inside it.

use super::form::Rule;
use crate::finding::{Kind, kind};

/// The field that stands for an element's own text.
pub(crate) const TEXT: &str = "#text";

/// What a record means for the document that is being built from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Stands directly under the root and heads the records after it: context, header.
    Section,
    Action,
    /// The end tag of an action; TXT has none.
    ActionEnd,
    Item,
    /// The end tag of a request's item; TXT has none.
    ItemEnd,
    /// A component of an address.
    Comp,

    // A reply of bpost's, and its parts.
    Reply,
    XPath,
    Location,
    Message,
    Description,
    Content,
    Alternative,
    Suggestion,

    /// Says more about the section or action that it stands in.
    Other,
    /// An element of XML that only groups others. It has no fields, and TXT leaves it out.
    Wrapper,
}

/// One kind of record: an element of XML, and a line of TXT.
#[derive(Debug)]
pub(crate) struct Shape {
    pub name: &'static str,
    pub role: Role,
    /// What stands inside it, in bpost's order.
    pub slots: &'static [Slot],
    pub fields: &'static [&'static str],
    /// One for each field.
    pub rules: &'static [Rule],
    /// How many of the fields a TXT line has; the rest exist only in XML.
    pub txt_fields: usize,
}

impl Shape {
    pub fn position(&self, field: &str) -> Option<usize> {
        self.fields.iter().position(|&name| name == field)
    }

    /// Whether the two are one shape. Shapes of different documents may look alike.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    /// The shapes that may stand directly inside this one.
    pub fn children(&self) -> impl Iterator<Item = &'static Self> {
        self.slots.iter().flat_map(|slot| slot.shapes).copied()
    }

    /// The index of the slot that takes `child`.
    pub fn slot_of(&self, child: &Self) -> Option<usize> {
        let takes_child = |slot: &Slot| slot.shapes.iter().any(|shape| shape.is(child));
        self.slots.iter().position(takes_child)
    }

    /// The elements between this one and a `descendant`, from the outside in.
    pub fn path_to(&self, descendant: &Self) -> Option<Vec<&'static Self>> {
        if self.slot_of(descendant).is_some() {
            return Some(Vec::new());
        }

        self.children().find_map(|child| {
            let mut path = child.path_to(descendant)?;
            path.insert(0, child);
            Some(path)
        })
    }

    /// Sorts descendants into bpost's order. All that stand in one repeating slot rank the same, so
    /// a stable sort leaves each of them with its own children.
    pub fn rank_of(&self, descendant: &'static Self) -> Vec<usize> {
        let path = self.path_to(descendant).unwrap_or_default();
        let mut rank = Vec::new();
        let mut parent = self;

        for child in path.into_iter().chain([descendant]) {
            let Some(slot) = parent.slot_of(child) else {
                break;
            };
            rank.push(slot);
            if parent.slots[slot].repeats {
                break;
            }
            parent = child;
        }
        rank
    }
}

/// A place inside an element, which any of some shapes may fill.
#[derive(Debug)]
pub(crate) struct Slot {
    pub shapes: &'static [&'static Shape],
    pub is_required: bool,
    pub repeats: bool,
    /// The field that must differ between those that fill it.
    pub key: Option<&'static str>,
    pub key_may_repeat_in_mailings: bool,
    /// What bpost says if it does not.
    pub repeated_key: &'static Kind,
}

impl Slot {
    const fn new(shapes: &'static [&'static Shape], is_required: bool, repeats: bool) -> Self {
        Self {
            shapes,
            is_required,
            repeats,
            key: None,
            key_may_repeat_in_mailings: false,
            repeated_key: &kind::REPEATED_KEY,
        }
    }

    pub(super) const fn each_with_its_own(mut self, key: &'static str) -> Self {
        self.key = Some(key);
        self
    }

    pub(super) const fn in_deposits_only(mut self) -> Self {
        self.key_may_repeat_in_mailings = true;
        self
    }

    pub(super) const fn or_else(mut self, repeated_key: &'static Kind) -> Self {
        self.repeated_key = repeated_key;
        self
    }
}

pub(super) const fn one(shapes: &'static [&'static Shape]) -> Slot {
    Slot::new(shapes, true, false)
}

pub(super) const fn at_most_one(shapes: &'static [&'static Shape]) -> Slot {
    Slot::new(shapes, false, false)
}

pub(super) const fn one_or_more(shapes: &'static [&'static Shape]) -> Slot {
    Slot::new(shapes, true, true)
}

pub(super) const fn any_number(shapes: &'static [&'static Shape]) -> Slot {
    Slot::new(shapes, false, true)
}

/// Declares shapes as `NAME = "Tag", Role, [slots], [TXT fields] + [XML-only fields];`. A field of a
/// request is followed by its rule: `"seq": required(COUNT)`.
macro_rules! shapes {
    ($($id:ident = $name:literal, $role:ident, [$($slot:expr),*], [$($field:tt $(: $rule:expr)?),*]
        $(+ [$($extra:tt $(: $extra_rule:expr)?),*])?;)*) => {
        $(pub(crate) static $id: Shape = Shape {
            name: $name,
            role: Role::$role,
            slots: &[$($slot),*],
            fields: &[$($field,)* $($($extra,)*)?],
            rules: &[$(shapes!(@rule $($rule)?),)* $($(shapes!(@rule $($extra_rule)?),)*)?],
            txt_fields: <[&str]>::len(&[$($field),*]),
        };)*
    };
    (@rule) => { Rule::FREE };
    (@rule $rule:expr) => { $rule };
}
pub(super) use shapes;
