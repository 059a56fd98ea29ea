//! The parts of an XLSB workbook ([MS-XLSB] 2.4). A formula there always has its result.
//!
//! [MS-XLSB]: https://learn.microsoft.com/en-us/openspecs/office_file_formats/ms-xlsb/

use super::failure::unreadable;
use super::rows::SheetRows;
use super::shared::{ListedSheet, Shared};
use super::xlsb_records::{Record, Records};
use crate::exchange::text::Bytes;
use crate::finding::{Result, phrase};
use crate::table::cell::{Cell, CellPosition};

// The types of record for a cell.
const BLANK: u32 = 1;
const PACKED_NUMBER: u32 = 2;
const ERROR: u32 = 3;
const BOOLEAN: u32 = 4;
const NUMBER: u32 = 5;
const TEXT: u32 = 6;
const SHARED_TEXT: u32 = 7;
const FORMULA_TEXT: u32 = 8;
const FORMULA_NUMBER: u32 = 9;
const FORMULA_BOOLEAN: u32 = 10;
const FORMULA_ERROR: u32 = 11;
const RICH_TEXT: u32 = 62;
// `BLANK` to `SHARED_TEXT` once more, for a cell that follows its neighbour and names no column.
const SHORT_BLANK: u32 = 12;
const SHORT_SHARED_TEXT: u32 = 18;

// The other types.
const ROW: u32 = 0;
const STRING_ITEM: u32 = 19;
const FORMAT: u32 = 44;
const STYLE: u32 = 47;
const END_OF_CELLS: u32 = 146;
const WORKBOOK_PROPERTIES: u32 = 153;
const SHEET: u32 = 156;
const MERGE: u32 = 176;
const START_OF_CELL_STYLES: u32 = 617;
const END_OF_CELL_STYLES: u32 = 618;

const HIDDEN_ROW_FLAG: u8 = 0x10;
const STYLE_BITS: u32 = 0x00FF_FFFF;

pub(super) fn read_workbook(
    file: &str,
    bytes: Bytes<'_>,
    shared: &mut Shared,
) -> Result<Vec<ListedSheet>> {
    let mut records = Records::new(file, bytes);
    let mut sheets = Vec::new();
    let mut text = String::new();

    while let Some(mut record) = records.next()? {
        match record.record_type {
            WORKBOOK_PROPERTIES => shared.styles.is_1904 = record.byte()? & 1 == 1,
            SHEET => {
                let (state, _id) = (record.number()?, record.number()?);
                sheets.push(ListedSheet {
                    is_hidden: state != 0,
                    relationship: record.text(&mut text)?.into(),
                    name: record.text(&mut text)?.into(),
                });
            }
            _ => {}
        }
    }

    // A module of macros is listed without a part.
    sheets.retain(|sheet| !sheet.relationship.is_empty());
    Ok(sheets)
}

pub(super) fn read_styles(file: &str, bytes: Bytes<'_>, shared: &mut Shared) -> Result<()> {
    let mut records = Records::new(file, bytes);
    let mut is_of_cells = false;

    while let Some(mut record) = records.next()? {
        match record.record_type {
            FORMAT => {
                let id = record.word()?.into();
                shared
                    .styles
                    .define_format(id, record.text(&mut String::new())?);
            }
            START_OF_CELL_STYLES => is_of_cells = true,
            END_OF_CELL_STYLES => is_of_cells = false,
            STYLE if is_of_cells => {
                let (_parent, format) = (record.word()?, record.word()?);
                shared.styles.add_style(format.into());
            }
            _ => {}
        }
    }
    Ok(())
}

pub(super) fn read_strings(file: &str, bytes: Bytes<'_>, shared: &mut Shared) -> Result<()> {
    let mut records = Records::new(file, bytes);
    let mut text = String::new();

    while let Some(mut record) = records.next()? {
        if record.record_type == STRING_ITEM {
            let _flags = record.byte()?;
            shared.strings.push(record.text(&mut text)?);
        }
    }
    Ok(())
}

pub(super) fn read_worksheet(
    file: &str,
    bytes: Bytes<'_>,
    shared: &Shared,
    rows: &mut SheetRows<'_>,
) -> Result<()> {
    let mut records = Records::new(file, bytes);
    let mut cells = Cells {
        file,
        shared,
        column: 0,
        text: String::new(),
    };
    let mut is_whole = false;

    while let Some(mut record) = records.next()? {
        match record.record_type {
            ROW => {
                let line = record.number()?.saturating_add(1);
                // After its style and its height.
                let [.., flags] = record.bytes::<8>()?;
                rows.start_row(line, flags & HIDDEN_ROW_FLAG != 0)?;
                cells.column = 0;
            }
            BLANK..=FORMULA_ERROR | RICH_TEXT => {
                cells.column = record.number()? as usize;
                cells.put(record, rows)?;
            }
            SHORT_BLANK..=SHORT_SHARED_TEXT => {
                record.record_type -= SHORT_BLANK - BLANK;
                cells.put(record, rows)?;
            }
            MERGE => {
                let line = record.number()?.saturating_add(1);
                let last_line = record.number()?.saturating_add(1);
                let column = record.number()? as usize;
                rows.merge(CellPosition { line, column }, last_line)?;
            }
            END_OF_CELLS => is_whole = true,
            _ => {}
        }
    }

    if !is_whole {
        return Err(unreadable(file, phrase!("a worksheet is cut off")));
    }
    Ok(())
}

struct Cells<'a> {
    file: &'a str,
    shared: &'a Shared,
    /// That of the next cell.
    column: usize,
    text: String,
}

impl Cells<'_> {
    fn put(&mut self, mut record: Record<'_>, rows: &mut SheetRows<'_>) -> Result<()> {
        let Shared {
            styles, strings, ..
        } = self.shared;
        let column = self.column;
        self.column = column.saturating_add(1);
        let style = (record.number()? & STYLE_BITS) as usize;
        let format = styles.format_of(style);

        let cell = match record.record_type {
            TEXT | FORMULA_TEXT | RICH_TEXT => {
                if record.record_type == RICH_TEXT {
                    let _flags = record.byte()?;
                }
                return rows.put_text_in(column, record.text(&mut self.text)?, format);
            }
            SHARED_TEXT => {
                let text = strings.get(record.number()? as usize);
                let missing = || unreadable(self.file, phrase!("the text of a cell is missing"));
                return rows.put_text_in(column, text.ok_or_else(missing)?, format);
            }
            PACKED_NUMBER => styles.number_cell(unpacked(record.number()?), style),
            NUMBER | FORMULA_NUMBER => {
                styles.number_cell(f64::from_le_bytes(record.bytes()?), style)
            }
            BOOLEAN | FORMULA_BOOLEAN => Cell::Boolean(record.byte()? != 0),
            ERROR | FORMULA_ERROR => Cell::Error(error_name(record.byte()?).into()),
            _ => Cell::Empty,
        };
        rows.put(column, cell)
    }
}

/// Thirty bits of a whole number or of the top of a float, and two that say which, and whether it
/// counts hundredths.
fn unpacked(packed: u32) -> f64 {
    let (is_hundredths, is_whole) = (packed & 1 != 0, packed & 2 != 0);
    let number = if is_whole {
        f64::from(packed.cast_signed() >> 2)
    } else {
        f64::from_bits(u64::from(packed & !3) << 32)
    };

    if is_hundredths {
        number / 100.0
    } else {
        number
    }
}

fn error_name(code: u8) -> &'static str {
    match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    }
}
