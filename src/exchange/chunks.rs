//! Reading a text file in chunks that can be decoded and tokenised apart.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use memchr::memchr;

use super::cuts::{self, Cut};
use super::text::{self, Bytes};
use crate::finding::{Error, Finding, Phrase, Result, kind, phrase};
use crate::support::limits::{self, Unit};

/// Small enough to stay in a core's cache while it is tokenised.
const CHUNK_BYTES: usize = 1 << 17;
/// How much of a file's start its format is told by.
const HEAD_BYTES: usize = 1 << 15;
const DOS_END_OF_FILE: u8 = 0x1A;

/// Whole lines or tags of a file. Every line ends in LF or CR LF.
pub(crate) struct Chunk {
    bytes: Vec<u8>,
    encoding: &'static Encoding,
    pub first_line: u32,
}

impl Chunk {
    pub fn decode(&self) -> Result<Cow<'_, str>, Finding> {
        text::decode(&self.bytes, self.encoding, self.first_line)
    }

    /// Like [`Self::decode`], but any text that must be converted goes into `buffer`.
    pub(super) fn decode_in<'a>(&'a self, buffer: &'a mut String) -> Result<&'a str, Finding> {
        text::decode_in(&self.bytes, self.encoding, self.first_line, buffer)
    }

    /// The line of the first text that is not ASCII, and the encoding of that text.
    pub(super) fn first_beyond_ascii(&self) -> Option<(u32, &'static Encoding)> {
        let position = Encoding::ascii_valid_up_to(&self.bytes);
        (position < self.bytes.len()).then(|| (self.line_at(position), self.encoding))
    }

    /// The line in which the byte at `position` stands.
    fn line_at(&self, position: usize) -> u32 {
        let line_ends = text::count_line_ends(&self.bytes[..position]);
        self.first_line.saturating_add(line_ends as u32)
    }

    fn first_line_beyond_latin_1(&self) -> Option<u32> {
        // Windows-1252 has letters where Latin-1 has its second set of control codes.
        let is_beyond = |byte: &u8| matches!(byte, 0x80..=0x9F);
        if self.encoding != WINDOWS_1252 {
            return None;
        }

        // Most chunks have none. A fold has no early exit, so it is vectorised.
        let bytes = self.bytes.iter();
        let has_any = bytes.fold(false, |found, byte| found | is_beyond(byte));
        if !has_any {
            return None;
        }

        let position = self.bytes.iter().position(is_beyond)?;
        Some(self.line_at(position))
    }
}

/// The chunks of one file, in order.
pub(crate) struct Chunks<'a> {
    pub file: &'a str,
    source: Bytes<'a>,
    source_is_spent: bool,
    cut: Cut,

    /// What has been read and is in no chunk yet.
    pending: Vec<u8>,
    /// The line in which `pending` starts.
    line: u32,

    /// `None` until the first byte beyond ASCII.
    encoding: Option<&'static Encoding>,
    declared_encoding: Option<&'static Encoding>,
    line_beyond_latin_1: Option<u32>,
    is_utf_16: bool,
    had_padding: bool,
}

impl<'a> Chunks<'a> {
    /// Chunks of whole lines, for a file whose `first_bytes` have been read already.
    pub fn new(file: &'a str, first_bytes: Vec<u8>, rest: Bytes<'a>) -> Result<Self> {
        let is_utf_16 = text::is_utf_16(&first_bytes);
        let (source, encoding) = text::ascii_compatible(first_bytes, rest);
        let mut chunks = Self {
            file,
            source,
            source_is_spent: false,
            cut: cuts::after_last_line,
            pending: Vec::new(),
            line: 1,
            encoding,
            declared_encoding: None,
            line_beyond_latin_1: None,
            is_utf_16,
            had_padding: false,
        };

        chunks.read_more()?;
        Ok(chunks)
    }

    /// The start of the file, to tell its format by. Ask before the first chunk is taken.
    pub fn head(&self) -> Cow<'_, str> {
        let encoding = self
            .encoding
            .unwrap_or_else(|| text::detect(&self.pending, None));

