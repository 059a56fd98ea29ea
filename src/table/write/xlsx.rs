//! An AFT sheet as a workbook.

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::rows::for_each_row;
use crate::exchange::request::Request;
use crate::finding::{Error, Result};
use crate::support::clock;
use crate::table::aft;

/// The number format Text, under which a cell keeps its digits even when someone edits it.
pub(super) const AS_TEXT: &str = "@";
const LAST_COLUMN: u16 = aft::COLUMNS.len() as u16 - 1;
/// In characters.
const COLUMN_WIDTH: u16 = 20;

/// Writes `request` to `out`, which messages call `file`.
pub(crate) fn write_xlsx(request: &Request, file: &str, out: impl Write + Send) -> Result<()> {
    let failed = |error| Error::io(format_args!("write {file}"), io::Error::other(error));
    let text = Format::new().set_num_format(AS_TEXT);

    let mut workbook = dated_workbook().map_err(failed)?;
    let worksheet = add_worksheet(&mut workbook, &text).map_err(failed)?;

    let mut row = 0;
    for_each_row(request, |cells| {
        write_row(worksheet, row, cells, &text).map_err(failed)?;
        row += 1;
        Ok(())
    })?;
    workbook.save_to_writer(out).map_err(failed)
}

/// Its date comes from our clock, so that the same job can give the same bytes.
pub(super) fn dated_workbook() -> Result<Workbook, XlsxError> {
    let now = ExcelDateTime::from_timestamp(clock::now().timestamp().as_second())?;

    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&now));
    Ok(workbook)
}

fn add_worksheet<'a>(
    workbook: &'a mut Workbook,
    format: &Format,
) -> Result<&'a mut Worksheet, XlsxError> {
    workbook
        .add_worksheet_with_constant_memory()?
        .set_column_range_format(0, LAST_COLUMN, format)?
        .set_column_range_width(0, LAST_COLUMN, COLUMN_WIDTH)
}

fn write_row(
    worksheet: &mut Worksheet,
    row: u32,
    cells: &[&str],
    format: &Format,
) -> Result<(), XlsxError> {
    for (column, &cell) in (0..).zip(cells) {
        if !cell.is_empty() {
            worksheet.write_string_with_format(row, column, cell, format)?;
        }
    }
    Ok(())
}
