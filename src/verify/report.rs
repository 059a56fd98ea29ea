//! The outcome of a verification, and its table.

use std::fmt::{self, Display};

use super::letters::tally::LetterEvidence;
use super::log::tally::LogTally;
use super::plan::PagePlan;
use super::record::SymbolRecord;
use super::spread::{Spread, SpreadRow};
use super::verdict::Verdict;
use crate::finding::{Code, Findings, Phrase, counted, phrase, term, thousands};
use crate::language::Language;
use crate::mailing::number::MailId;

const ESTIMATE_CAVEAT: &str = term!(
    "The estimated figures follow ISO/IEC 15416, but a file or scan is no calibrated verifier."
);

/// What a [`VerifyJob`](crate::VerifyJob) found.
///
/// It displays as a table of value, limit and verdict, and serialises as `mailid verify --json` does.
#[derive(Clone, Debug)]
pub struct VerifyReport {
    pub(super) file_names: Vec<String>,
    pub(super) pages: u64,
    pages_checked: u64,
    pub(super) symbols: Vec<SymbolRecord>,
    pub(super) spreads: Vec<Spread>,
    letters: Option<LetterEvidence>,
    /// In place of pages and symbols, for a hand scanner's log.
    pub(super) log: Option<LogTally>,
    missing: Vec<MailId>,
    findings: Findings,
    pub(super) language: Language,
}

impl VerifyReport {
    pub(super) fn new(
        file_names: Vec<String>,
        plan: &PagePlan,
        symbols: Vec<SymbolRecord>,
        letters: Option<LetterEvidence>,
        missing: Vec<MailId>,
        findings: Findings,
    ) -> Self {
        Self {
            file_names,
            pages: plan.pages_in_run,
            pages_checked: plan.pages_checked(),
            spreads: Spread::of_each_measure(&symbols),
            symbols,
            letters,
            log: None,
            missing,
            findings,
            language: Language::En,
        }
    }

    pub(super) fn of_logs(
        file_names: Vec<String>,
        tally: LogTally,
        missing: Vec<MailId>,
        findings: Findings,
    ) -> Self {
        Self {
            file_names,
            pages: 0,
            pages_checked: 0,
            symbols: Vec::new(),
            spreads: Vec::new(),
            letters: None,
            log: Some(tally),
            missing,
            findings,
            language: Language::En,
        }
    }

    /// Whether no rule is broken, and the placement could be judged where it was asked for. There
    /// may be warnings.
    pub fn is_ok(&self) -> bool {
        !self.findings.has_errors()
    }

    /// The same report with its table, its last line and its findings in `language`.
    #[must_use]
    pub fn in_language(&self, language: Language) -> Self {
        Self {
            findings: self.findings.in_language(language),
            language,
            ..self.clone()
        }
    }

    /// Every kind of fault, warning and note.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// How many pages or labels were looked at.
    pub fn pages_checked(&self) -> u64 {
        self.pages_checked
    }

    /// What showed the letters to be whole, if they were found by their barcodes.
    pub fn letters(&self) -> Option<LetterEvidence> {
        self.letters
    }

    /// The numbers that were read, page by page and row by row, or line by line.
    pub fn numbers(&self) -> impl Iterator<Item = MailId> {
        let logged = self.log.iter().flat_map(|log| &log.numbers).copied();
        let measured = self.symbols.iter().filter_map(|symbol| symbol.number);
        measured.chain(logged)
    }

    /// The pieces that should be there and were not read, in the order in which they should come.
    pub fn missing(&self) -> impl Iterator<Item = MailId> {
        self.missing.iter().copied()
    }

    /// Pass, fail, or not judged: nothing is wrong, but a picture had no scale or showed no edges.
    pub(super) fn verdict(&self) -> Verdict {
        let mut errors = self.findings.iter().filter(|it| it.is_error());
        if errors.any(|error| error.typed_code() != Code::PieceUnseen) {
            Verdict::Fail
        } else if self.symbols.iter().any(SymbolRecord::lacks_a_value) {
            Verdict::NotJudged
        } else {
            Verdict::Pass
        }
    }

    /// The run in one sentence, such as `Failed: 9 barcodes on 9 of 40 pages, 2 with errors.`
    fn headline(&self) -> Phrase {
        let mut verdict = if self.is_ok() {
            phrase!("Passed")
        } else {
            phrase!("Failed")
        };
        let mut parts = vec![match &self.log {
            Some(log) => log.summary(self.missing.len() as u64),
            None => self.barcodes_on_pages(),
        }];

        let failed = self.symbols.iter().filter(|symbol| !symbol.ok).count() as u64;
        if self.verdict() == Verdict::NotJudged {
            let lacking = self.symbols.iter().filter(|it| it.lacks_a_value()).count();
            verdict = phrase!("Not judged");
            parts.push(phrase!(
                "{count} not fully measured",
                count = thousands(lacking as u64)
            ));
        } else if failed > 0 {
            parts.push(phrase!("{count} with errors", count = thousands(failed)));
        }
        verdict
            .then(phrase!(": "))
            .then(Phrase::joined(parts, ", "))
            .then(".")
    }

    /// Such as `9 barcodes on 9 of 40 pages`.
    pub(super) fn barcodes_on_pages(&self) -> Phrase {
        let mut pages = counted(self.pages, "page");
        if self.pages_checked != self.pages {
            let count = thousands(self.pages_checked);
            pages = phrase!("{count} of {all}", count, all = pages);
        }

        let barcodes = counted(self.symbols.len() as u64, "barcode");
        phrase!("{barcodes} on {pages}", barcodes, pages)
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![SpreadRow {
            measure: self.language.say(phrase!("measure")),
            values: self.language.say(phrase!("value")),
            limit: self.language.say(phrase!("limit")),
            verdict: self.language.say(phrase!("verdict")),
        }];
        rows.extend(self.spreads.iter().map(|spread| spread.row(self.language)));

        let widest = |width: fn(&SpreadRow) -> usize| rows.iter().map(width).max().unwrap_or(0);
        let measure_width = widest(|row| row.measure.chars().count());
        let values_width = widest(|row| row.values.chars().count());
        let limit_width = widest(|row| row.limit.chars().count());

        for row in &rows {
            let line = format!(
                "{:measure_width$}  {:values_width$}  {:limit_width$}  {}",
                row.measure, row.values, row.limit, row.verdict
            );
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

impl Display for VerifyReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.spreads.is_empty() {
            self.write_table(f)?;
            writeln!(f, "\n{}", self.language.term(ESTIMATE_CAVEAT))?;
        }
        f.write_str(&self.language.say(self.headline()))
    }
}
