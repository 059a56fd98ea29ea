//! Which layers of a PDF print: its optional content, after ISO 32000-1, 8.11.

use std::collections::HashSet;

use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, Name, ObjRef, Object};
use hayro::hayro_syntax::xref::XRef;

/// Far deeper than any real visibility expression.
const DEEPEST: usize = 8;

type Groups = HashSet<ObjRef>;

pub(super) struct Layers<'a> {
    xref: &'a XRef,
    off_in_print: Groups,
    /// The name of a layer that only some printers print. It counts as printing.
    pub disputed: Option<String>,
}

impl<'a> Layers<'a> {
    pub fn of(xref: &'a XRef, catalog: &Dict<'a>) -> Self {
        let properties: Dict<'_> = catalog.get("OCProperties").unwrap_or_default();
        let configuration: Dict<'_> = properties.get("D").unwrap_or_default();
        let all = groups(&properties, "OCGs");

        let mut off = groups(&configuration, "OFF");
        if is_named(&configuration, "BaseState", "OFF") {
            off.extend(all.difference(&groups(&configuration, "ON")));
        }

        let mut layers = Self {
            xref,
            off_in_print: off,
            disputed: None,
        };
        layers.apply_print_event(&configuration);
        for id in all {
            layers.settle(id, &configuration);
        }
        layers
    }

    fn group(&self, id: ObjRef) -> Dict<'a> {
        self.xref.get(id.into()).unwrap_or_default()
    }

    /// Sets the states that the configuration's `/AS` asks for. One "off" outweighs any "on".
    fn apply_print_event(&mut self, configuration: &Dict<'_>) {
        let Some(applications) = configuration.get::<Array<'_>>("AS") else {
            return;
        };

        let mut switched_off = Groups::new();
        for application in applications.iter::<Dict<'_>>() {
            if !is_named(&application, "Event", "Print") {
                continue;
            }
            let categories = names(&application, "Category");

            for id in groups(&application, "OCGs") {
                let group = self.group(id);
                for is_on in categories.iter().filter_map(|it| usage_state(&group, it)) {
                    if is_on {
                        self.off_in_print.remove(&id);
                    } else {
                        switched_off.insert(id);
                    }
                }
            }
        }
        self.off_in_print.extend(switched_off);
    }

    /// Switches a group on if the configuration has no say over it, or if printers disagree.
    fn settle(&mut self, id: ObjRef, configuration: &Dict<'_>) {
        let group = self.group(id);
        if !shares_intent(&group, configuration) {
            self.off_in_print.remove(&id);
            return;
        }

        // The standard heeds a print state only through `/AS`; PDFium always does.
        let by_standard = self.is_on(id);
        if usage_state(&group, "Print").is_some_and(|state| state != by_standard) {
            self.off_in_print.remove(&id);

            // The groups come in any order, and the message must not.
            let name = text_of(&group, "Name").unwrap_or_default();
            self.disputed = self.disputed.take().into_iter().chain([name]).min();
        }
    }

    pub fn is_on(&self, id: ObjRef) -> bool {
        !self.off_in_print.contains(&id)
    }

    /// Whether what depends on the entry `key` of `owner` prints. It does if that is no layer.
    pub fn let_print(&self, owner: &Dict<'_>, key: &[u8]) -> bool {
        match owner.get::<Dict<'_>>(key) {
            Some(membership) if is_membership(&membership) => self.admit(&membership),
            _ => owner.get_ref(key).is_none_or(|id| self.is_on(id)),
        }
    }

    /// Whether the content of a membership dictionary prints.
    pub fn admit(&self, membership: &Dict<'_>) -> bool {
        if let Some(expression) = membership.get::<Array<'_>>("VE")
            && let Some(prints) = self.evaluate(&expression, 0)
        {
            return prints;
        }

        let members = groups(membership, "OCGs");
        if members.is_empty() {
            return true;
        }

        let mut states = members.into_iter().map(|id| self.is_on(id));
        match membership.get::<Name<'_>>("P").as_deref() {
            Some(b"AllOn") => states.all(|is_on| is_on),
            Some(b"AnyOff") => states.any(|is_on| !is_on),
            Some(b"AllOff") => states.all(|is_on| !is_on),
            _ => states.any(|is_on| is_on),
        }
    }

    /// `None` if the expression is malformed.
    fn evaluate(&self, expression: &Array<'_>, depth: usize) -> Option<bool> {
        if depth > DEEPEST {
            return None;
        }

        let operator = expression.iter::<Name<'_>>().next()?;
        let mut operands = Vec::new();
        for operand in expression.raw_iter().skip(1) {
            operands.push(self.evaluate_operand(operand, depth + 1)?);
        }

        match &*operator {
            b"And" => Some(!operands.contains(&false)),
            b"Or" => Some(operands.contains(&true)),
            b"Not" => operands.first().map(|is_on| !is_on),
            _ => None,
        }
    }

    fn evaluate_operand(&self, operand: MaybeRef<Object<'_>>, depth: usize) -> Option<bool> {
        match operand {
            MaybeRef::Ref(id) => match self.xref.get::<Array<'_>>(id.into()) {
                Some(inner) => self.evaluate(&inner, depth),
                None => Some(self.is_on(id)),
            },
            MaybeRef::NotRef(Object::Array(inner)) => self.evaluate(&inner, depth),
            MaybeRef::NotRef(_) => None,
        }
    }
}

pub(super) fn is_membership(dict: &Dict<'_>) -> bool {
    is_named(dict, "Type", "OCMD")
}

pub(super) fn is_named(dict: &Dict<'_>, key: &str, name: &str) -> bool {
    let value = dict.get::<Name<'_>>(key);
    value.is_some_and(|value| *value == *name.as_bytes())
}

/// An entry that holds one group or an array of them.
fn groups(dict: &Dict<'_>, key: &str) -> Groups {
    match dict.get::<Array<'_>>(key) {
        Some(array) => array.raw_iter().filter_map(|it| it.as_obj_ref()).collect(),
        None => dict.get_ref(key).into_iter().collect(),
    }
}

/// An entry that holds one name or an array of them.
fn names(dict: &Dict<'_>, key: &str) -> Vec<String> {
    let text = |name: Name<'_>| String::from_utf8_lossy(&name).into_owned();
    match dict.get::<Array<'_>>(key) {
        Some(array) => array.iter().map(text).collect(),
        None => dict.get(key).map(text).into_iter().collect(),
    }
}

/// Whether `group` asks to be on for a `category` of use such as `Print`, if it says.
fn usage_state(group: &Dict<'_>, category: &str) -> Option<bool> {
    let usage = group.get::<Dict<'_>>("Usage")?.get::<Dict<'_>>(category)?;
    let state = usage.get::<Name<'_>>(format!("{category}State"))?;
    Some(*state != *b"OFF")
}

fn shares_intent(group: &Dict<'_>, configuration: &Dict<'_>) -> bool {
    let [own, heeded] = [group, configuration].map(|dict| {
        if dict.contains_key("Intent") {
            names(dict, "Intent")
        } else {
            vec!["View".into()]
        }
    });

    let mut both = own.iter().chain(&heeded);
    both.any(|intent| intent == "All") || own.iter().any(|intent| heeded.contains(intent))
}

/// A text string, which is Unicode if it has a byte-order mark and nearly Latin-1 if not.
pub(super) fn text_of(dict: &Dict<'_>, key: &str) -> Option<String> {
    let text = dict.get::<hayro::hayro_syntax::object::String<'_>>(key)?;
    Some(encoding_rs::WINDOWS_1252.decode(text.as_bytes()).0.into())
}
