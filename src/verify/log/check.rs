//! Missing, doubled, foreign and misplaced pieces in the logs of one run.

use std::collections::HashMap;

use super::order::{OrderAccount, Sighting};
use super::tally::LogTally;
use crate::finding::{Finding, Findings, Phrase, kind, thousands};
use crate::input::scanner_log::file::{LoggedScan, ScannerLog};
use crate::mailing::number::MailId;
use crate::verify::expected::ExpectedPieces;
use crate::verify::options::RunOrder;

pub(in crate::verify) struct LogCheck<'a> {
    logs: &'a [ScannerLog],
    findings: &'a mut Findings,
    /// The log and line in which each number first stands.
    first_scans: HashMap<MailId, (&'a ScannerLog, u64)>,
    sightings: Vec<Sighting>,
    tally: LogTally,
}

impl<'a> LogCheck<'a> {
    /// Returns the counts, and the pieces that are missing.
    pub fn run(
        logs: &'a [ScannerLog],
        expected: Option<&ExpectedPieces>,
        order: RunOrder,
        findings: &'a mut Findings,
    ) -> (LogTally, Vec<MailId>) {
        let mut check = Self {
            logs,
            findings,
            first_scans: HashMap::new(),
            sightings: Vec::new(),
            tally: LogTally::default(),
        };
        for index in 0..logs.len() {
            check.go_through(index, expected);
        }
        check.findings.push(Finding::of(&kind::LOG_NOT_MEASURED));

        let Some(expected) = expected else {
            check.findings.push(Finding::of(&kind::LOG_NOT_COMPARED));
            return (check.tally, Vec::new());
        };
        check.tally.expected = Some(expected.pieces.len() as u64);
        let missing = check.report_missing(expected);
        if order != RunOrder::Any {
            check.report_order(expected, order);
        }
        (check.tally, missing)
    }

    fn go_through(&mut self, index: usize, expected: Option<&ExpectedPieces>) {
        let log = &self.logs[index];
        self.findings.merge(log.findings.clone());
        if log.scans.is_empty() {
            self.findings
                .push(Finding::of(&kind::NOTHING_SCANNED).file(&log.name));
        }

        self.tally.scans += log.scans.len() as u64;
        self.tally
            .numbers
            .extend(log.scans.iter().map(|scan| scan.number));

        for repeats in log.scans.chunk_by(|a, b| a.number == b.number) {
            self.add_piece(index, repeats[0], expected);
            for again in &repeats[1..] {
                let finding = Finding::of(&kind::LOG_SCAN_REPEATED);
                self.report(log, again.line, finding.value(again.number.barcode_text()));
            }
        }
    }

    fn add_piece(&mut self, index: usize, scan: LoggedScan, expected: Option<&ExpectedPieces>) {
        let log = &self.logs[index];
        let LoggedScan { number, line, .. } = scan;
        let text = || number.barcode_text();
        if scan.is_gs1 {
            self.report(log, line, Finding::of(&kind::BARCODE_IS_GS1).value(text()));
        }

        if let Some((first_log, first_line)) = self.first_scans.get(&number) {
            let seen = format!("{} ({}:{first_line})", text(), first_log.name);
            self.tally.doubled += 1;
            return self.report(log, line, Finding::of(&kind::LOG_NUMBER_TWICE).value(seen));
        }
        self.first_scans.insert(number, (log, line));

        if let Some(expected) = expected {
            let Some(piece) = expected.position(number) else {
                self.tally.foreign += 1;
                let finding = Finding::of(&kind::FOREIGN_NUMBER_READ);
                return self.report(log, line, finding.value(text()));
            };
            self.sightings.push(Sighting {
                log: index,
                line,
                piece,
            });
        }
        self.tally.pieces += 1;
    }

    fn report_missing(&mut self, expected: &ExpectedPieces) -> Vec<MailId> {
        let mut missing = Vec::new();
        for piece in &expected.pieces {
            if !self.first_scans.contains_key(&piece.number) {
                self.findings.push(expected.absence_of(piece));
                missing.push(piece.number);
            }
        }
        missing
    }

    fn report_order(&mut self, expected: &ExpectedPieces, order: RunOrder) {
        let is_reversed = order == RunOrder::Reversed;
        if is_reversed {
            self.sightings.reverse();
        }

        // A manifest lists sheets row by row, and a stack that was cut from them is in print order.
        let as_listed = OrderAccount::of(&self.sightings, |piece| piece as u64);
        let as_cut = OrderAccount::of(&self.sightings, |piece| expected.print_position(piece));
        let faults = |it: &OrderAccount| (it.pieces_out_of_order(), it.backward_logs.len());
        let account = std::cmp::min_by_key(as_listed, as_cut, faults);
        self.tally.out_of_order = account.pieces_out_of_order() as u64;

        for &log in &account.backward_logs {
            let finding = if is_reversed {
                Finding::of(&kind::LOG_RUNS_FORWARDS)
            } else {
                Finding::of(&kind::LOG_RUNS_BACKWARDS)
            };
            self.findings.push(finding.file(&self.logs[log].name));
        }
        self.report_stretches(&account, expected);
    }

    fn report_stretches(&mut self, account: &OrderAccount, expected: &ExpectedPieces) {
        let turned = account
            .turned
            .iter()
            .map(|it| (it, &kind::LOG_PIECES_TURNED));
        let moved = account.moved.iter().map(|it| (it, &kind::LOG_PIECES_MOVED));

        for (stretch, kind) in turned.chain(moved) {
            let (first, last) = (stretch[0], stretch[stretch.len() - 1]);
            let named = |it: Sighting| {
                let text = expected.pieces[it.piece].number.barcode_text();
                let position = thousands(expected.print_position(it.piece));
                Phrase::of(text).then(" (").then(position).then(")")
            };

            let mut value = named(first);
            if stretch.len() > 1 {
                value = value.then(" - ").then(named(last));
            }
            let finding = Finding::of(kind).item(expected.pieces[first.piece].seq);
            self.report(&self.logs[first.log], first.line, finding.value(value));
        }
    }

    fn report(&mut self, log: &ScannerLog, line: u64, finding: Finding) {
        self.findings.push(log.locate(line, finding));
    }
}
