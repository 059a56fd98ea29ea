//! Rows from an XLSX workbook, which is read cell by cell.

use std::fs::File;
use std::io::BufReader;

use calamine::{DataRef, Reader, Style, Xlsx, XlsxError};

use super::cells::cell_of;
use super::failure::{unreadable, without_panic};
use super::worksheets::read_list;
use crate::exchange::Reading;
use crate::finding::{Finding, Result, kind};
use crate::table::cell::{Cell, CellPosition, NumberFormat};
use crate::table::options::TableOptions;
use crate::table::sheet::ListSheet;

/// Excel's own limit.
const MOST_COLUMNS: usize = 16_384;

type XlsxBook = Xlsx<BufReader<File>>;

/// Whether every cell that the file lists in a column with a field has a value.
#[derive(PartialEq, Eq)]
enum CellValues {
    AllThere,
    SomeMissing,
}

pub(crate) fn read_xlsx(file: &str, source: File, options: &TableOptions) -> Result<Reading> {
    without_panic(file, || {
        let mut book =
            Xlsx::new(BufReader::new(source)).map_err(|error| unreadable(file, error))?;

        read_list(file, &mut book, options, |book, name, sheet| {
            // Formulas cost a second pass, which few worksheets need.
            if read_rows(file, book, name, sheet)? == CellValues::SomeMissing {
                report_uncalculated(book, name, sheet).map_err(|error| unreadable(file, error))?;
            }
            Ok(())
        })
    })
}

fn read_rows(
    file: &str,
    book: &mut XlsxBook,
    name: &str,
    sheet: &mut ListSheet<'_>,
) -> Result<CellValues> {
    let damaged = |error| unreadable(file, error);
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let formats: Vec<NumberFormat> = cells.styles().iter().map(number_format).collect();

    let mut row = Vec::new();
    let mut row_line = 0;
    let mut values = CellValues::AllThere;

    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let CellPosition { line, column } = position_of(cell.get_position());
        if line != row_line {
            sheet.take_row(row_line, &row)?;
            row.clear();
            row_line = line;
        }
        if !sheet.wants_rows() {
            return Ok(values);
        }

        if *cell.get_value() == DataRef::Empty && sheet.reads(column) {
            values = CellValues::SomeMissing;
        }
        if column < MOST_COLUMNS {
            let format = formats.get(style).copied().unwrap_or_default();
            row.resize(row.len().max(column + 1), Cell::Empty);
            row[column] = cell_of(cell.get_value().clone().into(), format);
        }
    }

    sheet.take_row(row_line, &row)?;
    Ok(values)
}

/// A program that writes formulas may leave it to Excel to work them out.
fn report_uncalculated(
    book: &mut XlsxBook,
    name: &str,
    sheet: &mut ListSheet<'_>,
) -> Result<(), XlsxError> {
    let mut cells = book.worksheet_cells_reader(name)?;

    while let Some(cell) = cells.next_cell_with_formula()? {
        let position = position_of(cell.pos);
        if let Some(formula) = cell.formula
            && cell.value == DataRef::Empty
            && sheet.reads(position.column)
        {
            let finding = Finding::of(&kind::CELL_UNCALCULATED).value(format_args!("={formula}"));
            sheet.report(position, finding);
        }
    }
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
