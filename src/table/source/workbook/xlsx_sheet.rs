//! The cells of an XLSX worksheet, in one pass (ECMA-376 part 1, 18.3).

use super::rows::SheetRows;
use super::shared::Shared;
use super::xlsx::{push_runs, undo_escapes};
use super::xml::{Xml, is_true};
use crate::exchange::text::Bytes;
use crate::finding::{Result, phrase};
use crate::table::cell::{Cell, CellPosition};

#[derive(Clone, Copy, Default, PartialEq)]
enum CellType {
    /// Mostly a number, but some programs mean text by it.
    #[default]
    Unstated,
    Number,
    SharedString,
    InlineString,
    FormulaString,
    Boolean,
    Date,
    Error,
}

/// Its buffers serve one cell after the other.
#[derive(Default)]
struct XlsxCell {
    column: usize,
    style: usize,
    cell_type: CellType,
    value: String,
    has_value: bool,
    formula: String,
    has_formula: bool,
}

pub(super) fn read_worksheet(
    file: &str,
    bytes: Bytes<'_>,
    shared: &Shared,
    rows: &mut SheetRows<'_>,
) -> Result<()> {
    let mut xml = Xml::open(file, bytes)?;
    let root = xml.element();

    while xml.next_child(root)? {
        match xml.name() {
            "sheetData" => read_rows(&mut xml, shared, rows)?,
            "mergeCells" => read_merges(&mut xml, rows)?,
            _ => {}
        }
    }
    xml.finish()
}

fn read_rows(xml: &mut Xml<'_>, shared: &Shared, rows: &mut SheetRows<'_>) -> Result<()> {
    let data = xml.element();
    let mut cell = XlsxCell::default();
    let mut line: u32 = 0;
    let mut is_hidden = false;

    while xml.next_within(data)? {
        match xml.name() {
            "row" => {
                (line, is_hidden) = row_of(xml, line.saturating_add(1))?;
                rows.start_row(line, is_hidden)?;
                cell.column = 0;
            }
            "c" => {
                // Where a cell and its row disagree, the cell says where it is.
                if let Some(own_line) = cell.read_tag(xml)?
                    && own_line != line
                {
                    line = own_line;
                    rows.start_row(line, is_hidden)?;
                }
                cell.read_content(xml)?;
                cell.put(xml, shared, rows)?;
                cell.column = cell.column.saturating_add(1);
            }
            _ => {}
        }
    }
    Ok(())
}

/// The row's line, which is `next_line` unless it says otherwise, and whether it is hidden.
fn row_of(xml: &Xml<'_>, next_line: u32) -> Result<(u32, bool)> {
    let (mut line, mut is_hidden) = (next_line, false);
    let (mut is_flat, mut has_own_height) = (false, false);

    for attribute in xml.attributes() {
        let (name, value) = attribute?;
        match name {
            "r" => line = xml.number(&value)?,
            "hidden" => is_hidden = is_true(&value),
            "ht" => is_flat = value.parse() == Ok(0.0),
            "customHeight" => has_own_height = is_true(&value),
            _ => {}
        }
    }
    Ok((line, is_hidden || (is_flat && has_own_height)))
}

fn read_merges(xml: &mut Xml<'_>, rows: &mut SheetRows<'_>) -> Result<()> {
    let list = xml.element();
    while xml.next_child(list)? {
        let range = xml.attribute("ref")?.unwrap_or_default();
        if let Some((first, last)) = range.split_once(':')
            && let (Some(first), Some(last)) = (position_of(first), position_of(last))
        {
            rows.merge(first, last.line)?;
        }
    }
    Ok(())
}

/// For a name such as `AB12`.
fn position_of(name: &str) -> Option<CellPosition> {
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic);
    let (mut count, mut column) = (0, 0_usize);
    for letter in letters {
        let place = usize::from(letter.to_ascii_uppercase() - b'A') + 1;
        column = column.checked_mul(26)?.checked_add(place)?;
        count += 1;
    }

    Some(CellPosition {
        line: name[count..].parse().ok()?,
        column: column.checked_sub(1)?,
    })
}

