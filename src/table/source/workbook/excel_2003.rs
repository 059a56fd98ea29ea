//! The worksheets of an "XML Spreadsheet 2003", which many programs export under the name `.xls`.

use std::collections::HashMap;
use std::ops::Range;

use super::rows::{MOST_COLUMNS, SheetRows};
use super::styles::{Styles, iso_date_cell};
use super::worksheets::{Tab, Worksheets};
use super::xml::{Xml, is_true};
use crate::finding::Result;
use crate::table::cell::{Cell, CellPosition};

/// Whether each worksheet is hidden, which it says after its cells.
pub(super) fn hidden_worksheets(mut xml: Xml<'_>) -> Result<Vec<bool>> {
    let mut hidden = Vec::new();
    let root = xml.element();

    while xml.next_child(root)? {
        if xml.name() != "Worksheet" {
            continue;
        }

        let worksheet = xml.element();
        let mut state = String::new();
        while xml.next_within(worksheet)? {
            if xml.name() == "Visible" {
                xml.push_text(&mut state)?;
            }
        }
        hidden.push(state.contains("Hidden"));
    }
    Ok(hidden)
}

pub(super) fn read_workbook(
    mut xml: Xml<'_>,
    hidden: &[bool],
    book: &mut Worksheets<'_>,
) -> Result<()> {
    let mut workbook = Workbook::default();
    // The first is for cells that name none.
    workbook.styles.add_style(0);
    let mut states = hidden.iter();

    let root = xml.element();
    while xml.next_child(root)? {
        match xml.name() {
            "Styles" => workbook.read_styles(&mut xml)?,
            "Worksheet" => {
                let tab = Tab {
                    name: xml.attribute("Name")?.unwrap_or_default(),
                    is_hidden: states.next() == Some(&true),
                    is_alone: hidden.len() == 1,
                };
                book.take(&tab, |rows| workbook.read_rows(&mut xml, rows))?;
            }
            _ => {}
        }
    }
    xml.finish()
}

#[derive(Default)]
struct Workbook {
    styles: Styles,
    /// Places in `styles`, of those that have a number format.
    by_name: HashMap<String, usize>,
    style_count: u32,
    text: String,
}

impl Workbook {
    fn read_styles(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        let list = xml.element();
        let mut name = String::new();

        while xml.next_within(list)? {
            if xml.name() == "Style" {
                name = xml.attribute("ID")?.unwrap_or_default();
                if let Some(parent) = self.style_named(xml, "Parent")? {
                    self.by_name.insert(name.clone(), parent);
                }
            } else if xml.name() == "NumberFormat" {
                let format = xml.attribute("Format")?.unwrap_or_default();
                self.style_count = self.style_count.saturating_add(1);
                self.styles
                    .define_format(self.style_count, code_of(&format));
                self.styles.add_style(self.style_count);
                self.by_name.insert(name.clone(), self.style_count as usize);
            }
        }
        Ok(())
    }

    fn style_named(&self, xml: &Xml<'_>, attribute: &str) -> Result<Option<usize>> {
        let name = xml.attribute(attribute)?;
        Ok(name.map(|name| self.by_name.get(&name).copied().unwrap_or(0)))
    }

    fn read_rows(&mut self, xml: &mut Xml<'_>, rows: &mut SheetRows<'_>) -> Result<()> {
        let worksheet = xml.element();
        let mut column_styles = Vec::new();
        let (mut next_line, mut next_column) = (1, 1);

        while xml.next_within(worksheet)? {
            match xml.name() {
                "Column" => {
                    let columns = places_of(xml, "Span", &mut next_column)?;
                    let style = self.style_named(xml, "StyleID")?;
                    column_styles.extend(style.map(|style| (columns, style)));
                    column_styles.truncate(MOST_COLUMNS);
                }
                "Row" => {
                    let lines = places_of(xml, "Span", &mut next_line)?;
                    rows.start_row(lines.start, xml.flag_attribute("Hidden")?)?;
                    self.read_cells(xml, &column_styles, rows)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_cells(
        &mut self,
        xml: &mut Xml<'_>,
        column_styles: &[(Range<u32>, usize)],
        rows: &mut SheetRows<'_>,
    ) -> Result<()> {
        let row = xml.element();
        let row_style = self.style_named(xml, "StyleID")?;
        let mut next_column = 1;

        while xml.next_child(row)? {
            if xml.name() != "Cell" {
                continue;
            }
            let place = places_of(xml, "MergeAcross", &mut next_column)?.start;
            let (line, column) = (rows.line(), place.saturating_sub(1) as usize);
            let further_rows = xml.number_attribute("MergeDown")?.unwrap_or(0);
            rows.merge(
                CellPosition { line, column },
                line.saturating_add(further_rows),
            )?;

            let of_column = column_styles
                .iter()
                .find_map(|(columns, style)| columns.contains(&place).then_some(*style));
            let style = self.style_named(xml, "StyleID")?.or(row_style);
            self.read_cell(xml, column, style.or(of_column).unwrap_or(0), rows)?;
        }
        Ok(())
    }

    fn read_cell(
        &mut self,
        xml: &mut Xml<'_>,
        column: usize,
        style: usize,
        rows: &mut SheetRows<'_>,
    ) -> Result<()> {
        let formula = xml.attribute("Formula")?;
        let mut data_type = None;
        self.text.clear();

        // A comment has data too, one level down.
        let cell = xml.element();
        while xml.next_child(cell)? {
            if xml.name() == "Data" {
                data_type = xml.attribute("Type")?;
                xml.push_text(&mut self.text)?;
            }
        }

        let value = self.text.trim();
        let cell = match (data_type.as_deref(), formula) {
            (None | Some("Number"), Some(formula)) if value.is_empty() => {
                Cell::Uncalculated(formula.trim_start_matches('=').into())
            }
            _ if value.is_empty() => Cell::Empty,
            (Some("Number"), _) => self.styles.number_cell(xml.number(value)?, style),
            (Some("Boolean"), _) => Cell::Boolean(is_true(value)),
            (Some("DateTime"), _) => iso_date_cell(value),
            (Some("Error"), _) => Cell::Error(value.into()),
            _ => return rows.put_text_in(column, value, self.styles.format_of(style)),
        };
        rows.put(column, cell)
    }
}

/// The rows or columns, from 1, that the current element takes. Its attribute `further` says how
/// many it takes after the first.
fn places_of(xml: &Xml<'_>, further: &str, next: &mut u32) -> Result<Range<u32>> {
    let first = xml.number_attribute("Index")?.unwrap_or(*next);
    let further: u32 = xml.number_attribute(further)?.unwrap_or(0);
    *next = first.saturating_add(further).saturating_add(1);
    Ok(first..*next)
}

/// Some formats go by a name.
fn code_of(format: &str) -> &str {
    match format {
        "General Number" => "General",
        "Fixed" => "0.00",
        "Standard" | "Currency" | "Euro Currency" | "Scientific" => "#,##0.00",
        "Percent" => "0%",
        "Yes/No" | "True/False" | "On/Off" => "\"TRUE\";\"TRUE\";\"FALSE\"",
        name if name.ends_with(" Date") || name.ends_with(" Time") => "d/m/y",
        code => code,
    }
}
