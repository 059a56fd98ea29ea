//! A request as a stream of records, in the order that bpost wants.

use super::spelling::{ITEM_FIELDS, Spelling};
use super::txt::TxtSpelling;
use super::values::{self, Digits};
use super::xml::XmlSpelling;
use crate::exchange::record::{Element, in_schema_order};
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::{self, DocumentKind, Role};
use crate::finding::Result;

/// Takes the bytes so far, and leaves the buffer empty.
pub(crate) type Emit<'a> = &'a mut dyn FnMut(&mut Vec<u8>) -> Result<()>;

pub(crate) fn write_xml(request: &Request, emit: Emit<'_>) -> Result<()> {
    write(request, XmlSpelling::new(request.kind), emit)
}

pub(crate) fn write_txt(request: &Request, emit: Emit<'_>) -> Result<()> {
    write(request, TxtSpelling, emit)
}

fn write(request: &Request, spelling: impl Spelling, emit: Emit<'_>) -> Result<()> {
    let mut writer = RequestWriter {
        document_kind: request.kind,
        spelling,
        out: Vec::new(),
        emit,
    };

    writer.header(&request.header);
    for action in &request.actions {
        writer.action(action)?;
    }
    writer.finish()
}

struct RequestWriter<'a, S> {
    document_kind: DocumentKind,
    spelling: S,
    out: Vec<u8>,
    emit: Emit<'a>,
}

impl<S: Spelling> RequestWriter<'_, S> {
    fn header(&mut self, elements: &[Element]) {
        for element in in_schema_order(self.document_kind.root(), elements) {
            let parent = match element.shape.role {
                Role::Section => None,
                _ => Some(&schema::HEADER),
            };
            self.spelling.record(&mut self.out, parent, element);
        }
    }

    fn action(&mut self, action: &Action) -> Result<()> {
        let parent = Some(action.head.shape);
        self.spelling.record(&mut self.out, None, &action.head);

        // The count follows the items, and is made anew.
        for element in in_schema_order(action.head.shape, &action.details) {
            if !element.is(&schema::ITEM_COUNT) {
                self.spelling.record(&mut self.out, parent, element);
            }
        }

        self.items(action)?;
        if action.takes_items() {
            let count = action.mailing.len().to_string();
            let element = Element::new(&schema::ITEM_COUNT, &[&count]);
            self.spelling.record(&mut self.out, parent, &element);
        }
        Ok(())
    }

    fn items(&mut self, action: &Action) -> Result<()> {
        let action_name = action.head.shape.name;
        let mut digits = Digits::default();

        action.mailing.for_each(|_, piece| {
            let numbers = digits.of(piece);
            let values = ITEM_FIELDS.map(|field| values::field(piece, numbers, field));
            self.spelling
                .item(&mut self.out, action_name, values, piece);
            (self.emit)(&mut self.out)
        })
    }

    fn finish(mut self) -> Result<()> {
        self.spelling.finish(&mut self.out);
        (self.emit)(&mut self.out)
    }
}
