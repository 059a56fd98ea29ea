//! A zlib encoder for page content, with one Huffman code made in advance.
//!
//! A general compressor spends longer building its tables for a page of 900 bytes than we spend on
//! the whole rest of the piece. Our pages are mostly spaces and digits, so one fixed code halves them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::LazyLock;

const END_OF_BLOCK: usize = 256;
/// The order in which RFC 1951, 3.2.7, lists the lengths of the code for code lengths.
const LENGTH_ORDER: [u8; 19] = [
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
];
const REPEAT_LENGTH: u32 = 16;

/// How often a byte occurs in a page, roughly. Equal weights in runs keep the header short, and
/// their narrow range keeps every code within 14 bits.
fn weight(symbol: usize) -> u32 {
    match u8::try_from(symbol).unwrap_or(u8::MAX) {
        b' ' => 2400,
        b'1' => 1000,
        0 | b'0' | b'e' | b'r' | b'\n' | b'f' => 650,
        b'2' | b'3' | b'4' => 250,
        b'5'..=b'9' => 120,
        b'a'..=b'z' | b'T' | b'('..=b'/' => 24,
        b'A'..=b'Z' => 8,
        _ => 1,
    }
}

struct Code {
    /// Each symbol's bits in writing order, and their count.
    symbols: [(u32, u32); END_OF_BLOCK + 1],
    header: Bits,
}

static CODE: LazyLock<Code> = LazyLock::new(|| {
    let lengths = code_lengths();
    let mut symbols = [(0, 0); END_OF_BLOCK + 1];
    let mut next = 0;
    for length in 1..=15 {
        for symbol in (0..=END_OF_BLOCK).filter(|&symbol| lengths[symbol] == length) {
            symbols[symbol] = (reversed(next, length), length);
            next += 1;
        }
        next <<= 1;
    }
    Code {
        symbols,
        header: header(&lengths),
    }
});

fn reversed(code: u32, length: u32) -> u32 {
    code.reverse_bits() >> (32 - length)
}

fn code_lengths() -> [u32; END_OF_BLOCK + 1] {
    let mut lengths = [0; END_OF_BLOCK + 1];
    let mut trees: BinaryHeap<_> = (0..=END_OF_BLOCK)
        .map(|symbol| Reverse((weight(symbol), vec![symbol])))
        .collect();
    while let (Some(Reverse(a)), Some(Reverse(b))) = (trees.pop(), trees.pop()) {
        let symbols = [a.1, b.1].concat();
        symbols.iter().for_each(|&symbol| lengths[symbol] += 1);
        trees.push(Reverse((a.0 + b.0, symbols)));
    }
    lengths
}

/// The zlib header and the head of one final block with a dynamic code.
fn header(lengths: &[u32]) -> Bits {
    let mut bits = Bits {
        bytes: vec![0x78, 0x01],
        pending: 0,
        count: 0,
    };
    // Final and dynamic; 257 literal codes; 2 distance codes; 19 code-length codes.
    for (value, count) in [(0b101, 3), (0, 5), (1, 5), (15, 4)] {
        bits.push(value, count);
    }
    // Lengths 1 to 15 and "repeat" take four bits each, which is a complete code.
    for symbol in LENGTH_ORDER {
        bits.push(if (1..=16).contains(&symbol) { 4 } else { 0 }, 3);
    }
    // The two distance codes are never used, but some readers insist on a complete code.
    for run in [lengths, &[1, 1]].concat().chunk_by(u32::eq) {
        bits.push(reversed(run[0] - 1, 4), 4);
        for repeats in run[1..].chunks(6) {
            if repeats.len() < 3 {
                repeats
                    .iter()
                    .for_each(|length| bits.push(reversed(length - 1, 4), 4));
            } else {
                bits.push(reversed(REPEAT_LENGTH - 1, 4), 4);
                bits.push(repeats.len() as u32 - 3, 2);
            }
        }
    }
    bits
}

struct Bits {
    bytes: Vec<u8>,
    pending: u64,
    count: u32,
}

impl Bits {
    fn push(&mut self, value: u32, count: u32) {
        self.pending |= u64::from(value) << self.count;
        self.count += count;
        while self.count >= 8 {
            self.bytes.push(self.pending as u8);
            (self.pending, self.count) = (self.pending >> 8, self.count - 8);
        }
    }
}

