//! Field codes, and lists of coded fields packed into one string.
//!
//! Codes below 100 are bpost's address components. A packed field is its code, two 7-bit digits of
//! length and its text, so the whole list stays valid UTF-8.

use std::ops::RangeInclusive;

use crate::limits;

/// A component whose code bpost does not know; the text starts with that code.
pub(crate) const UNKNOWN: u8 = 0;
pub(crate) const GREETING: u8 = 1;
pub(crate) const FIRST_NAME: u8 = 2;
pub(crate) const MIDDLE_NAME: u8 = 3;
pub(crate) const LAST_NAME: u8 = 4;
pub(crate) const SUFFIX: u8 = 5;
pub(crate) const COMPANY: u8 = 6;
pub(crate) const DEPARTMENT: u8 = 7;
pub(crate) const BUILDING: u8 = 8;
pub(crate) const STREET: u8 = 9;
pub(crate) const STREET_2: u8 = 10;
pub(crate) const STREET_3: u8 = 11;
pub(crate) const HOUSE_NUMBER: u8 = 12;
pub(crate) const BOX_NUMBER: u8 = 13;
pub(crate) const PO_BOX: u8 = 14;
pub(crate) const POSTCODE: u8 = 15;
pub(crate) const CITY: u8 = 16;
pub(crate) const COUNTRY_CODE: u8 = 17;
pub(crate) const COUNTRY: u8 = 18;
pub(crate) const STATE: u8 = 19;
/// The customer's own components, which bpost ignores.
pub(crate) const OWN: RangeInclusive<u8> = 70..=79;
pub(crate) const NAME_LINE: u8 = 90;
pub(crate) const COMPANY_LINE: u8 = 91;
pub(crate) const STREET_LINE: u8 = 92;
pub(crate) const CITY_LINE: u8 = 93;

// An item's attributes.
pub(crate) const LANGUAGE: u8 = 100;
pub(crate) const PS_CODE: u8 = 101;
pub(crate) const PRIORITY: u8 = 102;
/// Packed only when it is no number at all, for the message.
pub(crate) const NUMBER: u8 = 103;
pub(crate) const SEQ: u8 = 104;

// The parts of a sequence reference, and a table's other response columns.
pub(crate) const SORTING_PLAN: u8 = 105;
pub(crate) const ROUND: u8 = 106;
pub(crate) const PLACE_IN_ROUND: u8 = 107;
pub(crate) const ORGANISATION: u8 = 108;
pub(crate) const PRINT_ORDER: u8 = 109;
pub(crate) const FEEDBACK: u8 = 110;
/// One for each bundle level, from the centre down.
pub(crate) const BUNDLE_FLAGS: RangeInclusive<u8> = 111..=115;

// bpost's replies about an item. Components follow an alternative or a suggestion.
pub(crate) const MESSAGE: u8 = 120;
pub(crate) const SEVERITY: u8 = 121;
pub(crate) const DESCRIPTION: u8 = 122;
pub(crate) const CONTENT_KEY: u8 = 123;
pub(crate) const CONTENT_VALUE: u8 = 124;
pub(crate) const ALTERNATIVE: u8 = 125;
/// Its text is the score.
pub(crate) const SUGGESTION: u8 = 126;

const _: () = assert!(limits::FIELD_BYTES * 2 < 1 << 14);

/// The name of a component and the most characters that bpost takes in it (G17, table 46).
#[inline]
pub(crate) const fn component(code: u8) -> Option<(&'static str, usize)> {
    Some(match code {
        GREETING => ("greeting", 10),
        FIRST_NAME => ("first name", 42),
        MIDDLE_NAME => ("middle name", 20),
        LAST_NAME => ("last name", 42),
        SUFFIX => ("suffix", 10),
        COMPANY => ("company", 42),
        DEPARTMENT => ("department", 42),
        BUILDING => ("building", 42),
        STREET => ("street", 42),
        STREET_2 => ("street line 2", 42),
        STREET_3 => ("street line 3", 42),
        HOUSE_NUMBER => ("house number", 12),
        BOX_NUMBER => ("box number", 8),
        PO_BOX => ("PO box", 42),
        POSTCODE => ("postcode", 12),
        CITY => ("city", 30),
        COUNTRY_CODE => ("country code", 2),
        COUNTRY => ("country", 42),
        STATE => ("state", 42),
        70..=79 => ("own field", 70),
        NAME_LINE => ("name line", 50),
        COMPANY_LINE => ("company line", 50),
        STREET_LINE => ("street line", 50),
        CITY_LINE => ("postcode and city line", 50),
        _ => return None,
    })
}

/// The component that `text` is the code of.
pub(crate) fn component_code(text: &str) -> Option<u8> {
    text.parse().ok().filter(|&code| component(code).is_some())
}

/// Appends a field, whose length the reader has held to [`limits::FIELD_BYTES`].
#[inline]
pub(crate) fn push(packed: &mut String, code: u8, text: &str) {
    debug_assert!(code < 128 && text.len() < 1 << 14);
    for byte in [code, (text.len() >> 7) as u8, text.len() as u8] {
        packed.push(char::from(byte & 0x7F));
    }
    packed.push_str(text);
}

/// Like [`push`], but leaves an empty field out.
#[inline]
pub(crate) fn push_filled(packed: &mut String, code: u8, text: &str) {
    if !text.is_empty() {
        push(packed, code, text);
    }
}

/// Each field's code and text.
#[inline]
pub(crate) fn unpack(mut packed: &str) -> impl Iterator<Item = (u8, &str)> {
    std::iter::from_fn(move || {
        let &[code, high, low] = packed.as_bytes().first_chunk()?;
        let length = usize::from(high) << 7 | usize::from(low);
        let (text, rest) = packed.get(3..)?.split_at_checked(length)?;
        packed = rest;
        Some((code, text))
    })
}
