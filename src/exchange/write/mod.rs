//! Writing requests.  The writers take every value to fit.

mod txt;
mod xml;

use super::record::Element;
use super::request::Request;
use super::schema;
use super::schema::Kind;
use crate::finding::Result;
use crate::mailing::{Field, Piece};
use crate::support::text::windows_1252;

/// The codes of the fields of [`schema::ITEM`].
const ITEM_FIELDS: [Field; 5] = [
    Field::Seq,
    Field::Language,
    Field::Number,
    Field::PsCode,
    Field::Priority,
];
/// Takes the bytes so far, and leaves the buffer empty.
pub(crate) type Emit<'a> = &'a mut dyn FnMut(&mut Vec<u8>) -> Result<()>;

/// One way to spell the stream of records. `parent` is the section or action that a record is in.
trait Spelling {
    fn record(&mut self, out: &mut Vec<u8>, parent: Option<&'static str>, element: &Element);
    /// `fields` are those of [`schema::ITEM`].
    fn item(
        &mut self,
        out: &mut Vec<u8>,
        parent: &'static str,
        fields: [&str; 5],
        piece: &Piece<'_>,
    );
    fn finish(&mut self, _out: &mut Vec<u8>) {}
}

pub(crate) fn write_xml(request: &Request, emit: Emit<'_>) -> Result<()> {
    spell(request, xml::Xml::new(request.kind), emit)
}

pub(crate) fn write_txt(request: &Request, emit: Emit<'_>) -> Result<()> {
    spell(request, txt::Txt, emit)
}

fn spell(request: &Request, mut spelling: impl Spelling, emit: Emit<'_>) -> Result<()> {
    let out = &mut Vec::new();
    for element in in_schema_order(request.kind, &request.header) {
        let nested = element.shape.role != schema::Role::Section;
        spelling.record(out, nested.then_some(schema::HEADER.name), element);
    }
    for action in &request.actions {
        let parent = action.head.shape.name;
        spelling.record(out, None, &action.head);
        for element in in_schema_order(request.kind, &action.details) {
            if !element.is(&schema::ITEM_COUNT) {
                spelling.record(out, Some(parent), element);
            }
        }
        action.mailing.for_each(|_, piece| {
            let mut digits = Digits::default();
            let numbers = digits.of(piece);
            spelling.item(
                out,
                parent,
                ITEM_FIELDS.map(|code| field(piece, numbers, code)),
                piece,
            );
            emit(out)
        })?;
        if action.takes_items() {
            let count = Element::new(&schema::ITEM_COUNT, &[&action.mailing.len().to_string()]);
            spelling.record(out, Some(parent), &count);
        }
    }
    spelling.finish(out);
    emit(out)
}

/// XML wants records in the schema's order, whatever order a TXT file had them in.
fn in_schema_order(kind: Kind, elements: &[Element]) -> Vec<&Element> {
    let mut sorted: Vec<&Element> = elements.iter().collect();
    sorted.sort_by_key(|element| kind.shapes().iter().position(|shape| element.is(shape)));
    sorted
}

/// Room for a piece's `seq` and number as text.
#[derive(Default)]
pub(crate) struct Digits(itoa::Buffer, itoa::Buffer);

impl Digits {
    pub fn of(&mut self, piece: &Piece<'_>) -> [&str; 2] {
        [
            self.0.format(piece.seq),
            piece
                .number
                .map_or("", |number| self.1.format(number.get())),
        ]
    }
}

/// The text that is written for one field of `piece`.
pub(crate) fn field<'a>(piece: &Piece<'a>, [seq, number]: [&'a str; 2], code: Field) -> &'a str {
    match code {
        Field::Seq => seq,
        Field::Number => number,
        Field::Priority if !piece.has(Field::Priority) => "NP",
        _ => piece.get(code),
    }
}

pub(crate) fn push_windows_1252(out: &mut Vec<u8>, text: &str) {
    if text.is_ascii() {
        out.extend_from_slice(text.as_bytes());
    } else {
        out.extend(text.chars().filter_map(windows_1252));
    }
}