        let head = &self.pending[..self.pending.len().min(HEAD_BYTES)];
        let (text, _had_errors) = encoding.decode_without_bom_handling(head);
        text
    }

    /// Cuts at tags instead of lines, and heeds the encoding that the XML declares.
    pub(crate) fn treat_as_xml(&mut self, declared_encoding: Option<&'static Encoding>) {
        self.cut = cuts::before_last_start_tag;
        self.declared_encoding = declared_encoding;
    }

    /// The first line so far whose text is Windows-1252 but not Latin-1.
    pub(super) fn line_beyond_latin_1(&self) -> Option<u32> {
        self.line_beyond_latin_1
    }

    /// Whether the file is UTF-16, though its chunks are UTF-8.
    pub(super) fn is_utf_16(&self) -> bool {
        self.is_utf_16
    }

    /// Whether control characters followed the last line. They are in no chunk.
    pub(super) fn had_padding(&self) -> bool {
        self.had_padding
    }

    fn next_chunk(&mut self) -> Result<Option<Chunk>> {
        let length = self.read_to_cut()?;
        if length == 0 {
            return Ok(None);
        }

        let rest = self.pending.split_off(length);
        let mut bytes = std::mem::replace(&mut self.pending, rest);
        mend_line_ends(&mut bytes);

        if self.encoding.is_none() && !bytes.is_ascii() {
            self.encoding = Some(text::detect(&bytes, self.declared_encoding));
        }
        let chunk = Chunk {
            bytes,
            encoding: self.encoding.unwrap_or(UTF_8),
            first_line: self.line,
        };

        if self.line_beyond_latin_1.is_none() {
            self.line_beyond_latin_1 = chunk.first_line_beyond_latin_1();
        }
        self.line = chunk.line_at(length);
        Ok(Some(chunk))
    }

    /// Reads until a chunk is pending, and returns its length: 0 at the end of the file.
    fn read_to_cut(&mut self) -> Result<usize> {
        while !self.source_is_spent {
            if self.pending.len() >= CHUNK_BYTES
                && let Some(length) = (self.cut)(&self.pending)
                && length > 0
            {
                return Ok(length);
            }

            if self.pending.len() > limits::LINE_BYTES {
                let finding = limits::exceeded(&kind::LONG_LINE, limits::LINE_BYTES, Unit::Bytes);
                return Err(finding.file(self.file).line(self.line).into());
            }
            self.read_more()?;
        }

        self.had_padding |= trim_padding(&mut self.pending);
        Ok(self.pending.len())
    }

    fn read_more(&mut self) -> Result<()> {
        self.pending.reserve(CHUNK_BYTES);
        let mut portion = self.source.by_ref().take(CHUNK_BYTES as u64);
        let count = portion
            .read_to_end(&mut self.pending)
            .map_err(|error| read_error(self.file, error))?;

        self.source_is_spent = count < CHUNK_BYTES;
        Ok(())
    }
}

impl Iterator for Chunks<'_> {
    type Item = Result<Chunk>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_chunk().transpose()
    }
}

/// A failed read is the file's fault if unzipping found it damaged, else the system's.
pub(crate) fn read_error(file: &str, error: io::Error) -> Error {
    if error.raw_os_error().is_some() {
        return Error::io(phrase!("read {file}", file), error);
    }

    let finding = Finding::of(&kind::DAMAGED_ZIP).value(Phrase::recognised(error));
    finding.file(file).into()
}

/// Removes what fixed-size records and DOS editors leave after the last line. Returns whether that
/// was more than line ends.
fn trim_padding(bytes: &mut Vec<u8>) -> bool {
    let mut had_padding = false;
    while let Some(&byte @ (0 | DOS_END_OF_FILE | b'\r' | b'\n')) = bytes.last() {
        had_padding |= !byte.is_ascii_whitespace();
        bytes.pop();
    }
    had_padding
}

/// Turns each carriage return that ends a line on its own into a line feed.
fn mend_line_ends(bytes: &mut [u8]) {
    let mut from = 0;
    while let Some(offset) = memchr(b'\r', &bytes[from..]) {
        let at = from + offset;
        if bytes.get(at + 1) != Some(&b'\n') {
            bytes[at] = b'\n';
        }
        from = at + 1;
    }
}
