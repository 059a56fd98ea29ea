//! A user's own rows, kept in a temporary file while they are read, to be given back later.
//!
//! Reading the input twice would not do: it may be a pipe, or have changed.

use std::collections::BTreeSet;
use std::fmt;
use std::fs::File;
use std::io::{self, Seek};
use std::sync::{Arc, Mutex};

use csv::{Reader, ReaderBuilder, StringRecord, Writer, WriterBuilder};

use super::cell::Cell;
use super::row::Row;
use crate::finding::{IoContext, Result};
use crate::mailing::Field;
use crate::support::cancel;
use crate::support::parallel::lock;

const HIDDEN: &str = "hidden";
const LEFT_OUT: &str = "left out";

/// Where the sheets of a job leave their copies. Its clones share them.
#[derive(Clone, Default)]
pub(crate) struct SheetCopies(Arc<Mutex<Vec<Arc<SheetCopy>>>>);

impl SheetCopies {
    /// Of a sheet that is read twice, the later reading counts.
    pub(super) fn add(&self, copy: SheetCopy) {
        let mut copies = lock(&self.0);
        copies.retain(|earlier| earlier.shape.file != copy.shape.file);
        copies.push(Arc::new(copy));
    }

    /// In the order in which they were read.
    pub(super) fn all(&self) -> Vec<Arc<SheetCopy>> {
        lock(&self.0).clone()
    }
}

impl fmt::Debug for SheetCopies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SheetCopies")
    }
}

/// All rows of a sheet that are not empty.
pub(super) struct SheetCopy {
    pub shape: SheetShape,
    rows: File,
}

#[derive(Default)]
pub(super) struct SheetShape {
    /// What messages call the sheet.
    pub file: String,
    /// That of a text file.
    pub separator: Option<u8>,
    pub header: Option<HeaderPlace>,
    /// The column that had its reasons, if it was given back before.
    pub reasons: Option<usize>,
    /// Its rows were left out of a mailing before.
    pub are_rejects: bool,
    /// How its columns were read, for the title of the reasons.
    pub reading: Option<String>,
    pub rows: u64,
    /// The columns up to the last cell with text.
    pub width: usize,
    pub has_accents: bool,
}

#[derive(Clone, Copy)]
pub(super) struct HeaderPlace {
    pub line: u32,
    pub width: usize,
}

pub(super) struct CopiedRow {
    pub line: u32,
    pub is_hidden: bool,
    /// By the user's corrections.
    pub is_left_out: bool,
    pub cells: Vec<CopiedCell>,
}

#[derive(Clone, Default)]
pub(super) struct CopiedCell {
    pub kind: CellKind,
    pub text: String,
}

/// What a cell must be written as, to be read as it was.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum CellKind {
    /// Also a number that its format shows otherwise, as with leading zeros.
    #[default]
    Text = b't',
    Number = b'n',
    /// It may be rounded, or shown as something else: no part of an address.
    DoubtfulNumber = b'?',
    Date = b'd',
    Boolean = b'b',
    /// One without its result.
    Formula = b'f',
}

impl CellKind {
    fn coded(code: u8) -> Self {
        use CellKind::*;
        let mut kinds = [Number, DoubtfulNumber, Date, Boolean, Formula].into_iter();
        kinds.find(|&kind| kind as u8 == code).unwrap_or(Text)
    }
}

impl CopiedCell {
    pub fn text(text: impl Into<String>) -> Self {
        Self {
            kind: CellKind::Text,
            text: text.into(),
        }
    }

    fn of(cell: &Cell<'_>) -> Self {
        let mut text = cell.raw().into_owned();
        let kind = match cell {
            Cell::Number(number, _) if cell.read(Field::Company, &mut String::new()).is_err() => {
                text = number.to_string();
                CellKind::DoubtfulNumber
            }
            Cell::Number(number, _) if number.to_string() == text => CellKind::Number,
            Cell::Date(_) => CellKind::Date,
            Cell::Boolean(_) => CellKind::Boolean,
            Cell::Uncalculated(_) => CellKind::Formula,
            _ => CellKind::Text,
        };
        Self { kind, text }
    }
}

