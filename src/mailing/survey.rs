//! The checks on numbers and `seq` that need the whole job in view.

use super::field::Field;
use super::model::{Entry, Mailing};
use super::number::MailId;
use super::piece::Piece;
use crate::finding::{Finding, Findings, kind, phrase};

/// What the numbers of a job have in common, and which occur twice.
pub(crate) struct Survey {
    numbers: Repeats<MailId>,
    mailings: Vec<MailingSurvey>,
}

struct MailingSurvey {
    seqs: Repeats<u32>,
    first_number: Option<MailId>,
}

/// Whether a piece without a number is worth a finding of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbers {
    Due,
    /// The whole mailing is known to lack them.
    Awaited,
}

impl Survey {
    pub fn of<'a>(mailings: impl Iterator<Item = &'a Mailing> + Clone) -> Self {
        let entries = mailings.clone().flat_map(|mailing| &mailing.entries);
        let survey = |mailing: &Mailing| MailingSurvey {
            seqs: Repeats::among(mailing.entries.iter(), |entry| Some(entry.seq)),
            first_number: mailing.entries.iter().find_map(|entry| entry.number),
        };

        Self {
            numbers: Repeats::among(entries, |entry| entry.number),
            mailings: mailings.map(survey).collect(),
        }
    }

    /// The first number of the mailing at this index, if it has any.
    pub fn first_number(&self, mailing: usize) -> Option<MailId> {
        self.mailings[mailing].first_number
    }

    /// Checks the `seq` of a piece of the mailing at this index.
    pub fn check_seq(&self, mailing: usize, piece: &Piece<'_>, findings: &mut Findings) {
        if let Some(twin) = self.mailings[mailing].seqs.twin(piece.seq, piece) {
            findings.push(piece.locate_field(Field::Seq, repeated_seq(twin.line)));
        }
    }

    /// Checks the number of a piece of the mailing at this index.
    pub fn check_number(
        &self,
        mailing: usize,
        piece: &Piece<'_>,
        numbers: Numbers,
        findings: &mut Findings,
    ) {
        let mut found = |finding| findings.push(piece.locate_field(Field::Number, finding));
        let first = self.first_number(mailing);

        let Some(number) = piece.number else {
            if piece.has(Field::Number) {
                found(MailId::malformed(
                    &kind::MALFORMED_NUMBER,
                    piece.get(Field::Number),
                ));
            } else if !piece.is_damaged() && (first.is_some() || numbers == Numbers::Due) {
                found(Finding::of(&kind::MISSING_NUMBER));
            }
            return;
        };

        if !number.is_consistent() {
            found(inconsistent(number, piece, first));
        }

        // Every holder of a repeated number is at fault: none can be trusted to be the right one.
        if let Some(Holder { seq, line, .. }) = self.numbers.twin(number, piece) {
            let finding = Finding::of(&kind::REPEATED_NUMBER);
            found(finding.value(phrase!(
                "{number}, also on item {seq} in line {line}",
                number,
                seq,
                line
            )));
        }
    }
}

/// The finding for a number whose format code announces another length than it has.
fn inconsistent(number: MailId, piece: &Piece<'_>, first: Option<MailId>) -> Finding {
    // Without this, a response that is cut off inside its last number would pass.
    let asked_for = piece.mailing.generated_digits;
    let expected_digits = asked_for.or(first.map(MailId::piece_digits));

    if piece.numbered_by_bpost && expected_digits == Some(number.piece_digits()) {
        Finding::of(&kind::ODD_NUMBER_FROM_BPOST).value(number)
    } else {
        MailId::malformed(&kind::MALFORMED_NUMBER, &number.to_string())
    }
}

pub(super) fn repeated_seq(other_line: u32) -> Finding {
    Finding::of(&kind::REPEATED_SEQ).value(phrase!("also in line {line}", line = other_line))
}

/// The pieces that share a key with another, sorted.
struct Repeats<K>(Vec<Holder<K>>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Holder<K> {
    key: K,
    line: u32,
    seq: u32,
}

impl<K: Ord + Copy> Repeats<K> {
    fn among<'a>(
        entries: impl Iterator<Item = &'a Entry> + Clone,
        key_of: impl Fn(&Entry) -> Option<K> + Copy,
    ) -> Self {
        let repeated = repeated(entries.clone().filter_map(key_of));
        if repeated.is_empty() {
            return Self(Vec::new());
        }

        let mut holders = Vec::new();
        for entry in entries {
            if let Some(key) = key_of(entry)
                && repeated.binary_search(&key).is_ok()
            {
                let Entry { line, seq, .. } = *entry;
                holders.push(Holder { key, line, seq });
            }
        }
        holders.sort_unstable();
        Self(holders)
    }

    /// Another holder of `key` than `piece`.
    fn twin(&self, key: K, piece: &Piece<'_>) -> Option<Holder<K>> {
        let start = self.0.partition_point(|holder| holder.key < key);
        let &[first, second] = self.0[start..].first_chunk()?;

        if first.key != key {
            None
        } else if first.line == piece.line && first.seq == piece.seq {
            Some(second)
        } else {
            Some(first)
        }
    }
}

/// The values that occur more than once, sorted.
fn repeated<T: Ord + Copy>(values: impl Iterator<Item = T> + Clone) -> Vec<T> {
    // Most mailings count up, and then need neither a copy nor a sort.
    if values.clone().is_sorted_by(|a, b| a < b) {
        return Vec::new();
    }

    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    values
        .chunk_by(T::eq)
        .filter(|equals| equals.len() > 1)
        .map(|equals| equals[0])
        .collect()
}
