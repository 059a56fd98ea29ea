//! Findings sorted by row, to stand beside the rows of a list.

use super::places::for_each_place;
use crate::finding::{Finding, Findings, Phrase, Place, Result, Severity, kind, phrase};
use crate::language::Language;
use crate::mailing::spool::{Cursor, Span, Spool};

/// Parts the text that a mark quotes from its reason. Places hold no control characters.
const SEPARATOR: char = '\u{1F}';

/// Each mark keeps a small entry in memory, and its words in a spool.
#[derive(Default)]
pub(super) struct Marks {
    entries: Vec<Mark>,
    words: Spool,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    line: u32,
    /// From 0.
    pub column: Option<u16>,
    pub severity: Severity,
    /// It says that the row has too many cells.
    pub is_about_width: bool,
    words: Span,
}

pub(super) struct MarkWords<'a> {
    /// The user's text that the finding quotes; may be empty.
    pub quoted: &'a str,
    pub reason: &'a str,
}

impl Marks {
    /// Sorted. `row_at` says which row a place marks, if any.
    pub fn of(
        findings: &Findings,
        row_at: impl Fn(&Finding, &Place) -> Option<u32>,
    ) -> Result<Self> {
        let mut marks = Self::default();
        for_each_place(findings, |finding, place| match row_at(finding, place) {
            Some(line) => marks.add(line, finding, place),
            None => Ok(()),
        })?;
        marks.sort();
        Ok(marks)
    }

    /// Marks the row at `line` with one `place` of `finding`.
    pub fn add(&mut self, line: u32, finding: &Finding, place: &Place) -> Result<()> {
        let letters = place.cell.as_deref().map(letters_of);
        // Other languages have other quotation marks.
        let english = place.clone().in_language(Language::En);
        let quoted = english.value.as_deref().and_then(quoted_in);
        let words = format!(
            "{}{SEPARATOR}{}",
            quoted.unwrap_or_default(),
            reason(finding, place, letters)
        );

        self.entries.push(Mark {
            line,
            column: letters.and_then(column_of),
            severity: finding.severity(),
            is_about_width: finding.is(&kind::CSV_SURPLUS_CELLS),
            words: self.words.push(&words)?,
        });
        Ok(())
    }

    /// To be called once, after the last mark. Those of one row keep their order.
    pub fn sort(&mut self) {
        self.entries.sort_by_key(|mark| mark.line);
    }

    pub fn of_line(&self, line: u32) -> &[Mark] {
        let start = self.entries.partition_point(|mark| mark.line < line);
        let end = self.entries.partition_point(|mark| mark.line <= line);
        &self.entries[start..end]
    }

    pub fn words<'a>(&'a self, mark: Mark, cursor: &'a mut Cursor) -> Result<MarkWords<'a>> {
        let words = self.words.get(mark.words, cursor)?;
        let (quoted, reason) = words.split_once(SEPARATOR).unwrap_or_default();
        Ok(MarkWords { quoted, reason })
    }
}

/// Such as `error[cell-error] in column A: a cell holds a formula's error: "#N/A". Remedy: ...`.
fn reason(finding: &Finding, place: &Place, letters: Option<&str>) -> String {
    let mut text = Phrase::of(finding.severity()).then(format_args!("[{}]", finding.code()));
    match (&place.file, place.page) {
        (Some(file), Some(page)) => text.push(phrase!(" in {file}, page {page}", file, page)),
        (None, Some(page)) => text.push(Phrase::of(", ").then(phrase!("page {page}", page))),
        (_, None) => {}
    }

    let parts = [
        (phrase!(" in column "), letters),
        (phrase!(": "), Some(finding.message())),
        (phrase!(": "), place.value.as_deref()),
        (phrase!("; limit: "), place.limit.as_deref()),
        (phrase!(". Remedy: "), Some(finding.remedy())),
    ];
    for (before, part) in parts {
        if let Some(part) = part.filter(|part| !part.is_empty()) {
            text.push(before.then(part));
        }
    }
    text.in_language(finding.language())
}

fn quoted_in(value: &str) -> Option<&str> {
    let (_, from_quote) = value.split_once('"')?;
    Some(from_quote.rsplit_once('"')?.0)
}

fn letters_of(cell: &str) -> &str {
    cell.trim_end_matches(|letter: char| letter.is_ascii_digit())
}

fn column_of(letters: &str) -> Option<u16> {
    let from_one = letters.bytes().try_fold(0u16, |column, letter| {
        let digit = letter.checked_sub(b'A')? + 1;
        column.checked_mul(26)?.checked_add(digit.into())
    });
    from_one?.checked_sub(1)
}
