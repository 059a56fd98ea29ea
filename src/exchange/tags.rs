//! Start tags, attributes and end tags of XML.
//!
//! These are nearly all of a mailing file. Scanning them here, and seeing in the same pass whether a
//! value needs any work, is much quicker than a general parser. quick-xml reads the rest.

use quick_xml::events::Event;

use super::malformed;
use crate::finding::Finding;
use crate::support::text::is_tidy_byte;

const NAME: u8 = 1;
/// May stand in a value that needs neither unescaping nor tidying.
const PLAIN: u8 = 2;

static CLASSES: [u8; 256] = {
    let (mut classes, mut index) = ([0; 256], 0);
    while index < 256 {
        let byte = index as u8;
        if byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | 0x80..) {
            classes[index] |= NAME;
        }
        if is_tidy_byte(byte) && !matches!(byte, b'"' | b'\'' | b'&' | b'<') {
            classes[index] |= PLAIN;
        }
        index += 1;
    }
    classes
};

pub(crate) enum Markup<'a> {
    /// Its attributes and its end follow.
    Start(Name<'a>),
    End(Name<'a>),
    DocType,
    /// A comment, CDATA section or instruction.
    Other,
}

#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub full: &'a str,
    /// Without a namespace prefix.
    pub local: &'a str,
}

pub(crate) struct Attribute<'a> {
    pub key: &'a str,
    pub raw: &'a str,
    /// `raw` is the value as it is.
    pub is_plain: bool,
}

pub(crate) struct Tags<'a> {
    text: &'a str,
    at: usize,
}

pub(crate) fn ill_formed(error: impl std::fmt::Display) -> Finding {
    malformed("the XML is not well formed").value(error)
}

/// Equality for short names, most of which differ in length or first letter.
#[inline]
pub(crate) fn same(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.as_bytes().first() == b.as_bytes().first() && a == b
}

impl<'a> Tags<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The byte here; 0 at the end.
    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    fn skip(&mut self, class: u8) {
        let rest = self.text.as_bytes().get(self.at..).unwrap_or_default();
        self.at += rest
            .iter()
            .position(|&byte| CLASSES[usize::from(byte)] & class == 0)
            .unwrap_or(rest.len());
    }

    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    #[inline]
    fn skip_spaces(&mut self) {
        while self.peek().is_ascii_whitespace() {
            self.at += 1;
        }
    }

    #[inline]
    fn expect(&mut self, byte: u8, what: &'static str) -> Result<(), Finding> {
        if self.peek() != byte {
            self.skip_spaces();
        }
        if self.take(byte) {
            Ok(())
        } else {
            Err(self.unexpected(what))
        }
    }

    #[cold]
    fn unexpected(&self, wanted: &'static str) -> Finding {
        match self.text.get(self.at..).unwrap_or_default().lines().next() {
            Some(rest) => ill_formed(format_args!(
                "at \"{}\"",
                rest.chars().take(40).collect::<String>()
            ))
            .limit(wanted),
            None => malformed("the file is cut off").value("a tag is never closed"),
        }
    }

    #[inline(always)]
    fn name(&mut self) -> Result<Name<'a>, Finding> {
        let (start, mut local) = (self.at, self.at);
        self.skip(NAME);
        while self.take(b':') {
            local = self.at;
            self.skip(NAME);
        }
        if self.at == local {
            return Err(self.unexpected("a name"));
        }
        let full = &self.text[start..self.at];
        Ok(Name {
            full,
            local: if local == start {
                full
            } else {
                &self.text[local..self.at]
            },
        })
    }

    /// Moves to the next markup, and returns where it starts.
    #[inline]
    pub fn seek(&mut self) -> Option<usize> {
        self.take(b'\n');
        if self.peek() != b'<' {
            self.at += memchr::memchr(b'<', self.text.as_bytes().get(self.at..)?)?;
        }
        Some(self.at)
    }

    /// Reads the markup that [`Self::seek`] found; of a start tag, only the name.
    #[inline]
    pub fn open(&mut self) -> Result<Markup<'a>, Finding> {
        self.at += 1;
        if matches!(self.peek(), b'!' | b'?') {
            return self.other();
        }
        if !self.take(b'/') {
            return self.name().map(Markup::Start);
        }
        let name = self.name()?;
        self.expect(b'>', "> after the name of an end tag")
            .map(|()| Markup::End(name))
    }

    #[cold]
    fn other(&mut self) -> Result<Markup<'a>, Finding> {
        let mut reader = quick_xml::Reader::from_str(&self.text[self.at - 1..]);
        let is_doctype = matches!(reader.read_event().map_err(ill_formed)?, Event::DocType(_));
        self.at += (reader.buffer_position() as usize).saturating_sub(1);
        Ok(if is_doctype {
            Markup::DocType
        } else {
            Markup::Other
        })
    }

    /// The next attribute of the open start tag.
    #[inline(always)]
    pub fn attribute(&mut self) -> Result<Option<Attribute<'a>>, Finding> {
        self.skip_spaces();
        if matches!(self.peek(), b'/' | b'>') {
            return Ok(None);
        }
        let key = self.name()?.full;
        self.expect(b'=', "= after the name of an attribute")?;
        let quote = if self.take(b'"') {
            b'"'
        } else {
            self.skip_spaces();
            [b'"', b'\'']
                .into_iter()
                .find(|&quote| self.take(quote))
                .ok_or_else(|| self.unexpected("a value in straight quotes"))?
        };
        let start = self.at;
        let is_plain = loop {
            let word = self.at;
            self.skip(PLAIN);
            // Single spaces between words are tidy, and so is the other kind of quote.
            match self.peek() {
                byte if byte == quote => break self.at > word || self.at == start,
                b' ' if self.at > word => self.at += 1,
                b'"' | b'\'' => self.at += 1,
                _ => break false,
            }
        };
        if !is_plain {
            // A "<" here most often means that the closing quote is missing.
            let rest = &self.text.as_bytes()[self.at..];
            self.at += memchr::memchr2(quote, b'<', rest).unwrap_or(rest.len());
        }
        let raw = &self.text[start..self.at];
        if !self.take(quote) {
            return Err(self.unexpected("a closing quote; write < in a value as &lt;"));
        }
        Ok(Some(Attribute { key, raw, is_plain }))
    }

    /// Whether the start tag whose attributes have been read opens an element with text.
    #[cold]
    pub fn text_follows(&self) -> bool {
        let content = self
            .text
            .get(self.at..)
            .and_then(|rest| rest.strip_prefix('>'));
        content.is_some_and(|content| !content.trim_start().starts_with("</"))
    }

    /// Ends a start tag after its attributes. Returns where the content starts, unless the tag is empty.
    #[inline]
    pub fn close(&mut self) -> Result<Option<usize>, Finding> {
        let is_empty = self.take(b'/');
        self.expect(b'>', "> at the end of a tag")
            .map(|()| (!is_empty).then_some(self.at))
    }
}
