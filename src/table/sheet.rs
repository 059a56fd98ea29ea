//! What every kind of file hands its rows to: the first are held until they show what the columns
//! are, and the others pass straight through.

use super::cell::Cell;
use super::columns::{SampleRow, find_header};
use super::list::{AddressList, ListExtent};
use super::options::TableOptions;
use super::row::Row;
use super::shape::open_quote_among;
use crate::exchange::Reading;
use crate::finding::{Error, Finding, Result, kind};

/// Enough for a long title, and for rare values to show.
const SAMPLE_ROWS: usize = 300;
/// Fewer rows do if they are very wide or long.
const SAMPLE_BYTES: usize = 4 << 20;

/// What a sheet holds. The later ones are the likelier to be what the user means.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SheetContent {
    /// No row looks like a header or an address.
    Unrecognised,
    /// It looks like a list, but its columns cannot be told.
    UnusableHeader,
    HeaderAlone,
    AddressesWithoutHeader,
    /// Sound or damaged.
    Addresses,
}

pub(super) struct ListSheet<'a> {
    /// What messages call it.
    file: String,
    /// That of a text file.
    separator: Option<u8>,
    options: &'a TableOptions,
    stage: Stage,
    /// Those that are not empty.
    rows: u64,
}

enum Stage {
    Sampling { rows: Vec<SampleRow>, bytes: usize },
    Reading(Box<AddressList>),
    Unusable(Error),
    NoList,
}

/// A sheet that has had all its rows.
pub(super) struct ReadSheet {
    pub content: SheetContent,
    /// Those that are not empty.
    pub rows: u64,
    pub reading: Result<Reading>,
    /// `None` if its columns are not known.
    pub extent: Option<ListExtent>,
}

impl<'a> ListSheet<'a> {
    pub fn of_workbook(file: &str, options: &'a TableOptions) -> Self {
        Self {
            file: file.into(),
            separator: None,
            options,
            stage: Stage::Sampling {
                rows: Vec::new(),
                bytes: 0,
            },
            rows: 0,
        }
    }

    pub fn of_text(file: &str, separator: u8, options: &'a TableOptions) -> Self {
        Self {
            separator: Some(separator),
            ..Self::of_workbook(file, options)
        }
    }

    /// Whether further rows can still make this an address list. If not, they are only counted.
    pub fn wants_rows(&self) -> bool {
        matches!(self.stage, Stage::Sampling { .. } | Stage::Reading(_))
    }

    pub fn take_row(&mut self, row: Row<'_>) -> Result<()> {
        if row.cells.iter().all(Cell::is_empty) {
            return Ok(());
        }
        self.rows += 1;

        match &mut self.stage {
            Stage::Reading(list) => list.take_row(row)?,
            Stage::Sampling { rows, bytes } => {
                *bytes += row.cells.iter().map(Cell::bytes).sum::<usize>();
                rows.push(SampleRow {
                    line: row.line,
                    cells: row.cells.iter().map(Cell::to_static).collect(),
                    is_hidden: row.is_hidden,
                });
                if rows.len() == SAMPLE_ROWS || *bytes > SAMPLE_BYTES {
                    self.end_sampling()?;
                }
            }
            Stage::Unusable(_) | Stage::NoList => {}
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<ReadSheet> {
        self.end_sampling()?;

        let extent = match &self.stage {
            Stage::Reading(list) => Some(list.extent()),
            _ => None,
        };
        let (content, reading) = match self.stage {
            Stage::Reading(list) if !list.has_addresses() => {
                (SheetContent::HeaderAlone, list.finish())
            }
            Stage::Reading(list) if !list.has_header() => {
                (SheetContent::AddressesWithoutHeader, list.finish())
            }
            Stage::Reading(list) => (SheetContent::Addresses, list.finish()),
            Stage::Unusable(error) => (SheetContent::UnusableHeader, Err(error)),
            Stage::NoList | Stage::Sampling { .. } => {
                let finding = Finding::of(&kind::NO_HEADER_ROW).file(&self.file);
                (SheetContent::Unrecognised, Err(finding.into()))
            }
        };
        Ok(ReadSheet {
            content,
            rows: self.rows,
            reading,
            extent,
        })
    }

    /// It shifts the cells after it, so it is the cause of whatever seems wrong with the columns.
    fn open_quote(&self, sample: &[SampleRow]) -> Option<Error> {
        let finding = open_quote_among(sample, self.separator?)?;
        Some(finding.file(&self.file).into())
    }

    fn end_sampling(&mut self) -> Result<()> {
        let Stage::Sampling { rows, .. } = &mut self.stage else {
            return Ok(());
        };
        let sample = std::mem::take(rows);

        self.stage = match find_header(&self.file, &sample, self.options) {
            Ok(None) => Stage::NoList,
            Err(error) => Stage::Unusable(self.open_quote(&sample).unwrap_or(error)),
            Ok(Some(header)) => {
                let mut list =
                    AddressList::new(&self.file, header, &sample, self.separator, self.options);
                for SampleRow {
                    line,
                    cells,
                    is_hidden,
                } in &sample
                {
                    list.take_row(Row {
                        line: *line,
                        cells,
                        is_hidden: *is_hidden,
                    })?;
                }
                Stage::Reading(Box::new(list))
            }
        };
        Ok(())
    }
}
