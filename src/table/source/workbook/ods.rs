//! The worksheets of an OpenDocument spreadsheet, zipped (ODS) or flat (FODS).

use std::collections::HashSet;
use std::io::Read;

use super::failure::{read_failed, refused};
use super::ods_cell::OdsCell;
use super::package::Package;
use super::rows::SheetRows;
use super::worksheets::{Tab, Worksheets, read_list};
use super::xml::Xml;
use crate::exchange::Reading;
use crate::finding::{Result, kind};
use crate::support::limits::{self, Unit};
use crate::table::options::TableOptions;
use crate::table::source::parts::Parts;

const CONTENT: &str = "content.xml";
const MANIFEST: &str = "META-INF/manifest.xml";
/// What a manifest says of each part that is behind a password.
const ENCRYPTION: &[u8] = b"encryption-data";
/// A few bytes can ask for any number of copies of a row or a cell. A row may grow this many times,
const FREE_GROWTH: u64 = 20;
/// and all the rows of a workbook together this much beyond that.
const REPEATED_BYTES: u64 = limits::FREELY_UNZIPPED_BYTES;

pub(crate) fn read_ods(
    file: &str,
    parts: &mut dyn Parts,
    options: &TableOptions,
) -> Result<Reading> {
    if has_password(file, parts)? {
        return Err(refused(file, &kind::PROTECTED_WORKBOOK));
    }

    let mut package = Package::new(file, parts);
    read_list(file, options, |book| {
        read_document(file, Xml::open(file, package.open(CONTENT)?)?, book)
    })
}

fn has_password(file: &str, parts: &mut dyn Parts) -> Result<bool> {
    let mut manifest = Vec::new();
    if let Some(bytes) = parts.open(MANIFEST)? {
        let mut start = bytes.take(limits::LINE_BYTES as u64);
        start
            .read_to_end(&mut manifest)
            .map_err(|error| read_failed(file, &error))?;
    }
    Ok(memchr::memmem::find(&manifest, ENCRYPTION).is_some())
}

pub(super) fn read_document(file: &str, mut xml: Xml<'_>, book: &mut Worksheets<'_>) -> Result<()> {
    let mut document = Document {
        file,
        hiding_styles: HashSet::new(),
        repeated_bytes: 0,
        cell: OdsCell::default(),
    };

    let root = xml.element();
    while xml.next_child(root)? {
        match xml.name() {
            "automatic-styles" => document.read_styles(&mut xml)?,
            "body" => document.read_body(&mut xml, book)?,
            _ => {}
        }
    }
    xml.finish()
}

struct Document<'a> {
    file: &'a str,
    /// The names of the styles that hide a worksheet.
    hiding_styles: HashSet<String>,
    repeated_bytes: u64,
    cell: OdsCell,
}

impl Document<'_> {
    fn read_styles(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        let styles = xml.element();
        let mut name = None;

        while xml.next_within(styles)? {
            match xml.name() {
                "style" => name = xml.attribute("name")?,
                "table-properties" if xml.attribute("display")?.as_deref() == Some("false") => {
                    self.hiding_styles.extend(name.take());
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_body(&mut self, xml: &mut Xml<'_>, book: &mut Worksheets<'_>) -> Result<()> {
        let body = xml.element();
        while xml.next_child(body)? {
            match xml.name() {
                "spreadsheet" => self.read_worksheets(xml, book)?,
                "text" => return Err(refused(self.file, &kind::TEXT_DOCUMENT)),
                _ => return Err(refused(self.file, &kind::OTHER_OFFICE_DOCUMENT)),
            }
        }
        Ok(())
    }

    fn read_worksheets(&mut self, xml: &mut Xml<'_>, book: &mut Worksheets<'_>) -> Result<()> {
        let spreadsheet = xml.element();
        while xml.next_child(spreadsheet)? {
            if xml.name() != "table" {
                continue;
            }

            let style = xml.attribute("style-name")?;
            let tab = Tab {
                name: xml.attribute("name")?.unwrap_or_default(),
                is_hidden: style.is_some_and(|style| self.hiding_styles.contains(&style)),
                is_alone: false,
            };
            book.take(&tab, |rows| self.read_rows(xml, &mut 1, rows))?;
        }
        Ok(())
    }

    /// Those of a worksheet or of a group in it, from `line` on.
    fn read_rows(
        &mut self,
        xml: &mut Xml<'_>,
        line: &mut u32,
        rows: &mut SheetRows<'_>,
    ) -> Result<()> {
        let parent = xml.element();
        while xml.next_child(parent)? {
            match xml.name() {
                "table-row" => *line = line.saturating_add(self.read_row(xml, *line, rows)?),
                "table-rows" | "table-header-rows" | "table-row-group" => {
                    self.read_rows(xml, line, rows)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Returns how many rows it stands for.
    fn read_row(&mut self, xml: &mut Xml<'_>, line: u32, rows: &mut SheetRows<'_>) -> Result<u32> {
        let count: u32 = xml.number_attribute("number-rows-repeated")?.unwrap_or(1);
        let visibility = xml.attribute("visibility")?;
        let is_hidden = matches!(visibility.as_deref(), Some("collapse" | "filter"));
        rows.start_row(line, is_hidden)?;

        let row = xml.element();
        let mut column: usize = 0;
        let mut written_bytes = 0;
        while xml.next_child(row)? {
            if matches!(xml.name(), "table-cell" | "covered-table-cell") {
                self.cell.read(xml)?;
                self.cell.put(column, rows)?;
                column = column.saturating_add(self.cell.count());
                written_bytes += self.cell.written_bytes();
            }
        }

        // The empty rows under a list are mostly one, repeated a million times.
        let bytes = rows.row_bytes() as u64;
        if bytes > 0 {
            self.allow(
                (bytes * u64::from(count)).saturating_sub(FREE_GROWTH * written_bytes),
                line,
            )?;
            for _ in 1..count {
                rows.repeat_row()?;
            }
        }
        Ok(count.max(1))
    }

    fn allow(&mut self, repeated_bytes: u64, line: u32) -> Result<()> {
        self.repeated_bytes = self.repeated_bytes.saturating_add(repeated_bytes);
        if repeated_bytes > 0 && self.repeated_bytes > REPEATED_BYTES {
            let unit = Unit::RepeatedBytes;
            let finding = limits::exceeded(&kind::LARGE_WORKBOOK, REPEATED_BYTES, unit);
            return Err(finding.file(self.file).line(line).into());
        }
        Ok(())
    }
}
