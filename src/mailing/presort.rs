//! bpost's pre-sorting codes by postcode, and ordering a mailing by them.

use std::collections::HashMap;
use std::str::FromStr;

use super::field::Field;
use super::model::Mailing;
use super::piece::Piece;
use crate::finding::{Error, Finding, Result, kind};
use crate::rules::SizeClass;

/// The content of a pre-sorting code file.
#[derive(Default)]
pub(crate) struct PresortCodes {
    pub file: String,
    /// By format and postcode.
    pub codes: HashMap<(SizeClass, u16), String>,
    /// Likewise, where the file gives them.
    pub zones: HashMap<(SizeClass, u16), String>,
}

impl PresortCodes {
    /// The format whose codes serve `mailing`.
    pub fn class_for(&self, mailing: &Mailing) -> Result<SizeClass> {
        for class in [SizeClass::Small, SizeClass::Large] {
            let suits = mailing.size_class.is_none_or(|wanted| wanted == class);
            if suits && self.codes.keys().any(|&(held, _)| held == class) {
                return Ok(class);
            }
        }

        let finding = Finding::of(&kind::PRESORT_FOR_OTHER_FORMAT);
        Err(finding.file(&self.file).mailing(&mailing.reference).into())
    }

    pub fn code(&self, class: SizeClass, piece: &Piece<'_>) -> Option<&str> {
        let postcode = piece.belgian_postcode()?;
        self.codes.get(&(class, postcode)).map(String::as_str)
    }

    pub fn zone(&self, class: SizeClass, piece: &Piece<'_>) -> Option<&str> {
        let postcode = piece.belgian_postcode()?;
        self.zones.get(&(class, postcode)).map(String::as_str)
    }

    /// Compares a piece's own pre-sorting code with the file's.
    pub fn check(&self, class: SizeClass, piece: &Piece<'_>) -> Option<Finding> {
        if piece.is_abroad() {
            return None;
        }

        let own = piece.get(Field::PsCode);
        let finding = match self.code(class, piece) {
            None => Finding::of(&kind::POSTCODE_NOT_IN_PRESORT).quoting(piece.postcode()),
            Some(code) if own.is_empty() || code.eq_ignore_ascii_case(own) => return None,
            Some(code) => Finding::of(&kind::WRONG_PS_CODE)
                .quoting(own)
                .limit(format_args!("{code} for postcode {}", piece.postcode())),
        };
        Some(piece.locate_field(Field::PsCode, finding))
    }
}

/// What a mailing without Round & Sequence is ordered by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SortKey {
    /// The pre-sorting code, then the postcode. Pieces without a code come last.
    PresortingCode,
    /// The postcode. Addresses abroad come last.
    Postcode,
}

impl FromStr for SortKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_ascii_lowercase().as_str() {
            "pscode" | "presort" => Ok(Self::PresortingCode),
            "postcode" => Ok(Self::Postcode),
            _ => Err(Error::usage(format!(
                "cannot sort by \"{text}\"; use pscode or postcode"
            ))),
        }
    }
}

/// Pieces that stay together. The order of the fields is the order of the sort.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct SortGroup {
    lacks_code: bool,
    ps_code: String,
    postcode: u16,
}

impl Mailing {
    /// Sets the print order. Pieces that compare equal keep their request order.
    pub fn sort(&mut self, key: SortKey, presort: Option<&PresortCodes>) -> Result<()> {
        if self.sequenced || self.has_rounds() {
            return Err(Error::usage(
                "a Round & Sequence mailing must print in bpost's order; leave out --sort",
            ));
        }
        let table = match presort {
            Some(codes) => Some((codes, codes.class_for(self)?)),
            None => None,
        };

        // There are few groups, so this holds far less than a key for every piece would.
        let mut groups = HashMap::<SortGroup, Vec<u32>>::new();
        self.for_each(|index, piece| {
            let ps_code = match key {
                SortKey::Postcode => "",
                SortKey::PresortingCode => table
                    .and_then(|(codes, class)| codes.code(class, piece))
                    .unwrap_or(piece.ps_code()),
            };
            let group = SortGroup {
                lacks_code: ps_code.is_empty(),
                ps_code: ps_code.into(),
                postcode: piece.belgian_postcode().unwrap_or(u16::MAX),
            };
            groups.entry(group).or_default().push(index as u32);
            Ok(())
        })?;

        let mut groups: Vec<_> = groups.into_iter().collect();
        groups.sort_unstable();
        self.order = groups.into_iter().flat_map(|(_, pieces)| pieces).collect();
        Ok(())
    }
}
