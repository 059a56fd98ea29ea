//! Walking through the XML of a workbook, element by element.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{BufReader, Read, Take};
use std::str::FromStr;

use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, Event};

use super::failure::{read_failed, too_long, unreadable};
use crate::exchange::text::Bytes;
use crate::finding::{Error, Result, kind, phrase};
use crate::support::limits::{self, Unit};

const BUFFER_BYTES: usize = 1 << 16;
/// The most in one tag, or between two. A list of the ranges in a worksheet can be long.
const EVENT_BYTES: u64 = 16 << 20;
/// Groups of rows and drawings nest, but not nearly so deep.
const MOST_DEPTH: usize = 200;

/// An element that has been entered, known by its depth.
#[derive(Clone, Copy)]
pub(super) struct Element(usize);

/// Names are without their prefix. Whatever a caller does not enter is passed over.
pub(super) struct Xml<'a> {
    file: &'a str,
    reader: Reader<BufReader<Take<Bytes<'a>>>>,
    buffer: Vec<u8>,
    depth: usize,

    // The current start tag.
    tag: String,
    name_start: usize,
    name_end: usize,
    closes_itself: bool,
}

impl<'a> Xml<'a> {
    /// Stands at the root element.
    pub fn open(file: &'a str, bytes: Bytes<'a>) -> Result<Self> {
        let mut decoder = DecodeReaderBytesBuilder::new();
        let utf_8: Bytes<'a> = Box::new(decoder.utf8_passthru(true).strip_bom(true).build(bytes));
        let source = BufReader::with_capacity(BUFFER_BYTES, utf_8.take(EVENT_BYTES));

        let mut xml = Self {
            file,
            reader: Reader::from_reader(source),
            buffer: Vec::new(),
            depth: 0,
            tag: String::new(),
            name_start: 0,
            name_end: 0,
            closes_itself: false,
        };
        if !xml.next_within(Element(0))? {
            return Err(xml.damaged(phrase!("a part is empty")));
        }
        Ok(xml)
    }

    /// Reads to the end, where a ZIP file tests its checksum.
    pub fn finish(mut self) -> Result<()> {
        while self.next_within(Element(0))? {}
        Ok(())
    }

    /// The element whose start tag is the current one.
    pub fn element(&self) -> Element {
        Element(self.depth)
    }

    pub fn name(&self) -> &str {
        &self.tag[self.name_start..self.name_end]
    }

    /// The name and the value of each, with entities left as they are.
    pub fn attributes(&self) -> impl Iterator<Item = Result<(&str, Cow<'_, str>)>> {
        let mut attributes = Attributes::new(&self.tag, self.name_end);
        attributes.with_checks(false);

        attributes.map(|attribute| {
            let attribute = attribute.map_err(|error| self.damaged(error))?;
            let name = attribute.key.into_inner();
            Ok((&name[prefix_length(name)..], attribute.value))
        })
    }

    pub fn attribute(&self, wanted: &str) -> Result<Option<String>> {
        for attribute in self.attributes() {
            let (name, value) = attribute?;
            if name == wanted {
                return self.unescaped(&value).map(Some);
            }
        }
        Ok(None)
    }

    pub fn number_attribute<T: FromStr>(&self, name: &str) -> Result<Option<T>> {
        let value = self.attribute(name)?;
        value.map(|value| self.number(&value)).transpose()
    }

    pub fn flag_attribute(&self, name: &str) -> Result<bool> {
        Ok(self.attribute(name)?.is_some_and(|value| is_true(&value)))
    }

    pub fn unescaped(&self, value: &str) -> Result<String> {
        let text = unescape(value).map_err(|error| self.damaged(error))?;
        Ok(text.into_owned())
    }

    pub fn number<T: FromStr>(&self, text: &str) -> Result<T> {
        let number = text.trim_ascii().parse();
        number.map_err(|_| self.damaged(phrase!("\"{text}\" stands where a number belongs", text)))
    }

