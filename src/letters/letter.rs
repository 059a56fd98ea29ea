//! One letter of a PDF.

use std::ops::Range;

use super::shown::ShownAddress;
use crate::finding::{Finding, kind};

#[derive(Clone, Debug)]
pub(crate) struct Letter {
    /// In the stack, from 0.
    pub pages: Range<usize>,
    /// What its first page shows in the region.
    pub address: Option<ShownAddress>,
    /// Of the text of all its pages.
    pub digest: u64,
    pub(super) unreadable: Option<Unreadable>,
}

impl Letter {
    /// Why the address that it seems to have cannot be read. The finding has no place yet.
    pub fn fault(&self) -> Option<Finding> {
        self.unreadable.as_ref().map(Unreadable::finding)
    }
}

#[derive(Clone, Debug)]
pub(super) enum Unreadable {
    Scan,
    /// With the name of the font.
    Unmapped(Box<str>),
    /// With what can be made of it.
    Overprinted(Box<str>),
    /// With the lines that there are.
    Incomplete(Box<str>),
    /// With two of the addresses.
    Several(Box<str>),
}

impl Unreadable {
    pub fn finding(&self) -> Finding {
        match self {
            Self::Scan => Finding::of(&kind::LETTER_IS_SCAN),
            Self::Unmapped(font) => Finding::of(&kind::LETTER_FONT_UNMAPPED).quoting(font),
            Self::Overprinted(text) => Finding::of(&kind::LETTER_ADDRESS_OVERPRINTED).quoting(text),
            Self::Incomplete(text) => Finding::of(&kind::LETTER_ADDRESS_INCOMPLETE).quoting(text),
            Self::Several(both) => Finding::of(&kind::LETTER_WITH_TWO_ADDRESSES).value(both),
        }
    }
}
