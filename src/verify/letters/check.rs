//! Each letter, held against all the evidence there is.

use std::collections::HashSet;

use super::addressees::Recipient;
use super::cut::{Fault, PrintedLetter, cut};
use super::facts::{LetterReference, PageFacts};
use super::lengths::check_length;
use super::lie::arrangements;
use super::originals::{Extent, Likeness, Originals};
use super::strays::{RunCounters, addressed_to_others, are_others, repeated_page};
use super::tally::LetterEvidence;
use crate::finding::{Finding, Findings, Severity, counted, kind};
use crate::verify::arrangement::{AddressSheet, Arrangement};
use crate::verify::expected::ExpectedPieces;
use crate::verify::options::VerifyOptions;
use crate::verify::plan::PagePlan;
use crate::verify::reconcile::longest_rise;

/// A run of letters whose pages have been judged.
pub(in crate::verify) struct LetterCheck<'a> {
    pub options: &'a VerifyOptions,
    pub plan: &'a PagePlan,
    pub expected: Option<&'a ExpectedPieces>,
    pub file_names: &'a [String],
}

/// What came of all letters, if they lie in one way.
pub(in crate::verify) struct CheckedLetters {
    pub lie: Arrangement,
    pub evidence: LetterEvidence,
    pub findings: Findings,
    /// The file and page of each barcode whose letter has an error.
    pub faulty: HashSet<(usize, u64)>,
}

/// What came of one letter.
#[derive(Default)]
struct Outcome {
    faults: Vec<Fault>,
    /// The index of its letter in the source.
    original: Option<usize>,
    by_source: bool,
    by_manifest: bool,
    by_counters: bool,
}

impl Outcome {
    /// Whether `verdict` confirms the letter.
    fn take(&mut self, verdict: Option<Result<(), Fault>>) -> bool {
        match verdict {
            Some(Ok(())) => return true,
            Some(Err(fault)) => self.faults.push(fault),
            None => {}
        }
        false
    }

    fn add_to(&self, evidence: &mut LetterEvidence) {
        evidence.checked += 1;
        if self.faults.iter().any(|fault| fault.finding.is_error()) {
            evidence.faulty += 1;
            return;
        }

        evidence.by_source += u64::from(self.by_source);
        evidence.by_manifest += u64::from(self.by_manifest);
        evidence.by_counters += u64::from(self.by_counters);
        evidence.unconfirmed +=
            u64::from(!(self.by_source || self.by_manifest || self.by_counters));
    }
}

