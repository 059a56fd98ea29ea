//! What each column has turned out to be.

use super::role::{Basis, Role};
use crate::finding::{Phrase, phrase};
use crate::mailing::Field;
use crate::mailing::geography::Language;
use crate::table::cell::{Cell, column_letters};

pub(in crate::table) struct Columns {
    /// As they stand above the columns. All are empty in a list without a header.
    pub titles: Vec<String>,
    /// The addresses that a row may have, the likeliest first. Most lists have one.
    pub addresses: Vec<AddressColumns>,
    /// Columns that are not read though their header names a part, with that part.
    pub passed_over: Vec<(usize, Role)>,
    /// Columns whose values are worth no look, by their header or the user's choice.
    pub dismissed: Vec<usize>,
    /// Unread columns with names, which tell two rows for one household apart.
    pub other_names: Vec<usize>,
    /// It has bpost's own layout, in which every cell is taken as it stands.
    pub is_aft: bool,
}

/// All that is read for a row that has this address.
pub(in crate::table) struct AddressColumns {
    /// What `--address` calls it. Empty for the only one.
    pub name: String,
    /// Of two that a row has, the one with the lower rank is meant.
    pub rank: u8,
    pub sources: Vec<Source>,
}

/// One column as the source of one part.
#[derive(Clone, Copy, Debug)]
pub(in crate::table) struct Source {
    pub column: usize,
    pub role: Role,
    pub basis: Basis,
    pub usage: Usage,
}

/// In which rows a source counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::table) enum Usage {
    Always,
    /// Where the address is in this language, or no other language has the part.
    InLanguage(Language),
    /// Where the others leave the name, or the street, or else this part empty.
    AsFallback,
}

impl Columns {
    pub fn width(&self) -> usize {
        self.titles.len()
    }

    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.addresses.iter().flat_map(|address| &address.sources)
    }

    pub fn is_read(&self, column: usize) -> bool {
        self.sources().any(|source| source.column == column)
    }

    pub fn has_header(&self, column: usize) -> bool {
        self.titles
            .get(column)
            .is_some_and(|title| !title.is_empty())
    }

    pub fn has(&self, field: Field) -> bool {
        self.column_of(field).is_some()
    }

    /// The column that usually holds `field`.
    pub fn column_of(&self, field: Field) -> Option<usize> {
        let source = self
            .sources()
            .find(|source| source.role == Role::Field(field))?;
        Some(source.column)
    }

    /// Whether `cells` are the header once more, as at the top of each page of a report.
    pub fn are_repeated_by(&self, cells: &[Cell<'_>]) -> bool {
        let mut pairs = cells.iter().zip(&self.titles);
        pairs.all(|(cell, title)| cell.is_empty() == title.is_empty() && cell.plain() == *title)
    }

    /// Such as `C "Straat"`.
    pub fn describe(&self, column: usize) -> Phrase {
        describe(column, self.titles.get(column).map_or("", String::as_str))
    }
}

pub(super) fn describe(column: usize, title: &str) -> Phrase {
    let letters = column_letters(column);
    if title.is_empty() {
        phrase!("column {letters}", letters)
    } else {
        Phrase::of(format_args!("{letters} \"{title}\""))
    }
}
