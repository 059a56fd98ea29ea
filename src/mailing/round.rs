//! Round & Sequence: editions, bundle flags, and each piece's place in the print order.

use std::fmt;
use std::str::FromStr;

use super::spool::Span;
use crate::error::Error;

/// The edition of bpost's guide that a mailing follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Edition {
    Of2017,
    #[default]
    Of2023,
}

impl Edition {
    /// What stands between the sorting plan and the round in a reference.
    pub fn separator(self) -> char {
        match self {
            Self::Of2017 => '-',
            Self::Of2023 => '/',
        }
    }
}

/// The order in which the request asks bpost to list the items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SortingMode {
    RequestOrder,
    PrintOrder,
}

/// A level at which bpost marks the first and last piece of a bundle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum BundleLevel {
    /// Sorting centre (`icti`).
    Centre,
    /// Zone (`izon`); only since 2023.
    Zone,
    /// Sorting machine (`imac`).
    Machine,
    /// Wave (`iwav`).
    Wave,
    /// Distribution office (`ioff`).
    Office,
}

impl BundleLevel {
    pub(crate) const ALL: [Self; 5] = [
        Self::Centre,
        Self::Zone,
        Self::Machine,
        Self::Wave,
        Self::Office,
    ];

    /// Our name and bpost's.
    fn names(self) -> [&'static str; 2] {
        match self {
            Self::Centre => ["centre", "icti"],
            Self::Zone => ["zone", "izon"],
            Self::Machine => ["machine", "imac"],
            Self::Wave => ["wave", "iwav"],
            Self::Office => ["office", "ioff"],
        }
    }
}

impl fmt::Display for BundleLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names()[0])
    }
}

impl FromStr for BundleLevel {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let named = |level: &Self| {
            level
                .names()
                .iter()
                .any(|name| name.eq_ignore_ascii_case(text))
        };
        Self::ALL.into_iter().find(named).ok_or_else(|| {
            Error::usage(format!(
                "no bundle level \"{text}\"; use centre, zone, machine, wave or office"
            ))
        })
    }
}

/// Whether a piece begins or ends a bundle, at each level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags(u16);

impl Flags {
    /// Reads bpost's words, from the centre down. The error is the word that is none of them.
    pub fn read(words: [&str; 5]) -> Result<Self, &str> {
        let mut bits = 0;
        for (level, word) in words
            .into_iter()
            .enumerate()
            .filter(|(_, word)| !word.is_empty())
        {
            let known = ["begin", "end", "begin_end"]
                .iter()
                .position(|known| known.eq_ignore_ascii_case(word));
            bits |= (known.ok_or(word)? as u16 + 1) << (2 * level);
        }
        Ok(Self(bits))
    }

    pub fn begins(self, level: BundleLevel) -> bool {
        self.0 >> (2 * level as u16) & 1 != 0
    }

    pub fn ends(self, level: BundleLevel) -> bool {
        self.0 >> (2 * level as u16) & 2 != 0
    }

    /// Whether, at each level that is used, every piece of the run lies in exactly one bundle.
    pub fn nest(run: impl Iterator<Item = Self> + Clone) -> bool {
        BundleLevel::ALL.into_iter().all(|level| {
            let unused = run
                .clone()
                .all(|flags| !flags.begins(level) && !flags.ends(level));
            let open = |open: bool, flags: Self| {
                (flags.begins(level) != open).then_some(!flags.ends(level))
            };
            unused || run.clone().try_fold(false, open) == Some(false)
        })
    }
}

/// One line of a response's distribution information.
#[derive(Clone, Copy)]
pub(crate) struct Round {
    pub seq: u32,
    pub print_order: u32,
    pub line: u32,
    pub flags: Flags,
    /// The parts of the reference in printed order, as packed fields.
    pub text: Span,
}
