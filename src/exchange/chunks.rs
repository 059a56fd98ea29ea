//! Cutting a text file into chunks that can be decoded and tokenised apart.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8};
use memchr::{memchr, memchr_iter, memchr2, memrchr2};

use super::text;
use super::text::Bytes;
use crate::finding::Error;
use crate::finding::{Finding, Result, kind};
use crate::support::limits;

/// Small enough to stay in a core's cache while it is tokenised.
const CHUNK_BYTES: usize = 1 << 17;

/// Where a chunk may end: the last such place in the bytes, if there is one.
pub(crate) type Cut = fn(&[u8]) -> Option<usize>;

pub(crate) struct Chunk {
    bytes: Vec<u8>,
    encoding: &'static Encoding,
    pub first_line: u32,
}

impl Chunk {
    pub fn decode(&self) -> Result<Cow<'_, str>, Finding> {
        text::decode(&self.bytes, self.encoding, self.first_line)
    }
}

pub(crate) struct Chunks<'a> {
    pub file: &'a str,
    source: Bytes<'a>,
    pub cut: Cut,
    /// `None` until the first byte beyond ASCII.
    encoding: Option<&'static Encoding>,
    pub declared: Option<&'static Encoding>,
    carried: Vec<u8>,
    line: u32,
    at_end: bool,
    /// The first line whose text is Windows-1252 but not Latin-1.
    pub beyond_latin_1: Option<u32>,
}

impl<'a> Chunks<'a> {
    pub fn new(file: &'a str, head: Vec<u8>, rest: Bytes<'a>) -> Result<Self> {
        let (source, encoding) = text::ascii_compatible(head, rest);
        let mut chunks = Self {
            file,
            source,
            cut: after_last_line,
            encoding,
            declared: None,
            carried: Vec::new(),
            line: 1,
            at_end: false,
            beyond_latin_1: None,
        };
        chunks.fill()?;
        Ok(chunks)
    }

    /// The start of the file, to tell its format by.
    pub fn head(&self) -> Cow<'_, str> {
        let encoding = self
            .encoding
            .unwrap_or_else(|| text::detect(&self.carried, None));
        encoding
            .decode_without_bom_handling(&self.carried[..self.carried.len().min(1 << 15)])
            .0
    }

    fn fill(&mut self) -> Result<()> {
        self.carried.reserve(CHUNK_BYTES);
        let mut portion = self.source.by_ref().take(CHUNK_BYTES as u64);
        self.at_end = portion
            .read_to_end(&mut self.carried)
            .map_err(|error| read_error(self.file, error))?
            < CHUNK_BYTES;
        Ok(())
    }

    fn next_chunk(&mut self) -> Result<Option<Chunk>> {
        let end = loop {
            if self.at_end {
                // Fixed-size records and DOS editors leave these after the last line.
                let padding = |byte: &u8| matches!(byte, 0 | 0x1A | b'\r' | b'\n');
                self.carried.truncate(
                    self.carried
                        .iter()
                        .rposition(|byte| !padding(byte))
                        .map_or(0, |last| last + 1),
                );
                break self.carried.len();
            }
            let full = self.carried.len() >= CHUNK_BYTES;
            match full.then(|| (self.cut)(&self.carried)).flatten() {
                Some(end) if end > 0 => break end,
                _ if self.carried.len() > limits::LINE_BYTES => {
                    let finding = limits::exceeded(&kind::LONG_LINE, limits::LINE_BYTES, "bytes");
                    return Err(finding.file(self.file).line(self.line).into());
                }
                _ => self.fill()?,
            }
        };
        if end == 0 {
            return Ok(None);
        }
        let rest = self.carried.split_off(end);
        let mut bytes = std::mem::replace(&mut self.carried, rest);
        if memchr(b'\r', &bytes).is_some() {
            mend_line_ends(&mut bytes);
        }
        if self.encoding.is_none() && !bytes.is_ascii() {
            self.encoding = Some(text::detect(&bytes, self.declared));
        }
        let encoding = self.encoding.unwrap_or(UTF_8);
        let first_line = self.line;
        let line_at = |end: usize| {
            first_line.saturating_add(memchr_iter(b'\n', &bytes[..end]).count() as u32)
        };
        if encoding == encoding_rs::WINDOWS_1252 && self.beyond_latin_1.is_none() {
            let beyond = |byte: &u8| byte & 0xE0 == 0x80;
            // The fold has no early exit, so it is vectorised.
            if bytes.iter().fold(false, |found, byte| found | beyond(byte)) {
                self.beyond_latin_1 = bytes.iter().position(beyond).map(line_at);
            }
        }
        self.line = line_at(bytes.len());
        Ok(Some(Chunk {
            bytes,
            encoding,
            first_line,
        }))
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
        return Error::io(format_args!("read {file}"), error);
    }
    damaged_archive(error).file(file).into()
}

