//! Following the elements of a request, and noting where they leave the schema.

use std::fmt::Display;

use super::keys::Keys;
use super::refusals::refusal;
use crate::exchange::schema::{self, DocumentKind, Form, Role, Rule, Shape, Syntax, TEXT};
use crate::finding::{Finding, Findings, Kind, kind, phrase};
use crate::mailing::number::MailId;
use crate::support::text::tidy;

/// What bpost's schema refuses in a request. The findings do not name their file yet.
#[derive(Default)]
pub(crate) struct Objections {
    pub of_file: Findings,
    /// Faults of an address that the check of its piece finds too, and words better.
    pub of_pieces: Findings,
}

/// Call [`start`](Self::start) for each element, then [`value`](Self::value) for each field that it
/// has, and [`end`](Self::end) after its children.
pub(crate) struct Validator {
    document_kind: DocumentKind,
    syntax: Syntax,
    /// From the root in.
    open: Vec<OpenElement>,
    /// For each depth, the keys of the children of the element that is open there.
    keys: Vec<Keys>,
    objections: Objections,
}

struct OpenElement {
    shape: &'static Shape,
    /// 0 if it comes from no file.
    line: u32,
    /// The slot of its parent that it stands in.
    slot: Option<usize>,
    /// A bit for each field that it has.
    given_fields: u32,
    /// A bit for each of its slots that a child has filled.
    filled_slots: u32,
}

/// Elements.
impl Validator {
    pub fn new(document_kind: DocumentKind, syntax: Syntax) -> Self {
        Self {
            document_kind,
            syntax,
            open: Vec::new(),
            keys: Vec::new(),
            objections: Objections::default(),
        }
    }

    /// The open elements, from the inside out.
    pub fn open_shapes(&self) -> impl Iterator<Item = &'static Shape> {
        self.open.iter().rev().map(|element| element.shape)
    }

    pub fn start(&mut self, shape: &'static Shape, line: u32) {
        let slot = self.fill_slot(shape, line);

        match self.keys.get_mut(self.open.len()) {
            Some(keys) => keys.clear(),
            None => self.keys.push(Keys::default()),
        }
        self.open.push(OpenElement {
            shape,
            line,
            slot,
            given_fields: 0,
            filled_slots: 0,
        });
    }

    /// Gives `child` its place in the innermost element, and returns that slot.
    pub(super) fn fill_slot(&mut self, child: &'static Shape, line: u32) -> Option<usize> {
        let parent = self.open.last_mut()?;
        let (shape, filled) = (parent.shape, parent.filled_slots);
        let Some(slot) = shape.slot_of(child) else {
            self.refuse_record(
                child,
                line,
                phrase!("none directly in {name}", name = shape.name),
            );
            return None;
        };
        parent.filled_slots |= 1 << slot;

        let later_slots = filled >> (slot + 1);
        if filled & (1 << slot) != 0 && !shape.slots[slot].repeats {
            self.refuse_record(
                child,
                line,
                phrase!("only one in {name}", name = shape.name),
            );
        } else if later_slots != 0 {
            let next = &shape.slots[slot + 1 + later_slots.trailing_zeros() as usize];
            let next = self.name_of(next.shapes[0]);
            self.refuse_record(child, line, phrase!("before {name}", name = next));
        }
        Some(slot)
    }

    pub fn end(&mut self) {
        let Some(&OpenElement {
            shape,
            line,
            given_fields,
            filled_slots,
            ..
        }) = self.open.last()
        else {
            return;
        };

        for (position, rule) in shape.rules.iter().enumerate() {
            if given_fields & (1 << position) == 0 && self.requires(rule) {
                let finding = self.refused_value(shape, position, "");
                self.object_unless_piece_does(line, finding);
            }
        }

        for (index, slot) in shape.slots.iter().enumerate() {
            if filled_slots & (1 << index) == 0 && slot.is_required {
                self.report_missing(slot.shapes[0], line);
            }
        }
        self.open.pop();
    }

    pub fn finish(mut self) -> Objections {
        while !self.open.is_empty() {
            self.end();
        }
        self.objections
    }
}

