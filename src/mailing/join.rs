//! Joining a response to its request, by `seq` and never by position.

use super::fields::OWN;
use super::response::{Outcome, two_numbers};
use super::round::{Flags, Round, SortingMode};
use super::spool::Cursor;
use super::{Answer, Entry, Mailing, Reader};
use crate::error::{Error, Result};
use crate::finding::{Finding, Findings};
use crate::limits;

/// Finds an entry by its `seq`.
struct SeqIndex(Vec<(u32, u32)>);

impl SeqIndex {
    fn find(&self, seq: u32) -> Option<usize> {
        // Nearly every request counts its items from 1.
        let direct = self
            .0
            .get((seq as usize).wrapping_sub(1))
            .filter(|pair| pair.0 == seq);
        let searched = || Some(&self.0[self.0.binary_search_by_key(&seq, |pair| pair.0).ok()?]);
        direct.or_else(searched).map(|pair| pair.1 as usize)
    }
}

impl Mailing {
    fn seq_index(&self) -> Result<SeqIndex> {
        let mut pairs: Vec<_> = self
            .entries
            .iter()
            .map(|entry| entry.seq)
            .zip(0..)
            .collect();
        pairs.sort_unstable();
        let mut findings = Findings::default();
        for pair in pairs.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            let [first, second] = [0, 1].map(|side| self.entries[pair[side].1 as usize]);
            findings.push(
                self.locate(super::numbering::repeated_seq(first.line))
                    .line(second.line)
                    .item(second.seq),
            );
        }
        findings.into_result().map(|_| SeqIndex(pairs))
    }

    /// Takes over the numbers, references, flags and print order of an accepted `outcome`.
    /// Returns the warnings.
    pub fn join(&mut self, mut outcome: Outcome) -> Result<Findings> {
        let index = self.seq_index()?;
        self.answers = vec![Answer::default(); self.len()];
        let mut findings = std::mem::take(&mut outcome.findings);
        self.take_replies(&mut outcome, &index, &mut findings)?;
        if self.sequenced || !outcome.rounds.is_empty() {
            if outcome.round_columns_unproven {
                self.settle_columns(&mut outcome, &index)?;
            }
            self.take_rounds(&mut outcome, &index, &mut findings);
            if self.is_table() {
                findings.extend(self.gap(outcome.rounds.iter().map(|round| round.print_order)));
            }
        } else if !outcome.bare_order.is_empty() {
            self.take_bare_order(&mut outcome.bare_order, &index, &mut findings);
        }
        self.answer_spool = outcome.spool;
        findings.into_result()
    }

    /// Takes the print order of a table that has no sequence references.
    fn take_bare_order(
        &mut self,
        order: &mut [(u32, u32)],
        index: &SeqIndex,
        findings: &mut Findings,
    ) {
        order.sort_unstable();
        let mut listed = vec![false; self.len()];
        for at in order.iter().filter_map(|&(_, seq)| index.find(seq)) {
            listed[at] = true;
            self.order.push(at as u32);
        }
        for (entry, _) in self.entries.iter().zip(listed).filter(|pair| !pair.1) {
            let finding =
                mismatch("a row has no whole number as print order, though others have one");
            findings.push(self.locate(finding).line(entry.line).item(entry.seq));
        }
        findings.extend(self.gap(order.iter().map(|pair| pair.0)));
    }

    /// A table has no count, so only its sorted print `order` shows that a row is missing.
    fn gap(&self, order: impl Iterator<Item = u32>) -> Option<Finding> {
        let (_, missing) = order.zip(1..).find(|(found, due)| found > due)?;
        let finding = Finding::warning("print-order", "the print order has a gap")
            .value(format_args!("no row has {missing}"))
            .fix("if rows were not removed on purpose, download the response again");
        Some(self.locate(finding))
    }

    /// Gives an AFT response what only its `request`, with the same addresses, has: the order of the
    /// rows and the shop's own fields. `renumbered` says that bpost made the numbers.
    pub fn complete_from(&mut self, request: &Self, renumbered: bool) -> Result<()> {
        let index = self.seq_index()?;
        let answered = |entry: &Entry| Some(self.entries[index.find(entry.seq)?]);
        self.entries = request.entries.iter().filter_map(answered).collect();
        self.order_unproven = false;
        let mut findings = Findings::default();
        for (sent, answered) in request
            .entries
            .iter()
            .zip(&self.entries)
            .filter(|_| !renumbered)
        {
            if let Some((sent, other)) = sent.number.zip(answered.number).filter(|it| it.0 != it.1)
            {
                let finding = mismatch("the response has another number than the request");
                let finding = self.locate(finding).value(other).limit(sent);
                findings.push(finding.line(answered.line).item(answered.seq));
            }
        }
        findings.into_result()?;
        if !request.columns.iter().any(|column| OWN.contains(&column.0)) {
            return Ok(());
        }
        let (mut reader, mut row) = (Reader::default(), 0);
        self.edit(|_, changes| {
            let piece = request.piece(row, &mut reader)?;
            let own = piece.components().filter(|(code, _)| OWN.contains(code));
            changes.extend(own.map(|(code, text)| (code, text.into())));
            row += 1;
            Ok(())
        })
    }

    fn take_replies(
        &mut self,
        outcome: &mut Outcome,
        index: &SeqIndex,
        findings: &mut Findings,
    ) -> Result<()> {
        for reply in std::mem::take(&mut outcome.replies) {
            let locate =
                |finding: Finding| finding.file(&outcome.file).line(reply.line).item(reply.seq);
            let Some(at) = index.find(reply.seq) else {
                findings.push(locate(mismatch(
                    "the response names an item that the request lacks",
                )));
                continue;
            };
            let (entry, answer) = (&mut self.entries[at], &mut self.answers[at]);
            if let Some(number) = reply.number {
                match entry
                    .number
                    .replace(number)
                    .filter(|&before| before != number)
                {
                    Some(before) if answer.numbered => {
                        findings.push(locate(two_numbers(before, number)))
                    }
                    Some(before) => findings.push(locate(
                        Finding::warning(
                            "number-replaced",
                            "bpost's number prints in place of the request's",
                        )
                        .value(format_args!("{number} for {before}")),
                    )),
                    None => {}
                }
                answer.numbered = true;
            }
            if answer.replies.is_empty() {
                answer.replies = reply.text;
            } else if !reply.text.is_empty() {
                let mut both = outcome
                    .spool
                    .get(answer.replies, &mut Cursor::default())?
                    .to_owned();
                both += outcome.spool.get(reply.text, &mut Cursor::default())?;
                if both.len() > limits::ITEM_BYTES {
                    let what = "the replies about an item are too long";
                    return Err(locate(limits::exceeded(what, limits::ITEM_BYTES, "bytes")).into());
                }
                answer.replies = outcome.spool.push(&both)?;
            }
        }
        Ok(())
    }

    fn take_rounds(&mut self, outcome: &mut Outcome, index: &SeqIndex, findings: &mut Findings) {
        outcome
            .rounds
            .sort_unstable_by_key(|round| (round.print_order, round.line));
        let mut previous = None;
        for round in &outcome.rounds {
            let locate = |message| {
                mismatch(message)
                    .file(&outcome.file)
                    .line(round.line)
                    .item(round.seq)
            };
            if previous.replace(round.print_order) == Some(round.print_order) {
                findings
                    .push(locate("two items have the same print order").value(round.print_order));
            }
            match index.find(round.seq) {
                None => findings.push(locate("the response names an item that the request lacks")),
                Some(at) if !self.answers[at].round.is_empty() => {
                    findings.push(locate(
                        "the response gives one item two sequence references",
                    ));
                }
                Some(at) => {
                    (self.answers[at].round, self.answers[at].flags) = (round.text, round.flags);
                    self.order.push(at as u32);
                }
            }
        }
        for (entry, _) in self
            .entries
            .iter()
            .zip(&self.answers)
            .filter(|pair| pair.1.round.is_empty())
        {
            let finding = mismatch("the response has no sequence reference for an item");
            findings.push(self.locate(finding).line(entry.line).item(entry.seq));
        }
        if !Flags::nest(outcome.rounds.iter().map(|round| round.flags)) {
            let finding = Finding::warning(
                "bundle-flags",
                "the bundle flags do not pair up in print order",
            );
            findings.push(
                finding
                    .file(&outcome.file)
                    .fix("check the bundles by hand before the deposit"),
            );
        }
    }

    /// Decides whether the first number of a TXT line is `seq` and the last the print order, or the
    /// reverse. bpost's guides show both, and a swap would put references on the wrong pieces.
    fn settle_columns(&self, outcome: &mut Outcome, index: &SeqIndex) -> Result<()> {
        let rounds = &mut outcome.rounds;
        // With items missing, the join has the better message.
        if rounds.iter().all(|round| round.seq == round.print_order) || rounds.len() != self.len() {
            return Ok(());
        }
        // bpost's default is print order.
        let modes = match self.sorting_mode {
            Some(mode) => vec![mode],
            None => vec![SortingMode::PrintOrder, SortingMode::RequestOrder],
        };
        let flagged = rounds.iter().any(|round| round.flags != Flags::default());
        for mode in modes {
            // Only flags can confirm a reading against the one in bpost's examples.
            for provable in [true, flagged] {
                if provable && self.reading_holds(rounds, mode, index) {
                    return Ok(());
                }
                rounds
                    .iter_mut()
                    .for_each(|round| std::mem::swap(&mut round.seq, &mut round.print_order));
            }
        }
        let finding = Finding::error("response-columns", "cannot tell seq from print order in the response's Item lines")
            .file(&outcome.file)
            .line(rounds[0].line)
            .limit("one column in the order that the request's sorting mode asks for, and bundle flags that pair up")
            .fix("ask bpost for the response as XML, which names both");
        Err(Error::from(finding))
    }

    fn reading_holds(&self, rounds: &[Round], mode: SortingMode, index: &SeqIndex) -> bool {
        let listed_as_asked = match mode {
            SortingMode::RequestOrder => rounds
                .iter()
                .zip(&self.entries)
                .all(|(round, entry)| round.seq == entry.seq),
            SortingMode::PrintOrder => rounds.is_sorted_by(|a, b| a.print_order < b.print_order),
        };
        listed_as_asked && rounds.iter().all(|round| index.find(round.seq).is_some()) && {
            let mut run: Vec<_> = rounds
                .iter()
                .map(|round| (round.print_order, round.flags))
                .collect();
            run.sort_unstable_by_key(|pair| pair.0);
            Flags::nest(run.iter().map(|pair| pair.1))
        }
    }
}

fn mismatch(message: &'static str) -> Finding {
    Finding::error("response-mismatch", message)
        .fix("use the request exactly as it was sent, with the whole response to it")
}
