//! Rows from an XLSX workbook, which is read cell by cell.

use std::fs::File;
use std::io::BufReader;

use calamine::{Reader, Style, Xlsx};

use super::cells::cell_of;
use super::failure::{unreadable, without_panic};
use super::worksheets::read_list;
use crate::exchange::Reading;
use crate::finding::Result;
use crate::table::cell::{Cell, CellPosition, NumberFormat};
use crate::table::options::TableOptions;
use crate::table::row::Row;
use crate::table::sheet::ListSheet;

/// Excel's own limit.
const MOST_COLUMNS: usize = 16_384;

type XlsxBook = Xlsx<BufReader<File>>;

pub(crate) fn read_xlsx(file: &str, source: File, options: &TableOptions) -> Result<Reading> {
    without_panic(file, || {
        let mut book =
            Xlsx::new(BufReader::new(source)).map_err(|error| unreadable(file, error))?;

        read_list(file, &mut book, options, |book, name, sheet| {
            read_rows(file, book, name, sheet)
        })
    })
}

fn read_rows(file: &str, book: &mut XlsxBook, name: &str, sheet: &mut ListSheet<'_>) -> Result<()> {
    let damaged = |error| unreadable(file, error);
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let formats: Vec<NumberFormat> = cells.styles().iter().map(number_format).collect();

    let mut row = Vec::new();
    let mut row_line = 0;

    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let CellPosition { line, column } = position_of(cell.get_position());
        if line != row_line {
            sheet.take_row(Row::visible(row_line, &row))?;
            row.clear();
            row_line = line;
        }
        if column < MOST_COLUMNS {
            let format = formats.get(style).copied().unwrap_or_default();
            row.resize(row.len().max(column + 1), Cell::Empty);
            row[column] = cell_of(cell.get_value().clone().into(), format);
        }
    }

    sheet.take_row(Row::visible(row_line, &row))?;
    Ok(())
}

fn number_format(style: &Style) -> NumberFormat {
    match &style.number_format {
        Some(format) => NumberFormat::read(format.format_code.as_bytes()),
        None => NumberFormat::General,
    }
}

/// The workbook reader counts rows from 0.
fn position_of((row, column): (u32, u32)) -> CellPosition {
    CellPosition {
        line: row.saturating_add(1),
        column: column as usize,
    }
}
