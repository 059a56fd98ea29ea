//! Appending text and whole numbers to a byte buffer, without the cost of `write!`.

use std::mem;

/// Appends each part to the buffer that comes first.
macro_rules! put {
    ($out:expr, $($part:expr),+ $(,)?) => {{
        let out: &mut Vec<u8> = $out;
        $($crate::output::put::Put::put($part, out);)+
    }};
}
pub(super) use put;

/// What can be a part of [`put!`].
pub(super) trait Put {
    fn put(self, out: &mut Vec<u8>);
}

impl Put for &[u8] {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        out.extend_from_slice(self);
    }
}

impl Put for &str {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        self.as_bytes().put(out);
    }
}

impl Put for String {
    fn put(self, out: &mut Vec<u8>) {
        self.as_bytes().put(out);
    }
}

/// Each number below 10,000 as the values of its four digits, with the first in the lowest byte.
static FOUR_DIGITS: [u32; 10_000] = {
    let mut all = [0; 10_000];
    let mut number = 1;
    while number < all.len() {
        all[number] = all[number / 10] >> 8 | ((number % 10) as u32) << 24;
        number += 1;
    }
    all
};

impl Put for usize {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        const FIRST_OF_NINE_DIGITS: usize = 100_000_000;
        if self >= FIRST_OF_NINE_DIGITS {
            return itoa::Buffer::new().format(self).put(out);
        }

        let [high, low] = [self / 10_000, self % 10_000].map(|half| u64::from(FOUR_DIGITS[half]));
        let values = high | low << 32;

        // The last digit stays even if it is a zero.
        let leading_zeros = (values | 1 << 56).trailing_zeros() as usize / 8;
        let digits = (values | u64::from_le_bytes([b'0'; 8])) >> (8 * leading_zeros);
        let count = 8 - leading_zeros;

        // To copy all eight bytes and drop the surplus is quicker than a copy of unknown length.
        let end = out.len() + count;
        out.extend_from_slice(&digits.to_le_bytes());
        out.truncate(end);
    }
}

impl Put for u32 {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        (self as usize).put(out);
    }
}

impl Put for i32 {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        if self < 0 {
            out.push(b'-');
        }
        self.unsigned_abs().put(out);
    }
}

/// Bytes as two hexadecimal digits each.
pub(super) struct Hex<'a>(pub &'a [u8]);

impl Put for Hex<'_> {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        const DIGITS: &[u8; 16] = b"0123456789ABCDEF";

        for &byte in self.0 {
            let halves = [byte >> 4, byte & 0xF];
            out.extend(halves.map(|half| DIGITS[usize::from(half)]));
        }
    }
}

/// Takes a batch's bytes, and leaves room for a next batch that is a little larger.
pub(super) fn take_leaving_room(buffer: &mut Vec<u8>) -> Vec<u8> {
    let room = buffer.len() + buffer.len() / 8;
    mem::replace(buffer, Vec::with_capacity(room))
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_written_as_the_standard_library_does() {
        let around_powers =
            (0..10).flat_map(|power| [-1, 0, 1].map(|step| 10i32.pow(power) + step));
        let others = [i32::MIN, i32::MAX, 12_345_678, 90_000_009];

        for number in (-20_000..20_000).chain(around_powers).chain(others) {
            let mut out = Vec::new();
            put!(&mut out, number);
            assert_eq!(out, number.to_string().as_bytes());
        }
    }
}
