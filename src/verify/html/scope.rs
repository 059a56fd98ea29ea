//! What was judged and what was not, so that a pass is not taken for more than it is.

use super::words;
use crate::finding::{Kind, kind};
use crate::mailing::number::MailId;
use crate::verify::expected::ExpectedPieces;
use crate::verify::measure::Measure;
use crate::verify::options::{RunOrder, VerifyOptions};
use crate::verify::record::SymbolRecord;
use crate::verify::report::VerifyReport;
use crate::verify::verdict::Verdict;

/// One thing that can be wrong with a run.
pub(super) struct Point {
    pub name: &'static str,
    /// On so many of `all` barcodes, letters or pages.
    pub judged: u64,
    pub all: u64,
    pub why_not: &'static str,
}

impl Point {
    fn of_run(name: &'static str, is_judged: bool, why_not: &'static str) -> Self {
        Self {
            name,
            judged: is_judged.into(),
            all: 1,
            why_not,
        }
    }

    pub fn is_wholly_judged(&self) -> bool {
        self.judged > 0 && self.judged == self.all
    }
}

pub(super) struct Scope<'a> {
    pub report: &'a VerifyReport,
    pub options: &'a VerifyOptions,
    pub expected: Option<&'a ExpectedPieces>,
}

impl Scope<'_> {
    pub fn points(&self) -> Vec<Point> {
        let mut points = Vec::new();
        if self.report.log.is_some() {
            points.extend(self.of_run());
            points.push(Point::of_run(
                words::MEASURES_OF_LOG,
                false,
                words::ONLY_LOG,
            ));
        } else {
            points.extend(self.of_symbols());
            points.extend(self.of_text());
            points.extend(self.of_run());
        }

        points.extend(self.report.letters().map(|letters| Point {
            name: words::LETTERS,
            judged: letters.checked.saturating_sub(letters.unconfirmed),
            all: letters.checked,
            why_not: words::NO_EVIDENCE,
        }));
        points.push(Point::of_run(words::PAPER, false, words::BY_HAND));
        points
    }

    fn of_symbols(&self) -> [Point; 7] {
        use Measure::*;

        let unseen = words::PICTURE_CANNOT_SHOW;
        let unplaced = if self.options.envelope {
            unseen
        } else {
            words::NO_WHOLE_PIECES
        };
        let groups: [(_, &[Measure], _); 7] = [
            (words::CONTENT, &[], unseen),
            (words::SIZE, &[Module, Length, Height], unseen),
            (
                words::QUIET_ZONES,
                &[QuietLeft, QuietRight, QuietAbove, QuietBelow],
                unseen,
            ),
            (words::SKEW, &[Skew], unseen),
            (
                words::REFLECTANCE,
                &[BarReflectance, SpaceReflectance],
                words::NO_TONES,
            ),
            (words::GRADE, &[Grade], words::NO_TONES),
            (
                words::PLACEMENT,
                &[BottomMargin, SideMargin, Franking],
                unplaced,
            ),
        ];

        groups.map(|(name, measures, why_not)| {
            let has_all = |symbol: &&SymbolRecord| measures.iter().all(|&it| is_judged(symbol, it));
            let judged = self.report.symbols.iter().filter(has_all).count();
            self.on_symbols(name, judged as u64, why_not)
        })
    }

    /// A mailing without Round & Sequence has no reference to judge.
    fn of_text(&self) -> Vec<Point> {
        let addressed = self.count_known(|expected, number| expected.address(number).is_some());
        let compared = addressed.saturating_sub(self.occurrences(&kind::ADDRESS_NOT_COMPARED));
        let why_not = if compared < addressed {
            words::NO_TEXT
        } else {
            words::NO_ADDRESSES
        };
        let stances = self
            .report
            .symbols
            .iter()
            .filter(|it| it.has_stance)
            .count();
        let mut points = vec![
            self.on_symbols(words::STANCE, stances as u64, words::NO_LINES),
            self.on_symbols(words::ADDRESS, compared, why_not),
        ];

        let all = self.count_known(|expected, number| expected.references.has(number));
        if all > 0 {
            points.push(Point {
                name: words::REFERENCE,
                judged: all.saturating_sub(self.occurrences(&kind::REFERENCE_NOT_COMPARED)),
                all,
                why_not: words::NO_TEXT,
            });
        }
        points
    }

    fn of_run(&self) -> [Point; 3] {
        let as_far_as_checked = |name| match self.report.log {
            Some(_) => Point::of_run(name, true, ""),
            None => Point {
                name,
                judged: self.report.pages_checked(),
                all: self.report.pages,
                why_not: words::ONLY_SAMPLE,
            },
        };
        let compared = |name| match self.expected {
            Some(_) => as_far_as_checked(name),
            None => Point::of_run(name, false, words::NOT_COMPARED),
        };

        let order = match self.options.order {
            RunOrder::Any => Point::of_run(words::ORDER, false, words::ANY_ORDER),
            _ => compared(words::ORDER),
        };
        [
            as_far_as_checked(words::DOUBLES),
            compared(words::COMPLETENESS),
            order,
        ]
    }

    fn on_symbols(&self, name: &'static str, judged: u64, why_not: &'static str) -> Point {
        let all = self.report.symbols.len() as u64;
        Point {
            name,
            judged,
            all,
            why_not: if all == 0 { words::NONE_READ } else { why_not },
        }
    }

    fn count_known(&self, is_known: fn(&ExpectedPieces, MailId) -> bool) -> u64 {
        let numbers = self.report.numbers();
        let known = numbers.filter(|&number| self.expected.is_some_and(|it| is_known(it, number)));
        known.count() as u64
    }

    fn occurrences(&self, kind: &'static Kind) -> u64 {
        let findings = self.report.findings().iter();
        findings.filter(|it| it.is(kind)).map(|it| it.count()).sum()
    }
}

pub(super) fn is_judged(symbol: &SymbolRecord, measure: Measure) -> bool {
    let mut measurements = symbol.measurements.iter();
    let found = measurements.find(|it| it.measure == measure);
    found.is_some_and(|it| !matches!(it.verdict, Verdict::NotJudged | Verdict::Obscured))
}
