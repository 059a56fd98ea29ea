//! Which pieces of a run share a sort plan: a pre-sorting code, with its centre and zone.

use std::collections::HashSet;
use std::ops::Range;

use super::inspector::Inspector;
use crate::finding::Result;
use crate::mailing::{Piece, Reader};

/// The first letter of the codes of each of bpost's sorting centres.
const CENTRES: [char; 5] = ['A', 'B', 'C', 'G', 'L'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum SortPlan {
    Coded {
        /// Such as `B-W1-L1` or `Ga-M3-W5`.
        code: String,
        /// Empty if it is not known.
        zone: String,
    },
    Uncoded,
    Abroad,
}

impl SortPlan {
    /// The code is the one that `--sort pscode` goes by.
    fn of(inspector: &Inspector, mailing: usize, piece: &Piece<'_>) -> Self {
        let (listed_code, listed_zone) = match &inspector.presort {
            Some(presort) => presort.code_and_zone(mailing, piece),
            None => (None, None),
        };

        match listed_code.unwrap_or(piece.ps_code()) {
            "" if piece.is_abroad() => Self::Abroad,
            "" => Self::Uncoded,
            code => Self::Coded {
                code: code.into(),
                zone: listed_zone.unwrap_or(zone_in(code)).into(),
            },
        }
    }

    pub fn code(&self) -> Option<&str> {
        match self {
            Self::Coded { code, .. } => Some(code),
            Self::Uncoded | Self::Abroad => None,
        }
    }

    pub fn zone(&self) -> Option<&str> {
        match self {
            Self::Coded { zone, .. } if !zone.is_empty() => Some(zone),
            _ => None,
        }
    }

    /// The letter of its sorting centre.
    pub fn centre(&self) -> Option<char> {
        let (head, _) = self.code()?.split_once('-')?;
        let letter = head.chars().next()?.to_ascii_uppercase();
        (head.len() <= 2 && CENTRES.contains(&letter)).then_some(letter)
    }

    /// Whether both are known to go to the same zone of the same centre.
    pub fn travels_with(&self, other: &Self) -> bool {
        let goal = |plan: &Self| Some((plan.centre()?, plan.zone()?.to_owned()));
        self == other || goal(self).is_some_and(|ours| Some(ours) == goal(other))
    }
}

/// The `a` of `Ga-M3-W5`. A code such as `B-W1-L1` does not tell.
fn zone_in(code: &str) -> &str {
    match code.as_bytes() {
        [centre, zone, b'-', ..] if centre.is_ascii() && zone.is_ascii_alphabetic() => &code[1..2],
        _ => "",
    }
}

/// Pieces of one sort plan that follow each other.
pub(super) struct Stretch {
    pub plan: SortPlan,
    pub ranks: Range<usize>,
}

/// The stretches of each mailing; none for a mailing that is not sorted by sort plan.
pub(super) struct SortPlans(Vec<Vec<Stretch>>);

impl SortPlans {
    pub fn find(inspector: &Inspector) -> Result<Self> {
        let mailings = 0..inspector.mailings.all.len();
        let stretches = mailings.map(|mailing| stretches(inspector, mailing));
        stretches.collect::<Result<_>>().map(Self)
    }

    /// For a run whose sort plans do not matter.
    pub fn none() -> Self {
        Self(Vec::new())
    }

    pub fn of(&self, mailing: usize) -> &[Stretch] {
        self.0.get(mailing).map_or(&[], Vec::as_slice)
    }
}

/// A mailing is sorted if it has codes and each code's pieces lie together, whoever sorted them.
fn stretches(inspector: &Inspector, mailing: usize) -> Result<Vec<Stretch>> {
    let mailings = &inspector.mailings;
    if mailings.all[mailing].has_rounds() {
        return Ok(Vec::new());
    }

    let mut stretches: Vec<Stretch> = Vec::new();
    let mut codes_seen = HashSet::new();
    let mut reader = Reader::default();
    for rank in mailings.ranks(mailing) {
        let plan = SortPlan::of(inspector, mailing, &mailings.piece(rank, &mut reader)?);
        if let Some(last) = stretches.last_mut()
            && last.plan == plan
        {
            last.ranks.end = rank + 1;
            continue;
        }

        let previous = stretches.last().and_then(|last| last.plan.code());
        if let Some(code) = plan.code()
            && previous != Some(code)
            && !codes_seen.insert(code.to_owned())
        {
            return Ok(Vec::new());
        }
        stretches.push(Stretch {
            plan,
            ranks: rank..rank + 1,
        });
    }

    if codes_seen.is_empty() {
        stretches.clear();
    }
    Ok(stretches)
}
