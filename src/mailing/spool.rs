//! Text that is written once and read in any order, without holding a large job in memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::Mutex;

use crate::finding::{IoContext, Result, kind};
use crate::support::limits::{self, Unit};
use crate::support::parallel::lock;

/// About 180,000 addresses.
const BYTES_IN_MEMORY: usize = 16 << 20;
const BLOCK_BYTES: u64 = 1 << 16;
const LENGTH_BITS: u32 = 24;

/// Where a text lies in its spool: 40 bits of offset and 24 of length.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span(u64);

impl Span {
    fn start(self) -> u64 {
        self.0 >> LENGTH_BITS
    }

    fn len(self) -> usize {
        (self.0 & ((1 << LENGTH_BITS) - 1)) as usize
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }
}

/// Keeps the newest text in memory and the older in a temporary file that has no name.
#[derive(Default)]
pub(crate) struct Spool {
    file: Option<Mutex<File>>,
    bytes_on_disk: u64,
    memory: String,
}

/// The part of the file that one reader saw last.
#[derive(Default)]
pub(crate) struct Cursor {
    /// Tells the spools of two mailings apart.
    owner: usize,
    start: u64,
    text: String,
}

impl Spool {
    pub fn push(&mut self, text: &str) -> Result<Span> {
        let length = text.len() as u64;
        if length >> LENGTH_BITS != 0 {
            return Err(limits::exceeded(&kind::LONG_ITEM, 1 << LENGTH_BITS, Unit::Bytes).into());
        }

        if self.memory.len() + text.len() > BYTES_IN_MEMORY {
            self.spill().on_temporary_file("write")?;
        }

        let start = self.bytes_on_disk + self.memory.len() as u64;
        self.memory.push_str(text);
        Ok(Span(start << LENGTH_BITS | length))
    }

    fn spill(&mut self) -> io::Result<()> {
        let file = match &self.file {
            Some(file) => file,
            None => self.file.insert(Mutex::new(tempfile::tempfile()?)),
        };

        let mut file = lock(file);
        file.seek(SeekFrom::End(0))?;
        file.write_all(self.memory.as_bytes())?;

        self.bytes_on_disk += self.memory.len() as u64;
        self.memory.clear();
        Ok(())
    }

    #[inline]
    pub fn get<'a>(&'a self, span: Span, cursor: &'a mut Cursor) -> Result<&'a str> {
        if span.is_empty() {
            return Ok("");
        }
        if span.start() < self.bytes_on_disk
            && let Some(file) = &self.file
        {
            return self.read(file, span, cursor).on_temporary_file("read");
        }

        let start = (span.start() - self.bytes_on_disk) as usize;
        Ok(&self.memory[start..start + span.len()])
    }

    fn read<'a>(
        &self,
        file: &Mutex<File>,
        span: Span,
        cursor: &'a mut Cursor,
    ) -> io::Result<&'a str> {
        let owner = std::ptr::from_ref(self).addr();
        let start = span.start();
        let held = cursor.start..=cursor.start + cursor.text.len() as u64;
        let follows = cursor.owner == owner && held.contains(&start);

        if !follows || !held.contains(&(start + span.len() as u64)) {
            // Reading ahead pays only in file order.
            let ahead = if follows { BLOCK_BYTES } else { 0 };
            let left = self.bytes_on_disk - start;
            let length = span.len().max(left.min(ahead) as usize);

            let buffer = std::mem::take(&mut cursor.text).into_bytes();
            let text = read_text(file, start, length, buffer)?;
            *cursor = Cursor { owner, start, text };
        }

        let from = (start - cursor.start) as usize;
        let text = cursor.text.get(from..from + span.len());
        text.ok_or_else(|| io::ErrorKind::InvalidData.into())
    }
}

/// The whole characters among the `length` bytes at `start`.
fn read_text(
    file: &Mutex<File>,
    start: u64,
    length: usize,
    mut buffer: Vec<u8>,
) -> io::Result<String> {
    buffer.resize(length, 0);
    {
        let mut file = lock(file);
        file.seek(SeekFrom::Start(start))?;
        file.read_exact(&mut buffer)?;
    }

    // A block may end inside a character.
    buffer.truncate(encoding_rs::Encoding::utf8_valid_up_to(&buffer));
    String::from_utf8(buffer).map_err(io::Error::other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_past_the_memory_limit_reads_back_in_any_order() {
        let text = |index: usize| format!("{index} {}", "é".repeat(index % 700));
        let mut spool = Spool::default();
        let spans: Vec<_> = (0..30_000)
            .map(|index| spool.push(&text(index)).unwrap())
            .collect();
        assert!(spool.bytes_on_disk > 0 && !spool.memory.is_empty());
        let mut cursor = Cursor::default();
        for index in (0..30_000).chain((0..30_000).map(|step| step * 7919 % 30_000)) {
            assert_eq!(spool.get(spans[index], &mut cursor).unwrap(), text(index));
        }
    }
}
