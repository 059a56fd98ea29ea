//! What every kind of file hands its rows to: the first are held until they show what the columns
//! are, and the others pass straight through.

use super::cell::Cell;
use super::columns::{HeaderRow, ReasonTitle, SampleRow, find_header};
use super::copy::{Copier, SheetShape};
use super::list::{AddressList, ListExtent};
use super::options::TableOptions;
use super::outline::SheetOutline;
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
    /// If these rows are rejects, the lines of those that were left out as duplicates.
    dropped: Option<Vec<u32>>,
    /// It is mailid's list of findings, and none of the user's rows.
    is_own_report: bool,
    copier: Option<Copier>,
    /// Those among the first rows, which wait for the copy to start.
    left_out: Vec<SampleRow>,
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
            dropped: None,
            is_own_report: false,
            copier: None,
            left_out: Vec::new(),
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
        if cells.iter().all(Cell::is_empty) {
            return Ok(());
        }
        if let Some((dropped, reasons)) = self.dropped.as_mut().zip(self.reasons)
            && reasons.names_duplicate(row.cells)
        {
            dropped.push(row.line);
        }
        self.rows += 1;
        self.options.report_rows(self.rows);

        let options = self.options;
        let corrected = options.corrections.apply(row.line, cells);
        let cells = corrected.as_deref().unwrap_or(cells);
        let row = Row { cells, ..row };
        let is_emptied = corrected.is_some() && cells.iter().all(Cell::is_empty);
        if is_emptied || options.corrections.is_left_out(row.line) {
            return self.leave_out(row);
        }

        if let Some(copier) = &mut self.copier {
            copier.push(row)?;
        }

        match &mut self.stage {
            Stage::Reading(list) => list.take_row(row)?,
            Stage::Sampling { rows, bytes } => {
                *bytes += row.cells.iter().map(Cell::bytes).sum::<usize>();
                rows.push(held(row));
                if rows.len() == SAMPLE_ROWS || *bytes > SAMPLE_BYTES {
                    self.end_sampling()?;
                }
            }
            Stage::Unusable(_) | Stage::NoList => {}
        }
        Ok(())
    }

    /// Only the copy gets the row, so that it can be shown and put back.
    fn leave_out(&mut self, row: Row<'_>) -> Result<()> {
        if let Some(copier) = &mut self.copier {
            return copier.push_left_out(row);
        }
        if self.options.copies.is_some() && matches!(self.stage, Stage::Sampling { .. }) {
            self.left_out.push(held(row));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<ReadSheet> {
        self.end_sampling()?;
        if let Some((copier, copies)) = self.copier.zip(self.options.copies.as_ref()) {
            copies.add(copier.finish()?);
        }

        if let (Stage::Reading(list), Some(lines)) = (&mut self.stage, self.dropped) {
            list.mark_as_dropped_before(lines);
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
        let returned = ReasonColumn::take_from(&mut sample, &mut self.dropped);
        self.reasons = returned.as_ref().map(|title| ReasonColumn(title.column));

        let found = self.recognise(&sample, returned.as_ref());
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
                for row in &sample {
                    list.take_row(lent(row))?;
                }
                Stage::Reading(Box::new(list))
            }
        };
        Ok(())
    }

    /// Fails on a doubt about the columns, after noting what they seem to be.
    fn recognise(
        &self,
        sample: &[SampleRow],
        returned: Option<&ReasonTitle>,
    ) -> Result<Option<HeaderRow>> {
        let Some(header) = find_header(&self.file, sample, self.options, returned)? else {
            return Ok(None);
        };
        self.options.note(|outline| {
            outline
                .sheets
                .push(SheetOutline::of(&self.file, &header, sample));
        });

        if header.findings.has_errors() {
            return Err(Error::Invalid(header.findings));
        }
        Ok(Some(header))
    }

    fn start_copy(&mut self, header: Option<&HeaderRow>, sample: &[SampleRow]) -> Result<()> {
        let reasons = self.reasons.map(|reasons| reasons.0);
        let copier = self.copier.insert(Copier::new(SheetShape {
            file: self.file.clone(),
            separator: self.separator,
            header: header_place(header, sample),
            reasons,
            are_rejects: self.dropped.is_some(),
            reading: header.and_then(|header| header.note(reasons)),
            ..SheetShape::default()
        })?);

        let mut left_out = std::mem::take(&mut self.left_out);
        if let Some(reasons) = self.reasons {
            for row in &mut left_out {
                row.cells = reasons.own_cells(&row.cells);
            }
        }

        let mut left_out = left_out.iter().peekable();
        for row in sample {
            while let Some(earlier) = left_out.next_if(|other| other.line < row.line) {
                copier.push_left_out(lent(earlier))?;
            }
            copier.push(lent(row))?;
        }
        left_out.try_for_each(|row| copier.push_left_out(lent(row)))
    }
}

fn held(row: Row<'_>) -> SampleRow {
    SampleRow {
        line: row.line,
        cells: row.cells.iter().map(Cell::to_static).collect(),
        is_hidden: row.is_hidden,
    }
}

fn lent(row: &SampleRow) -> Row<'_> {
    Row {
        line: row.line,
        cells: &row.cells,
        is_hidden: row.is_hidden,
    }
}
