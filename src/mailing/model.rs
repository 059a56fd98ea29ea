//! How a mailing is held: a small entry in memory for each piece, and its text in a spool.

use std::sync::Arc;

use jiff::civil::Date;

use super::field::Field;
use super::names::{CustomerId, MailingRef};
use super::number::MailId;
use super::round::{Edition, Flags, SortingMode};
use super::spool::{Span, Spool};
use crate::finding::{Finding, Result, kind};
use crate::rules::SizeClass;
use crate::support::limits::{self, Unit};

/// The most that bpost's eight-digit `seq` holds. A row whose own is unreadable gets one above it.
pub(crate) const LARGEST_SEQ: u32 = 99_999_999;

/// The pieces of one mailing, in request order, and what the request says about them all.
#[derive(Default)]
pub(crate) struct Mailing {
    pub file: String,
    pub origin: Origin,
    pub reference: MailingRef,
    pub customer: CustomerId,
    /// The `depositIdentifier`; empty if the request names no deposit.
    pub deposit: String,
    pub size_class: Option<SizeClass>,
    pub edition: Edition,
    /// Whether the request asks for Round & Sequence.
    pub sequenced: bool,
    pub sorting_mode: Option<SortingMode>,
    /// The length of piece number that bpost is asked to make.
    pub generated_digits: Option<u32>,
    pub delivery: Option<Date>,

    pub entries: Vec<Entry>,
    /// The entries are the rows of an AFT response, and may not be in request order.
    pub order_unproven: bool,
    /// No row of this list has a house number, which its reader has reported once for all.
    pub lacks_house_numbers: bool,
    /// The lines, rising, of the rows that were left out of an earlier mailing as duplicates.
    pub dropped_before: Vec<u32>,
    pub(super) spool: Spool,

    /// What the response adds to each entry; empty without one.
    pub(super) answers: Vec<Answer>,
    pub(super) answer_spool: Spool,
    /// Entry indices in print order; empty when that is request order.
    pub(super) order: Vec<u32>,
}

/// What a mailing was read from.
#[derive(Clone, Default)]
pub(crate) enum Origin {
    #[default]
    Request,
    /// Bare addresses, with the letters of the column of each field that has one.
    Table(Vec<(Field, String)>),
    /// Bare addresses that letters show. An entry's line is its first page, counted through all files.
    Letters(Arc<LetterSource>),
}

pub(crate) struct LetterSource {
    /// Each with the number of pages before it.
    pub files: Vec<(String, usize)>,
    /// Of each letter's text, in the order of their `seq` from 1.
    pub digests: Vec<u64>,
}

impl LetterSource {
    /// The file of the entry with this `line`, and its first page there.
    pub fn page_at(&self, line: u32) -> (&str, u64) {
        let page = line as usize;
        let files_begun = self.files.partition_point(|&(_, before)| before < page);
        let (file, before) = &self.files[files_begun.saturating_sub(1)];
        (file, page.saturating_sub(*before) as u64)
    }
}

/// One piece, without its text.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub number: Option<MailId>,
    pub seq: u32,
    pub line: u32,
    pub(super) text: Span,
}

/// What bpost's response says about one piece.
#[derive(Clone, Copy, Default)]
pub(super) struct Answer {
    pub replies: Span,
    pub round: Span,
    pub flags: Flags,
    pub numbered_by_bpost: bool,
}

impl Mailing {
    pub fn new(file: &str, origin: Origin) -> Self {
        Self {
            file: file.into(),
            origin,
            ..Self::default()
        }
    }

    /// Adds a piece whose `text` is [packed](super::packed).
    pub fn push(&mut self, seq: u32, line: u32, number: Option<MailId>, text: &str) -> Result<()> {
        if self.entries.len() == limits::PIECES {
            let finding = limits::exceeded(&kind::TOO_MANY_PIECES, limits::PIECES, Unit::Pieces);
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

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_table(&self) -> bool {
        matches!(self.origin, Origin::Table(_) | Origin::Letters(_))
    }

    /// For a list that was read from letters.
    pub fn letters(&self) -> Option<&LetterSource> {
        match &self.origin {
            Origin::Letters(source) => Some(source),
            Origin::Request | Origin::Table(_) => None,
        }
    }

    /// For a table: each field that it has, with the letters of its column.
    pub fn columns(&self) -> &[(Field, String)] {
        match &self.origin {
            Origin::Table(columns) => columns,
            Origin::Request | Origin::Letters(_) => &[],
        }
    }

    /// For a table: the letters of the column that usually holds `field`.
    pub fn column_letters(&self, field: Field) -> Option<&str> {
        let (_, letters) = self.columns().iter().find(|(held, _)| *held == field)?;
        Some(letters)
    }

    pub fn has_numbers(&self) -> bool {
        self.entries.iter().any(|entry| entry.number.is_some())
    }

    pub fn is_answered(&self) -> bool {
        !self.answers.is_empty()
    }

    /// Whether a response has given it numbers or rounds.
    pub fn depends_on_response(&self) -> bool {
        self.has_rounds() || self.answers.iter().any(|answer| answer.numbered_by_bpost)
    }

    /// Whether the pieces carry sequence references.
    pub fn has_rounds(&self) -> bool {
        self.answers
            .first()
            .is_some_and(|answer| !answer.round.is_empty())
    }

    /// The entry index of the piece that prints at `rank`, from 0.
    pub fn index_at(&self, rank: usize) -> usize {
        self.order.get(rank).map_or(rank, |&index| index as usize)
    }

    /// The entry indices by rising `seq`.
    pub fn by_seq(&self) -> impl Iterator<Item = usize> {
        let mut indices: Vec<u32> = (0..self.len() as u32).collect();
        indices.sort_by_key(|&index| self.entries[index as usize].seq);
        indices.into_iter().map(|index| index as usize)
    }

    pub fn flags(&self, index: usize) -> Flags {
        self.answer(index).flags
    }

    #[inline]
    pub(super) fn answer(&self, index: usize) -> Answer {
        self.answers.get(index).copied().unwrap_or_default()
    }

    /// Names this mailing as the place of `finding`.
    pub fn locate(&self, finding: Finding) -> Finding {
        finding.file(&self.file).mailing(&self.reference)
    }

    /// Names one piece of this mailing as the place of `finding`.
    pub(super) fn locate_entry(&self, entry: &Entry, finding: Finding) -> Finding {
        self.locate_line(entry.line, finding).item(entry.seq)
    }

    /// Names a line, or the file and page that stand for one.
    pub(super) fn locate_line(&self, line: u32, finding: Finding) -> Finding {
        let finding = self.locate(finding);
        match self.letters().map(|source| source.page_at(line)) {
            Some((file, page)) => finding.file(file).page(page),
            None => finding.line(line),
        }
    }
}
