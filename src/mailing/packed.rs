//! A list of fields packed into one string, which takes one allocation for a whole mailing.
//!
//! A packed field is its code, two 7-bit digits of length and its text, so the whole list stays
//! valid UTF-8.

use super::field::Field;
use crate::support::limits;

const HEAD_BYTES: usize = 3;
const LONGEST_TEXT: usize = (1 << 14) - 1;

// An unknown component's text is its code and its value together.
const _: () = assert!(limits::FIELD_BYTES * 2 < LONGEST_TEXT);

/// Appends a field, whose length the reader has held to [`limits::FIELD_BYTES`].
#[inline]
pub(crate) fn push(packed: &mut String, field: Field, text: &str) {
    debug_assert!(text.len() <= LONGEST_TEXT);

    for byte in [field.code(), (text.len() >> 7) as u8, text.len() as u8] {
        packed.push(char::from(byte & 0x7F));
    }
    packed.push_str(text);
}

/// Like [`push`], but leaves an empty field out.
#[inline]
pub(crate) fn push_filled(packed: &mut String, field: Field, text: &str) {
    if !text.is_empty() {
        push(packed, field, text);
    }
}

/// Each field with its text.
#[inline]
pub(crate) fn unpack(packed: &str) -> impl Iterator<Item = (Field, &str)> {
    Unpacked(packed)
}

/// What is left to unpack. A closure would do, but cannot be told to inline.
struct Unpacked<'a>(&'a str);

impl<'a> Iterator for Unpacked<'a> {
    type Item = (Field, &'a str);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let &[code, high, low] = self.0.as_bytes().first_chunk::<HEAD_BYTES>()?;
        let length = usize::from(high) << 7 | usize::from(low);

        let (text, rest) = self.0.get(HEAD_BYTES..)?.split_at_checked(length)?;
        self.0 = rest;
        Some((Field::from_code(code)?, text))
    }
}

/// The text of the first `wanted` field.
pub(crate) fn find(packed: &str, wanted: Field) -> Option<&str> {
    unpack(packed)
        .find(|&(field, _)| field == wanted)
        .map(|(_, text)| text)
}
