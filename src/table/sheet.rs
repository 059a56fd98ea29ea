//! What every kind of file hands its rows to: the first are held until they show what the columns
//! are, and the others pass straight through.

use super::cell::Cell;
use super::columns::{HeaderRow, SampleRow, find_header};
use super::copy::{Copier, SheetShape};
use super::list::{AddressList, ListExtent};
use super::options::TableOptions;
use super::returned::{ReasonColumn, header_place, lists_findings};
use super::row::Row;
use super::shape::open_quote_among;
use crate::exchange::Reading;
use crate::finding::{Error, Finding, Result, kind};
use crate::support::cancel;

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
    reasons: Option<ReasonColumn>,
    /// It is mailid's list of findings, and none of the user's rows.
    is_own_report: bool,
    copier: Option<Copier>,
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
            reasons: None,
            is_own_report: false,
            copier: None,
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
        matches!(self.stage, Stage::Sampling { .. } | Stage::Reading(_)) || self.copier.is_some()
    }

    pub fn take_row(&mut self, row: Row<'_>) -> Result<()> {
        cancel::check()?;
        let own_cells = self.reasons.map(|reasons| reasons.own_cells(row.cells));
        let cells = own_cells.as_deref().unwrap_or(row.cells);
        let row = Row { cells, ..row };

        if row.cells.iter().all(Cell::is_empty) {
            return Ok(());
        }
        self.rows += 1;
        if let Some(copier) = &mut self.copier {
            copier.push(row)?;
        }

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
        if let Some((copier, copies)) = self.copier.zip(self.options.copies.as_ref()) {
            copies.add(copier.finish()?);
        }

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
            rows: if self.is_own_report { 0 } else { self.rows },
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
        let mut sample = std::mem::take(rows);

        if lists_findings(&sample) {
            self.is_own_report = true;
            self.stage = Stage::NoList;
            return Ok(());
        }
        self.reasons = ReasonColumn::take_from(&mut sample);

        let found = find_header(&self.file, &sample, self.options);
        if self.options.copies.is_some() && !matches!(found, Ok(None)) {
            self.start_copy(found.as_ref().ok().and_then(Option::as_ref), &sample)?;
        }

        self.stage = match found {
            Ok(None) => Stage::NoList,
            Err(error) => Stage::Unusable(self.open_quote(&sample).unwrap_or(error)),
            Ok(Some(header)) => {
                let mut list =
                    AddressList::new(&self.file, header, &sample, self.separator, self.options);
                list.reasons = self.reasons;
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

    fn start_copy(&mut self, header: Option<&HeaderRow>, sample: &[SampleRow]) -> Result<()> {
        let copier = self.copier.insert(Copier::new(SheetShape {
            file: self.file.clone(),
            separator: self.separator,
            header: header_place(header, sample),
            reasons: self.reasons.map(|reasons| reasons.0),
            ..SheetShape::default()
        })?);

        for row in sample {
            copier.push(Row {
                line: row.line,
                cells: &row.cells,
                is_hidden: row.is_hidden,
            })?;
        }
        Ok(())
    }
}
