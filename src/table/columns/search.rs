//! Finding the header among the first rows of a sheet.

use super::found::Columns;
use super::header::header_score;
use super::kept::{self, KeptReading, ReasonTitle};
use super::look::Look;
use super::recognise::recognise;
use super::shift;
use crate::finding::{Finding, Findings, Result, kind};
use crate::support::text::fold;
use crate::table::cell::Cell;
use crate::table::options::TableOptions;
use crate::table::whole_address::WholeAddress;

/// One known word may stand in any title.
const LEAST_HEADERS: usize = 2;
/// Excel has room for 16,384, and holding each against each other would take long.
const MOST_COLUMNS: usize = 1000;

/// One of the first rows that are not empty.
pub(in crate::table) struct SampleRow {
    pub line: u32,
    pub cells: Vec<Cell<'static>>,
    pub is_hidden: bool,
}

pub(in crate::table) struct HeaderRow {
    /// Its place among the rows; `None` for a list without a header.
    pub index: Option<usize>,
    pub line: u32,
    pub columns: Columns,
    /// With an error among them, the list cannot be read.
    pub findings: Findings,
    is_shifted: bool,
}

impl HeaderRow {
    /// What rows that are given back must say to be read in the same way. `reasons` is the column
    /// that mailid has added before.
    pub fn note(&self, reasons: Option<usize>) -> Option<String> {
        (!self.columns.is_aft).then(|| kept::write(&self.columns, self.is_shifted, reasons))
    }
}

