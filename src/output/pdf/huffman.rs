//! A zlib encoder for page content, with one Huffman code made in advance.
//!
//! A general compressor spends longer building its tables for a page of 900 bytes than we spend on
//! the whole rest of the piece. Our pages are mostly spaces and digits, so one fixed code halves
//! them. A stream is one block of RFC 1951 with literals only.
//!
//! `benches/stages.rs` includes this file to measure it, so it imports nothing from the crate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::LazyLock;

use simd_adler32::adler32;

/// The symbols are the bytes, and then this one.
const END_OF_BLOCK: usize = 256;
const SYMBOLS: usize = END_OF_BLOCK + 1;
/// The longest code that the format allows.
const LONGEST_CODE: u32 = 15;

static CODE: LazyLock<HuffmanCode> = LazyLock::new(HuffmanCode::new);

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

/// Some bits, of which the lowest is written first.
#[derive(Clone, Copy, Default)]
struct Word {
    bits: u64,
    length: u32,
}

impl Word {
    /// A word must fit in 64 bits beside the 7 that may be waiting for their byte to fill.
    const LONGEST: u32 = 56;

    /// A number, which is written from its lowest bit.
    fn number(value: u32, length: u32) -> Self {
        Self {
            bits: value.into(),
            length,
        }
    }

    /// A Huffman code, which is written from its highest bit.
    fn code(code: u32, length: u32) -> Self {
        Self::number(code.reverse_bits() >> (u32::BITS - length), length)
    }

    #[inline]
    fn followed_by(self, next: Self) -> Self {
        Self {
            bits: self.bits | next.bits << self.length,
            length: self.length + next.length,
        }
    }

    #[inline]
    fn whole_bytes(self) -> usize {
        self.length as usize / 8
    }

    #[inline]
    fn after_whole_bytes(self) -> Self {
        Self {
            bits: self.bits >> (self.length / 8 * 8),
            length: self.length % 8,
        }
    }
}

struct HuffmanCode {
    by_symbol: [Word; SYMBOLS],
    header: Header,
}

impl HuffmanCode {
    /// Hands out the codes by length and then by symbol, as RFC 1951, 3.2.2, prescribes.
    fn new() -> Self {
        let lengths = code_lengths();

        let mut by_symbol = [Word::default(); SYMBOLS];
        let mut next_code = 0;
        for length in 1..=LONGEST_CODE {
            for symbol in (0..SYMBOLS).filter(|&symbol| lengths[symbol] == length) {
                by_symbol[symbol] = Word::code(next_code, length);
                next_code += 1;
            }
            next_code <<= 1;
        }

        Self {
            by_symbol,
            header: Header::new(&lengths),
        }
    }

    #[inline]
    fn of_byte(&self, byte: u8) -> Word {
        self.by_symbol[usize::from(byte)]
    }

    /// Up to four bytes fit in a word.
    #[inline]
    fn of_bytes(&self, bytes: &[u8]) -> Word {
        let codes = bytes.iter().map(|&byte| self.of_byte(byte));
        codes.fold(Word::default(), Word::followed_by)
    }
}

/// Huffman's method: join the two lightest trees until one is left.
fn code_lengths() -> [u32; SYMBOLS] {
    let leaves = (0..SYMBOLS).map(|symbol| Reverse((weight(symbol), vec![symbol])));
    let mut trees: BinaryHeap<_> = leaves.collect();

    let mut lengths = [0; SYMBOLS];
    while let Some(Reverse((weight, mut symbols))) = trees.pop()
        && let Some(Reverse((other_weight, other_symbols))) = trees.pop()
    {
        symbols.extend(other_symbols);
        for &symbol in &symbols {
            lengths[symbol] += 1;
        }
        trees.push(Reverse((weight + other_weight, symbols)));
    }
    lengths
}

/// What every stream starts with: the zlib header, and the code as RFC 1951, 3.2.7, describes it.
struct Header {
    bytes: Vec<u8>,
    /// The last bits, which do not fill a byte.
    waiting: Word,
}

impl Header {
    /// Deflate with a window of 32 KiB, at the fastest level.
    const ZLIB: [u8; 2] = [0x78, 0x01];

    /// The lengths of our code are themselves coded, with these symbols in this order.
    const LENGTH_SYMBOLS: [u32; 19] = [
        16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
    ];
    /// The length symbol that repeats the last length 3 to 6 times.
    const REPEAT: u32 = 16;
    const FEWEST_REPEATS: usize = 3;
    const MOST_REPEATS: usize = 6;
    /// Lengths 1 to 15 and "repeat" take this many bits each, which is a complete code.
    const LENGTH_SYMBOL_BITS: u32 = 4;

    /// No distance is ever written, but some readers insist on a complete code for them.
    const DISTANCE_LENGTHS: [u32; 2] = [1, 1];

    fn new(lengths: &[u32]) -> Self {
        let mut header = Self {
            bytes: Self::ZLIB.into(),
            waiting: Word::default(),
        };

        header.push(Word::number(1, 1)); // The final block,
        header.push(Word::number(2, 2)); // with a code of its own,
        header.push(Word::number(0, 5)); // of 257 + 0 symbols,
        header.push(Word::number(1, 5)); // 1 + 1 distances
        header.push(Word::number(15, 4)); // and 4 + 15 length symbols.

        for symbol in Self::LENGTH_SYMBOLS {
            let is_used = (1..=Self::REPEAT).contains(&symbol);
            let bits = if is_used { Self::LENGTH_SYMBOL_BITS } else { 0 };
            header.push(Word::number(bits, 3));
        }

        let all_lengths = [lengths, &Self::DISTANCE_LENGTHS].concat();
        for equal_lengths in all_lengths.chunk_by(u32::eq) {
            header.push_equal_lengths(equal_lengths);
        }
        header
    }

