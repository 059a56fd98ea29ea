//! Rows from text with pipes, semicolons, commas or tabs.

use std::io::{self, Read};

use csv::{ReaderBuilder, StringRecord};

use super::cell::Cell;
use super::sheet::{ROWS_BEFORE_HEADER, Sheet};
use super::{TableOptions, columns};
use crate::exchange::chunks::Chunks;
use crate::exchange::{Reading, malformed};
use crate::finding::{Error, Finding, Result, kind};
use crate::support::limits;

fn reader(separator: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .terminator(csv::Terminator::Any(b'\n'));
    builder
}

/// The separator under which some early row has the most known headers.
fn separator(head: &str, options: &TableOptions) -> u8 {
    let score = |&separator: &u8| {
        let lines = head
            .split(['\n', '\r'])
            .filter(|line| line.bytes().any(|byte| byte == separator));
        let score = |line: &str| {
            let row = reader(separator)
                .from_reader(line.as_bytes())
                .into_records()
                .next()?
                .ok()?;
            Some(columns::header_score(
                &row.iter().map(str::to_owned).collect::<Vec<_>>(),
                options,
            ))
        };
        lines
            .filter(|line| line.contains(char::is_alphabetic))
            .take(ROWS_BEFORE_HEADER)
            .filter_map(score)
            .find(|&score| score > 0)
    };
    b"\t,;|".iter().copied().max_by_key(score).unwrap_or(b'|')
}

pub(crate) fn read_csv(chunks: Chunks<'_>, options: &TableOptions) -> Result<Reading> {
    let file = chunks.file;
    let separator = separator(&chunks.head(), options);
    let mut rows = reader(separator).from_reader(Decoded {
        chunks,
        text: io::Cursor::default(),
        since_row: 0,
        exhausted: false,
        failure: None,
    });
    let (mut sheet, mut row) = (Sheet::new(file, options), StringRecord::new());
    // Each row with fewer cells than the header, and the last row if it is one of them.
    let (mut short_rows, mut short_end) = (0, None);
    while sheet.wants_rows() {
        let more = rows.read_record(&mut row);
        // The reader stands after the row's last line end, which the last row has been given too.
        let breaks = row.as_slice().matches('\n').count() as u64;
        // A quote that is still open at the end of the file takes that line end into its cell.
        let breaks = breaks.saturating_sub(rows.get_ref().exhausted.into());
        let line = u32::try_from(rows.position().line().saturating_sub(1 + breaks))
            .unwrap_or(u32::MAX)
            .max(1);
        let source = rows.get_mut();
        source.since_row = 0;
        match (source.failure.take(), more) {
            (Some(failure), _) => return Err(failure),
            (None, Ok(true)) => {}
            (None, Ok(false)) => break,
            (None, Err(_)) => {
                let finding = limits::exceeded(&kind::LONG_ROW, limits::LINE_BYTES, "bytes");
                return Err(finding.file(file).line(line).into());
            }
        }
        let cells: Vec<Cell<'_>> = row.iter().map(cell).collect();
        if let Some(width) = sheet.width() {
            check_shape(&row, &cells, width, separator)
                .map_err(|finding| finding.file(file).line(line))?;
            if !cells.iter().all(Cell::is_empty) {
                short_end = (cells.len() < width && sheet.reads(cells.len() - 1))
                    .then_some((line, cells.len() - 1));
                short_rows += usize::from(cells.len() < width);
            }
        }
        sheet.row(line, &cells)?;
    }
    if let Some((line, column)) = short_end.filter(|_| short_rows == 1) {
        let finding = Finding::warning(
            "cut-off",
            "only the last row lacks cells, as if the file were cut off",
        );
        sheet.report(finding.fix("compare it with its source"), line, column);
    }
    sheet.finish()
}

/// The CSV reader takes a quote for text if a space stands before it, as in `1; "Gent"`.
fn cell(text: &str) -> Cell<'_> {
    let quoted = || {
        text.strip_prefix(' ')?
            .trim()
            .strip_prefix('"')?
            .strip_suffix('"')
    };
    Cell::Text(quoted().map_or(text.into(), |inner| inner.replace("\"\"", "\"").into()))
}

/// Catches the two slips that would move text to another column or swallow rows.
fn check_shape(
    row: &StringRecord,
    cells: &[Cell<'_>],
    width: usize,
    separator: u8,
) -> Result<(), Finding> {
    let swallowed = |cell: &&str| {
        cell.contains('\n')
            && cell.bytes().filter(|&byte| byte == separator).count() + 1 >= width.max(2)
    };
    let cut_short = |cell: &&str| cell.ends_with('\n') && cells.len() < width;
    if let Some(cell) = row.iter().find(|cell| swallowed(cell) || cut_short(cell)) {
        return Err(
            malformed("a quote is not closed, and runs on into the next rows")
                .quoting(cell)
                .fix("close it, or write a quote inside a value twice"),
        );
    }
    if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
        return Err(malformed("a row has more cells than the header")
            .value(format_args!("{} cells", cells.len()))
            .limit(width)
            .fix("put quotes around a value that holds the separator"));
    }
    Ok(())
}

/// The chunks as one stream of UTF-8, with line feeds as line ends.
struct Decoded<'a> {
    chunks: Chunks<'a>,
    text: io::Cursor<Vec<u8>>,
    since_row: usize,
    exhausted: bool,
    failure: Option<Error>,
}

impl Read for Decoded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_row > limits::LINE_BYTES {
            return Err(io::ErrorKind::InvalidData.into());
        }
        if self.text.position() == self.text.get_ref().len() as u64 {
            let file = self.chunks.file;
            let Some(chunk) = self.chunks.next() else {
                self.exhausted = true;
                return Ok(0);
            };
            let text = chunk.and_then(|chunk| {
                Ok(chunk
                    .decode()
                    .map_err(|finding| finding.file(file))?
                    .replace("\r\n", "\n"))
            });
            match text {
                Ok(text) => {
                    self.text = io::Cursor::new(
                        if text.ends_with('\n') {
                            text
                        } else {
                            text + "\n"
                        }
                        .into(),
                    )
                }
                Err(error) => self.failure = Some(error),
            }
        }
        let count = self.text.read(buffer)?;
        self.since_row += count;
        Ok(count)
    }
}
