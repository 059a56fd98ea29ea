//! The checks on numbers and `seq` that need the whole job in view.

use super::fields::{NUMBER, SEQ};
use super::number::MailId;
use super::piece::Piece;
use super::{Entry, Mailing};
use crate::finding::{Finding, Findings};

/// What the numbers of a job have in common, and which occur twice.
pub(crate) struct Survey {
    /// Each number that is repeated, with the line and `seq` of a piece that has it. Sorted.
    repeated_numbers: Vec<(MailId, u32, u32)>,
    mailings: Vec<MailingSurvey>,
}

struct MailingSurvey {
    /// Each `seq` that is repeated, with a line that has it. Sorted.
    repeated_seqs: Vec<(u32, u32)>,
    first_number: Option<MailId>,
}

impl Survey {
    pub fn of(mailings: &[Mailing]) -> Self {
        let entries = || mailings.iter().flat_map(|mailing| &mailing.entries);
        let numbers = repeated(entries().filter_map(|entry| entry.number));
        let is_repeated = |entry: &&Entry| {
            entry
                .number
                .is_some_and(|id| numbers.binary_search(&id).is_ok())
        };
        let holders = entries()
            .filter(is_repeated)
            .filter_map(|entry| Some((entry.number?, entry.line, entry.seq)));
        let mut repeated_numbers: Vec<_> = holders.collect();
        repeated_numbers.sort_unstable();
        let survey = |mailing: &Mailing| {
            let seqs = repeated(mailing.entries.iter().map(|entry| entry.seq));
            let holders = mailing
                .entries
                .iter()
                .filter(|entry| seqs.binary_search(&entry.seq).is_ok());
            let mut repeated_seqs: Vec<_> = holders.map(|entry| (entry.seq, entry.line)).collect();
            repeated_seqs.sort_unstable();
            MailingSurvey {
                repeated_seqs,
                first_number: mailing.entries.iter().find_map(|entry| entry.number),
            }
        };
        Self {
            repeated_numbers,
            mailings: mailings.iter().map(survey).collect(),
        }
    }

    /// The first number of the mailing at this index, if it has any.
    pub fn first_number(&self, mailing: usize) -> Option<MailId> {
        self.mailings[mailing].first_number
    }

    /// Checks the `seq` of a piece of the mailing at this index.
    pub fn check_seq(&self, mailing: usize, piece: &Piece<'_>, findings: &mut Findings) {
        let seqs = &self.mailings[mailing].repeated_seqs;
        if let Some(other) = twin(seqs, |holder| holder.0, piece.seq, &(piece.seq, piece.line)) {
            findings.push(piece.locate_field(SEQ, repeated_seq(other.1)));
        }
    }

    /// Checks the number of a piece of the mailing at this index.
    ///
    /// Every holder of a repeated number is at fault: none can be trusted to be the right one.
    /// `awaited` says that the whole mailing is known to lack its numbers.
    pub fn check_number(
        &self,
        mailing: usize,
        piece: &Piece<'_>,
        awaited: bool,
        findings: &mut Findings,
    ) {
        let mut found = |finding| findings.push(piece.locate_field(NUMBER, finding));
        let first = self.first_number(mailing);
        let Some(number) = piece.number else {
            if piece.has(NUMBER) {
                found(MailId::malformed(piece.get(NUMBER)));
            } else if first.is_some() || !awaited {
                found(missing_number());
            }
            return;
        };
        if !number.is_consistent() {
            // A response that is cut off inside its last number would otherwise pass here.
            let expected = piece
                .mailing
                .generated_digits
                .or(first.map(MailId::piece_digits));
            found(
                if piece.numbered_by_bpost && expected == Some(number.piece_digits()) {
                    Finding::warning(
                        "MID-3015",
                        "the format code of bpost's number does not match its length",
                    )
                    .value(number)
                    .fix("it prints as given, since the sorting machines hold it so")
                } else {
                    MailId::malformed(&number.to_string())
                },
            );
        }
        let this = (number, piece.line, piece.seq);
        if let Some((_, line, seq)) = twin(&self.repeated_numbers, |holder| holder.0, number, &this)
        {
            found(
                Finding::error("MID-3010", "two pieces have the same number")
                    .value(format_args!("{number}, also on item {seq} in line {line}"))
                    .fix(
                        "give each piece its own, or make new ones with `mailid number --renumber`",
                    ),
            );
        }
    }
}

fn missing_number() -> Finding {
    Finding::error("MID-3012", "a piece has no number, though others have one")
        .limit("a number on all pieces or on none")
        .fix("supply the missing numbers, or make new ones with `mailid number --renumber`")
}

pub(super) fn repeated_seq(other_line: u32) -> Finding {
    Finding::error("MID-2042", "two items have the same seq")
        .value(format_args!("also in line {other_line}"))
        .fix("give each item of a mailing its own seq")
}

/// The values that occur more than once, sorted.
fn repeated<T: Ord + Copy>(values: impl Iterator<Item = T> + Clone) -> Vec<T> {
    if values.clone().is_sorted_by(|a, b| a < b) {
        return Vec::new();
    }
    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    values
        .chunk_by(T::eq)
        .filter(|run| run.len() > 1)
        .map(|run| run[0])
        .collect()
}

/// Another holder of `key` than `this`, from sorted `holders` that list each key twice or more.
fn twin<H: PartialEq + Copy, K: Ord>(
    holders: &[H],
    key_of: impl Fn(&H) -> K,
    key: K,
    this: &H,
) -> Option<H> {
    let &[first, second] =
        holders[holders.partition_point(|holder| key_of(holder) < key)..].first_chunk()?;
    (key_of(&first) == key).then_some(if first == *this { second } else { first })
}
