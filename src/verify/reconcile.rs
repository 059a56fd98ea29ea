//! The run as a whole: doubled, foreign, missing and misplaced pieces.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::expected::ExpectedPieces;
use super::options::RunOrder;
use super::plan::PagePlan;
use super::record::SymbolRecord;
use crate::finding::{Finding, Findings, kind, phrase};
use crate::mailing::number::MailId;

pub(super) struct Reconciliation<'a> {
    symbols: &'a mut [SymbolRecord],
    file_names: &'a [String],
    findings: &'a mut Findings,
    /// For each number that was read, the index of the first symbol that has it.
    first_symbols: HashMap<MailId, usize>,
}

/// A symbol whose number is expected.
#[derive(Clone, Copy)]
struct ListedSymbol {
    /// The index of the symbol.
    symbol: usize,
    /// The index of its number among the expected pieces.
    position: usize,
}

impl<'a> Reconciliation<'a> {
    pub fn of(
        symbols: &'a mut [SymbolRecord],
        file_names: &'a [String],
        findings: &'a mut Findings,
    ) -> Self {
        let mut first_symbols = HashMap::new();
        for (index, symbol) in symbols.iter().enumerate() {
            if let Some(number) = symbol.number {
                first_symbols.entry(number).or_insert(index);
            }
        }

        Self {
            symbols,
            file_names,
            findings,
            first_symbols,
        }
    }

    /// Reports each number's later occurrences.
    pub fn report_doubles(&mut self) {
        for index in 0..self.symbols.len() {
            let Some(number) = self.symbols[index].number else {
                continue;
            };
            let first_index = self.first_symbols[&number];
            if first_index == index {
                continue;
            }

            let first = &self.symbols[first_index];
            let seen = phrase!(
                "{text}, first on page {page} of {file}",
                text = first.text,
                page = first.page,
                file = self.file_names[first.file]
            );
            self.fail(index, Finding::of(&kind::NUMBER_READ_TWICE).value(seen));
        }
    }

    /// Reports foreign, missing and misplaced pieces. Of a doubled number only the first counts.
    /// Returns the missing ones.
    pub fn compare(
        &mut self,
        expected: &ExpectedPieces,
        plan: &PagePlan,
        order: RunOrder,
    ) -> Vec<MailId> {
        let mut listed = self.report_foreign(expected);
        let missing = self.report_missing(expected, plan);

        let symbol_of = |it: &ListedSymbol| &self.symbols[it.symbol];
        // Pieces lie on the glass as they were put down, which is no order.
        let lie_together = |a: &ListedSymbol, b: &ListedSymbol| {
            let (a, b) = (symbol_of(a), symbol_of(b));
            (a.file, a.page) == (b.file, b.page) && a.is_loose && b.is_loose
        };
        for on_one_scan in listed.chunk_by_mut(lie_together) {
            on_one_scan.sort_by_key(|it| it.position);
        }

        match order {
            RunOrder::Print => {}
            RunOrder::Reversed => listed.sort_by_key(|it| {
                let symbol = symbol_of(it);
                Reverse((symbol.file, symbol.page))
            }),
            RunOrder::CutStack => listed.sort_by_key(|it| symbol_of(it).slot),
            RunOrder::Any => return missing,
        }
        self.report_misplaced(expected, &listed);
        missing
    }

    /// Returns the symbols that are not foreign.
    fn report_foreign(&mut self, expected: &ExpectedPieces) -> Vec<ListedSymbol> {
        let mut listed = Vec::new();
        for symbol in 0..self.symbols.len() {
            let Some(number) = self.symbols[symbol].number else {
                continue;
            };
            if self.first_symbols[&number] != symbol {
                continue;
            }

            if let Some(position) = expected.position(number) {
                listed.push(ListedSymbol { symbol, position });
            } else {
                let finding = Finding::of(&kind::FOREIGN_NUMBER_READ);
                self.fail(symbol, finding.value(number.barcode_text()));
            }
        }
        listed
    }

    /// Returns the numbers that are known to be missing.
    fn report_missing(&mut self, expected: &ExpectedPieces, plan: &PagePlan) -> Vec<MailId> {
        let mut missing = Vec::new();
        for piece in &expected.pieces {
            let was_read = self.first_symbols.contains_key(&piece.number);
            if !was_read && plan.proves_absence(piece.page) {
                self.findings.push(expected.absence_of(piece));
                missing.push(piece.number);
            }
        }
        missing
    }

    /// The positions of `listed` should rise.
    fn report_misplaced(&mut self, expected: &ExpectedPieces, listed: &[ListedSymbol]) {
        let positions: Vec<usize> = listed.iter().map(|it| it.position).collect();

        for (&ListedSymbol { symbol, position }, is_in_order) in
            listed.iter().zip(longest_rise(&positions))
        {
            if is_in_order {
                continue;
            }

            let text = &self.symbols[symbol].text;
            let finding = Finding::of(&kind::PIECE_OUT_OF_ORDER)
                .item(expected.pieces[position].seq)
                .value(phrase!(
                    "{text} belongs at position {position}",
                    text,
                    position = position + 1
                ));
            self.fail(symbol, finding);
        }
    }

    fn fail(&mut self, index: usize, finding: Finding) {
        let symbol = &mut self.symbols[index];
        symbol.ok = false;

        let file_name = &self.file_names[symbol.file];
        self.findings
            .push(finding.file(file_name).page(symbol.page));
    }
}

/// Marks a longest rising subsequence, so that the fewest pieces count as out of order.
pub(super) fn longest_rise(positions: &[usize]) -> Vec<bool> {
    // ends[n]: the index at which the lowest-ending rise of n + 1 positions ends.
    let mut ends: Vec<usize> = Vec::new();
    // For each index, the one before it in the longest rise that ends there.
    let mut predecessors = Vec::with_capacity(positions.len());

    for (index, &position) in positions.iter().enumerate() {
        let length_before = ends.partition_point(|&end| positions[end] < position);
        predecessors.push(ends[..length_before].last().copied());
        match ends.get_mut(length_before) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }

    let mut is_in_rise = vec![false; positions.len()];
    let mut next = ends.last().copied();
    while let Some(index) = next {
        is_in_rise[index] = true;
        next = predecessors[index];
    }
    is_in_rise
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
