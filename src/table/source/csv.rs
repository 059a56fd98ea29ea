//! Rows from text with pipes, semicolons, commas or tabs.

use csv::{ReaderBuilder, StringRecord, Terminator};

use super::csv_text::CsvText;
use crate::exchange::Reading;
use crate::exchange::chunks::Chunks;
use crate::finding::{Result, kind};
use crate::support::limits::{self, Unit};
use crate::table::cell::Cell;
use crate::table::columns::{header_score, looks_like_address};
use crate::table::options::TableOptions;
use crate::table::row::Row;
use crate::table::sheet::ListSheet;

/// So many rows say which separator a file has.
const ROWS_LOOKED_AT: usize = 60;
const AFT_SEPARATOR: u8 = b'|';
/// Of two that fit a file equally well, the later one is taken.
const SEPARATORS: [u8; 4] = [b'\t', b',', b';', AFT_SEPARATOR];

pub(crate) fn read_csv(chunks: Chunks<'_>, options: &TableOptions) -> Result<Reading> {
    let file = chunks.file;
    let separator = find_separator(&chunks.head());
    let mut reader = reader_with(separator).from_reader(CsvText::new(chunks));

    let mut sheet = ListSheet::of_text(file, separator, options);
    let mut row = StringRecord::new();

    while sheet.wants_rows()
        && let Some(line) = read_row(&mut reader, &mut row, file)?
    {
        let cells: Vec<Cell<'_>> = row.iter().map(cell_of).collect();
        sheet.take_row(Row::visible(line, &cells))?;
    }
    sheet.finish()?.reading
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

/// The separator under which an early row of `head` has the most known headers, or else the most
/// rows look like addresses.
fn find_separator(head: &str) -> u8 {
    let head = head.replace("\r\n", "\n").replace('\r', "\n");
    let evidence = |&separator: &u8| {
        let records = reader_with(separator)
            .from_reader(head.as_bytes())
            .into_records();
        let rows: Vec<StringRecord> = records
            .map_while(Result::ok)
            .filter(|row| row.len() > 1 && row.iter().any(|cell| !cell.trim().is_empty()))
            .take(ROWS_LOOKED_AT)
            .collect();

        // One known word may stand in any text.
        let headers = rows
            .iter()
            .map(header_score)
            .max()
            .filter(|&score| score > 1);
        let addresses = rows
            .iter()
            .filter(|row| looks_like_address(&row.iter().map(cell_of).collect::<Vec<_>>()));
        (headers, addresses.map(StringRecord::len).sum::<usize>())
    };
    SEPARATORS
        .into_iter()
        .max_by_key(evidence)
        .unwrap_or(AFT_SEPARATOR)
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
        let finding = limits::exceeded(&kind::LONG_ROW, limits::LINE_BYTES, Unit::Bytes);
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
