//! The parts of an XLSX workbook other than its worksheets (ECMA-376 part 1, 18).

use super::failure::refused;
use super::shared::{ListedSheet, Shared};
use super::xml::Xml;
use crate::exchange::text::Bytes;
use crate::finding::{Result, kind};

/// As in `_x000D_`.
const ESCAPE_BYTES: usize = 7;

pub(super) fn read_workbook(
    file: &str,
    bytes: Bytes<'_>,
    shared: &mut Shared,
) -> Result<Vec<ListedSheet>> {
    let mut xml = Xml::open(file, bytes)?;
    match xml.name() {
        "workbook" => {}
        "document" => return Err(refused(file, &kind::TEXT_DOCUMENT)),
        _ => return Err(refused(file, &kind::OTHER_OFFICE_DOCUMENT)),
    }

    let mut sheets = Vec::new();
    let root = xml.element();
    while xml.next_child(root)? {
        match xml.name() {
            "workbookPr" => shared.styles.is_1904 = xml.flag_attribute("date1904")?,
            "calcPr" => shared.awaits_calculation = xml.flag_attribute("fullCalcOnLoad")?,
            "sheets" => {
                let list = xml.element();
                while xml.next_child(list)? {
                    sheets.extend(listed_sheet(&xml)?);
                }
            }
            _ => {}
        }
    }
    xml.finish()?;
    Ok(sheets)
}

/// `None` for a module of macros, which is listed without a part.
fn listed_sheet(xml: &Xml<'_>) -> Result<Option<ListedSheet>> {
    let state = xml.attribute("state")?;
    let sheet = ListedSheet {
        name: xml.attribute("name")?.unwrap_or_default(),
        is_hidden: matches!(state.as_deref(), Some("hidden" | "veryHidden")),
        relationship: xml.attribute("id")?.unwrap_or_default(),
    };
    Ok((!sheet.is_hidden || !sheet.relationship.is_empty()).then_some(sheet))
}

pub(super) fn read_styles(file: &str, bytes: Bytes<'_>, shared: &mut Shared) -> Result<()> {
    let mut xml = Xml::open(file, bytes)?;
    let root = xml.element();

    while xml.next_child(root)? {
        if !matches!(xml.name(), "numFmts" | "cellXfs") {
            continue;
        }

        let list = xml.element();
        while xml.next_child(list)? {
            let id = xml.attribute("numFmtId")?.and_then(|id| id.parse().ok());
            match (xml.name(), id, xml.attribute("formatCode")?) {
                ("numFmt", Some(id), Some(code)) => shared.styles.define_format(id, &code),
                ("xf", ..) => shared.styles.add_style(id.unwrap_or(0)),
                _ => {}
            }
        }
    }
    xml.finish()
}

pub(super) fn read_strings(file: &str, bytes: Bytes<'_>, shared: &mut Shared) -> Result<()> {
    let mut xml = Xml::open(file, bytes)?;
    let root = xml.element();
    let mut text = String::new();

    while xml.next_child(root)? {
        if xml.name() == "si" {
            text.clear();
            push_runs(&mut xml, &mut text)?;
            undo_escapes(&mut text);
            shared.strings.push(&text);
        }
    }
    xml.finish()
}

/// Adds the text of a string item, in whatever fonts, without its guide to pronunciation.
pub(super) fn push_runs(xml: &mut Xml<'_>, text: &mut String) -> Result<()> {
    let item = xml.element();
    while xml.next_child(item)? {
        match xml.name() {
            "t" => xml.push_text(text)?,
            "r" => push_runs(xml, text)?,
            _ => {}
        }
    }
    Ok(())
}

/// Excel writes what XML cannot hold as `_x000D_`.
pub(super) fn undo_escapes(text: &mut String) {
    if !text.as_bytes().contains(&b'_') {
        return;
    }

    let mut units = Vec::new();
    let mut rest = text.as_str();
    while let Some(letter) = rest.chars().next() {
        if let Some(unit) = escaped_unit(rest) {
            units.push(unit);
            rest = &rest[ESCAPE_BYTES..];
        } else {
            units.extend_from_slice(letter.encode_utf16(&mut [0; 2]));
            rest = &rest[letter.len_utf8()..];
        }
    }
    *text = String::from_utf16_lossy(&units);
}

fn escaped_unit(text: &str) -> Option<u16> {
    let escape = text.get(..ESCAPE_BYTES)?;
    let digits = escape.strip_prefix("_x")?.strip_suffix('_')?;
    u16::from_str_radix(digits, 16).ok()
}
