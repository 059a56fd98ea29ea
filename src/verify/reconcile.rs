//! The run as a whole: doubled, foreign, missing and misplaced pieces.

use std::cmp::Reverse;
use std::collections::hash_map::{Entry, HashMap};

use super::RunOrder;
use super::expected::{Due, Expected};
use super::judge::Checked;
use crate::finding::{Finding, Findings};
use crate::mailing::number::MailId;

pub(super) struct Reconciliation<'a> {
    pub files: &'a [String],
    pub symbols: &'a mut [Checked],
    pub findings: &'a mut Findings,
}

impl Reconciliation<'_> {
    /// Reports each number's later occurrences, and gives the index of its first.
    pub fn first_occurrences(&mut self) -> HashMap<MailId, usize> {
        let mut firsts = HashMap::new();
        for index in 0..self.symbols.len() {
            let Some(number) = self.symbols[index].number else {
                continue;
            };
            let first = match firsts.entry(number) {
                Entry::Occupied(first) => &self.symbols[*first.get()],
                Entry::Vacant(unseen) => {
                    unseen.insert(index);
                    continue;
                }
            };
            let seen = format!(
                "{}, first on page {} of {}",
                first.text, first.page, self.files[first.file]
            );
            let finding = Finding::error("doubled", "a number occurs more than once")
                .fix("take the copies out: a number may be used once in 30 days");
            self.fail(index, finding.value(seen));
        }
        firsts
    }

    /// `was_looked_for` tells whether a piece's page was among those checked.
    pub fn against(
        &mut self,
        expected: &Expected,
        order: RunOrder,
        was_looked_for: impl Fn(&Due) -> bool,
    ) {
        let firsts = self.first_occurrences();
        let mut known = Vec::new();
        for index in 0..self.symbols.len() {
            let Some(number) = self.symbols[index].number.filter(|it| firsts[it] == index) else {
                continue;
            };
            match expected.position(number) {
                Some(position) => known.push((index, position)),
                None => self.fail(
                    index,
                    Finding::error("foreign", "a piece does not belong to this mailing")
                        .value(number.barcode_text())
                        .fix("take it out, or check the files after --against"),
                ),
            }
        }
        for due in &expected.pieces {
            if !firsts.contains_key(&due.number) && was_looked_for(due) {
                let finding = Finding::error("missing", "a piece of the mailing was not found")
                    .item(due.seq)
                    .value(due.number.barcode_text())
                    .fix("print it again; for a partial run, verify --against its manifest");
                let on_page = |it: Finding, (file, page)| {
                    it.file(expected.file_name(file).display()).page(page)
                };
                self.findings
                    .push(due.page.into_iter().fold(finding, on_page));
            }
        }
        match order {
            RunOrder::Print => {}
            RunOrder::Reversed => known.sort_by_key(|&(index, _)| {
                Reverse((self.symbols[index].file, self.symbols[index].page))
            }),
            RunOrder::CutStack => known.sort_by_key(|&(index, _)| self.symbols[index].slot),
            RunOrder::Any => return,
        }
        let positions: Vec<_> = known.iter().map(|&(_, position)| position).collect();
        for (&(index, position), in_order) in known.iter().zip(longest_rise(&positions)) {
            if !in_order {
                let finding = Finding::error("out-of-order", "a piece is out of order")
                    .item(expected.pieces[position].seq)
                    .value(format_args!(
                        "{} belongs at position {}",
                        self.symbols[index].text,
                        position + 1
                    ))
                    .fix("move it; for a cut-stack or reversed run, give its manifest or --order");
                self.fail(index, finding);
            }
        }
    }

    fn fail(&mut self, index: usize, finding: Finding) {
        let symbol = &mut self.symbols[index];
        symbol.ok = false;
        self.findings
            .push(finding.file(&self.files[symbol.file]).page(symbol.page));
    }
}

/// Marks a longest rising subsequence, so that the fewest pieces count as out of order.
fn longest_rise(positions: &[usize]) -> Vec<bool> {
    // ends[n]: the index at which the lowest-ending rise of n + 1 positions ends.
    let mut ends: Vec<usize> = Vec::new();
    let mut before = Vec::with_capacity(positions.len());
    for (index, position) in positions.iter().enumerate() {
        let length = ends.partition_point(|&end| positions[end] < *position);
        before.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let mut rising = vec![false; positions.len()];
    for index in std::iter::successors(ends.last().copied(), |&index| before[index]) {
        rising[index] = true;
    }
    rising
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_moved_piece_is_one_fault() {
        assert_eq!(
            longest_rise(&[4, 0, 1, 2, 3]),
            [false, true, true, true, true]
        );
        assert_eq!(
            longest_rise(&[1, 2, 0, 3, 4]),
            [true, true, false, true, true]
        );
    }
}
