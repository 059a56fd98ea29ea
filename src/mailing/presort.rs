//! bpost's pre-sorting codes by postcode, and ordering a mailing by them.

use std::collections::{BTreeMap, HashMap};
use std::str::FromStr;

use jiff::civil::Date;

use super::field::Field;
use super::model::Mailing;
use super::piece::Piece;
use crate::finding::{Error, Finding, Result, kind, phrase};
use crate::rules::SizeClass;
use crate::support::clock;

/// The content of a pre-sorting code file. A mailing gets the codes of its delivery day.
pub(crate) struct PresortCodes {
    pub file: String,
    pub codes: BTreeMap<CodeKey, PresortCode>,
    /// The day for a mailing that names none.
    pub today: Date,
}

/// In this order, the codes of a postcode follow each other in time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CodeKey {
    is_large: bool,
    postcode: u16,
    first_day: Date,
}

pub(crate) struct PresortCode {
    pub text: String,
    pub version: Option<u32>,
    pub zone: Option<String>,
}

impl CodeKey {
    fn new(class: SizeClass, postcode: u16, first_day: Date) -> Self {
        Self {
            is_large: class == SizeClass::Large,
            postcode,
            first_day,
        }
    }
}

impl Default for PresortCodes {
    fn default() -> Self {
        Self {
            file: String::new(),
            codes: BTreeMap::new(),
            today: clock::today(),
        }
    }
}

impl PresortCodes {
    pub fn add(&mut self, class: SizeClass, postcode: u16, first_day: Date, code: PresortCode) {
        self.codes
            .insert(CodeKey::new(class, postcode, first_day), code);
    }

    /// The format whose codes serve `mailing`.
    pub fn class_for(&self, mailing: &Mailing) -> Result<SizeClass> {
        let day = self.day_of(mailing);
        let mut finding = Finding::of(&kind::PRESORT_FOR_OTHER_FORMAT);

        for class in [SizeClass::Small, SizeClass::Large] {
            let suits = mailing.size_class.is_none_or(|wanted| wanted == class);
            match self.of_class(class).map(|(key, _)| key.first_day).min() {
                Some(first_day) if suits && first_day <= day => return Ok(class),
                Some(first_day) if suits => {
                    finding = Finding::of(&kind::PRESORT_NOT_YET_VALID)
                        .value(phrase!("valid from {day}", day = first_day))
                        .limit(phrase!("valid on {day}", day));
                }
                _ => {}
            }
        }
        Err(finding.file(&self.file).mailing(&mailing.reference).into())
    }

    /// The version of the newest codes that serve `mailing`, if the file states it.
    pub fn version_for(&self, mailing: &Mailing) -> Result<Option<u32>> {
        let day = self.day_of(mailing);
        let codes = self.of_class(self.class_for(mailing)?);
        let valid = codes.filter(|(key, _)| key.first_day <= day);

        let newest = valid.map(|(key, code)| (key.first_day, code.version)).max();
        Ok(newest.and_then(|(_, version)| version))
    }

    pub fn code(&self, class: SizeClass, piece: &Piece<'_>) -> Option<&str> {
        Some(&self.valid_for(class, piece)?.text)
    }

    pub fn zone(&self, class: SizeClass, piece: &Piece<'_>) -> Option<&str> {
        self.valid_for(class, piece)?.zone.as_deref()
    }

    fn valid_for(&self, class: SizeClass, piece: &Piece<'_>) -> Option<&PresortCode> {
        let wanted = CodeKey::new(class, piece.belgian_postcode()?, self.day_of(piece.mailing));
        let (key, code) = self.codes.range(..=wanted).next_back()?;

        let fits = (key.is_large, key.postcode) == (wanted.is_large, wanted.postcode);
        fits.then_some(code)
    }

    fn of_class(&self, class: SizeClass) -> impl Iterator<Item = (&CodeKey, &PresortCode)> {
        let first = CodeKey::new(class, u16::MIN, Date::MIN);
        self.codes
            .range(first..=CodeKey::new(class, u16::MAX, Date::MAX))
    }

    fn day_of(&self, mailing: &Mailing) -> Date {
        mailing.delivery.unwrap_or(self.today)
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
                .limit(phrase!(
                    "{code} for postcode {postcode}",
                    code,
                    postcode = piece.postcode()
                )),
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
            _ => Err(Error::usage(phrase!(
                "cannot sort by \"{text}\"; use pscode or postcode",
                text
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
            return Err(Error::usage(phrase!(
                "a Round & Sequence mailing must print in bpost's order; leave out --sort"
            )));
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