/// The header and what its columns are; `None` if nothing in `rows` looks like a list.
pub(in crate::table) fn find_header(
    file: &str,
    rows: &[SampleRow],
    options: &TableOptions,
    returned: Option<&ReasonTitle>,
) -> Result<Option<HeaderRow>> {
    let noted = returned.filter(|title| !title.note.is_empty());
    let kept = noted.and_then(|title| Some((title, KeptReading::read(&title.note, &[])?)));

    let is_address: Vec<bool> = rows
        .iter()
        .map(|row| looks_like_address(&row.cells))
        .collect();
    let first_address = is_address.iter().position(|&is_address| is_address);

    let by_words = || by_its_words(rows, &is_address, options);
    let (index, first_row) = match &kept {
        // A rejected row need not look like an address.
        Some((title, _)) => (
            rows.iter()
                .position(|row| row.line == title.line)
                .or_else(by_words),
            rows.iter()
                .position(|row| filled_cells(row) > 1)
                .or(first_address),
        ),
        None => (
            by_words().or_else(|| above_the_addresses(rows, first_address?)),
            first_address,
        ),
    };
    let Some(top) = index.or(first_row) else {
        return Ok(None);
    };
    let line = rows[top].line;

    // Addresses stand above the header too, where it was sorted in with them.
    let repeats_header =
        |at: usize| index.is_some() && titles_of(&rows[at]) == titles_of(&rows[top]);
    let is_data = |at: usize| {
        is_address[at] || (at > top && !repeats_header(at) && !is_rule(&rows[at].cells))
    };
    let data = rows.iter().enumerate().filter(|&(at, _)| is_data(at));
    let data: Vec<&[Cell<'_>]> = data.map(|(_, row)| &row.cells[..]).collect();

    let mut titles = match index {
        Some(index) => titles_of(&rows[index]),
        None => vec![String::new(); usual_width(&data)],
    };
    let is_shifted = match &kept {
        Some((title, kept)) => kept.is_shifted && shift::mend_again(&mut titles, title.column),
        None => shift::mend(&mut titles, &data),
    };
    let kept = kept.and_then(|(title, _)| {
        KeptReading::read(&title.note, &kept::keys(&titles, Some(title.column)))
    });
    let damaged = noted.filter(|_| kept.is_none());
    let recognition = recognise(titles, &data, line, options, kept)?;

    let mut findings = recognition.findings;
    if let Some(title) = damaged {
        findings.push(Finding::of(&kind::READING_NOT_KEPT).line(title.line));
    }
    if index.is_none() {
        findings.push(Finding::of(&kind::LIST_WITHOUT_HEADER).line(line));
    }
    if is_shifted {
        findings.push(Finding::of(&kind::HEADER_SHIFTED).line(line));
    }

    Ok(Some(HeaderRow {
        index,
        line,
        columns: recognition.columns,
        findings: findings.in_file(file),
        is_shifted,
    }))
}

/// Whether a row has a Belgian postcode, and enough beside it to be more than a title with a year.
pub(in crate::table) fn looks_like_address(cells: &[Cell<'_>]) -> bool {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    let has = |look: Look| filled().any(|cell| look.fits(cell, &cell.plain()));

    match filled().count() {
        0 => false,
        1 => filled().any(is_whole_label),
        2 => {
            has(Look::WholeAddress)
                || (has(Look::Numbered) && (has(Look::Postcode) || has(Look::CityLine)))
        }
        _ => has(Look::Postcode) || has(Look::CityLine) || has(Look::WholeAddress),
    }
}

/// Whether a row is the line of dashes that a database's own output has under its header.
pub(in crate::table) fn is_rule(cells: &[Cell<'_>]) -> bool {
    const SHORTEST_RULE: usize = 3;

    let is_drawn = |cell: &Cell<'_>| cell.raw().chars().all(|sign| "-=_+|: ─┼".contains(sign));
    cells.iter().all(is_drawn)
        && cells
            .iter()
            .any(|cell| cell.raw().trim().len() >= SHORTEST_RULE)
}

/// A name above a whole address. With a street alone, it may be the sender's in a title.
fn is_whole_label(cell: &Cell<'_>) -> bool {
    let text = cell.raw();
    text.contains('\n') && WholeAddress::read(&text).is_some_and(|address| address.lines.len() > 1)
}

fn titles_of(row: &SampleRow) -> Vec<String> {
    row.cells
        .iter()
        .take(MOST_COLUMNS)
        .map(Cell::plain)
        .collect()
}

fn filled_cells(row: &SampleRow) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

fn usual_width(rows: &[&[Cell<'_>]]) -> usize {
    let widest = rows.iter().map(|row| row.len()).max();
    widest.unwrap_or(0).min(MOST_COLUMNS)
}

/// The first of the rows with the most known headers.
fn by_its_words(rows: &[SampleRow], is_address: &[bool], options: &TableOptions) -> Option<usize> {
    let score = |row: &SampleRow| {
        let titles = titles_of(row);
        let is_named = |title: &&String| {
            !title.is_empty()
                && options
                    .columns
                    .iter()
                    .any(|choice| fold(&choice.header) == fold(title))
        };
        let (named, others): (Vec<&String>, Vec<&String>) = titles.iter().partition(is_named);
        named.len() + header_score(others.into_iter().map(String::as_str))
    };

    let mut best = None;
    let mut best_score = LEAST_HEADERS - 1;
    for (index, row) in rows.iter().enumerate() {
        if is_address[index] {
            // Further down, a row with known words is one of the list's.
            if best.is_some() {
                break;
            }
        } else if could_be_header(row)
            && let score = score(row)
            && score > best_score
        {
            (best, best_score) = (Some(index), score);
        }
    }
    best
}

/// A header that says nothing: a row of words that fills most columns, right above the addresses.
fn above_the_addresses(rows: &[SampleRow], first_address: usize) -> Option<usize> {
    let index = first_address.checked_sub(1)?;
    let (titles, values) = (
        filled_cells(&rows[index]),
        filled_cells(&rows[first_address]),
    );
    let is_wide = titles >= values.min(2) && 4 * titles >= 3 * values;
    (is_wide && could_be_header(&rows[index])).then_some(index)
}

/// An address abroad, or one with a wrong postcode, must never be taken for the header.
fn could_be_header(row: &SampleRow) -> bool {
    let has = |look: Look| {
        row.cells.iter().any(|cell| {
            let text = cell.plain();
            look.fits(cell, &text) && header_score([text.as_str()]) == 0
        })
    };
    let has_place = has(Look::AnyPostcode) || has(Look::Municipality);
    !(has_place && (has(Look::Street) || has(Look::Numbered))) && !has(Look::NumberedStreet)
}