impl CellType {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "n" => Self::Number,
            "s" => Self::SharedString,
            "inlineStr" | "is" => Self::InlineString,
            "str" => Self::FormulaString,
            "b" => Self::Boolean,
            "d" => Self::Date,
            "e" => Self::Error,
            _ => return None,
        })
    }
}

impl XlsxCell {
    /// Returns the line that the cell names, if it does.
    fn read_tag(&mut self, xml: &Xml<'_>) -> Result<Option<u32>> {
        (self.style, self.cell_type) = (0, CellType::Unstated);
        let mut line = None;

        for attribute in xml.attributes() {
            let (name, value) = attribute?;
            let unknown = || xml.damaged(phrase!("a cell has {name}=\"{value}\"", name, value));
            match name {
                "r" => {
                    let position = position_of(&value).ok_or_else(unknown)?;
                    (line, self.column) = (Some(position.line), position.column);
                }
                "s" => self.style = value.parse().unwrap_or(0),
                "t" => self.cell_type = CellType::named(&value).ok_or_else(unknown)?,
                _ => {}
            }
        }
        Ok(line)
    }

    fn read_content(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        self.value.clear();
        self.formula.clear();
        (self.has_value, self.has_formula) = (false, false);

        let cell = xml.element();
        while xml.next_child(cell)? {
            match xml.name() {
                "v" if !self.has_value => {
                    xml.push_text(&mut self.value)?;
                    self.has_value = true;
                }
                "is" => {
                    self.value.clear();
                    push_runs(xml, &mut self.value)?;
                    (self.has_value, self.cell_type) = (true, CellType::InlineString);
                }
                "f" => {
                    xml.push_text(&mut self.formula)?;
                    self.has_formula = true;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A program that writes formulas leaves it to Excel to work them out. It stores no result, or
    /// a zero in the place of each.
    fn is_uncalculated(&self, shared: &Shared) -> bool {
        let lacks_result = match self.cell_type {
            CellType::FormulaString | CellType::InlineString => !self.has_value,
            _ => self.value.is_empty() || (shared.awaits_calculation && self.is_bare_zero()),
        };
        self.has_formula && lacks_result
    }

    fn is_bare_zero(&self) -> bool {
        self.cell_type == CellType::Unstated && self.value == "0"
    }

    fn put(&mut self, xml: &Xml<'_>, shared: &Shared, rows: &mut SheetRows<'_>) -> Result<()> {
        let (column, format) = (self.column, shared.styles.format_of(self.style));
        if self.is_uncalculated(shared) {
            return rows.put(column, Cell::Uncalculated(self.formula.clone()));
        }
        let value = self.value.trim_ascii();
        if value.is_empty() {
            return Ok(());
        }

        let cell = match self.cell_type {
            CellType::SharedString => {
                let text = shared.strings.get(xml.number(value)?);
                let text =
                    text.ok_or_else(|| xml.damaged(phrase!("the text of a cell is missing")))?;
                return rows.put_text_in(column, text, format);
            }
            CellType::InlineString | CellType::FormulaString => {
                undo_escapes(&mut self.value);
                return rows.put_text_in(column, &self.value, format);
            }
            CellType::Unstated => match value.parse::<f64>() {
                Ok(number) if number.is_finite() => shared.styles.number_cell(number, self.style),
                _ => return rows.put_text_in(column, value, format),
            },
            CellType::Number => shared.styles.number_cell(xml.number(value)?, self.style),
            CellType::Boolean => Cell::Boolean(is_true(value)),
            CellType::Date => Cell::Date(value.into()),
            CellType::Error => Cell::Error(value.into()),
        };
        rows.put(column, cell)
    }
}
