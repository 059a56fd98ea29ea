//! The workbook reader's values as our cells.

use calamine::Data;

use crate::table::cell::{Cell, NumberFormat};

pub(super) fn cell_of(data: Data, format: NumberFormat) -> Cell<'static> {
    match data {
        Data::Empty => Cell::Empty,
        Data::String(text) => Cell::Text(text.into()),
        Data::Int(number) => Cell::Number(number as f64, format),
        Data::Float(number) => Cell::Number(number, format),
        Data::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            Cell::Date(format!("{year}-{month:02}-{day:02}"))
        }
        Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::Date(text),
        Data::Bool(value) => Cell::Boolean(value),
        Data::Error(_) => Cell::Error(data.to_string()),
    }
}
