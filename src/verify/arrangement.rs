//! How the pages of a letter lie in a run.

use std::ops::Range;

/// The sides of each sheet that are pages of the run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sides {
    One,
    Both,
}

impl Sides {
    pub fn pages(self, sheets: u32) -> u64 {
        match self {
            Self::One => sheets.into(),
            Self::Both => 2 * u64::from(sheets),
        }
    }
}

/// Where the sheet with the barcode lies among those of its letter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum AddressSheet {
    First,
    /// The sheets run from last to first, each with its front before its back.
    Last,
}

#[derive(Clone, Copy)]
pub(super) struct Arrangement {
    pub address: AddressSheet,
    pub sides: Sides,
}

impl Arrangement {
    /// The pages of a letter of so many `sheets`, whose barcode is on `page`.
    pub fn pages_around(self, page: u64, sheets: u32) -> Range<u64> {
        let before = match self.address {
            AddressSheet::First => 0,
            AddressSheet::Last => self.sides.pages(sheets.saturating_sub(1)),
        };
        let after = self.sides.pages(sheets) - before;
        page.saturating_sub(before)..page.saturating_add(after)
    }
}
