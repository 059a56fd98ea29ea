//! The mailings of a run, one after the other.
//!
//! A piece's rank is its print position less one, counted through all mailings.

use std::collections::HashMap;
use std::ops::Range;

use crate::exchange::request::Request;
use crate::finding::Result;
use crate::letters;
use crate::mailing::{Entry, Mailing, MailingRef, Piece, Reader};

pub(super) struct Mailings {
    pub all: Vec<Mailing>,
    #[cfg_attr(not(feature = "pdf-input"), allow(dead_code))]
    pub others: OtherMailings,
    /// The rank of each mailing's first piece, and then the total.
    starts: Vec<usize>,
}

/// The mailings of the request that the job does not take. Its letters may hold theirs too.
#[derive(Default)]
pub(super) struct OtherMailings {
    pub pieces: usize,
    /// How many of those come before the job's own.
    pub before: usize,
    /// How many go to each letterbox, by its [key](letters::key_of).
    pub letterboxes: HashMap<u64, u32>,
}

impl OtherMailings {
    /// All of `request` but the mailing that is `wanted`.
    pub fn of(request: &Request, wanted: &str) -> Result<Self> {
        let wanted = MailingRef::new(wanted);
        let mut others = Self::default();

        let creates = request.actions.iter().filter(|action| action.is_create());
        for mailing in creates.map(|action| &action.mailing) {
            if mailing.reference == wanted {
                others.before = others.pieces;
                continue;
            }
            others.pieces += mailing.len();
            mailing.for_each(|_, piece| {
                *others
                    .letterboxes
                    .entry(letters::key_of(piece))
                    .or_default() += 1;
                Ok(())
            })?;
        }
        Ok(others)
    }
}

/// Where the piece of some rank is held.
#[derive(Clone, Copy)]
pub(super) struct Location {
    /// The index of its mailing.
    pub mailing: usize,
    /// The index of its entry there.
    pub entry: usize,
}

impl Mailings {
    pub fn new(all: Vec<Mailing>) -> Self {
        let mut starts = vec![0];
        let mut total = 0;
        for mailing in &all {
            total += mailing.len();
            starts.push(total);
        }
        Self {
            all,
            others: OtherMailings::default(),
            starts,
        }
    }

    pub fn beside(self, others: OtherMailings) -> Self {
        Self { others, ..self }
    }

    /// How many pieces they have together.
    pub fn len(&self) -> usize {
        self.starts[self.all.len()]
    }

    pub fn ranks(&self, mailing: usize) -> Range<usize> {
        self.starts[mailing]..self.starts[mailing + 1]
    }

    pub fn locate(&self, rank: usize) -> Location {
        let mailing = self.starts.partition_point(|&start| start <= rank) - 1;
        Location {
            mailing,
            entry: self.all[mailing].index_at(rank - self.starts[mailing]),
        }
    }

    pub fn mailing(&self, rank: usize) -> &Mailing {
        &self.all[self.locate(rank).mailing]
    }

    pub fn entry(&self, rank: usize) -> Entry {
        let Location { mailing, entry } = self.locate(rank);
        self.all[mailing].entries[entry]
    }

    /// Where the piece stands in request order, counted through all mailings.
    #[cfg(feature = "pdf-input")]
    pub fn request_index(&self, rank: usize) -> usize {
        let Location { mailing, entry } = self.locate(rank);
        self.starts[mailing] + entry
    }

    pub fn piece<'a>(&'a self, rank: usize, reader: &'a mut Reader) -> Result<Piece<'a>> {
        let Location { mailing, entry } = self.locate(rank);
        self.all[mailing].piece(entry, reader)
    }
}

/// The part of sorted `ranks` that lies in `range`.
pub(super) fn within(ranks: &[u32], range: Range<usize>) -> &[u32] {
    let first_from = |bound| ranks.partition_point(|&rank| (rank as usize) < bound);
    &ranks[first_from(range.start)..first_from(range.end)]
}
