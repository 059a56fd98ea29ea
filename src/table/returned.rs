//! A list that mailid has given back with its reasons, and that comes in again.

use std::borrow::Cow;

use super::cell::Cell;
use super::columns::{Columns, HeaderRow, ReasonTitle, SampleRow, header_score};
use super::copy::HeaderPlace;
use crate::finding::{Code, Finding, kind};

/// Heads the column of reasons. Users keep such files, so it must be known for good.
const REASON_TITLE: &str = "mailid: reason";
/// Ends the note of a whole list. Its duplicates are only marked, and their firsts may be deleted.
const WHOLE_LIST: &str = " !whole]";
/// Excel has room for 32,767 letters in a cell.
const LONGEST_NOTE: usize = 32_000;

/// The first ten are promised; later ones may be added.
pub(super) const FINDING_COLUMNS: [&str; 12] = [
    "severity", "code", "file", "line", "cell", "item", "value", "limit", "message", "remedy",
    "mailing", "page",
];
const PROMISED_COLUMNS: usize = 10;

/// Wherever a spreadsheet may start a new cell, depending on its language and on what it is told.
const CELL_BREAKS: [char; 6] = [',', ';', '|', '\t', '\r', '\n'];
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// The column that holds mailid's own words, and is read as if it were empty.
#[derive(Clone, Copy)]
pub(super) struct ReasonColumn(pub usize);

impl ReasonColumn {
    /// Finds the column, and takes out of the `sample` all that mailid has added. If these are
    /// rejects, `dropped` gets the lines of their duplicates.
    pub fn take_from(
        sample: &mut Vec<SampleRow>,
        dropped: &mut Option<Vec<u32>>,
    ) -> Option<ReasonTitle> {
        let title = sample.iter().find_map(title_in)?;
        let column = Self(title.column);

        if !title.note.is_empty() && !title.note.ends_with(WHOLE_LIST) {
            let duplicates = sample
                .iter()
                .filter(|row| column.names_duplicate(&row.cells));
            *dropped = Some(duplicates.map(|row| row.line).collect());
        }
        for row in sample.iter_mut() {
            row.cells = column.own_cells(&row.cells);
        }
        sample.retain(|row| !row.cells.iter().all(Cell::is_empty));
        Some(title)
    }

    /// Whether the reason among `cells` says that the row repeats another.
    pub fn names_duplicate(self, cells: &[Cell<'_>]) -> bool {
        let code = format!("[{}]", Code::SamePerson);
        cells
            .get(self.0)
            .is_some_and(|reason| reason.raw().contains(&code))
    }

    /// The user's own `cells`, each in its place.
    pub fn own_cells(self, cells: &[Cell<'_>]) -> Vec<Cell<'static>> {
        let own = |(column, cell): (usize, &Cell<'_>)| match cell {
            _ if column == self.0 => Cell::Empty,
            Cell::Text(text) => Cell::Text(unguarded(text).into_owned().into()),
            other => other.to_static(),
        };
        cells.iter().enumerate().map(own).collect()
    }

    /// A row of a text file that had too many cells has the rest after its reason. A workbook has
    /// no separators to count, so this is how the row stays refused until it is put right.
    pub fn check_width(self, columns: &Columns, cells: &[Cell<'_>]) -> Option<Finding> {
        let mut later = cells.iter().enumerate().skip(self.0 + 1);
        let (_, surplus) =
            later.find(|&(column, cell)| !cell.is_empty() && !columns.has_header(column))?;
        Some(Finding::of(&kind::CELL_AFTER_REASON).quoting(&surplus.plain()))
    }
}

fn title_in(row: &SampleRow) -> Option<ReasonTitle> {
    row.cells.iter().enumerate().find_map(|(column, cell)| {
        let text = cell.raw();
        let note = text.trim().strip_prefix(REASON_TITLE)?.trim_start();
        (note.is_empty() || note.starts_with('[')).then(|| ReasonTitle {
            line: row.line,
            column,
            note: note.into(),
        })
    })
}

/// What heads the reasons, with the `note` on how the list's columns were read.
pub(super) fn reason_title(note: Option<&str>, are_rejects: bool) -> String {
    match note.filter(|note| note.len() <= LONGEST_NOTE) {
        Some(note) if !are_rejects => {
            format!("{REASON_TITLE} {}{WHOLE_LIST}", note.trim_end_matches(']'))
        }
        Some(note) => format!("{REASON_TITLE} {note}"),
        None => REASON_TITLE.into(),
    }
}

/// The row that gets the title of the reasons. Where the columns could not be told, it is the first
/// with the most known headers.
pub(super) fn header_place(found: Option<&HeaderRow>, sample: &[SampleRow]) -> Option<HeaderPlace> {
    let score = |row: &&SampleRow| {
        let titles: Vec<String> = row.cells.iter().map(Cell::plain).collect();
        header_score(titles.iter().map(String::as_str))
    };
    let row = match found {
        Some(header) => &sample[header.index?],
        None => sample
            .iter()
            .rev()
            .max_by_key(score)
            .filter(|row| score(row) > 0)?,
    };

    Some(HeaderPlace {
        line: row.line,
        // A header that lacks its first cell is narrower than its columns.
        width: row
            .cells
            .len()
            .max(found.map_or(0, |header| header.columns.width())),
    })
}

/// Whether these are the first rows of mailid's own list of findings.
pub(super) fn lists_findings(sample: &[SampleRow]) -> bool {
    sample.first().is_some_and(|row| {
        let titles = row.cells.iter().take(PROMISED_COLUMNS).map(Cell::raw);
        titles.eq(FINDING_COLUMNS.into_iter().take(PROMISED_COLUMNS))
    })
}

/// `text` with an apostrophe wherever a spreadsheet could find the start of a formula.
pub(super) fn guarded(text: &str) -> Cow<'_, str> {
    if !text.contains(FORMULA_STARTS) {
        return text.into();
    }

    let mut out = String::new();
    for part in text.split_inclusive(CELL_BREAKS) {
        if starts_formula(part) {
            out.push('\'');
        }
        out.push_str(part);
    }
    out.into()
}

/// The text that [`guarded`] was given.
pub(super) fn unguarded(text: &str) -> Cow<'_, str> {
    if !text.contains('\'') {
        return text.into();
    }

    let parts = text.split_inclusive(CELL_BREAKS);
    let bare = parts.map(|part| match part.strip_prefix('\'') {
        Some(rest) if starts_formula(rest) => rest,
        _ => part,
    });
    bare.collect::<String>().into()
}

/// The user's own apostrophes count too, or they could not be told from ours.
fn starts_formula(part: &str) -> bool {
    part.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guard_comes_off_exactly() {
        for (text, expected) in [
            ("@Home", "'@Home"),
            ("a;=1,+2", "a;'=1,'+2"),
            ("'=1", "''=1"),
            ("'t Hoekske", "'t Hoekske"),
            ("Sint-Niklaas", "Sint-Niklaas"),
        ] {
            assert_eq!(guarded(text), expected);
            assert_eq!(unguarded(expected), text);
        }
    }
}
