//! Rows from Excel workbooks.

use std::fs::File;
use std::io::{BufReader, Seek};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::TableOptions;
use super::cell::Cell;
use super::formats::{Shown, XlsFormats};
use super::sheet::Sheet;
use crate::exchange::Reading;
use crate::finding::{Error, Finding, Findings, IoContext, Result, kind, printable};
use crate::support::contain::contained;
use crate::support::limits;

/// Excel's own limit.
const MOST_COLUMNS: usize = 16_384;

fn unreadable(file: &str, reason: impl std::fmt::Display) -> Error {
    Finding::error("workbook", "the workbook is damaged or has a password")
        .file(file)
        .value(reason)
        .fix("open it in a spreadsheet program and save it as XLSX, without a password")
        .into()
}

fn guarded(file: &str, read: impl FnOnce() -> Result<Reading>) -> Result<Reading> {
    contained(read).unwrap_or_else(|| Err(unreadable(file, "its structure is invalid")))
}

pub(crate) fn read_xlsx(file: &str, source: File, options: &TableOptions) -> Result<Reading> {
    guarded(file, || {
        let mut book =
            Xlsx::new(BufReader::new(source)).map_err(|error| unreadable(file, error))?;
        choose(file, &mut book, options, |book, name, sheet| {
            let mut cells = book
                .worksheet_cells_reader(name)
                .map_err(|error| unreadable(file, error))?;
            let shown_by = |style: &calamine::Style| {
                style
                    .number_format
                    .as_ref()
                    .map_or(Shown::AsItIs, |format| {
                        Shown::by(format.format_code.as_bytes())
                    })
            };
            let by_style: Vec<Shown> = cells.styles().iter().map(shown_by).collect();
            let (mut row, mut line, mut valueless) = (Vec::new(), 0, false);
            while let Some((cell, style)) = cells
                .next_cell_with_style_id()
                .map_err(|error| unreadable(file, error))?
            {
                let (row_index, column) = cell.get_position();
                if row_index.saturating_add(1) != line {
                    sheet.row(line, &row)?;
                    row.clear();
                    line = row_index.saturating_add(1);
                }
                let column = column as usize;
                valueless |= *cell.get_value() == DataRef::Empty && sheet.reads(column);
                if !sheet.wants_rows() {
                    return Ok(());
                } else if column < MOST_COLUMNS {
                    row.resize(row.len().max(column + 1), Cell::Empty);
                    row[column] = convert(
                        cell.get_value().clone().into(),
                        by_style.get(style).copied().unwrap_or_default(),
                    );
                }
            }
            sheet.row(line, &row)?;
            drop(cells);
            if valueless {
                find_uncalculated(book, name, sheet).map_err(|error| unreadable(file, error))
            } else {
                Ok(())
            }
        })
    })
}

/// A program that writes formulas may leave it to Excel to work them out.
fn find_uncalculated(
    book: &mut Xlsx<BufReader<File>>,
    name: &str,
    sheet: &mut Sheet<'_>,
) -> Result<(), calamine::XlsxError> {
    let mut cells = book.worksheet_cells_reader(name)?;
    while let Some(cell) = cells.next_cell_with_formula()? {
        let (row, column) = (cell.pos.0.saturating_add(1), cell.pos.1 as usize);
        if let Some(formula) = cell
            .formula
            .filter(|_| cell.value == DataRef::Empty && sheet.reads(column))
        {
            let finding = Finding::error("cell-error", "a formula has not been worked out")
                .value(format_args!("={formula}"))
                .fix("open the workbook in a spreadsheet program and save it");
            sheet.report(finding, row, column);
        }
    }
    Ok(())
}