/// Bits in writing order and their count, at most 56: they must fit beside the 7 that may be waiting.
type Word = (u64, u32);

impl Code {
    #[inline]
    fn join(&self, (bits, length): Word, symbol: usize) -> Word {
        let (more, count) = self.symbols[symbol];
        (bits | u64::from(more) << length, length + count)
    }

    #[inline]
    fn word(&self, bytes: &[u8]) -> Word {
        bytes
            .iter()
            .fold((0, 0), |word, &byte| self.join(word, byte.into()))
    }
}

/// Content that many pages have, coded once.
pub(in crate::output) struct Phrase {
    plain: Box<[u8]>,
    words: Box<[Word]>,
}

impl Phrase {
    pub fn new(plain: &[u8]) -> Self {
        let mut words: Vec<Word> = Vec::new();
        for &byte in plain {
            match words
                .last_mut()
                .filter(|word| word.1 + CODE.symbols[usize::from(byte)].1 <= 56)
            {
                Some(word) => *word = CODE.join(*word, byte.into()),
                None => words.push(CODE.word(&[byte])),
            }
        }
        Self {
            plain: plain.into(),
            words: words.into(),
        }
    }
}

/// The content of one page, on its way to a zlib stream.
#[derive(Default)]
pub(in crate::output) struct Content {
    /// Operators may be appended here at any time.
    pub plain: Vec<u8>,
    /// How much of `plain` is in `words`.
    coded: usize,
    words: Vec<Word>,
    stream: Vec<u8>,
}

impl Content {
    #[inline]
    pub fn push(&mut self, phrase: &Phrase) {
        if self.coded < self.plain.len() {
            self.code_the_rest();
        }
        self.plain.extend_from_slice(&phrase.plain);
        self.words.extend_from_slice(&phrase.words);
        self.coded = self.plain.len();
    }

    fn code_the_rest(&mut self) {
        let (code, (fours, rest)) = (&*CODE, self.plain[self.coded..].as_chunks::<4>());
        // In two halves, so that no shift waits for more than one other.
        self.words.extend(fours.iter().map(|four| {
            let (first, second) = (code.word(&four[..2]), code.word(&four[2..]));
            (first.0 | second.0 << first.1, first.1 + second.1)
        }));
        self.words.push(code.word(rest));
    }

    /// The finished stream. The content is empty again afterwards.
    pub fn take(&mut self) -> &[u8] {
        self.code_the_rest();
        self.words.push(CODE.join((0, 0), END_OF_BLOCK));
        let (header, stream) = (&CODE.header, &mut self.stream);
        stream.resize(
            stream
                .len()
                .max(header.bytes.len() + 7 * self.words.len() + 16),
            0,
        );
        stream[..header.bytes.len()].copy_from_slice(&header.bytes);
        let (mut at, mut pending, mut count) = (header.bytes.len(), header.pending, header.count);
        for &(bits, length) in &self.words {
            (pending, count) = (pending | bits << count, count + length);
            // All eight bytes are stored, though only the whole ones count.
            stream[at..at + 8].copy_from_slice(&pending.to_le_bytes());
            at += count as usize / 8;
            (pending, count) = (pending >> (count & !7), count & 7);
        }
        let end = at + usize::from(count > 0);
        stream[end..end + 4]
            .copy_from_slice(&simd_adler32::adler32(&&self.plain[..]).to_be_bytes());
        self.plain.clear();
        self.words.clear();
        self.coded = 0;
        &stream[..end + 4]
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn four_codes_fit_in_one_word() {
        assert!(
            code_lengths()
                .iter()
                .all(|length| (1..=14).contains(length))
        );
    }

    #[test]
    fn zlib_reads_back_every_byte_and_length() {
        let all: Vec<u8> = (0..=255).rev().cycle().take(600).collect();
        let mut content = Content::default();
        for length in (0..all.len()).rev() {
            content.plain.extend(&all[..length / 3]);
            content.push(&Phrase::new(&all[length / 3..length / 2]));
            content.plain.extend(&all[length / 2..length]);
            let mut inflated = Vec::new();
            flate2::read::ZlibDecoder::new(content.take())
                .read_to_end(&mut inflated)
                .unwrap();
            assert_eq!(inflated, all[..length]);
        }
    }
}
