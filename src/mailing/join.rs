//! Joining a response to its request, by `seq` and never by position.

use super::field::Field;
use super::model::{Answer, Mailing};
use super::number::MailId;
use super::packed;
use super::reply::two_numbers;
use super::response::{ItemReply, Outcome};
use super::round::{BundleLevel, Edition, Flags, Round};
use super::round_columns;
use super::seq_index::SeqIndex;
use super::spool::{Cursor, Span, Spool};
use crate::finding::{Finding, Findings, Result, kind, phrase};
use crate::support::limits::{self, Unit};

impl Mailing {
    /// Takes over the numbers, references, flags and print order of an accepted `outcome`.
    /// Returns the warnings.
    pub fn join(&mut self, mut outcome: Outcome) -> Result<Findings> {
        let index = SeqIndex::of(self)?;
        self.answers = vec![Answer::default(); self.len()];
        let findings = std::mem::take(&mut outcome.findings);
        let mut join = Join {
            mailing: self,
            outcome,
            index,
            findings,
        };

        join.take_replies()?;
        if join.mailing.sequenced || !join.outcome.rounds.is_empty() {
            join.take_rounds()?;
        } else if !join.outcome.bare_order.is_empty() {
            join.take_bare_order();
        }

        join.mailing.answer_spool = join.outcome.spool;
        join.findings.into_result()
    }
}

struct Join<'a> {
    mailing: &'a mut Mailing,
    outcome: Outcome,
    index: SeqIndex,
    findings: Findings,
}

impl Join<'_> {
    fn found_in_response(&mut self, line: u32, seq: u32, finding: Finding) {
        let finding = finding.file(&self.outcome.file).line(line).item(seq);
        self.findings.push(finding);
    }

    fn take_replies(&mut self) -> Result<()> {
        for reply in std::mem::take(&mut self.outcome.replies) {
            let ItemReply { seq, line, .. } = reply;
            let Some(at) = self.index.find(seq) else {
                self.found_in_response(line, seq, Finding::of(&kind::UNKNOWN_ITEM_ANSWERED));
                continue;
            };

            if let Some(number) = reply.number
                && let Some(finding) = self.take_number(at, number)
            {
                self.found_in_response(line, seq, finding);
            }

            let earlier = self.mailing.answers[at].replies;
            let Some(all) = joined(&mut self.outcome.spool, earlier, reply.text)? else {
                let finding =
                    limits::exceeded(&kind::LONG_REPLIES, limits::ITEM_BYTES, Unit::Bytes);
                return Err(finding.file(&self.outcome.file).line(line).item(seq).into());
            };
            self.mailing.answers[at].replies = all;
        }
        Ok(())
    }

    /// Gives the piece bpost's number. Returns a finding if it had another.
    fn take_number(&mut self, at: usize, number: MailId) -> Option<Finding> {
        let answer = &mut self.mailing.answers[at];
        let was_from_bpost = std::mem::replace(&mut answer.numbered_by_bpost, true);
        let before = self.mailing.entries[at].number.replace(number)?;

        if before == number {
            None
        } else if was_from_bpost {
            Some(two_numbers(before, number))
        } else {
            let finding = Finding::of(&kind::NUMBER_REPLACED);
            Some(finding.value(phrase!("{number} for {before}", number, before)))
        }
    }

    fn take_rounds(&mut self) -> Result<()> {
        let mut rounds = std::mem::take(&mut self.outcome.rounds);
        if self.outcome.round_columns_unproven {
            round_columns::settle(&mut rounds, self.mailing, &self.index)
                .map_err(|finding| finding.file(&self.outcome.file))?;
        }
        rounds.sort_unstable_by_key(|round| (round.print_order, round.line));
        if let Some(edition) = edition_shown(&rounds, &self.outcome.spool)? {
            self.mailing.edition = edition;
        }

        let mut previous_order = None;
        for round in &rounds {
            if previous_order == Some(round.print_order) {
                let finding = Finding::of(&kind::REPEATED_PRINT_ORDER).value(round.print_order);
                self.found_in_response(round.line, round.seq, finding);
            }
            previous_order = Some(round.print_order);

            let fault = match self.index.find(round.seq) {
                None => &kind::UNKNOWN_ITEM_ANSWERED,
                Some(at) if !self.mailing.answers[at].round.is_empty() => &kind::TWO_REFERENCES,
                Some(at) => {
                    self.mailing.answers[at].round = round.text;
                    self.mailing.answers[at].flags = round.flags;
                    self.mailing.order.push(at as u32);
                    continue;
                }
            };
            self.found_in_response(round.line, round.seq, Finding::of(fault));
        }

        self.report_pieces_without_reference();
        if !Flags::nest(rounds.iter().map(|round| round.flags)) {
            let finding = Finding::of(&kind::UNPAIRED_BUNDLE_FLAGS);
            self.findings.push(finding.file(&self.outcome.file));
        }
        if self.mailing.is_table() {
            self.report_gap(rounds.iter().map(|round| round.print_order));
        }
        Ok(())
    }

    fn report_pieces_without_reference(&mut self) {
        for (entry, answer) in self.mailing.entries.iter().zip(&self.mailing.answers) {
            if answer.round.is_empty() {
                let finding = Finding::of(&kind::NO_REFERENCE);
                self.findings
                    .push(self.mailing.locate_entry(entry, finding));
            }
        }
    }

    /// Takes the print order of a table that has no sequence references.
    fn take_bare_order(&mut self) {
        let mut rows = std::mem::take(&mut self.outcome.bare_order);
        rows.sort_unstable();

        let mut listed = vec![false; self.mailing.len()];
        for at in rows.iter().filter_map(|row| self.index.find(row.seq)) {
            listed[at] = true;
            self.mailing.order.push(at as u32);
        }

        for (entry, listed) in self.mailing.entries.iter().zip(listed) {
            if !listed {
                let finding = Finding::of(&kind::NO_PRINT_ORDER);
                self.findings
                    .push(self.mailing.locate_entry(entry, finding));
            }
        }
        self.report_gap(rows.iter().map(|row| row.print_order));
    }

    /// A table has no count, so only its sorted print `order` shows that a row is missing.
    fn report_gap(&mut self, order: impl Iterator<Item = u32>) {
        if let Some((_, missing)) = order.zip(1..).find(|(found, due)| found > due) {
            let finding = Finding::of(&kind::GAP_IN_PRINT_ORDER);
            let finding = finding.value(phrase!("no row has {missing}", missing));
            self.findings.push(self.mailing.locate(finding));
        }
    }
}

