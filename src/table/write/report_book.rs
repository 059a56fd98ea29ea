//! A workbook for people: their list with its faults in colour, or a list of findings.

use std::io::{self, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::marked_list::{MarkedCell, MarkedRow};
use super::xlsx::{AS_TEXT, dated_workbook};
use crate::finding::{Error, Result, Severity, phrase, thousands};
use crate::table::copy::CellKind;
use crate::table::returned::{guarded, unguarded};

// Excel's own colours for "Bad" and "Neutral".
const ERROR_FILL: u32 = 0xFFC7CE;
const WARNING_FILL: u32 = 0xFFEB9C;

// In characters.
const COLUMN_WIDTH: u16 = 18;
const WIDE_COLUMN_WIDTH: u16 = 100;

// Excel's limits.
const MOST_ROWS: u32 = 1 << 20;
const MOST_LETTERS: usize = 32_767;

/// Rows go to a temporary file as they are written, so they must come in order.
pub(super) struct ReportBook<'a> {
    /// What messages call it.
    file: &'a str,
    workbook: Workbook,
    styles: Styles,
}

impl<'a> ReportBook<'a> {
    pub fn new(file: &'a str) -> Result<Self> {
        Ok(Self {
            file,
            workbook: dated_workbook().map_err(|error| failed(file, error))?,
            styles: Styles::new(),
        })
    }

    /// Starts a worksheet whose `wide` column, from 0, holds sentences.
    pub fn add_sheet(&mut self, name: Option<&str>, wide: usize) -> Result<()> {
        self.start_sheet(name, u16::try_from(wide).unwrap_or(u16::MAX))
            .map_err(|error| failed(self.file, error))
    }

    fn start_sheet(&mut self, name: Option<&str>, wide: u16) -> Result<(), XlsxError> {
        let is_named =
            |name: &str, sheet: &Worksheet| sheet.name().to_lowercase() == name.to_lowercase();
        let sheets = self.workbook.worksheets();
        let name = name.filter(|name| !sheets.iter().any(|sheet| is_named(name, sheet)));

        let sheet = self.workbook.add_worksheet_with_constant_memory()?;
        if let Some(name) = name {
            // Other programs allow names that Excel does not. The sheet then keeps its default.
            let _ = sheet.set_name(name);
        }

        // What is typed into an empty cell stays text too.
        sheet
            .set_column_range_format(0, wide, self.styles.text.with(None))?
            .set_column_range_width(0, wide, COLUMN_WIDTH)?
            .set_column_width(wide, WIDE_COLUMN_WIDTH)?;
        Ok(())
    }

    /// Writes to the latest worksheet.
    pub fn write(&mut self, row: &MarkedRow) -> Result<()> {
        if row.line > MOST_ROWS {
            return Err(Error::usage(phrase!(
                "{file} needs more than the {count} rows of a worksheet; name a .csv file instead",
                file = self.file,
                count = thousands(MOST_ROWS.into())
            )));
        }

        let Some(sheet) = self.workbook.worksheets_mut().last_mut() else {
            return Ok(());
        };
        write_row(sheet, row, &self.styles).map_err(|error| failed(self.file, error))
    }

    pub fn save(mut self, out: impl Write + Send) -> Result<()> {
        let saved = self.workbook.save_to_writer(out);
        saved.map_err(|error| failed(self.file, error))
    }
}

fn failed(file: &str, error: XlsxError) -> Error {
    Error::io(format_args!("write {file}"), io::Error::other(error))
}

fn write_row(sheet: &mut Worksheet, row: &MarkedRow, styles: &Styles) -> Result<(), XlsxError> {
    let index = row.line.saturating_sub(1);
    if row.is_hidden {
        sheet.set_row_hidden(index)?;
    }
    if row.is_header && index == 0 {
        sheet.set_freeze_panes(1, 0)?;
    }

    for (column, cell) in (0..=u16::MAX).zip(&row.cells) {
        if write_as_own_kind(sheet, index, column, cell, styles)? {
            continue;
        }

        let style = if row.is_header {
            &styles.header
        } else {
            &styles.text
        };
        let text = text_of(cell);
        if !text.is_empty() || cell.fault.is_some() {
            sheet.write_string_with_format(index, column, text, style.with(cell.fault))?;
        }
    }
    Ok(())
}

/// Returns false for a cell that is to be text.
fn write_as_own_kind(
    sheet: &mut Worksheet,
    row: u32,
    column: u16,
    cell: &MarkedCell,
    styles: &Styles,
) -> Result<bool, XlsxError> {
    let text = &cell.content.text;

    match cell.content.kind {
        // Someone will type over it, and 1/3 must not turn into a date then.
        CellKind::Number if cell.fault.is_some() => return Ok(false),
        CellKind::DoubtfulNumber | CellKind::Date if cell.fault == Some(Severity::Error) => {
            return Ok(false);
        }
        kind @ (CellKind::Number | CellKind::DoubtfulNumber) => {
            let Ok(number) = text.parse::<f64>() else {
                return Ok(false);
            };
            let style = match kind {
                _ if number.fract() == 0.0 => &styles.whole,
                CellKind::Number => &styles.general,
                _ => &styles.fraction,
            };
            sheet.write_number_with_format(row, column, number, style.with(cell.fault))?;
        }
        CellKind::Date => {
            let Ok(date) = ExcelDateTime::parse_from_str(text) else {
                return Ok(false);
            };
            sheet.write_datetime_with_format(row, column, date, styles.date.with(cell.fault))?;
        }
        CellKind::Boolean => {
            let style = styles.general.with(cell.fault);
            sheet.write_boolean_with_format(row, column, text == "TRUE", style)?;
        }
        CellKind::Text | CellKind::Formula => return Ok(false),
    }
    Ok(true)
}

fn text_of(cell: &MarkedCell) -> String {
    let mut text = cell.as_text();

    // A text cell is never run, but the reader takes off what looks like a guard.
    if unguarded(&text) != text {
        text = guarded(&text).into_owned();
    }
    if let Some((end, _)) = text.char_indices().nth(MOST_LETTERS) {
        text.truncate(end);
    }
    text
}

struct Styles {
    header: Style,
    text: Style,
    general: Style,
    whole: Style,
    /// Like the format that it replaces, it is not one that an address is read from.
    fraction: Style,
    date: Style,
}

impl Styles {
    fn new() -> Self {
        let showing = |code| Style::of(Format::new().set_num_format(code));
        Self {
            header: Style::of(Format::new().set_num_format(AS_TEXT).set_bold()),
            text: showing(AS_TEXT),
            general: Style::of(Format::new()),
            whole: showing("0"),
            fraction: showing("#,##0.00########"),
            date: showing("yyyy-mm-dd"),
        }
    }
}

/// One format in each colour.
struct Style {
    plain: Format,
    warning: Format,
    error: Format,
}

impl Style {
    fn of(plain: Format) -> Self {
        Self {
            warning: plain.clone().set_background_color(WARNING_FILL),
            error: plain.clone().set_background_color(ERROR_FILL),
            plain,
        }
    }

    fn with(&self, fault: Option<Severity>) -> &Format {
        match fault {
            Some(Severity::Error) => &self.error,
            Some(Severity::Warning) => &self.warning,
            Some(Severity::Note) | None => &self.plain,
        }
    }
}
