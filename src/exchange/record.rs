//! Records: the one stream that XML and TXT both spell.

use super::schema::Shape;
use crate::finding::{Finding, Findings};
use crate::support::limits;
use crate::support::text::push_tidy;

/// The records of one chunk of a file, with all their text in one buffer.
#[derive(Default)]
pub(crate) struct Records {
    heads: Vec<Head>,
    /// Start and end in `text` of each field of each record.
    spans: Vec<(u32, u32)>,
    text: String,
    /// What bpost would refuse, though we can read on.
    pub objections: Findings,
}

struct Head {
    shape: &'static Shape,
    line: u32,
    first_span: u32,
}

impl Records {
    pub fn with_room_for(bytes: usize) -> Self {
        Self {
            heads: Vec::with_capacity(bytes / 32),
            spans: Vec::with_capacity(bytes / 12),
            text: String::with_capacity(bytes / 3),
            objections: Findings::default(),
        }
    }

    /// Starts a record whose fields are all empty.
    #[inline]
    pub fn start(&mut self, shape: &'static Shape, line: u32) {
        self.heads.push(Head {
            shape,
            line,
            first_span: self.spans.len() as u32,
        });
        self.spans
            .resize(self.spans.len() + shape.fields.len(), (0, 0));
    }

    /// Sets a field of the newest record to the tidied `value`.
    #[inline]
    pub fn set(&mut self, position: usize, value: &str) -> Result<(), Finding> {
        let start = self.text.len();
        push_tidy(&mut self.text, value);
        self.end_field(position, start)
    }

    /// Like [`Self::set`], for a value that is known to be tidy.
    #[inline]
    pub fn set_tidy(&mut self, position: usize, value: &str) -> Result<(), Finding> {
        let start = self.text.len();
        self.text.push_str(value);
        self.end_field(position, start)
    }

    #[inline]
    fn end_field(&mut self, position: usize, start: usize) -> Result<(), Finding> {
        if self.text.len() - start > limits::FIELD_BYTES {
            return Err(limits::long_value(&self.text[start..]));
        }
        if let Some(head) = self.heads.last() {
            self.spans[head.first_span as usize + position] =
                (start as u32, self.text.len() as u32);
        }
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = Record<'_>> {
        self.heads.iter().map(|head| Record {
            shape: head.shape,
            line: head.line,
            spans: &self.spans[head.first_span as usize..][..head.shape.fields.len()],
            text: &self.text,
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub shape: &'static Shape,
    pub line: u32,
    spans: &'a [(u32, u32)],
    text: &'a str,
}

impl<'a> Record<'a> {
    /// The first `N` fields, in the shape's order.
    #[inline]
    pub fn fields<const N: usize>(self) -> [&'a str; N] {
        std::array::from_fn(|position| self.field(position))
    }

    #[inline]
    fn field(self, position: usize) -> &'a str {
        self.spans
            .get(position)
            .map_or("", |&(start, end)| &self.text[start as usize..end as usize])
    }

    pub fn is(self, shape: &'static Shape) -> bool {
        std::ptr::eq(self.shape, shape)
    }

    pub fn to_element(self) -> Element {
        let values = (0..self.spans.len()).map(|position| self.field(position).to_owned());
        Element {
            shape: self.shape,
            line: self.line,
            values: values.collect(),
        }
    }
}

/// A record that is kept, or is to be written.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub shape: &'static Shape,
    pub line: u32,
    pub values: Vec<String>,
}

impl Element {
    /// An element with its first fields set, in the shape's order.
    pub fn new(shape: &'static Shape, first_values: &[&str]) -> Self {
        let mut values: Vec<String> = first_values.iter().map(|&value| value.into()).collect();
        values.resize(shape.fields.len(), String::new());
        Self {
            shape,
            line: 0,
            values,
        }
    }

    /// A field's value; empty if it is absent.
    pub fn get(&self, field: &str) -> &str {
        self.shape
            .position(field)
            .map_or("", |position| &self.values[position])
    }

    pub fn set(&mut self, field: &str, value: &str) {
        if let Some(position) = self.shape.position(field) {
            self.values[position] = value.into();
        }
    }

    pub fn is(&self, shape: &'static Shape) -> bool {
        std::ptr::eq(self.shape, shape)
    }
}

/// A field of the first of `elements` that has this shape; empty if there is none.
pub(crate) fn field_of<'a>(elements: &'a [Element], shape: &'static Shape, field: &str) -> &'a str {
    elements
        .iter()
        .find(|element| element.is(shape))
        .map_or("", |element| element.get(field))
}
