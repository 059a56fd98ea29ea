//! A mailing as a table for the Address File Tool (AFT).

use std::io::Write;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};

use super::columns::AFT;
use crate::exchange::request::Request;
use crate::exchange::write::{Digits, Emit, field, push_windows_1252};
use crate::finding::{Error, Result};
use crate::support::clock;

/// Hands `take` the header, then the cells of each piece.
fn each_row(request: &Request, mut take: impl FnMut(&[&str]) -> Result<()>) -> Result<()> {
    take(&AFT.map(|column| column.0))?;
    request.actions.iter().try_for_each(|action| {
        action.mailing.for_each(|_, piece| {
            let mut digits = Digits::default();
            let numbers = digits.of(piece);
            take(&AFT.map(|column| field(piece, numbers, column.1)))
        })
    })
}

pub(crate) fn write_csv(request: &Request, emit: Emit<'_>) -> Result<()> {
    let mut out = Vec::new();
    each_row(request, |cells| {
        for cell in cells {
            if cell.contains(['|', '"']) {
                push_windows_1252(&mut out, &format!("\"{}\"", cell.replace('"', "\"\"")));
            } else {
                push_windows_1252(&mut out, cell);
            }
            out.push(b'|');
        }
        out.pop();
        out.push(b'\n');
        emit(&mut out)
    })
}

pub(crate) fn write_xlsx(
    request: &Request,
    out: impl Write + Send,
    fault: impl Fn(XlsxError) -> Error,
) -> Result<()> {
    let mut workbook = Workbook::new();
    let now = ExcelDateTime::from_timestamp(clock::now().timestamp().as_second());
    let properties = DocProperties::new().set_creation_datetime(&now.map_err(&fault)?);
    workbook.set_properties(&properties);
    // As Text, a cell keeps its digits even when someone edits it.
    let text = Format::new().set_num_format("@");
    let sheet = workbook
        .add_worksheet_with_constant_memory()
        .map_err(&fault)?;
    sheet
        .set_column_range_format(0, AFT.len() as u16 - 1, &text)
        .map_err(&fault)?;
    sheet
        .set_column_range_width(0, AFT.len() as u16 - 1, 20)
        .map_err(&fault)?;
    let mut row = 0;
    each_row(request, |cells| {
        for (column, &cell) in (0..).zip(cells).filter(|(_, cell)| !cell.is_empty()) {
            sheet
                .write_string_with_format(row, column, cell, &text)
                .map_err(&fault)?;
        }
        row += 1;
        Ok(())
    })?;
    workbook.save_to_writer(out).map_err(fault)
}
