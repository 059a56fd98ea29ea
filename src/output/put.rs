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

impl Put for usize {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        const FIRST_OF_NINE_DIGITS: usize = 100_000_000;
        if self >= FIRST_OF_NINE_DIGITS {
            return itoa::Buffer::new().format(self).put(out);
        }

        // The digits gather in one word, the last one first.
        let mut digits = 0u64;
        let mut count = 0;
        let mut rest = self as u32;
        while count == 0 || rest > 0 {
            digits = digits << 8 | u64::from(b'0' + (rest % 10) as u8);
            count += 1;
            rest /= 10;
        }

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
