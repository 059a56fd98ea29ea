//! The tags of a request's items, as nearly every program spells them.
//!
//! Comparing with a known spelling takes a third of the time of reading names and looking them up.
//! A tag that differs in any way is left for the general reader, which gives the same records.

use std::ops::Range;

use super::tags::TagScanner;

/// Where the values of a tag's fields lie in its chunk, in its shape's order. They need no work.
type Values<const N: usize> = [Range<usize>; N];

pub(super) enum UsualTag {
    ItemStart(Values<5>),
    CompsStart,
    /// With its end.
    Comp(Values<2>),
    CompsEnd,
    ItemEnd,
}

impl UsualTag {
    /// Passes the tag that `scanner` has found, if it is a usual one.
    #[inline(always)]
    pub fn read(scanner: &mut TagScanner<'_>) -> Option<Self> {
        let mut ahead = scanner.clone();
        let tag = if ahead.take_all(b"<Comp code=\"") {
            Self::Comp(rest_of_comp(&mut ahead)?)
        } else if ahead.take_all(b"<Item seq=\"") {
            Self::ItemStart(rest_of_item(&mut ahead)?)
        } else if ahead.take_all(b"<Comps>") {
            Self::CompsStart
        } else if ahead.take_all(b"</Comps>") {
            Self::CompsEnd
        } else if ahead.take_all(b"</Item>") {
            Self::ItemEnd
        } else {
            return None;
        };

        *scanner = ahead;
        Some(tag)
    }
}

#[inline(always)]
fn rest_of_comp(scanner: &mut TagScanner<'_>) -> Option<Values<2>> {
    let values = [scanner.plain_value()?, optional(scanner, b" value=\"")?];
    (scanner.take_all(b"/>") || scanner.take_all(b" />")).then_some(values)
}

#[inline(always)]
fn rest_of_item(scanner: &mut TagScanner<'_>) -> Option<Values<5>> {
    let values = [
        scanner.plain_value()?,
        optional(scanner, b" lang=\"")?,
        optional(scanner, b" midNum=\"")?,
        optional(scanner, b" psCode=\"")?,
        optional(scanner, b" priority=\"")?,
    ];
    scanner.take_all(b">").then_some(values)
}

/// The value after `opening`; empty if that does not stand here.
#[inline(always)]
fn optional<const N: usize>(
    scanner: &mut TagScanner<'_>,
    opening: &[u8; N],
) -> Option<Range<usize>> {
    if scanner.take_all(opening) {
        scanner.plain_value()
    } else {
        Some(0..0)
    }
}
