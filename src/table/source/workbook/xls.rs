//! Rows from an XLS workbook, which is held in memory whole.

use std::fs::File;
use std::io::{BufReader, Seek};

use calamine::{Data, Reader, SheetType, SheetVisible, Xls};

use super::failure::unreadable;
use super::rows::SheetRows;
use super::styles::date_cell;
use super::worksheets::{Tab, read_list};
use super::xls_records::XlsRecords;
use crate::exchange::Reading;
use crate::finding::{IoContext, Result, kind, phrase};
use crate::support::contain::contained;
use crate::support::limits::{self, Unit};
use crate::table::cell::{Cell, CellPosition};
use crate::table::options::TableOptions;

struct XlsBook<'a> {
    file: &'a str,
    values: Xls<BufReader<File>>,
    records: XlsRecords,
}

pub(crate) fn read_xls(file: &str, source: File, options: &TableOptions) -> Result<Reading> {
    if source.metadata().on("read", file)?.len() > limits::WORKBOOK_BYTES {
        let finding = limits::exceeded(&kind::LARGE_WORKBOOK, limits::WORKBOOK_BYTES, Unit::Bytes);
        return Err(finding.file(file).into());
    }

    // calamine panics on some damaged files.
    contained(|| XlsBook::open(file, source)?.read(options))
        .unwrap_or_else(|| Err(unreadable(file, phrase!("its structure is invalid"))))
}

impl<'a> XlsBook<'a> {
    fn open(file: &'a str, mut source: File) -> Result<Self> {
        let records = XlsRecords::read(file, &source)?;
        source.rewind().on("read", file)?;
        let values = Xls::new(BufReader::new(source)).map_err(|error| unreadable(file, error))?;

        Ok(Self {
            file,
            values,
            records,
        })
    }

    fn read(mut self, options: &TableOptions) -> Result<Reading> {
        let sheets = self.values.sheets_metadata().iter().cloned().enumerate();
        let worksheets: Vec<_> = sheets
            .filter(|(_, sheet)| sheet.typ == SheetType::WorkSheet)
            .collect();

        read_list(self.file, options, |book| {
            for (index, sheet) in &worksheets {
                let tab = Tab {
                    name: sheet.name.clone(),
                    is_hidden: sheet.visible != SheetVisible::Visible,
                    is_alone: worksheets.len() == 1,
                };
                book.take(&tab, |rows| self.read_rows(*index, &tab.name, rows))?;
            }
            Ok(())
        })
    }

    fn read_rows(&mut self, index: usize, name: &str, rows: &mut SheetRows<'_>) -> Result<()> {
        let damaged = |error| unreadable(self.file, error);
        let range = self.values.worksheet_range(name).map_err(damaged)?;
        let (first_row, first_column) = range.start().unwrap_or_default();
        let sheet = self.records.of_sheet(index);

        for (values, line) in range.rows().zip(first_row + 1..) {
            rows.start_row(line, sheet.hidden_lines.contains(&line))?;
            for (value, column) in values.iter().zip(first_column as usize..) {
                let style = sheet.style_at(CellPosition { line, column });
                self.put(column, value, style, rows)?;
            }
        }

        let merges = self.values.merge_cells_by_sheet_name(name);
        for merge in merges.map_err(damaged)? {
            let (line, column) = (merge.start.0 + 1, merge.start.1 as usize);
            rows.merge(CellPosition { line, column }, merge.end.0 + 1)?;
        }
        Ok(())
    }

    fn put(
        &self,
        column: usize,
        value: &Data,
        style: usize,
        rows: &mut SheetRows<'_>,
    ) -> Result<()> {
        let styles = &self.records.styles;
        let cell = match value {
            Data::Empty => Cell::Empty,
            Data::String(text) => return rows.put_text_in(column, text, styles.format_of(style)),
            Data::Int(number) => styles.number_cell(*number as f64, style),
            Data::Float(number) => styles.number_cell(*number, style),
            Data::DateTime(time) => date_cell(*time),
            Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::Date(text.clone()),
            Data::Bool(value) => Cell::Boolean(*value),
            Data::Error(_) => Cell::Error(value.to_string()),
        };
        rows.put(column, cell)
    }
}