/// The edition that bpost answered in, which need not be the one asked for; `None` if nothing shows it.
///
/// Only that of 2023 marks zones, and it names a sorting centre by two letters where 2017 has one.
fn edition_shown(rounds: &[Round], spool: &Spool) -> Result<Option<Edition>> {
    let first_to_begin = |level| rounds.iter().find(|round| round.flags.begins(level));
    if first_to_begin(BundleLevel::Zone).is_some() {
        return Ok(Some(Edition::Of2023));
    }
    let Some(round) = first_to_begin(BundleLevel::Centre) else {
        return Ok(None);
    };

    let mut cursor = Cursor::default();
    let plan = packed::find(spool.get(round.text, &mut cursor)?, Field::SortingPlan);
    let centre = plan.and_then(|plan| plan.split_once('-'));
    let has_one_letter = centre.is_some_and(|(centre, _)| centre.len() == 1);
    Ok(has_one_letter.then_some(Edition::Of2017))
}

/// The texts of two replies as one; `None` if that is too long for an item.
fn joined(spool: &mut Spool, first: Span, second: Span) -> Result<Option<Span>> {
    if first.is_empty() {
        return Ok(Some(second));
    }
    if second.is_empty() {
        return Ok(Some(first));
    }

    let mut both = spool.get(first, &mut Cursor::default())?.to_owned();
    both += spool.get(second, &mut Cursor::default())?;
    if both.len() > limits::ITEM_BYTES {
        return Ok(None);
    }
    spool.push(&both).map(Some)
}
