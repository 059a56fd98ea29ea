//! What every kind of file hands its rows to: first the search for the header, then the list.

use super::cell::{Cell, CellPosition};
use super::columns::HeaderSearch;
use super::list::AddressList;
use super::options::TableOptions;
use crate::exchange::Reading;
use crate::finding::{Finding, Result};

/// What a sheet holds. The later ones are the likelier to be what the user means.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SheetContent {
    /// No row looks like a header.
    Unrecognised,
    /// A row has known headers, but no list can be read by them.
    UnusableHeader,
    HeaderAlone,
    /// Sound or damaged.
    Addresses,
}

pub(super) struct ListSheet<'a> {
    /// What messages call it.
    file: String,
    search: HeaderSearch<'a>,
    /// `None` until the header is found.
    list: Option<AddressList>,
}

impl<'a> ListSheet<'a> {
    pub fn new(file: &str, options: &'a TableOptions) -> Self {
        Self {
            file: file.into(),
            search: HeaderSearch::new(options),
            list: None,
        }
    }

    /// Whether further rows can still make this an address list.
    pub fn wants_rows(&self) -> bool {
        self.list.is_some() || !self.search.has_given_up()
    }

    pub fn take_row(&mut self, line: u32, cells: &[Cell<'_>]) -> Result<()> {
        if cells.iter().all(Cell::is_empty) {
            return Ok(());
        }

        if let Some(list) = &mut self.list {
            list.take_row(line, cells)?;
        } else if let Some(header) = self.search.offer(&self.file, line, cells) {
            self.list = Some(AddressList::under(header, &self.file));
        }
        Ok(())
    }

    /// The number of columns under the header, once it is found.
    pub fn width(&self) -> Option<usize> {
        self.list.as_ref().map(|list| list.columns().width())
    }

    /// Whether `column` is known to hold a field.
    pub fn reads(&self, column: usize) -> bool {
        self.list
            .as_ref()
            .is_some_and(|list| list.columns().is_read(column))
    }

    /// Adds a finding about a cell in a column that the sheet [reads](Self::reads).
    pub fn report(&mut self, position: CellPosition, finding: Finding) {
        if let Some(list) = &mut self.list {
            list.report(position, finding);
        }
    }

    pub fn content(&self) -> SheetContent {
        match &self.list {
            Some(list) if list.has_addresses() => SheetContent::Addresses,
            Some(_) => SheetContent::HeaderAlone,
            None if self.search.has_near_miss() => SheetContent::UnusableHeader,
            None => SheetContent::Unrecognised,
        }
    }

    pub fn finish(self) -> Result<Reading> {
        match self.list {
            Some(list) => list.finish(),
            None => Err(self.search.into_failure(&self.file)),
        }
    }
}