pub(crate) fn read_xls(file: &str, source: File, options: &TableOptions) -> Result<Reading> {
    if source.metadata().on("read", file)?.len() > limits::WORKBOOK_BYTES {
        return Err(
            limits::exceeded(&kind::LARGE_WORKBOOK, limits::WORKBOOK_BYTES, "bytes")
                .file(file)
                .into(),
        );
    }
    guarded(file, || {
        let formats = XlsFormats::read(&source).map_err(|error| unreadable(file, error))?;
        (&source).rewind().on("read", file)?;
        let mut book = Xls::new(BufReader::new(source)).map_err(|error| unreadable(file, error))?;
        choose(file, &mut book, options, |book, name, sheet| {
            let range = book
                .worksheet_range(name)
                .map_err(|error| unreadable(file, error))?;
            let (first_row, first_column) = range.start().unwrap_or_default();
            let index = book
                .sheets_metadata()
                .iter()
                .position(|sheet| sheet.name == name);
            let formatted = formats.of_sheet(index.unwrap_or_default());
            for (cells, line) in range.rows().zip(first_row + 1..) {
                let mut row = vec![Cell::Empty; first_column as usize];
                for data in cells {
                    let shown = formatted
                        .get(&(line - 1, row.len()))
                        .copied()
                        .unwrap_or_default();
                    row.push(convert(data.clone(), shown));
                }
                if sheet.wants_rows() {
                    sheet.row(line, &row)?;
                }
            }
            Ok(())
        })
    })
}

fn convert(data: Data, shown: Shown) -> Cell<'static> {
    match data {
        Data::Empty => Cell::Empty,
        Data::String(text) => Cell::Text(text.into()),
        Data::Int(number) => Cell::Number(number as f64, shown),
        Data::Float(number) => Cell::Number(number, shown),
        Data::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            Cell::Date(format!("{year}-{month:02}-{day:02}"))
        }
        Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::Date(text),
        Data::Bool(_) => Cell::Text(data.to_string().into()),
        Data::Error(_) => Cell::Error(data.to_string()),
    }
}

/// Reads the worksheet that the user names, or else the only one with addresses.
fn choose<B: Reader<BufReader<File>>>(
    file: &str,
    book: &mut B,
    options: &TableOptions,
    fill: impl Fn(&mut B, &str, &mut Sheet<'_>) -> Result<()>,
) -> Result<Reading> {
    let worksheets = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let all: Vec<_> = worksheets
        .map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible))
        .collect();
    let wanted = |(name, visible): &&(String, bool)| {
        options.worksheet.as_ref().map_or(*visible, |wanted| {
            wanted.to_lowercase() == name.to_lowercase()
        })
    };
    let mut sheets = Vec::new();
    for (name, _) in all.iter().filter(wanted) {
        let place = if all.len() > 1 {
            format!("{file}, worksheet {name}")
        } else {
            file.into()
        };
        let mut sheet = Sheet::new(&place, options);
        fill(book, name, &mut sheet)?;
        sheets.push((name.as_str(), sheet));
    }
    let lists: Vec<&str> = sheets
        .iter()
        .filter(|(_, sheet)| sheet.rank() == 3)
        .map(|pair| pair.0)
        .collect();
    if lists.len() > 1 {
        let finding = Finding::error("worksheet-ambiguous", "several worksheets hold addresses");
        return Err(finding
            .file(file)
            .value(lists.join(", "))
            .fix("choose one with --worksheet NAME")
            .into());
    }
    let mut remarks = Findings::default();
    for (name, _) in sheets.iter().filter(|(_, sheet)| sheet.rank() == 1) {
        let finding = Finding::warning(
            "worksheet-unread",
            "another worksheet has address headers, and is not read",
        );
        remarks.push(
            finding
                .file(file)
                .quoting(name)
                .fix("to read it, give --worksheet NAME"),
        );
    }
    if book
        .defined_names()
        .iter()
        .any(|(name, _)| name.ends_with("_FilterDatabase"))
    {
        let finding = Finding::note(
            "filter",
            "the workbook has a filter; rows that it hides are read too",
        );
        remarks.push(finding.file(file));
    }
    let (_, best) = sheets
        .into_iter()
        .rev()
        .max_by_key(|(_, sheet)| sheet.rank())
        .ok_or_else(|| {
            let names: Vec<&str> = all.iter().map(|pair| pair.0.as_str()).collect();
            Error::usage(format!(
                "{file} has no such worksheet; choose --worksheet from: {}",
                printable(names.join(", "))
            ))
        })?;
    let mut reading = best.finish()?;
    reading.findings.merge(remarks);
    Ok(reading)
}
