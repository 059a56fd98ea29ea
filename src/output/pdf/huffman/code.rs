//! The Huffman code of all pages, and the header that describes it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::LazyLock;

/// The symbols are the bytes, this one, and the lengths of copies up to [`COPY`].
const END_OF_BLOCK: usize = 256;
/// The symbol for a copy of [`COPIED_BYTES`] earlier bytes (RFC 1951, 3.2.5).
const COPY: usize = 262;
pub(super) const COPIED_BYTES: usize = 8;
const SYMBOLS: usize = COPY + 1;
/// The format allows 15 bits, but two codes must fit in a [`Pair`].
const LONGEST_CODE: u32 = 13;

pub(super) static CODE: LazyLock<HuffmanCode> = LazyLock::new(HuffmanCode::new);

/// How often a symbol occurs in ten pages, roughly. Equal weights in runs keep the header short,
/// and their narrow range keeps every code within [`LONGEST_CODE`].
fn weight(symbol: usize) -> u32 {
    match u8::try_from(symbol) {
        Ok(b' ') => 1300,
        Ok(0 | b'0' | b'1') => 700,
        Ok(b'2' | b'3') => 300,
        Ok(b'4'..=b'9') => 160,
        Ok(b'T' | b'e') => 90,
        Ok(b'a'..=b'z' | b'('..=b'/' | b'\n') => 24,
        Ok(b'A'..=b'Z') => 8,
        Ok(_) => 1,
        Err(_) if symbol == COPY => 480,
        Err(_) if symbol == END_OF_BLOCK => 1,
        Err(_) => 0,
    }
}

/// Some bits, of which the lowest is written first.
#[derive(Clone, Copy, Default)]
pub(super) struct Word {
    pub bits: u64,
    pub length: u32,
}

impl Word {
    /// A word must fit in 64 bits beside the 7 that may be waiting for their byte to fill.
    pub const LONGEST: u32 = 56;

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
    pub fn followed_by(self, next: Self) -> Self {
        Self {
            bits: self.bits | next.bits << self.length,
            length: self.length + next.length,
        }
    }

    #[inline]
    pub fn whole_bytes(self) -> usize {
        self.length as usize / 8
    }

    #[inline]
    pub fn after_whole_bytes(self) -> Self {
        Self {
            bits: self.bits >> (self.length / 8 * 8),
            length: self.length % 8,
        }
    }
}

/// The codes of two bytes in little room: their bits, and below those their length.
#[derive(Clone, Copy)]
struct Pair(u32);

impl Pair {
    /// The places for each second byte. With just 256, all pairs of a zero and a letter would
    /// compete for the same few lines of the processor's cache.
    const ROW: usize = 256 + 16;
    const COUNT: usize = 256 * Self::ROW;
    const LENGTH_BITS: u32 = 6;

    fn new(word: Word) -> Self {
        Self((word.bits as u32) << Self::LENGTH_BITS | word.length)
    }

    #[inline]
    fn word(self) -> Word {
        let length = self.0 % (1 << Self::LENGTH_BITS);
        Word::number(self.0 >> Self::LENGTH_BITS, length)
    }
}

pub(super) struct HuffmanCode {
    by_symbol: [Word; SYMBOLS],
    /// A row for each second byte.
    by_pair: Box<[Pair]>,
    pub header: Header,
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

        let bytes = &by_symbol[..END_OF_BLOCK];
        let mut by_pair = vec![Pair(0); Pair::COUNT];
        for (row, &second) in by_pair.chunks_mut(Pair::ROW).zip(bytes) {
            for (pair, first) in row.iter_mut().zip(bytes) {
                *pair = Pair::new(first.followed_by(second));
            }
        }

        Self {
            by_symbol,
            by_pair: by_pair.into(),
            header: Header::new(&lengths),
        }
    }

    #[inline]
    pub fn of_byte(&self, byte: u8) -> Word {
        self.by_symbol[usize::from(byte)]
    }

    /// A word for each four bytes.
    #[inline]
    pub fn of_fours(&self, fours: &[[u8; 4]]) -> impl ExactSizeIterator<Item = Word> {
        // With its length in sight, no index needs a check.
        let by_pair = &self.by_pair[..Pair::COUNT];
        let of_pair = |pair: [u8; 2]| {
            let [first, second] = pair.map(usize::from);
            by_pair[second * Pair::ROW + first].word()
        };

        fours
            .iter()
            .map(move |&[a, b, c, d]| of_pair([a, b]).followed_by(of_pair([c, d])))
    }

    /// A copy of the bytes that lie `distance` back, if the code has that distance.
    pub fn of_copy(&self, distance: usize) -> Option<Word> {
        let (code, further) = match u32::try_from(distance).ok()? {
            near @ 13..=16 => (0, Word::number(near - 13, 2)),
            far @ 17..=24 => (1, Word::number(far - 17, 3)),
            _ => return None,
        };
        let distance = Word::code(code, 1).followed_by(further);
        Some(self.by_symbol[COPY].followed_by(distance))
    }

    pub fn end_of_block(&self) -> Word {
        self.by_symbol[END_OF_BLOCK]
    }
}

/// Huffman's method: join the two lightest trees until one is left.
fn code_lengths() -> [u32; SYMBOLS] {
    let used = (0..SYMBOLS).filter(|&symbol| weight(symbol) > 0);
    let leaves = used.map(|symbol| Reverse((weight(symbol), vec![symbol])));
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
pub(super) struct Header {
    pub bytes: Vec<u8>,
    /// The last bits, which do not fill a byte.
    pub waiting: Word,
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
    /// The one length that has no symbol: "repeat" has its code.
    const UNUSED_LENGTH: u32 = 15;
    /// Lengths 0 to 14 and "repeat" take this many bits each, which is a complete code.
    const LENGTH_SYMBOL_BITS: u32 = 4;

    /// The last two are the distances 13 to 16 and 17 to 24, which is how long a bar's line is.
    const DISTANCE_LENGTHS: [u32; 9] = [0, 0, 0, 0, 0, 0, 0, 1, 1];

    fn new(lengths: &[u32]) -> Self {
        let mut header = Self {
            bytes: Self::ZLIB.into(),
            waiting: Word::default(),
        };

        header.push(Word::number(1, 1)); // The final block,
        header.push(Word::number(2, 2)); // with a code of its own,
        header.push(Word::number(6, 5)); // of 257 + 6 symbols,
        header.push(Word::number(8, 5)); // 1 + 8 distances
        header.push(Word::number(15, 4)); // and 4 + 15 length symbols.

        for symbol in Self::LENGTH_SYMBOLS {
            let is_used = symbol < Self::UNUSED_LENGTH || symbol == Self::REPEAT;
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
        let code = symbol.min(Self::UNUSED_LENGTH);
        self.push(Word::code(code, Self::LENGTH_SYMBOL_BITS));
    }

    fn push(&mut self, word: Word) {
        let all = self.waiting.followed_by(word);
        let bytes = all.bits.to_le_bytes();
        self.bytes.extend(&bytes[..all.whole_bytes()]);
        self.waiting = all.after_whole_bytes();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_code_is_longer_than_the_pairs_allow() {
        let lengths = code_lengths();
        let mut used = (0..SYMBOLS).filter(|&symbol| weight(symbol) > 0);
        assert!(used.all(|symbol| (1..=LONGEST_CODE).contains(&lengths[symbol])));
    }
}
