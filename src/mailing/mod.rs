//! The model of a mailing, free of file syntax and of printing.

pub(crate) mod address;
pub(crate) mod correction;
pub(crate) mod fields;
mod join;
pub(crate) mod messages;
pub(crate) mod number;
pub(crate) mod numbering;
pub(crate) mod piece;
pub(crate) mod preflight;
pub(crate) mod presort;
pub(crate) mod response;
pub(crate) mod round;
pub(crate) mod spool;

use jiff::civil::Date;
use sha2::{Digest, Sha256};

use crate::error::Result;
use crate::finding::Finding;
use crate::limits;
use crate::rules::SizeClass;
use number::MailId;
use piece::Piece;
use round::{Edition, Flags, SortingMode};
use spool::{Cursor, Span, Spool};

/// The pieces of one mailing, in request order, and what the request says about them all.
///
/// Only a small entry for each piece is held in memory; its text is in the spool.
#[derive(Default)]
pub(crate) struct Mailing {
    pub file: String,
    /// The `mailingRef`; empty for a table.
    pub reference: String,
    /// The `customerId`; empty for a table.
    pub customer: String,
    pub size_class: Option<SizeClass>,
    pub edition: Edition,
    /// Whether the request asks for Round & Sequence.
    pub sequenced: bool,
    pub sorting_mode: Option<SortingMode>,
    /// The length of piece number that bpost is asked to make.
    pub generated_digits: Option<u32>,
    pub delivery: Option<Date>,
    /// For a table: the column letters of each field that it has, by field code.
    pub columns: Vec<(u8, String)>,
    pub entries: Vec<Entry>,
    /// The entries are the rows of an AFT response, and may not be in request order.
    pub order_unproven: bool,
    pub spool: Spool,
    /// What the response adds to each entry; empty without one.
    answers: Vec<Answer>,
    answer_spool: Spool,
    /// Entry indices in print order; empty when that is request order.
    pub order: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub number: Option<MailId>,
    pub seq: u32,
    pub line: u32,
    text: Span,
}

#[derive(Clone, Copy, Default)]
struct Answer {
    replies: Span,
    round: Span,
    flags: Flags,
    /// The number comes from bpost.
    numbered: bool,
}

/// Read buffers for the three parts of a piece.
#[derive(Default)]
pub(crate) struct Reader([Cursor; 3]);

impl Mailing {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_table(&self) -> bool {
        !self.columns.is_empty()
    }

    pub fn is_answered(&self) -> bool {
        !self.answers.is_empty()
    }

    /// Whether the pieces carry sequence references.
    pub fn has_rounds(&self) -> bool {
        self.answers
            .first()
            .is_some_and(|answer| !answer.round.is_empty())
    }

    /// Adds a piece whose `text` was built with [`fields::push`].
    pub fn push(&mut self, seq: u32, line: u32, number: Option<MailId>, text: &str) -> Result<()> {
        if self.entries.len() == limits::PIECES {
            let finding = limits::exceeded("too many pieces", limits::PIECES, "pieces");
            return Err(finding.file(&self.file).line(line).into());
        }
        let text = self.spool.push(text)?;
        self.entries.push(Entry {
            number,
            seq,
            line,
            text,
        });
        Ok(())
    }

    /// The entry index of the piece that prints at `rank`, from 0.
    pub fn index_at(&self, rank: usize) -> usize {
        self.order.get(rank).map_or(rank, |&index| index as usize)
    }

    pub fn flags(&self, index: usize) -> Flags {
        self.answers
            .get(index)
            .map(|answer| answer.flags)
            .unwrap_or_default()
    }

    /// The piece at `index` in request order.
    pub fn piece<'a>(&'a self, index: usize, reader: &'a mut Reader) -> Result<Piece<'a>> {
        let entry = self.entries[index];
        let answer = self.answers.get(index).copied().unwrap_or_default();
        let [text, replies, round] = &mut reader.0;
        let mut piece = Piece::new(self, entry, self.spool.get(entry.text, text)?);
        piece.replies = self.answer_spool.get(answer.replies, replies)?;
        piece.round = self.answer_spool.get(answer.round, round)?;
        piece.flags = answer.flags;
        piece.numbered_by_bpost = answer.numbered;
        Ok(piece)
    }

    /// Visits every piece in request order.
    pub fn for_each(&self, mut visit: impl FnMut(usize, &Piece<'_>) -> Result<()>) -> Result<()> {
        let mut reader = Reader::default();
        (0..self.len()).try_for_each(|index| visit(index, &self.piece(index, &mut reader)?))
    }

    /// Replaces fields: `change` lists each piece's new ones. An empty text removes its field.
    pub fn edit(
        &mut self,
        mut change: impl FnMut(&Piece<'_>, &mut Vec<(u8, String)>) -> Result<()>,
    ) -> Result<()> {
        let (mut spool, mut spans) = (Spool::default(), Vec::with_capacity(self.len()));
        let (mut changes, mut packed) = (Vec::new(), String::new());
        self.for_each(|_, piece| {
            changes.clear();
            packed.clear();
            change(piece, &mut changes)?;
            fields::unpack(piece.packed)
                .filter(|(code, _)| changes.iter().all(|new| new.0 != *code))
                .for_each(|(code, text)| fields::push(&mut packed, code, text));
            changes
                .iter()
                .for_each(|(code, text)| fields::push_filled(&mut packed, *code, text));
            spool.push(&packed).map(|span| spans.push(span))
        })?;
        self.entries
            .iter_mut()
            .zip(spans)
            .for_each(|(entry, span)| entry.text = span);
        self.spool = spool;
        Ok(())
    }

    /// Names this mailing as the place of `finding`.
    pub fn locate(&self, finding: Finding) -> Finding {
        finding.file(&self.file).mailing(&self.reference)
    }

    /// The entry indices by rising `seq`.
    pub fn by_seq(&self) -> impl Iterator<Item = usize> {
        let mut indices: Vec<u32> = (0..self.len() as u32).collect();
        indices.sort_by_key(|&index| self.entries[index as usize].seq);
        indices.into_iter().map(|index| index as usize)
    }

    /// A digest of which address each `seq` has, whatever the file's format and order.
    ///
    /// Ledgers store it, so what goes into it must never change.
    pub fn fingerprint(&self) -> Result<[u8; 16]> {
        let (mut digest, mut reader, mut bytes) = (Sha256::new(), Reader::default(), Vec::new());
        for index in self.by_seq() {
            let piece = self.piece(index, &mut reader)?;
            bytes.clear();
            bytes.extend(piece.seq.to_le_bytes());
            for (code, value) in piece
                .components()
                .filter(|(code, _)| !fields::OWN.contains(code))
            {
                bytes.extend([0xFF, code]);
                bytes.extend(value.as_bytes());
            }
            bytes.push(0xFE);
            digest.update(&bytes);
        }
        let digest = digest.finalize();
        Ok(std::array::from_fn(|index| digest[index]))
    }
}
