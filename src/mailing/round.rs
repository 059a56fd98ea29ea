//! Round & Sequence: editions, bundle flags, and each piece's place in the print order.

use std::fmt;
use std::str::FromStr;

use super::spool::Span;
use crate::finding::{Error, phrase};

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
            Error::usage(phrase!(
                "no bundle level \"{text}\"; use centre, zone, machine, wave or office",
                text
            ))
        })
    }
}

/// Whether a piece begins or ends a bundle: two bits for each level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags(u16);

impl Flags {
    const BEGINS: u16 = 0b01;
    const ENDS: u16 = 0b10;
    const WORDS: [(&str, u16); 4] = [
        ("", 0),
        ("begin", Self::BEGINS),
        ("end", Self::ENDS),
        ("begin_end", Self::BEGINS | Self::ENDS),
    ];

    /// Reads bpost's words, from the centre down. The error is the word that is none of them.
    pub fn read(words: [&str; 5]) -> Result<Self, &str> {
        let mut flags = 0;
        for (level, word) in BundleLevel::ALL.into_iter().zip(words) {
            let (_, bits) = Self::WORDS
                .iter()
                .find(|(known, _)| known.eq_ignore_ascii_case(word))
                .ok_or(word)?;
            flags |= bits << Self::shift(level);
        }
        Ok(Self(flags))
    }

    fn shift(level: BundleLevel) -> u16 {
        2 * level as u16
    }

    pub fn begins(self, level: BundleLevel) -> bool {
        (self.0 >> Self::shift(level)) & Self::BEGINS != 0
    }

    fn ends(self, level: BundleLevel) -> bool {
        (self.0 >> Self::shift(level)) & Self::ENDS != 0
    }

    /// Whether, at each level that is used, every piece of the run lies in exactly one bundle.
    pub fn nest(run: impl Iterator<Item = Self> + Clone) -> bool {
        BundleLevel::ALL.into_iter().all(|level| {
            let is_flagged = |flags: Self| flags.begins(level) || flags.ends(level);
            !run.clone().any(is_flagged) || Self::pair_up(run.clone(), level)
        })
    }

    fn pair_up(run: impl Iterator<Item = Self>, level: BundleLevel) -> bool {
        let mut in_bundle = false;
        for flags in run {
            // A piece begins a bundle exactly when none is open.
            if flags.begins(level) == in_bundle {
                return false;
            }
            in_bundle = !flags.ends(level);
        }
        !in_bundle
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