/// A copy that is being made. A record is a row's line, whether it is hidden or left out, and each
/// cell's text followed by its kind.
pub(super) struct Copier {
    shape: SheetShape,
    rows: Writer<File>,
}

impl Copier {
    pub fn new(shape: SheetShape) -> Result<Self> {
        let file = in_temporary_file(tempfile::tempfile())?;
        Ok(Self {
            shape,
            rows: WriterBuilder::new().flexible(true).from_writer(file),
        })
    }

    pub fn push(&mut self, row: Row<'_>) -> Result<()> {
        let last_filled = row.cells.iter().rposition(|cell| !cell.is_empty());
        self.shape.width = self.shape.width.max(last_filled.map_or(0, |last| last + 1));
        self.shape.rows += 1;

        self.write(row, if row.is_hidden { HIDDEN } else { "" })
    }

    /// It counts as no row of the list.
    pub fn push_left_out(&mut self, row: Row<'_>) -> Result<()> {
        self.write(row, LEFT_OUT)
    }

    fn write(&mut self, row: Row<'_>, standing: &str) -> Result<()> {
        let cells = row.cells.iter().map(|cell| {
            let CopiedCell { kind, mut text } = CopiedCell::of(cell);
            self.shape.has_accents |= !text.is_ascii();
            text.push(char::from(kind as u8));
            text
        });

        let record = [row.line.to_string(), standing.into()].into_iter();
        in_temporary_file(self.rows.write_record(record.chain(cells)))
    }

    pub fn finish(self) -> Result<SheetCopy> {
        let rows = self.rows.into_inner().map_err(|error| error.into_error());
        Ok(SheetCopy {
            shape: self.shape,
            rows: in_temporary_file(rows)?,
        })
    }
}

impl SheetCopy {
    pub fn for_each(&self, mut take: impl FnMut(CopiedRow) -> Result<()>) -> Result<()> {
        let mut reader = self.reader()?;
        let mut record = StringRecord::new();
        while in_temporary_file(reader.read_record(&mut record))? {
            cancel::check()?;
            take(row_of(&record))?;
        }
        Ok(())
    }

    /// The line and the cells of each row that stands on one of `lines`, rising.
    pub fn texts_at(&self, lines: &[u32]) -> Result<Vec<(u32, Vec<String>)>> {
        let mut wanted: BTreeSet<u32> = lines.iter().copied().collect();
        let mut rows = Vec::new();

        let mut reader = self.reader()?;
        let mut record = StringRecord::new();
        while !wanted.is_empty() && in_temporary_file(reader.read_record(&mut record))? {
            if wanted.remove(&line_of(&record)) {
                let CopiedRow { line, cells, .. } = row_of(&record);
                rows.push((line, cells.into_iter().map(|cell| cell.text).collect()));
            }
        }
        rows.sort_by_key(|&(line, _)| line);
        Ok(rows)
    }

    fn reader(&self) -> Result<Reader<&File>> {
        let mut file = &self.rows;
        in_temporary_file(file.rewind())?;

        let mut builder = ReaderBuilder::new();
        Ok(builder.has_headers(false).flexible(true).from_reader(file))
    }
}

fn row_of(record: &StringRecord) -> CopiedRow {
    let cell_of = |field: &str| {
        let mut text = field.to_owned();
        let kind = CellKind::coded(text.pop().unwrap_or_default() as u8);
        CopiedCell { kind, text }
    };

    CopiedRow {
        line: line_of(record),
        is_hidden: record.get(1) == Some(HIDDEN),
        is_left_out: record.get(1) == Some(LEFT_OUT),
        cells: record.iter().skip(2).map(cell_of).collect(),
    }
}

fn line_of(record: &StringRecord) -> u32 {
    let line = record.get(0).and_then(|line| line.parse().ok());
    line.unwrap_or(1)
}

fn in_temporary_file<T>(result: Result<T, impl Into<io::Error>>) -> Result<T> {
    result.on_temporary_file("use")
}
