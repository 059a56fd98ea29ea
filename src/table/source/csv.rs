//! Rows from text with pipes, semicolons, commas or tabs.

use csv::{ReaderBuilder, StringRecord, Terminator};

use super::csv_text::CsvText;
use crate::exchange::Reading;
use crate::exchange::chunks::Chunks;
use crate::finding::{Finding, Result, kind};
use crate::support::limits;
use crate::table::cell::{Cell, CellPosition};
use crate::table::columns::{ROWS_BEFORE_HEADER, header_score};
use crate::table::options::TableOptions;
use crate::table::sheet::ListSheet;

const AFT_SEPARATOR: u8 = b'|';
/// Of two that fit a file equally well, the later one is taken.
const SEPARATORS: [u8; 4] = [b'\t', b',', b';', AFT_SEPARATOR];

pub(crate) fn read_csv(chunks: Chunks<'_>, options: &TableOptions) -> Result<Reading> {
    let file = chunks.file;
    let separator = find_separator(&chunks.head(), options);
    let mut reader = reader_with(separator).from_reader(CsvText::new(chunks));

    let mut sheet = ListSheet::new(file, options);
    let mut row = StringRecord::new();
    let mut short_rows = ShortRows::default();

    while sheet.wants_rows()
        && let Some(line) = read_row(&mut reader, &mut row, file)?
    {
        let cells: Vec<Cell<'_>> = row.iter().map(cell_of).collect();
        if let Some(width) = sheet.width() {
            check_quotes(&row, width, separator)
                .and_then(|()| check_width(&cells, width))
                .map_err(|finding| finding.file(file).line(line))?;
            short_rows.note(line, &cells, width);
        }
        sheet.take_row(line, &cells)?;
    }

    if let Some(end) = short_rows.cut()
        && sheet.reads(end.column)
    {
        sheet.report(end, Finding::of(&kind::CSV_CUT_OFF));
    }
    sheet.finish()
}

fn reader_with(separator: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .terminator(Terminator::Any(b'\n'));
    builder
}

/// The separator under which an early row of `head` has the most known headers.
fn find_separator(head: &str, options: &TableOptions) -> u8 {
    SEPARATORS
        .into_iter()
        .max_by_key(|&separator| score_of_first_header(head, separator, options))
        .unwrap_or(AFT_SEPARATOR)
}

fn score_of_first_header(head: &str, separator: u8, options: &TableOptions) -> Option<usize> {
    head.split(['\n', '\r'])
        .filter(|line| line.as_bytes().contains(&separator) && line.contains(char::is_alphabetic))
        .take(ROWS_BEFORE_HEADER)
        .find_map(|line| header_score(&split_line(line, separator)?, options))
}

fn split_line(line: &str, separator: u8) -> Option<Vec<String>> {
    let reader = reader_with(separator).from_reader(line.as_bytes());
    let row = reader.into_records().next()?.ok()?;
    Some(row.iter().map(str::to_owned).collect())
}

/// Fills `row`, and returns the line on which it starts; `None` at the end of the file.
fn read_row(
    reader: &mut csv::Reader<CsvText<'_>>,
    row: &mut StringRecord,
    file: &str,
) -> Result<Option<u32>> {
    let has_row = reader.read_record(row);
    reader.get_mut().end_row()?;
    let line = first_line_of(row, reader);

    let Ok(has_row) = has_row else {
        let finding = limits::exceeded(&kind::LONG_ROW, limits::LINE_BYTES, "bytes");
        return Err(finding.file(file).line(line).into());
    };
    Ok(has_row.then_some(line))
}

/// Counts back from the `reader`, which stands after the line end of the `row` that it just read.
fn first_line_of(row: &StringRecord, reader: &csv::Reader<CsvText<'_>>) -> u32 {
    let mut inner_breaks = row.as_slice().matches('\n').count() as u64;
    // A quote that is still open at the end of the file takes that line end into its cell.
    if reader.get_ref().is_exhausted() {
        inner_breaks = inner_breaks.saturating_sub(1);
    }

    let line = reader.position().line().saturating_sub(1 + inner_breaks);
    u32::try_from(line).unwrap_or(u32::MAX).max(1)
}

fn cell_of(text: &str) -> Cell<'_> {
    match quoted_after_space(text) {
        Some(inner) => Cell::Text(inner.replace("\"\"", "\"").into()),
        None => Cell::Text(text.into()),
    }
}

/// The CSV reader takes a quote for text if a space stands before it, as in `1; "Gent"`.
fn quoted_after_space(text: &str) -> Option<&str> {
    let quoted = text.strip_prefix(' ')?.trim();
    quoted.strip_prefix('"')?.strip_suffix('"')
}

/// Fails on a quote that has swallowed the rows after it. `width` is that of the header.
fn check_quotes(row: &StringRecord, width: usize, separator: u8) -> Result<(), Finding> {
    let cells_within = |text: &str| text.bytes().filter(|&byte| byte == separator).count() + 1;

    for text in row {
        let holds_a_row = text.contains('\n') && cells_within(text) >= width.max(2);
        let ends_row_early = text.ends_with('\n') && row.len() < width;
        if holds_a_row || ends_row_early {
            return Err(Finding::of(&kind::CSV_OPEN_QUOTE).quoting(text));
        }
    }
    Ok(())
}

/// Fails on a separator within a value, which moves the text after it to another column.
fn check_width(cells: &[Cell<'_>], width: usize) -> Result<(), Finding> {
    if cells.iter().skip(width).all(Cell::is_empty) {
        return Ok(());
    }

    Err(Finding::of(&kind::CSV_SURPLUS_CELLS)
        .value(format_args!("{} cells", cells.len()))
        .limit(width))
}

/// The filled rows that have fewer cells than the header.
#[derive(Default)]
struct ShortRows {
    count: usize,
    /// The last cell of the latest filled row, if that row is short.
    latest_end: Option<CellPosition>,
}

impl ShortRows {
    fn note(&mut self, line: u32, cells: &[Cell<'_>], width: usize) {
        if cells.iter().all(Cell::is_empty) {
            return;
        }

        if cells.len() < width {
            let column = cells.len() - 1;
            self.count += 1;
            self.latest_end = Some(CellPosition { line, column });
        } else {
            self.latest_end = None;
        }
    }

    /// Where the file seems cut off. Several short rows are only a program's way to write them.
    fn cut(&self) -> Option<CellPosition> {
        self.latest_end.filter(|_| self.count == 1)
    }
}