impl LetterCheck<'_> {
    /// Of the ways in which the letters may lie, takes that with the fewest errors. `pages` are in
    /// the order of the run.
    pub fn run(&self, pages: &[PageFacts], reference: &LetterReference) -> CheckedLetters {
        let manifest = self.expected.and_then(ExpectedPieces::manifest);
        let lies = arrangements(self.options, manifest, pages);
        let errors = |checked: &CheckedLetters| checked.findings.count(Severity::Error);

        let mut best = self.check_all(pages, reference, lies[0]);
        for &lie in &lies[1..] {
            if errors(&best) > 0 {
                let other = self.check_all(pages, reference, lie);
                best = std::cmp::min_by_key(best, other, errors);
            }
        }

        if best.lie.address == AddressSheet::Last {
            best.findings.push(Finding::of(&kind::ADDRESS_SHEETS_LAST));
        }
        best.evidence.remark(&mut best.findings);
        best
    }

    fn check_all(
        &self,
        pages: &[PageFacts],
        reference: &LetterReference,
        lie: Arrangement,
    ) -> CheckedLetters {
        let mut checked = CheckedLetters {
            lie,
            evidence: LetterEvidence::default(),
            findings: Findings::default(),
            faulty: HashSet::new(),
        };

        let run = cut(pages, self.plan.pages_in_run, lie);
        for page in run.orphans {
            let finding = self.locate(page, Finding::of(&kind::PAGE_OF_NO_LETTER));
            checked.findings.push(finding);
        }

        let letters = run.letters;
        let mut outcomes: Vec<Outcome> = letters.iter().map(|_| Outcome::default()).collect();
        if let Some(source) = &reference.source {
            let mut originals = Originals::new(source, &letters, self.extent(&letters));
            self.compare_with_source(&mut originals, &letters, &mut outcomes);
            originals.report_unprinted(&mut checked.findings);
        }

        let counters = RunCounters::of(&letters);
        for (letter, mut outcome) in letters.iter().zip(outcomes) {
            outcome.by_manifest = outcome.take(check_length(letter, self.expected, lie.sides));
            self.check_text(letter, &counters, &mut outcome);
            outcome.faults.extend(self.check_sheets(letter));

            outcome.add_to(&mut checked.evidence);
            for fault in outcome.faults {
                self.report(letter, fault, &mut checked);
            }
        }
        checked
    }

    fn extent(&self, letters: &[PrintedLetter<'_>]) -> Extent {
        let is_part = self.plan.is_sample()
            || self.options.mailing.is_some()
            || self.expected.is_some_and(ExpectedPieces::may_be_part)
            || letters.iter().any(PrintedLetter::is_scan);
        if is_part { Extent::Part } else { Extent::Whole }
    }

    fn recipient(&self, letter: &PrintedLetter<'_>) -> Option<Recipient> {
        Some(Recipient::of(self.expected?.address(letter.number?)?))
    }

    fn seq(&self, letter: &PrintedLetter<'_>) -> Option<u64> {
        let expected = self.expected?;
        Some(expected.pieces[expected.position(letter.number?)?].seq)
    }

    fn compare_with_source(
        &self,
        originals: &mut Originals<'_>,
        letters: &[PrintedLetter<'_>],
        outcomes: &mut [Outcome],
    ) {
        for (letter, outcome) in letters.iter().zip(&mut *outcomes) {
            if letter.is_scan() {
                continue;
            }

            let (original, likeness) = originals.compare(letter);
            outcome.original = original;
            match likeness {
                Likeness::Same => outcome.by_source = true,
                Likeness::SameSoFar => {}
                Likeness::Differs(fault) => outcome.faults.push(fault),
            }

            if let Some(original) = original.filter(|_| outcome.by_source && self.options.duplex) {
                outcome
                    .faults
                    .extend(originals.check_blanks(original, letter));
            }
            if let Some((original, recipient)) = original.zip(self.recipient(letter)) {
                let fault = originals.check_recipient(original, recipient);
                outcome.faults.extend(fault);
            }
        }

        if originals.go_by_position() {
            self.check_positions(letters, outcomes);
        }
    }

    /// Letters without an address of their own stand in the source as their items do in the request.
    fn check_positions(&self, letters: &[PrintedLetter<'_>], outcomes: &mut [Outcome]) {
        let mut pairs: Vec<(usize, usize, &mut Outcome)> = Vec::new();
        for (letter, outcome) in letters.iter().zip(outcomes) {
            let item = letter.number.and_then(|it| self.expected?.item_index(it));
            if let Some((item, original)) = item.zip(outcome.original) {
                pairs.push((item, original, outcome));
            }
        }
        pairs.sort_by_key(|&(item, ..)| item);

        let originals: Vec<usize> = pairs.iter().map(|&(_, original, _)| original).collect();
        for ((.., outcome), is_in_order) in pairs.into_iter().zip(longest_rise(&originals)) {
            if !is_in_order {
                let finding = Finding::of(&kind::ORIGINAL_OF_OTHER_ITEM);
                outcome.faults.push(Fault { page: 0, finding });
            }
        }
    }

    /// What the pages say of themselves.
    fn check_text(
        &self,
        letter: &PrintedLetter<'_>,
        counters: &RunCounters,
        outcome: &mut Outcome,
    ) {
        let recipient = self.recipient(letter);
        let in_window = letter.in_window(&letter.pages[0].addressees);
        if recipient.is_some_and(|recipient| are_others(&in_window, recipient)) {
            let finding = Finding::of(&kind::WINDOW_SHOWS_OTHER_RECIPIENT);
            outcome.faults.push(Fault { page: 0, finding });
        }

        let mut doubts = Outcome::default();
        outcome.by_counters = doubts.take(counters.check(letter));
        doubts.faults.extend(repeated_page(letter));
        if let Some(recipient) = recipient {
            doubts.faults.extend(addressed_to_others(letter, recipient));
        }

        for mut fault in doubts.faults {
            // The source has the letter just so: an enclosure, or a fault that printing did not make.
            if outcome.by_source {
                if !fault.finding.is_error() {
                    continue;
                }
                if !fault.finding.is(&kind::OTHER_LETTER_STARTS_INSIDE) {
                    fault.finding = fault.finding.at_most(Severity::Warning);
                }
            }
            outcome.faults.push(fault);
        }
    }

    fn check_sheets(&self, letter: &PrintedLetter<'_>) -> Option<Fault> {
        if !self.options.duplex {
            return None;
        }

        let pages = letter.pages.len() as u64;
        if !pages.is_multiple_of(2) {
            let finding = Finding::of(&kind::LETTER_ENDS_ON_FRONT).value(counted(pages, "page"));
            let page = letter.pages.len() - 1;
            return Some(Fault { page, finding });
        }

        // Scans come in files of any length.
        if letter.pages[0].planned.page.is_multiple_of(2) && !letter.is_scan() {
            let finding = Finding::of(&kind::LETTER_STARTS_ON_BACK);
            return Some(Fault { page: 0, finding });
        }
        None
    }

    fn report(&self, letter: &PrintedLetter<'_>, fault: Fault, checked: &mut CheckedLetters) {
        if fault.finding.is_error() {
            let first = letter.pages[0].planned;
            checked.faulty.insert((first.file, first.page));
        }

        let mut finding = self.locate(letter.pages[fault.page], fault.finding);
        if let Some(seq) = self.seq(letter) {
            finding = finding.item(seq);
        }
        checked.findings.push(finding);
    }

    fn locate(&self, page: &PageFacts, finding: Finding) -> Finding {
        finding
            .file(&self.file_names[page.planned.file])
            .page(page.planned.page)
    }
}
