//! Start tags, attributes and end tags of XML.
//!
//! These are nearly all of a mailing file. Scanning them here, and seeing in the same pass whether a
//! value needs any work, is much quicker than a general parser. quick-xml reads the rest.

use std::fmt::Display;
use std::ops::Range;

use memchr::{memchr, memchr2};
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::finding::{Finding, Kind, kind, phrase};
use crate::support::text::is_tidy_byte;

/// How many characters after a fault a message shows.
const CONTEXT_LENGTH: usize = 40;

/// The class of bytes that may stand in a name.
const NAME: u8 = 0b01;
/// The class of bytes that may stand in a value that needs neither unescaping nor tidying.
const PLAIN: u8 = 0b10;

/// The classes of each byte.
static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut index = 0;
    while index < classes.len() {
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

/// What a `<` begins.
pub(super) enum Markup<'a> {
    /// Its attributes and its end are yet to be read.
    Start(TagName<'a>),
    End(TagName<'a>),
    DocType,
    /// A comment, CDATA section or instruction.
    Aside,
}

#[derive(Clone, Copy)]
pub(super) struct TagName<'a> {
    pub full: &'a str,
    /// Without a namespace prefix.
    pub local: &'a str,
}

impl<'a> TagName<'a> {
    #[inline]
    pub fn without_prefix(name: &'a str) -> Self {
        Self {
            full: name,
            local: name,
        }
    }
}

pub(super) struct Attribute<'a> {
    pub key: &'a str,
    /// What stands between the quotes.
    pub raw: &'a str,
    /// Whether `raw` needs neither unescaping nor tidying.
    pub is_plain: bool,
}

/// What follows a start tag.
pub(super) enum Content {
    /// The tag ends in `/>`.
    Nothing,
    StartsAt(usize),
}

/// A place in the text of a chunk.
///
/// Call [`seek`](Self::seek) and [`open`](Self::open). For a start tag, go on with
/// [`attribute`](Self::attribute) until there is none, and then [`close`](Self::close).
#[derive(Clone)]
pub(super) struct TagScanner<'a> {
    text: &'a str,
    at: usize,
}

/// Tags.
impl<'a> TagScanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn position(&self) -> usize {
        self.at
    }

    /// The text before this place.
    pub fn passed(&self) -> &'a str {
        self.text.get(..self.at).unwrap_or_default()
    }

    pub fn is_at_space(&self) -> bool {
        self.peek().is_ascii_whitespace()
    }

    /// Moves to the next markup, and returns where it starts.
    #[inline]
    pub fn seek(&mut self) -> Option<usize> {
        // Most tags follow the last at once or on the next line, which needs no search.
        self.take(b'\n');
        if self.peek() != b'<' {
            self.at += memchr(b'<', self.text.as_bytes().get(self.at..)?)?;
        }
        Some(self.at)
    }

    /// Reads the markup that [`Self::seek`] found; of a start tag, only the name.
    #[inline]
    pub fn open(&mut self) -> Result<Markup<'a>, Finding> {
        self.at += "<".len();
        if matches!(self.peek(), b'!' | b'?') {
            return self.other_than_tag();
        }
        if !self.take(b'/') {
            return self.name().map(Markup::Start);
        }

        let name = self.name()?;
        self.expect(b'>', &kind::UNFINISHED_END_TAG)?;
        Ok(Markup::End(name))
    }

    /// Has quick-xml read the markup whose `<` has just been passed.
    #[cold]
    fn other_than_tag(&mut self) -> Result<Markup<'a>, Finding> {
        let mut reader = Reader::from_str(&self.text[self.at - 1..]);
        let markup = match reader.read_event().map_err(ill_formed)? {
            Event::DocType(_) => Markup::DocType,
            _ => Markup::Aside,
        };

        self.at += (reader.buffer_position() as usize).saturating_sub(1);
        Ok(markup)
    }

    /// Whether the start tag whose attributes have been read opens an element with text.
    #[cold]
    pub fn text_follows(&self) -> bool {
        let content = self.rest().strip_prefix('>');
        content.is_some_and(|content| !content.trim_start().starts_with("</"))
    }

    /// Ends a start tag after its attributes.
    #[inline]
    pub fn close(&mut self) -> Result<Content, Finding> {
        let is_empty = self.take(b'/');
        self.expect(b'>', &kind::UNFINISHED_START_TAG)?;

        if is_empty {
            Ok(Content::Nothing)
        } else {
            Ok(Content::StartsAt(self.at))
        }
    }

    #[inline(always)]
    fn name(&mut self) -> Result<TagName<'a>, Finding> {
        let start = self.at;
        let mut local_start = start;
        self.skip(NAME);
        while self.take(b':') {
            local_start = self.at;
            self.skip(NAME);
        }
        if self.at == local_start {
            return Err(self.unexpected(&kind::XML_LACKS_NAME));
        }

        // Few names have a prefix, and the others need only one slice.
        let full = &self.text[start..self.at];
        let local = if local_start == start {
            full
        } else {
            &self.text[local_start..self.at]
        };
        Ok(TagName { full, local })
    }
}

