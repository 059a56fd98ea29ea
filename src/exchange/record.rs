//! Records: the one stream that XML and TXT both spell.

use std::ops::Range;

use super::schema::Shape;
use crate::finding::{Finding, Findings};
use crate::support::limits;
use crate::support::text::push_tidy;

/// The records of one chunk of a file, with all their text in one buffer.
#[derive(Default)]
pub(super) struct Records {
    heads: Vec<RecordHead>,
    /// Each field of each record.
    fields: Vec<TextRange>,
    text: String,
    /// What bpost would refuse, though we can read on.
    pub objections: Findings,
}

struct RecordHead {
    shape: &'static Shape,
    line: u32,
    /// An index into [`Records::fields`].
    first_field: u32,
}

/// A part of [`Records::text`].
#[derive(Clone, Copy, Default)]
struct TextRange {
    start: u32,
    end: u32,
}

impl Records {
    /// Empties the buffers for another chunk.
    pub fn clear(&mut self) {
        self.heads.clear();
        self.fields.clear();
        self.text.clear();
        self.objections = Findings::default();
    }

    /// Begins with a copy of the chunk's `xml`, for [`Self::push_quoting`].
    pub fn quote(&mut self, xml: &str) {
        debug_assert!(self.text.is_empty());
        self.text.push_str(xml);
    }

    /// Adds a record whose fields are tidy parts of the XML that [`Self::quote`] got.
    #[inline(always)]
    pub fn push_quoting<const N: usize>(
        &mut self,
        shape: &'static Shape,
        line: u32,
        values: [Range<usize>; N],
    ) -> Result<(), Finding> {
        debug_assert_eq!(N, shape.fields.len());
        if let Some(long) = values
            .iter()
            .find(|value| value.len() > limits::FIELD_BYTES)
        {
            return Err(limits::long_value(&self.text[long.start..long.end]));
        }

        self.push_head(shape, line);
        self.fields.extend(values.map(|value| TextRange {
            start: value.start as u32,
            end: value.end as u32,
        }));
        Ok(())
    }

    /// Starts a record whose fields are all empty.
    #[inline]
    pub fn start(&mut self, shape: &'static Shape, line: u32) {
        self.push_head(shape, line);
        let field_count = self.fields.len() + shape.fields.len();
        self.fields.resize(field_count, TextRange::default());
    }

    #[inline]
    fn push_head(&mut self, shape: &'static Shape, line: u32) {
        self.heads.push(RecordHead {
            shape,
            line,
            first_field: self.fields.len() as u32,
        });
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

    /// Gives the text from `start` on to a field of the newest record.
    #[inline]
    fn end_field(&mut self, position: usize, start: usize) -> Result<(), Finding> {
        let end = self.text.len();
        if end - start > limits::FIELD_BYTES {
            return Err(limits::long_value(&self.text[start..]));
        }

        if let Some(head) = self.heads.last() {
            self.fields[head.first_field as usize + position] = TextRange {
                start: start as u32,
                end: end as u32,
            };
        }
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = Record<'_>> {
        self.heads.iter().map(|head| Record {
            shape: head.shape,
            line: head.line,
            fields: &self.fields[head.first_field as usize..][..head.shape.fields.len()],
            text: &self.text,
        })
    }
}

/// One record, borrowed from its chunk.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub shape: &'static Shape,
    pub line: u32,
    fields: &'a [TextRange],
    text: &'a str,
}

impl<'a> Record<'a> {
    /// The first `N` fields, in the shape's order. Those that the shape lacks are empty.
    #[inline]
    pub fn fields<const N: usize>(self) -> [&'a str; N] {
        std::array::from_fn(|position| self.field(position))
    }

    #[inline]
    fn field(self, position: usize) -> &'a str {
        match self.fields.get(position) {
            Some(range) => &self.text[range.start as usize..range.end as usize],
            None => "",
        }
    }

    /// Each field, in the shape's order.
    pub fn values(self) -> impl Iterator<Item = &'a str> {
        (0..self.fields.len()).map(move |position| self.field(position))
    }

    pub fn is(self, shape: &'static Shape) -> bool {
        self.shape.is(shape)
    }

    pub fn to_element(self) -> Element {
        Element {
            shape: self.shape,
            line: self.line,
            values: self.values().map(str::to_owned).collect(),
        }
    }
}

/// A record that is kept, or is to be written.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub shape: &'static Shape,
    /// 0 if it comes from no file.
    pub line: u32,
    /// One for each field of the shape.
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
        match self.shape.position(field) {
            Some(position) => &self.values[position],
            None => "",
        }
    }

    /// Does nothing if the shape has no such field.
    pub fn set(&mut self, field: &str, value: &str) {
        if let Some(position) = self.shape.position(field) {
            self.values[position] = value.into();
        }
    }

    pub fn is(&self, shape: &'static Shape) -> bool {
        self.shape.is(shape)
    }

    /// Gives `finding` this element's line, if it has one.
    pub fn locate(&self, finding: Finding) -> Finding {
        if self.line == 0 {
            finding
        } else {
            finding.line(self.line)
        }
    }

    /// The name and the value of each field.
    pub(super) fn fields(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let names = self.shape.fields.iter().copied();
        names.zip(self.values.iter().map(String::as_str))
    }
}

/// The first of `elements` that has this shape.
pub(crate) fn first_of<'a>(elements: &'a [Element], shape: &'static Shape) -> Option<&'a Element> {
    elements.iter().find(|element| element.is(shape))
}

/// The `elements` inside `parent` in bpost's order, whatever order a file or a job gave them.
pub(crate) fn in_schema_order<'a>(parent: &Shape, elements: &'a [Element]) -> Vec<&'a Element> {
    let mut sorted: Vec<&Element> = elements.iter().collect();
    sorted.sort_by_cached_key(|element| parent.rank_of(element.shape));
    sorted
}

/// A field of the first of `elements` that has this shape; empty if there is none.
pub(crate) fn field_of<'a>(elements: &'a [Element], shape: &'static Shape, field: &str) -> &'a str {
    first_of(elements, shape).map_or("", |element| element.get(field))
}
