//! Belgium's three languages, and where each is spoken.

use std::ops::RangeInclusive;

/// The postcodes of the bilingual capital region.
pub(super) const BRUSSELS: RangeInclusive<u16> = 1000..=1299;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Dutch,
    French,
    German,
}

impl Language {
    /// Reads `nl`, `fr` or `de`, in any letter case.
    pub fn coded(code: &str) -> Option<Self> {
        [
            ("nl", Self::Dutch),
            ("fr", Self::French),
            ("de", Self::German),
        ]
        .into_iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(code))
        .map(|(_, language)| language)
    }

    /// `None` in Brussels, which has two.
    pub fn of_region(postcode: u16) -> Option<Self> {
        match postcode {
            _ if BRUSSELS.contains(&postcode) => None,
            1500..=3999 | 8000..=9999 => Some(Self::Dutch),
            4700..=4731 | 4750..=4791 => Some(Self::German),
            _ => Some(Self::French),
        }
    }

    /// For the neighbours that speak one of ours.
    pub fn of_country(code: &str) -> Option<Self> {
        match code {
            "NL" => Some(Self::Dutch),
            "FR" | "LU" => Some(Self::French),
            "DE" | "AT" => Some(Self::German),
            _ => None,
        }
    }
}