/// Attributes.
impl<'a> TagScanner<'a> {
    /// The next attribute of the open start tag.
    #[inline(always)]
    pub fn attribute(&mut self) -> Result<Option<Attribute<'a>>, Finding> {
        self.skip_spaces();
        if matches!(self.peek(), b'/' | b'>') {
            return Ok(None);
        }

        let key = self.name()?.full;
        self.expect(b'=', &kind::XML_LACKS_EQUALS_SIGN)?;
        let quote = self.opening_quote()?;

        let start = self.at;
        let is_plain = self.skip_plain_value(quote);
        if !is_plain {
            self.skip_rest_of_value(quote);
        }
        let raw = &self.text[start..self.at];

        if !self.take(quote) {
            return Err(self.unexpected(&kind::XML_LACKS_CLOSING_QUOTE));
        }
        Ok(Some(Attribute { key, raw, is_plain }))
    }

    /// Passes a value and its closing `"`, and returns where it lies. `None` if it needs any work.
    #[inline(always)]
    pub fn plain_value(&mut self) -> Option<Range<usize>> {
        let start = self.at;
        if !self.skip_plain_value(b'"') {
            return None;
        }

        let value = start..self.at;
        self.at += 1;
        Some(value)
    }

    #[inline(always)]
    fn opening_quote(&mut self) -> Result<u8, Finding> {
        // Nearly every value starts like this.
        if self.take(b'"') {
            return Ok(b'"');
        }

        self.skip_spaces();
        let quote = self.peek();
        if !matches!(quote, b'"' | b'\'') {
            return Err(self.unexpected(&kind::XML_LACKS_OPENING_QUOTE));
        }
        self.at += 1;
        Ok(quote)
    }

    /// Moves through a value for as long as it needs no work. Returns whether that was all of it.
    #[inline(always)]
    fn skip_plain_value(&mut self, quote: u8) -> bool {
        let value_start = self.at;
        loop {
            let word_start = self.at;
            self.skip(PLAIN);
            let follows_word = self.at > word_start;

            // Single spaces between words are tidy, and so is the other kind of quote.
            match self.peek() {
                byte if byte == quote => return follows_word || self.at == value_start,
                b' ' if follows_word => self.at += 1,
                b'"' | b'\'' => self.at += 1,
                _ => return false,
            }
        }
    }

    /// Also stops at a `<`, which most often means that the closing quote is missing.
    #[inline(always)]
    fn skip_rest_of_value(&mut self, quote: u8) {
        let rest = &self.text.as_bytes()[self.at..];
        self.at += memchr2(quote, b'<', rest).unwrap_or(rest.len());
    }
}

/// Bytes.
impl<'a> TagScanner<'a> {
    /// The byte here; 0 at the end.
    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or_default()
    }

    /// Passes `byte` if it stands here, and returns whether it did.
    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    /// Like [`Self::take`], for several bytes.
    #[inline(always)]
    pub fn take_all<const N: usize>(&mut self, bytes: &[u8; N]) -> bool {
        let rest = self.text.as_bytes().get(self.at..).unwrap_or_default();
        let found = rest.first_chunk() == Some(bytes);
        if found {
            self.at += N;
        }
        found
    }

    /// Passes all bytes of `class`.
    #[inline]
    fn skip(&mut self, class: u8) {
        let is_outside = |&byte: &u8| CLASSES[usize::from(byte)] & class == 0;
        let rest = self.text.as_bytes().get(self.at..).unwrap_or_default();
        self.at += rest.iter().position(is_outside).unwrap_or(rest.len());
    }

    #[inline]
    fn skip_spaces(&mut self) {
        while self.peek().is_ascii_whitespace() {
            self.at += 1;
        }
    }

    /// Passes `byte` and any spaces before it, or fails with `fault`.
    #[inline]
    fn expect(&mut self, byte: u8, fault: &'static Kind) -> Result<(), Finding> {
        // There are hardly ever any spaces.
        if self.take(byte) {
            return Ok(());
        }

        self.skip_spaces();
        if !self.take(byte) {
            return Err(self.unexpected(fault));
        }
        Ok(())
    }

    /// A `fault` with the text that stands here, unless the text has run out.
    #[cold]
    fn unexpected(&self, fault: &'static Kind) -> Finding {
        let Some(rest_of_line) = self.rest().lines().next() else {
            return Finding::of(&kind::RECORDS_CUT_OFF).value(phrase!("a tag is never closed"));
        };

        let context: String = rest_of_line.chars().take(CONTEXT_LENGTH).collect();
        Finding::of(fault).value(phrase!("at \"{text}\"", text = context))
    }
}

/// The finding for XML that is wrong in the way that `detail` says.
pub(super) fn ill_formed(detail: impl Display) -> Finding {
    Finding::of(&kind::ILL_FORMED_XML).value(detail)
}