    fn push_equal_lengths(&mut self, lengths: &[u32]) {
        self.push_length_symbol(lengths[0]);

        for repeats in lengths[1..].chunks(Self::MOST_REPEATS) {
            if let Some(extra) = repeats.len().checked_sub(Self::FEWEST_REPEATS) {
                self.push_length_symbol(Self::REPEAT);
                self.push(Word::number(extra as u32, 2));
            } else {
                for &length in repeats {
                    self.push_length_symbol(length);
                }
            }
        }
    }

    fn push_length_symbol(&mut self, symbol: u32) {
        self.push(Word::code(symbol - 1, Self::LENGTH_SYMBOL_BITS));
    }

    fn push(&mut self, word: Word) {
        let all = self.waiting.followed_by(word);
        let bytes = all.bits.to_le_bytes();
        self.bytes.extend(&bytes[..all.whole_bytes()]);
        self.waiting = all.after_whole_bytes();
    }
}

/// Content that many pages have, coded once.
pub(super) struct Phrase {
    plain: Box<[u8]>,
    words: Box<[Word]>,
}

impl Phrase {
    pub fn new(plain: &[u8]) -> Self {
        let mut words: Vec<Word> = Vec::new();
        for &byte in plain {
            let code = CODE.of_byte(byte);
            if let Some(last) = words.last_mut()
                && last.length + code.length <= Word::LONGEST
            {
                *last = last.followed_by(code);
            } else {
                words.push(code);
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
pub(super) struct PageContent {
    /// Operators may be appended here at any time.
    pub plain: Vec<u8>,
    /// How much of `plain` is in `words`.
    coded: usize,
    words: Vec<Word>,
    /// Never shrinks, so that it need not be cleared for the next page.
    stream: Vec<u8>,
}

impl PageContent {
    #[inline]
    pub fn push(&mut self, phrase: &Phrase) {
        if self.coded < self.plain.len() {
            self.code_the_rest();
        }

        self.plain.extend_from_slice(&phrase.plain);
        self.words.extend_from_slice(&phrase.words);
        self.coded = self.plain.len();
    }

    /// The finished stream. The content is empty again afterwards.
    pub fn take(&mut self) -> &[u8] {
        self.code_the_rest();
        self.words.push(CODE.by_symbol[END_OF_BLOCK]);
        let block_end = self.write_block();

        let checksum = adler32(&self.plain.as_slice()).to_be_bytes();
        let end = block_end + checksum.len();
        self.stream[block_end..end].copy_from_slice(&checksum);

        self.plain.clear();
        self.words.clear();
        self.coded = 0;
        &self.stream[..end]
    }

    fn code_the_rest(&mut self) {
        let code = &*CODE;
        let (fours, rest) = self.plain[self.coded..].as_chunks::<4>();

        // In two halves, so that no shift waits for more than one other.
        self.words.extend(fours.iter().map(|four| {
            let first_half = code.of_bytes(&four[..2]);
            first_half.followed_by(code.of_bytes(&four[2..]))
        }));
        self.words.push(code.of_bytes(rest));
    }

    /// Writes the header and the words into `stream`. Returns where they end.
    #[inline]
    fn write_block(&mut self) -> usize {
        const BYTES_PER_WORD: usize = Word::LONGEST as usize / 8;
        // For the last store of eight bytes, and the checksum.
        const SPARE_BYTES: usize = 16;

        let header = &CODE.header;
        let needed = header.bytes.len() + BYTES_PER_WORD * self.words.len() + SPARE_BYTES;
        if self.stream.len() < needed {
            self.stream.resize(needed, 0);
        }

        let stream = self.stream.as_mut_slice();
        let mut at = header.bytes.len();
        stream[..at].copy_from_slice(&header.bytes);

        let mut waiting = header.waiting;
        for &word in &self.words {
            // All eight bytes are stored, though only the whole ones count.
            let all = waiting.followed_by(word);
            stream[at..at + 8].copy_from_slice(&all.bits.to_le_bytes());
            at += all.whole_bytes();
            waiting = all.after_whole_bytes();
        }
        at + usize::from(waiting.length > 0)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::read::ZlibDecoder;

    use super::*;

    #[test]
    fn four_codes_fit_in_one_word() {
        let lengths = code_lengths();
        assert!(lengths.iter().all(|length| (1..=14).contains(length)));
    }

    #[test]
    fn zlib_reads_back_every_byte_and_length() {
        let all: Vec<u8> = (0..=255).rev().cycle().take(600).collect();
        let mut content = PageContent::default();

        for length in (0..all.len()).rev() {
            content.plain.extend(&all[..length / 3]);
            content.push(&Phrase::new(&all[length / 3..length / 2]));
            content.plain.extend(&all[length / 2..length]);

            let mut inflated = Vec::new();
            ZlibDecoder::new(content.take())
                .read_to_end(&mut inflated)
                .unwrap();
            assert_eq!(inflated, all[..length]);
        }
    }
}