pub(crate) fn damaged_archive(reason: impl std::fmt::Display) -> Finding {
    Finding::error("MID-2020", "the file cannot be unzipped")
        .value(reason)
        .fix("download or zip it again, without a password")
}

/// Turns each carriage return that ends a line on its own into a line feed.
fn mend_line_ends(bytes: &mut [u8]) {
    let mut from = 0;
    while let Some(offset) = memchr(b'\r', &bytes[from..]) {
        from += offset + 1;
        if bytes.get(from) != Some(&b'\n') {
            bytes[from - 1] = b'\n';
        }
    }
}

pub(crate) fn after_last_line(bytes: &[u8]) -> Option<usize> {
    // The very last byte may be the first half of CR LF.
    let last = memrchr2(b'\n', b'\r', &bytes[..bytes.len().checked_sub(1)?])?;
    Some(
        last + if bytes[last..].starts_with(b"\r\n") {
            2
        } else {
            1
        },
    )
}

/// Before the last start tag that is outside any comment, CDATA section or instruction, so that no
/// element is parted from its text.
pub(crate) fn before_last_start_tag(bytes: &[u8]) -> Option<usize> {
    let last_start = |from: usize, to: usize| {
        let mut tags = memchr::memrchr_iter(b'<', &bytes[from..to]).map(|at| from + at);
        tags.find(|&at| bytes.get(at + 1).is_some_and(|next| !b"/!?".contains(next)))
    };
    let (mut cut, mut plain_from, mut from) = (None, 0, 0);
    while let Some(offset) = memchr2(b'!', b'?', &bytes[from..]) {
        let mark = from + offset;
        from = mark + 1;
        if mark == plain_from || bytes[mark - 1] != b'<' {
            continue;
        }
        cut = last_start(plain_from, mark - 1).or(cut);
        let (opening, closing): (usize, &[u8]) = match bytes[mark..] {
            [b'?', ..] => (0, b"?>"),
            [b'!', b'-', b'-', ..] => (2, b"-->"),
            [b'!', b'[', ..] => (0, b"]]>"),
            _ => (0, b">"),
        };
        from += opening;
        let Some(length) = memchr::memmem::find(&bytes[from..], closing) else {
            return cut;
        };
        from += length + closing.len();
        plain_from = from;
    }
    last_start(plain_from, bytes.len()).or(cut)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn xml_is_never_cut_inside_a_comment_or_before_an_end_tag() {
        assert_eq!(before_last_start_tag(b"<a><b>text</b>"), Some(3));
        assert_eq!(before_last_start_tag(b"<a><b/><!-- <c/> --></a>"), Some(3));
        assert_eq!(before_last_start_tag(b"<a><b/><!--> <c/>"), Some(3));
        assert_eq!(before_last_start_tag(b"<a><b><![CDATA[ <c> <d"), Some(3));
        assert_eq!(before_last_start_tag(b"<?x <y ?><a v='hi!'/><b"), Some(21));
    }

    #[test]
    fn lines_are_never_cut_between_cr_and_lf() {
        assert_eq!(after_last_line(b"a\r\nb\r"), Some(3));
        assert_eq!(after_last_line(b"a\r\nb\r\n"), Some(6));
    }
}
