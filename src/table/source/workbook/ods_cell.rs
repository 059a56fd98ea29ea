//! One cell of an OpenDocument spreadsheet, which holds both its value and the text that it shows.

use super::rows::{MOST_COLUMNS, SheetRows};
use super::styles::iso_date_cell;
use super::xml::{Xml, is_true};
use crate::finding::Result;
use crate::support::limits;
use crate::table::cell::{Cell, CellPosition, NumberFormat};

/// The least that the tags of a cell take.
const TAG_BYTES: u64 = "<table:table-cell/>".len() as u64;
/// LibreOffice may store these as the numbers 1 and 0.
const BOOLEANS: &str = "TRUE FALSE WAAR ONWAAR VRAI FAUX WAHR FALSCH";

/// Its buffers serve one cell after the other.
#[derive(Default)]
pub(super) struct OdsCell {
    /// How many equal cells it stands for.
    count: usize,
    rows_spanned: u32,
    value_type: String,
    is_error: bool,
    value: String,
    formula: String,
    shown: String,
    has_paragraph: bool,
    /// `None` for a text.
    content: Option<Cell<'static>>,
}

impl OdsCell {
    pub fn count(&self) -> usize {
        self.count
    }

    /// At least what it takes in the file.
    pub fn written_bytes(&self) -> u64 {
        TAG_BYTES + (self.shown.len() + self.value.len() + self.formula.len()) as u64
    }

    pub fn read(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        self.read_tag(xml)?;
        self.shown.clear();
        self.has_paragraph = false;
        self.read_paragraphs(xml)?;

        self.content = self.other_than_text(xml)?;
        if self.content.is_none() && !self.has_paragraph && !self.value.is_empty() {
            self.shown = xml.unescaped(&self.value)?;
        }
        Ok(())
    }

    pub fn put(&self, column: usize, rows: &mut SheetRows<'_>) -> Result<()> {
        let line = rows.line();
        let last_line = line.saturating_add(self.rows_spanned.saturating_sub(1));
        if matches!(self.content, None | Some(Cell::Empty)) && self.shown.is_empty() {
            return Ok(());
        }

        for column in column..column.saturating_add(self.count.min(MOST_COLUMNS + 1)) {
            match &self.content {
                Some(cell) => rows.put(column, cell.clone())?,
                None => rows.put_text(column, &self.shown)?,
            }
            rows.merge(CellPosition { line, column }, last_line)?;
        }
        Ok(())
    }

    fn read_tag(&mut self, xml: &Xml<'_>) -> Result<()> {
        (self.count, self.rows_spanned, self.is_error) = (1, 1, false);
        self.value_type.clear();
        self.value.clear();
        self.formula.clear();

        for attribute in xml.attributes() {
            let (name, value) = attribute?;
            match name {
                "number-columns-repeated" => self.count = xml.number::<usize>(&value)?.max(1),
                "number-rows-spanned" => self.rows_spanned = xml.number(&value)?,
                // LibreOffice gives a second type, which only adds this one.
                "value-type" if value == "error" => self.is_error = true,
                "value-type" => (*value).clone_into(&mut self.value_type),
                "value" | "date-value" | "time-value" | "boolean-value" | "string-value" => {
                    (*value).clone_into(&mut self.value);
                }
                "formula" => (*value).clone_into(&mut self.formula),
                _ => {}
            }
        }
        Ok(())
    }

    /// A comment or a drawing has paragraphs too, which are not the cell's.
    fn read_paragraphs(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        let parent = xml.element();
        while xml.next_child(parent)? {
            match xml.name() {
                "p" | "h" => {
                    if self.has_paragraph {
                        self.shown.push('\n');
                    }
                    self.has_paragraph = true;
                    push_paragraph(xml, &mut self.shown)?;
                }
                "list" | "list-item" => self.read_paragraphs(xml)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn other_than_text(&self, xml: &Xml<'_>) -> Result<Option<Cell<'static>>> {
        let has_result =
            self.has_paragraph || !self.value.is_empty() || self.value_type == "string";
        if !self.formula.is_empty() && !has_result {
            let formula = xml.unescaped(&self.formula)?;
            let formula = formula.split_once('=').map_or(&*formula, |(_, rest)| rest);
            return Ok(Some(Cell::Uncalculated(formula.into())));
        }

        Ok(Some(match self.value_type.as_str() {
            _ if self.is_error => Cell::Error(self.shown.clone()),
            _ if self.value.is_empty() => return Ok(None),
            "float" | "currency" => self.number_cell(xml.number(&self.value)?),
            "percentage" => Cell::Number(xml.number(&self.value)?, NumberFormat::Unknown),
            "boolean" => Cell::Boolean(is_true(&self.value)),
            "date" => iso_date_cell(&self.value),
            "time" => Cell::Date(self.value.clone()),
            _ => return Ok(None),
        }))
    }

    fn number_cell(&self, number: f64) -> Cell<'static> {
        if !self.has_paragraph {
            Cell::Number(number, NumberFormat::General)
        } else if BOOLEANS.split(' ').any(|word| word == self.shown) {
            Cell::Boolean(number != 0.0)
        } else if number == 0.0 && !self.shown.contains(char::is_alphanumeric) {
            Cell::Empty
        } else {
            Cell::Number(number, NumberFormat::showing(number, &self.shown))
        }
    }
}

fn push_paragraph(xml: &mut Xml<'_>, text: &mut String) -> Result<()> {
    let parent = xml.element();
    while xml.next_child_after_text(parent, text)? && text.len() <= limits::LINE_BYTES {
        match xml.name() {
            // It stands for any number of spaces, which print as one.
            "s" => text.push(' '),
            "tab" => text.push('\t'),
            "line-break" => text.push('\n'),
            "annotation" | "note" | "frame" | "ruby-text" => {}
            _ => push_paragraph(xml, text)?,
        }
    }
    Ok(())
}
