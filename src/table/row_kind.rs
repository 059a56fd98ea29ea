//! Telling the rows of a list that are no addresses: headers, totals and footnotes.

use super::cell::Cell;
use super::columns::{Columns, Look, Role, claimed_role, header_score, is_rule};
use crate::mailing::Field;
use crate::support::text::{fold, words};

const TOTAL_WORDS: &str = "totaal totalen subtotaal eindtotaal aantal som total totaux soustotal somme nombre \
    summe gesamt anzahl subtotal totals grand sum count";
/// No address has so many cells that read as headers.
const SURE_HEADERS: usize = 4;
/// A name has fewer.
const WORDS_OF_A_SENTENCE: usize = 4;
/// No address has this many cells that are all small numbers.
const LEGEND_CELLS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowKind {
    /// Perhaps a faulty one.
    Address,
    /// The header once more, or in another language.
    Header,
    /// The header of a table with other columns.
    OtherHeader,
    /// A title, a total, a footnote or a line of dashes.
    Remark,
    /// It has text only in columns that are not read.
    Other,
}

impl RowKind {
    /// For a row under the header.
    pub fn of(columns: &Columns, cells: &[Cell<'_>]) -> Self {
        // Nearly every row shows in one cell that it is an address.
        let postcode = cell_of(columns, cells, Role::gives_postcode);
        let has_postcode = postcode.is_some_and(has_digit);
        if has_postcode
            && cell_of(columns, cells, Role::gives_street).is_some()
            && !is_legend(cells)
        {
            return if is_total(columns, cells) {
                Self::Remark
            } else {
                Self::Address
            };
        }

        if is_legend(cells) || columns.are_repeated_by(cells) {
            Self::Header
        } else if is_header(cells) {
            if names_same_parts(columns, cells) {
                Self::Header
            } else {
                Self::OtherHeader
            }
        } else if is_rule(cells) || is_total(columns, cells) || is_footnote(columns, cells) {
            Self::Remark
        } else if cell_of(columns, cells, |_| true).is_none() {
            Self::Other
        } else {
            Self::Address
        }
    }

    /// For a row above the header, which is an address only if the columns fit it.
    pub fn above_header(columns: &Columns, cells: &[Cell<'_>]) -> Self {
        if has_postcode_in_place(columns, cells)
            && cell_of(columns, cells, Role::gives_street).is_some()
        {
            Self::Address
        } else {
            Self::Remark
        }
    }
}

/// Whether the postcode's column holds one, which it does not if the cells have shifted.
pub(super) fn has_postcode_in_place(columns: &Columns, cells: &[Cell<'_>]) -> bool {
    cell_of(columns, cells, Role::gives_postcode).is_some_and(|cell| {
        let text = cell.plain();
        [Look::AnyPostcode, Look::CityLine, Look::WholeAddress]
            .iter()
            .any(|look| look.fits(cell, &text))
    })
}

/// The cell that holds the row's postcode, if that stands right after its own column.
pub(super) fn shifted_postcode(columns: &Columns, cells: &[Cell<'_>]) -> Option<usize> {
    let column = columns.column_of(Field::Postcode)?;
    let [own, next] = cells.get(column..)?.first_chunk()?;

    // Nearly every postcode is four digits, and needs no closer look.
    let is_plain = match own {
        Cell::Text(text) => text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit()),
        Cell::Number(number, _) => *number >= 1000.0,
        _ => true,
    };
    let is_shifted = !is_plain
        && !own.is_empty()
        && !has_postcode_in_place(columns, cells)
        && columns.is_read(column + 1)
        && Look::Postcode.fits(next, &next.plain());
    is_shifted.then_some(column + 1)
}

/// The first filled cell in a column with such a role.
fn cell_of<'a>(
    columns: &Columns,
    cells: &'a [Cell<'a>],
    wanted: fn(Role) -> bool,
) -> Option<&'a Cell<'a>> {
    let sources = columns.sources().filter(|source| wanted(source.role));
    sources
        .filter_map(|source| cells.get(source.column))
        .find(|cell| !cell.is_empty())
}

fn has_digit(cell: &Cell<'_>) -> bool {
    match cell {
        Cell::Text(text) => text.contains(|letter: char| letter.is_ascii_digit()),
        other => matches!(other, Cell::Number(..)),
    }
}

fn filled<'a>(cells: &'a [Cell<'a>]) -> impl Iterator<Item = &'a Cell<'a>> {
    cells.iter().filter(|cell| !cell.is_empty())
}

fn is_header(cells: &[Cell<'_>]) -> bool {
    let texts: Vec<String> = filled(cells).map(Cell::plain).collect();
    let names_postcode = |text: &String| claimed_role(text).is_some_and(Role::gives_postcode);

    let score = header_score(texts.iter().map(String::as_str));
    (2 * score > texts.len() || score >= SURE_HEADERS) && texts.iter().any(names_postcode)
}

/// Whether each of these headers names what the first header of its column does.
fn names_same_parts(columns: &Columns, cells: &[Cell<'_>]) -> bool {
    // "Naam" may be "Nom de famille" in the other language.
    let part = |title: &str| match claimed_role(title)?.part() {
        Role::Field(Field::LastName) => Some(Role::NAME),
        part => Some(part),
    };

    cells.iter().enumerate().all(|(column, cell)| {
        let Some(named) = part(&cell.plain()).filter(|role| role.is_place() || role.is_addressee())
        else {
            return true;
        };
        match columns.titles.get(column).and_then(|title| part(title)) {
            Some(first) => first == named,
            None => columns.is_read(column),
        }
    })
}

/// "Total Belgium" with a street and a city is a company.
fn is_total(columns: &Columns, cells: &[Cell<'_>]) -> bool {
    let is_text =
        |cell: &&Cell<'_>| matches!(cell, Cell::Text(text) if text.contains(char::is_alphabetic));
    let mut texts = filled(cells).filter(is_text);
    let (Some(only), None) = (texts.next(), texts.next()) else {
        return false;
    };

    let text = only.plain();
    let first_word = words(&text).next().map(fold).unwrap_or_default();
    let has_figure = filled(cells).any(has_digit) || words(&text).count() == 1;
    let is_whole_address = cell_of(columns, cells, |role| role == Role::WholeAddress)
        .is_some_and(|cell| Look::WholeAddress.fits(cell, &text));
    TOTAL_WORDS.split(' ').any(|word| word == first_word) && has_figure && !is_whole_address
}

/// A cell that reads as a sentence, perhaps with a page number beside it. A lone name is someone
/// without an address.
fn is_footnote(columns: &Columns, cells: &[Cell<'_>]) -> bool {
    let has_place = cell_of(columns, cells, |role| {
        role.gives_street() || role.gives_postcode()
    })
    .is_some();
    let most_cells = if has_place { 1 } else { 2 };
    let Some(first) = filled(cells)
        .next()
        .filter(|_| filled(cells).count() <= most_cells)
    else {
        return false;
    };

    let text = first.plain();
    if Look::NumberedStreet.fits(first, &text) || Look::WholeAddress.fits(first, &text) {
        return false;
    }
    let small_words = words(&text)
        .filter(|word| !word.starts_with(char::is_uppercase))
        .count();
    let is_long = words(&text).count() >= WORDS_OF_A_SENTENCE && small_words >= 3;

    text.starts_with(['*', '(', '©'])
        || text.contains(": ")
        || (is_long && (text.ends_with(['.', '!']) || has_digit(first)))
}

/// bpost's 2014 template has a row of field lengths and a row of stars under its sample.
fn is_legend(cells: &[Cell<'_>]) -> bool {
    let is_star = |cell: &Cell<'_>| matches!(cell, Cell::Text(text) if text.trim() == "*");
    let is_length = |cell: &Cell<'_>| cell.plain().parse::<u8>().is_ok();

    filled(cells).all(is_star)
        || (cells.len() >= LEGEND_CELLS
            && filled(cells).all(is_length)
            && filled(cells).count() >= LEGEND_CELLS)
}
