//! Rows from an XLS workbook, which is held in memory whole.

use std::fs::File;
use std::io::{BufReader, Seek};

use calamine::{Reader, Xls};

use super::cells::cell_of;
use super::failure::{unreadable, without_panic};
use super::worksheets::read_list;
use super::xls_formats::XlsFormats;
use crate::exchange::Reading;
use crate::finding::{IoContext, Result, kind};
use crate::support::limits;
use crate::table::cell::{Cell, CellPosition};
use crate::table::options::TableOptions;
use crate::table::row::Row;
use crate::table::sheet::ListSheet;

pub(crate) fn read_xls(file: &str, mut source: File, options: &TableOptions) -> Result<Reading> {
    if source.metadata().on("read", file)?.len() > limits::WORKBOOK_BYTES {
        let finding = limits::exceeded(&kind::LARGE_WORKBOOK, limits::WORKBOOK_BYTES, "bytes");
        return Err(finding.file(file).into());
    }

    without_panic(file, || {
        let formats = XlsFormats::read(&source).map_err(|error| unreadable(file, error))?;
        source.rewind().on("read", file)?;
        let mut book = Xls::new(BufReader::new(source)).map_err(|error| unreadable(file, error))?;

        read_list(file, &mut book, options, |book, name, sheet| {
            read_rows(file, book, &formats, name, sheet)
        })
    })
}

fn read_rows(
    file: &str,
    book: &mut Xls<BufReader<File>>,
    formats: &XlsFormats,
    name: &str,
    sheet: &mut ListSheet<'_>,
) -> Result<()> {
    let range = book
        .worksheet_range(name)
        .map_err(|error| unreadable(file, error))?;
    let (first_row, first_column) = range.start().unwrap_or_default();

    let index = book
        .sheets_metadata()
        .iter()
        .position(|other| other.name == name);
    let formats = formats.of_sheet(index.unwrap_or_default());

    for (values, line) in range.rows().zip(first_row + 1..) {
        if !sheet.wants_rows() {
            break;
        }

        let mut row = vec![Cell::Empty; first_column as usize];
        for value in values {
            let column = row.len();
            let format = formats.get(&CellPosition { line, column });
            row.push(cell_of(value.clone(), format.copied().unwrap_or_default()));
        }
        sheet.take_row(Row::visible(line, &row))?;
    }
    Ok(())
}
