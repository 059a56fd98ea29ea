//! What the styles of an Excel workbook make of its numbers.

use std::collections::HashMap;

use calamine::{ExcelDateTime, ExcelDateTimeType};

use super::format_code::{FormatCode, Shown};
use crate::table::cell::{Cell, NumberFormat};

/// 31 December 9999, the last day that Excel knows.
const LAST_DAY: f64 = 2_958_465.0;
/// Excel's own limit is 65,490 styles, and far fewer formats.
const MOST_FORMATS: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Styles {
    /// Whether days are counted from 1904, as on old Macs.
    pub is_1904: bool,
    formats: Vec<FormatCode>,
    /// Places in `formats`.
    by_id: HashMap<u32, usize>,
    by_style: Vec<usize>,
    general: FormatCode,
}

impl Styles {
    /// A workbook defines its formats before the styles that use them.
    pub fn define_format(&mut self, id: u32, code: &str) {
        self.add_format(id, FormatCode::read(code));
    }

    /// Styles are known by their place, from 0.
    pub fn add_style(&mut self, format_id: u32) {
        let place = match self.by_id.get(&format_id) {
            Some(&place) => place,
            None => self.add_format(format_id, FormatCode::built_in(format_id)),
        };
        self.by_style.push(place);
    }

    fn add_format(&mut self, id: u32, format: FormatCode) -> usize {
        let place = self.formats.len();
        if place < MOST_FORMATS {
            self.formats.push(format);
            self.by_id.insert(id, place);
        }
        place
    }

    pub fn format_of(&self, style: usize) -> &FormatCode {
        let place = self.by_style.get(style);
        let format = place.and_then(|&place| self.formats.get(place));
        format.unwrap_or(&self.general)
    }

    pub fn number_cell(&self, number: f64, style: usize) -> Cell<'static> {
        if !number.is_finite() {
            return Cell::Error("#NUM!".into());
        }

        match self.format_of(style).show(number) {
            Shown::Number(format) => Cell::Number(number, format),
            Shown::Boolean => Cell::Boolean(number != 0.0),
            Shown::Nothing => Cell::Empty,
            Shown::Date if !(0.0..=LAST_DAY).contains(&number) => {
                Cell::Number(number, NumberFormat::Unknown)
            }
            Shown::Date => date_cell(ExcelDateTime::new(
                number,
                ExcelDateTimeType::DateTime,
                self.is_1904,
            )),
        }
    }
}

pub(super) fn date_cell(time: ExcelDateTime) -> Cell<'static> {
    let (year, month, day, ..) = time.to_ymd_hms_milli();
    Cell::Date(format!("{year}-{month:02}-{day:02}"))
}

/// For a date such as `2026-03-01T00:00:00`.
pub(super) fn iso_date_cell(text: &str) -> Cell<'static> {
    let day = text.split_once('T').map_or(text, |(day, _)| day);
    Cell::Date(day.into())
}
