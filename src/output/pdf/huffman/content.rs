//! The content of a page, coded as it grows.

use simd_adler32::adler32;

use super::code::{CODE, COPIED_BYTES, Word};

/// Content that many pages have, coded once.
pub(crate) struct Phrase {
    plain: Box<[u8]>,
    words: Vec<Word>,
}

impl Phrase {
    /// Lines that will always stand directly after the bytes `before`. Where a line ends like the
    /// one above it, that end is coded as a copy.
    pub fn after(before: &[u8], plain: &[u8]) -> Self {
        let mut phrase = Self {
            plain: plain.into(),
            words: Vec::new(),
        };

        let mut above = before;
        for line in plain.split_inclusive(|&byte| byte == b'\n') {
            if let Some((start, end)) = line.split_last_chunk::<COPIED_BYTES>()
                && above.ends_with(end)
                && let Some(copy) = CODE.of_copy(line.len())
            {
                phrase.push_bytes(start);
                phrase.push(copy);
            } else {
                phrase.push_bytes(line);
            }
            above = line;
        }
        phrase
    }

    fn push_bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.push(CODE.of_byte(byte));
        }
    }

    fn push(&mut self, code: Word) {
        if let Some(last) = self.words.last_mut()
            && last.length + code.length <= Word::LONGEST
        {
            *last = last.followed_by(code);
        } else {
            self.words.push(code);
        }
    }
}

/// The content of one page, on its way to a zlib stream.
pub(crate) struct PageContent {
    /// Operators may be appended here at any time.
    pub plain: Vec<u8>,
    /// How much of `plain` is in `stream`.
    coded: usize,
    stream: Stream,
}

impl Default for PageContent {
    fn default() -> Self {
        Self {
            plain: Vec::new(),
            coded: 0,
            stream: Stream::new(),
        }
    }
}

impl PageContent {
    #[inline]
    pub fn push(&mut self, phrase: &Phrase) {
        if self.coded < self.plain.len() {
            self.code_the_rest();
        }

        self.plain.extend_from_slice(&phrase.plain);
        self.stream.write(phrase.words.iter().copied());
        self.coded = self.plain.len();
    }

    /// The finished stream. The content is empty again afterwards.
    pub fn take(&mut self) -> &[u8] {
        self.code_the_rest();
        let checksum = adler32(&self.plain.as_slice());

        self.plain.clear();
        self.coded = 0;
        self.stream.finish(checksum)
    }

    fn code_the_rest(&mut self) {
        let code = &*CODE;
        let (fours, rest) = self.plain[self.coded..].as_chunks();

        self.stream.write(code.of_fours(fours));
        self.stream
            .write(rest.iter().map(|&byte| code.of_byte(byte)));
    }
}

/// A zlib stream that is being written.
struct Stream {
    /// The header stays from page to page. It never shrinks, so that it need not be cleared.
    bytes: Vec<u8>,
    /// How many of the bytes are complete.
    length: usize,
    /// The bits after those.
    waiting: Word,
}

impl Stream {
    fn new() -> Self {
        let header = &CODE.header;
        Self {
            bytes: header.bytes.clone(),
            length: header.bytes.len(),
            waiting: header.waiting,
        }
    }

    #[inline]
    fn write(&mut self, words: impl ExactSizeIterator<Item = Word>) {
        const BYTES_PER_STORE: usize = size_of::<u64>();

        // One more store leaves room for the checksum.
        let needed = self.length + BYTES_PER_STORE * (words.len() + 1);
        if self.bytes.len() < needed {
            self.bytes.resize(needed, 0);
        }

        let (bytes, mut at, mut waiting) = (self.bytes.as_mut_slice(), self.length, self.waiting);
        for word in words {
            // All eight bytes are stored, though only the whole ones count.
            let all = waiting.followed_by(word);
            bytes[at..at + BYTES_PER_STORE].copy_from_slice(&all.bits.to_le_bytes());
            at += all.whole_bytes();
            waiting = all.after_whole_bytes();
        }
        (self.length, self.waiting) = (at, waiting);
    }

    /// Ends the stream, and goes back to the end of its header for the next.
    fn finish(&mut self, checksum: u32) -> &[u8] {
        self.write([CODE.end_of_block()].into_iter());

        let block_end = self.length + usize::from(self.waiting.length > 0);
        let end = block_end + size_of_val(&checksum);
        self.bytes[block_end..end].copy_from_slice(&checksum.to_be_bytes());

        self.length = CODE.header.bytes.len();
        self.waiting = CODE.header.waiting;
        &self.bytes[..end]
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::read::ZlibDecoder;

    use super::*;

    fn inflated(stream: &[u8]) -> Vec<u8> {
        let mut plain = Vec::new();
        ZlibDecoder::new(stream).read_to_end(&mut plain).unwrap();
        plain
    }

    #[test]
    fn zlib_reads_back_every_byte_and_length() {
        let all: Vec<u8> = (0..=255).rev().cycle().take(600).collect();
        let mut content = PageContent::default();

        for length in (0..all.len()).rev() {
            content.plain.extend(&all[..length / 3]);
            content.push(&Phrase::after(b"", &all[length / 3..length / 2]));
            content.plain.extend(&all[length / 2..length]);

            assert_eq!(inflated(content.take()), all[..length]);
        }
    }

    #[test]
    fn zlib_reads_back_lines_of_any_length_that_end_alike() {
        const END: &str = " 1 re f\n";
        let lines: String = (0..30).map(|digits| "7".repeat(digits) + END).collect();
        let mut content = PageContent::default();

        for start in 0..lines.len() {
            let (before, rest) = lines.as_bytes().split_at(start);
            content.plain.extend(before);
            content.push(&Phrase::after(before, rest));

            assert_eq!(inflated(content.take()), lines.as_bytes());
        }
    }

    #[test]
    fn copies_make_a_stream_shorter() {
        let lines = b"143 0 1 1 re f\n146 0 2 1 re f\n149 0 1 1 re f\n";
        let mut content = PageContent::default();

        content.plain.extend(lines);
        let without_copies = content.take().len();
        content.push(&Phrase::after(b"", lines));

        assert!(content.take().len() < without_copies);
    }
}