    pub fn damaged(&self, reason: impl Display) -> Error {
        unreadable(self.file, reason)
    }

    /// Goes to the next start tag at any depth in `parent`; `false` at the end of `parent`.
    pub fn next_within(&mut self, parent: Element) -> Result<bool> {
        self.advance(parent, None)
    }

    /// Goes to the next child of `parent`; `false` at the end of `parent`.
    pub fn next_child(&mut self, parent: Element) -> Result<bool> {
        while self.advance(parent, None)? {
            if self.depth == parent.0 + 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The same, and adds to `text` what `parent` itself has on the way.
    pub fn next_child_after_text(&mut self, parent: Element, text: &mut String) -> Result<bool> {
        while self.advance(parent, Some(text))? {
            if self.depth == parent.0 + 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds the text of the current element, with that of the elements in it.
    pub fn push_text(&mut self, text: &mut String) -> Result<()> {
        let element = self.element();
        while self.next_child_after_text(element, text)? {
            self.push_text(text)?;
        }
        Ok(())
    }

    fn advance(&mut self, parent: Element, mut text: Option<&mut String>) -> Result<bool> {
        if std::mem::take(&mut self.closes_itself) {
            self.depth -= 1;
        }

        while self.depth >= parent.0 {
            self.buffer.clear();
            self.reader.get_mut().get_mut().set_limit(EVENT_BYTES);
            let event = match self.reader.read_event_into(&mut self.buffer) {
                Ok(event) => event,
                Err(quick_xml::Error::Io(error)) => return Err(read_failed(self.file, &error)),
                Err(error) => return Err(self.ended_early(error)),
            };

            match &event {
                Event::Start(tag) | Event::Empty(tag) => {
                    let name = tag.name().into_inner();
                    (self.name_start, self.name_end) = (prefix_length(name), name.len());
                    self.tag.clear();
                    self.tag.push_str(tag);
                    self.closes_itself = matches!(event, Event::Empty(_));
                    return self.enter();
                }
                Event::End(_) => self.depth = self.depth.saturating_sub(1),
                Event::Eof if self.depth == 0 => break,
                Event::Eof => return Err(self.ended_early(phrase!("a part is cut off"))),
                _ => {
                    if let Some(text) = &mut text
                        && self.depth == parent.0
                    {
                        push_content(self.file, &event, text)?;
                    }
                }
            }
        }
        Ok(false)
    }

    fn enter(&mut self) -> Result<bool> {
        self.depth += 1;
        if self.depth > MOST_DEPTH {
            return Err(self.damaged(phrase!("its elements nest too deeply")));
        }
        Ok(true)
    }

    fn ended_early(&self, reason: impl Display) -> Error {
        if self.reader.get_ref().get_ref().limit() > 0 {
            return self.damaged(reason);
        }
        let finding = limits::exceeded(&kind::LONG_LINE, EVENT_BYTES, Unit::Bytes);
        finding.file(self.file).into()
    }
}

pub(super) fn is_true(value: &str) -> bool {
    value == "1" || value.eq_ignore_ascii_case("true")
}

fn prefix_length(name: &str) -> usize {
    let colon = name.bytes().position(|byte| byte == b':');
    colon.map_or(0, |colon| colon + 1)
}

fn push_content(file: &str, event: &Event<'_>, text: &mut String) -> Result<()> {
    match event {
        Event::Text(content) => text.push_str(content),
        Event::CData(content) => text.push_str(content),
        Event::GeneralRef(entity) => {
            let unknown = || unreadable(file, phrase!("unknown entity &{name};", name = &**entity));
            text.push(letter_of(entity).ok_or_else(unknown)?);
        }
        _ => {}
    }

    if text.len() > limits::LINE_BYTES {
        return Err(too_long(file).into());
    }
    Ok(())
}

fn letter_of(entity: &BytesRef<'_>) -> Option<char> {
    match resolve_xml_entity(entity) {
        Some(text) => text.chars().next(),
        None => entity.resolve_char_ref().ok()?,
    }
}