/// Fields.
impl Validator {
    /// The field at `position` of the innermost element, as the file spells it.
    pub fn value(&mut self, position: usize, value: &str) {
        let Some(element) = self.open.last_mut() else {
            return;
        };
        element.given_fields |= 1 << position;
        let (shape, line) = (element.shape, element.line);

        let form = self.form_of(&shape.rules[position]);
        if form.allows(value) {
            self.check_key(shape.fields[position], form, value);
            return;
        }

        let finding = self.refused_value(shape, position, value);
        if is_mended_by_reading(value) {
            self.object(line, finding);
        } else {
            self.object_unless_piece_does(line, finding);
        }
    }

    fn check_key(&mut self, field: &str, form: Form, value: &str) {
        let [.., parent, element] = &self.open[..] else {
            return;
        };
        let Some(slot) = element.slot.map(|slot| &parent.shape.slots[slot]) else {
            return;
        };
        if slot.key != Some(field) || (slot.key_may_repeat_in_mailings && !self.is_deposit()) {
            return;
        }

        let keys = &mut self.keys[self.open.len() - 2];
        let is_new = match form.number(value) {
            Some(number) => keys.add_number(number),
            None => keys.add_text(value),
        };
        if !is_new {
            let (name, line) = (element.shape.name, element.line);
            let finding = self.finding(slot.repeated_key);
            let finding = finding.value(format_args!("{name} {field} \"{value}\""));
            self.object_unless_piece_does(line, finding);
        }
    }

    fn requires(&self, rule: &Rule) -> bool {
        let is_open = |action| self.open_shapes().any(|shape| shape.name == action);
        rule.is_required && !rule.waived_in.is_some_and(is_open)
    }

    fn form_of(&self, rule: &Rule) -> Form {
        if self.is_deposit() {
            rule.form_in_deposits
        } else {
            rule.form
        }
    }

    fn is_deposit(&self) -> bool {
        self.document_kind == DocumentKind::DepositRequest
    }
}

/// Findings.
impl Validator {
    /// A finding under the code that bpost has for `fault` in this kind of request.
    pub fn finding(&self, fault: &'static Kind) -> Finding {
        Finding::of(refusal(self.document_kind, fault))
    }

    pub fn object(&mut self, line: u32, finding: Finding) {
        self.objections.of_file.push(at_line(finding, line));
    }

    /// For a fault that survives reading, so that in an address it is found with its piece.
    pub fn object_unless_piece_does(&mut self, line: u32, finding: Finding) {
        if self.open_shapes().any(|shape| shape.is(&schema::ITEMS)) {
            self.objections.of_pieces.push(at_line(finding, line));
        } else {
            self.object(line, finding);
        }
    }

    #[cold]
    fn refused_value(&self, shape: &Shape, position: usize, value: &str) -> Finding {
        let rule = &shape.rules[position];
        let subject = match shape.fields[position] {
            TEXT => shape.name.into(),
            field => format!("{} {field}", shape.name),
        };

        self.finding(rule.refusal)
            .value(format_args!("{subject} \"{value}\""))
            .limit(self.form_of(rule))
    }

    #[cold]
    pub(super) fn refuse_record(&mut self, shape: &'static Shape, line: u32, limit: impl Display) {
        let finding = self.finding(&kind::REFUSED_RECORD);
        self.object(line, finding.value(self.name_of(shape)).limit(limit));
    }

    #[cold]
    fn report_missing(&mut self, shape: &'static Shape, line: u32) {
        let finding = self.finding(&kind::MISSING_RECORD);
        let finding = finding.value(self.name_of(shape));

        // A mailing without addresses is found as such.
        if shape.is(&schema::ITEMS) {
            self.objections.of_pieces.push(at_line(finding, line));
        } else {
            self.object_unless_piece_does(line, finding);
        }
    }

    /// Only XML has wrappers. Elsewhere, one goes by the first record in it.
    fn name_of(&self, shape: &'static Shape) -> &'static str {
        match shape.children().next() {
            Some(child) if shape.role == Role::Wrapper && self.syntax != Syntax::Xml => {
                self.name_of(child)
            }
            _ => shape.name,
        }
    }
}

/// Whether the reader makes something of `value` that later checks may find in order.
#[cold]
fn is_mended_by_reading(value: &str) -> bool {
    value.is_empty() || tidy(value) != value || MailId::read(value).is_some()
}

fn at_line(finding: Finding, line: u32) -> Finding {
    if line == 0 {
        finding
    } else {
        finding.line(line)
    }
}
