//! A Data Matrix: what a profile says of it, and the symbol of a sheet.

use datamatrix::{DataMatrix, DataMatrixBuilder, EncodationType, SymbolList};
use serde::Deserialize;

use super::fed_sheet::{FedSheet, wrapped};
use crate::finding::{Finding, Result, kind, phrase};
use crate::layout::stored::TomlOrigin;
use crate::support::units::{Dots, Mm, Pitch, Rect};

const MOST_DIGITS: f64 = 12.0;
/// A symbol that holds more would not fit a margin.
const MOST_CHARACTERS: usize = 60;
/// Beyond any sheet.
const FAR: f64 = 1000.0;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MatrixDesign {
    /// The symbol's top left corner.
    x: Mm,
    y: Mm,
    module: Mm,
    /// On all sides.
    pub clear: Mm,
    fields: Vec<Field>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
enum Field {
    Position { digits: u8 },
    Sheet { digits: u8 },
    Sheets { digits: u8 },
    Sequence { digits: u8, zero: bool },
    Text { text: String },
}

/// The first number that so many digits cannot hold.
fn values_of(digits: u8) -> u64 {
    10u64.pow(digits.into())
}

impl Field {
    fn digits(&self) -> Option<u8> {
        match *self {
            Self::Position { digits }
            | Self::Sheet { digits }
            | Self::Sheets { digits }
            | Self::Sequence { digits, .. } => Some(digits),
            Self::Text { .. } => None,
        }
    }

    fn text(&self, sheet: FedSheet) -> String {
        let (value, digits) = match *self {
            Self::Position { digits } => (sheet.position as u64, digits),
            Self::Sheet { digits } => (sheet.number as u64, digits),
            Self::Sheets { digits } => (sheet.sheets as u64, digits),
            Self::Sequence { digits, zero } => {
                (wrapped(sheet.fed_before, values_of(digits), zero), digits)
            }
            Self::Text { ref text } => return text.clone(),
        };
        format!("{value:0width$}", width = digits.into())
    }
}

impl MatrixDesign {
    /// The fields have fixed widths, so any sheet shows the size of all.
    const SAMPLE: FedSheet = FedSheet {
        position: 1,
        number: 1,
        sheets: 1,
        fed_before: 0,
    };

    pub fn validate(&self, origin: TomlOrigin<'_>) -> Result<()> {
        origin.hold("datamatrix.x", self.x.0, 0.0..=FAR)?;
        origin.hold("datamatrix.y", self.y.0, 0.0..=FAR)?;
        origin.hold("datamatrix.module", self.module.0, 0.25..=2.0)?;
        // ISO/IEC 16022 asks for a quiet zone of one module.
        origin.hold("datamatrix.clear", self.clear.0, self.module.0..=FAR)?;
        for digits in self.fields.iter().filter_map(Field::digits) {
            origin.hold("digits", f64::from(digits), 1.0..=MOST_DIGITS)?;
        }

        let tells_letters_apart =
            |field: &Field| matches!(field, Field::Position { .. } | Field::Sheet { .. });
        if !self.fields.iter().any(tells_letters_apart) {
            return Err(origin.fault(
                phrase!("datamatrix.fields need a position or a sheet, or no inserter can tell the letters apart"),
            ));
        }

        let text = self.text(Self::SAMPLE);
        if text.len() > MOST_CHARACTERS || !text.chars().all(|it| matches!(it, ' '..='~')) {
            return Err(origin.fault(phrase!(
                "datamatrix.fields give {text}; keep to {most} characters of plain ASCII",
                text = format_args!("{text:?}"),
                most = MOST_CHARACTERS
            )));
        }
        Ok(())
    }

    /// The most sheets of a piece that the fields can count.
    pub fn most_sheets(&self) -> Option<u64> {
        let limits = self.fields.iter().filter_map(|field| match *field {
            Field::Sheet { digits } | Field::Sheets { digits } => Some(values_of(digits) - 1),
            _ => None,
        });
        limits.min()
    }

    pub fn last_position(&self) -> Option<u64> {
        let limits = self.fields.iter().filter_map(|field| match *field {
            Field::Position { digits } => Some(values_of(digits) - 1),
            _ => None,
        });
        limits.min()
    }

    fn text(&self, sheet: FedSheet) -> String {
        self.fields.iter().map(|field| field.text(sheet)).collect()
    }

    /// In ASCII encodation alone, the symbol's size does not depend on the digits.
    fn symbol(&self, sheet: FedSheet) -> Result<DataMatrix, Finding> {
        let text = self.text(sheet);
        DataMatrixBuilder::new()
            .with_encodation_types(EncodationType::Ascii)
            .with_symbol_list(SymbolList::default().enforce_square())
            .encode(text.as_bytes())
            .map_err(|_| Finding::of(&kind::MATRIX_NOT_ENCODED).quoting(&text))
    }

    /// So many modules in a row, from this column and row.
    fn modules(&self, pitch: Pitch, column: usize, row: usize, count: usize) -> Rect<Dots> {
        let module = pitch.dots(self.module).max(1);
        let in_modules = Rect::at(column, row, count, 1);
        let in_dots = in_modules.map(|modules| modules as Dots * module);
        in_dots.moved(pitch.dots(self.x), pitch.dots(self.y))
    }

    /// What the symbol of any sheet covers.
    pub fn area(&self, pitch: Pitch) -> Result<Rect<Dots>, Finding> {
        let side = self.symbol(Self::SAMPLE)?.bitmap().width();
        let row = |index| self.modules(pitch, 0, index, side);
        Ok(row(0).union(row(side - 1)))
    }

    /// The dark modules, joined along each row.
    pub fn boxes(&self, pitch: Pitch, sheet: FedSheet) -> Result<Vec<Rect<Dots>>, Finding> {
        let bitmap = self.symbol(sheet)?.bitmap();
        let mut boxes = Vec::new();

        for (row, modules) in bitmap.bits().chunks(bitmap.width()).enumerate() {
            let mut column = 0;
            for run in modules.chunk_by(bool::eq) {
                if run[0] {
                    boxes.push(self.modules(pitch, column, row, run.len()));
                }
                column += run.len();
            }
        }
        Ok(boxes)
    }
}
