//! bpost's pre-sorting codes by postcode, and ordering a mailing by them.

use std::collections::HashMap;
use std::str::FromStr;

use super::Mailing;
use super::fields::PS_CODE;
use super::piece::Piece;
use crate::error::{Error, Result};
use crate::finding::Finding;
use crate::rules::SizeClass;

/// The content of a pre-sorting code file.
#[derive(Default)]
pub(crate) struct PresortCodes {
    pub file: String,
    pub codes: HashMap<(SizeClass, u16), String>,
}

impl PresortCodes {
    /// The format whose codes serve `mailing`.
    pub fn class_for(&self, mailing: &Mailing) -> Result<SizeClass> {
        let held = |class: &SizeClass| self.codes.keys().any(|key| key.0 == *class);
        let wanted = |class: &SizeClass| mailing.size_class.is_none_or(|wanted| wanted == *class);
        [SizeClass::Small, SizeClass::Large]
            .into_iter()
            .filter(wanted)
            .find(held)
            .ok_or_else(|| {
                Finding::error(
                    "MID-3024",
                    "the pre-sorting file has no codes for the mailing's format",
                )
                .file(&self.file)
                .mailing(&mailing.reference)
                .limit("type NF for Small, GF for Large")
                .fix("fetch the file for this format")
                .into()
            })
    }

    pub fn code(&self, class: SizeClass, piece: &Piece<'_>) -> Option<&str> {
        self.codes
            .get(&(class, piece.belgian_postcode()?))
            .map(String::as_str)
    }

    /// Compares a piece's own pre-sorting code with the file's.
    pub fn check(&self, class: SizeClass, piece: &Piece<'_>) -> Option<Finding> {
        let finding = match self.code(class, piece) {
            _ if piece.is_abroad() => return None,
            None => Finding::warning(
                "MID-3020",
                "the pre-sorting file does not list the postcode",
            )
            .quoting(piece.postcode())
            .fix("check the postcode"),
            Some(code) if piece.has(PS_CODE) && !code.eq_ignore_ascii_case(piece.get(PS_CODE)) => {
                Finding::warning("MID-3020", "the pre-sorting code does not fit the postcode")
                    .quoting(piece.get(PS_CODE))
                    .limit(format_args!("{code} for postcode {}", piece.postcode()))
                    .fix("fill the codes with `mailid number --presort FILE`")
            }
            Some(_) => return None,
        };
        Some(piece.locate_field(PS_CODE, finding))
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

impl Mailing {
    /// Sets the print order. Pieces that compare equal keep their request order.
    pub fn sort(&mut self, key: SortKey, presort: Option<&PresortCodes>) -> Result<()> {
        if self.sequenced || self.has_rounds() {
            return Err(Error::usage(
                "a Round & Sequence mailing must print in bpost's order; leave out --sort",
            ));
        }
        let table = presort
            .map(|codes| codes.class_for(self).map(|class| (codes, class)))
            .transpose()?;
        let mut groups = HashMap::<(bool, String, u16), Vec<u32>>::new();
        self.for_each(|index, piece| {
            let code = match key {
                SortKey::Postcode => "",
                SortKey::PresortingCode => table
                    .and_then(|(codes, class)| codes.code(class, piece))
                    .unwrap_or(piece.ps_code()),
            };
            let postcode = piece.belgian_postcode().unwrap_or(u16::MAX);
            groups
                .entry((code.is_empty(), code.to_owned(), postcode))
                .or_default()
                .push(index as u32);
            Ok(())
        })?;
        let mut groups: Vec<_> = groups.into_iter().collect();
        groups.sort_unstable();
        self.order = groups.into_iter().flat_map(|group| group.1).collect();
        Ok(())
    }
}
