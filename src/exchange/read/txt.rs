//! TXT to records, one chunk at a time.

use std::borrow::Cow;

use super::dialect::Dialect;
use crate::exchange::record::Records;
use crate::exchange::schema::{DocumentKind, ROUND, Role, Shape};
use crate::finding::{Finding, kind, phrase};

/// The cell of `izon` in a line of distribution information, whose tag is cell 0.
const ZONE_FLAG_CELL: usize = 7;
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Fills `records`, which are empty.
pub(super) fn tokenise(
    text: &str,
    first_line: u32,
    dialect: Dialect,
    mut records: Records,
) -> Result<Records, Finding> {
    let mut cells = Vec::new();

    for (line_text, line) in text.lines().zip(u64::from(first_line)..) {
        let line = u32::try_from(line).unwrap_or(u32::MAX);
        if line < dialect.first_line {
            continue;
        }

        let unpadded = line_text.trim_matches('\0');
        dialect.punctuation.split(unpadded, &mut cells);
        add_record(&mut records, &mut cells, line, dialect.document_kind)
            .map_err(|finding| finding.line(line).quoting(line_text))?;
    }
    Ok(records)
}

/// Adds the record that the `cells` of one line spell, if they spell one.
fn add_record(
    records: &mut Records,
    cells: &mut Vec<Cow<'_, str>>,
    line: u32,
    document_kind: DocumentKind,
) -> Result<(), Finding> {
    // A spreadsheet fills every line up to the longest.
    while cells.last().is_some_and(|cell| is_blank(cell)) {
        cells.pop();
    }
    let Some(tag) = cells.first() else {
        return Ok(());
    };

    let Some(shape) = shape_tagged(tag, document_kind) else {
        // In a request this is the rest of a broken line, and skipping it would lose text.
        if document_kind.is_fully_known() {
            return Err(Finding::of(&kind::UNKNOWN_TXT_LINE));
        }
        return Ok(());
    };

    // The 2017 edition has no zone flag, so its lines are one value short.
    if shape.is(&ROUND) && cells[1..].len() == ROUND.fields.len() - 1 {
        cells.insert(ZONE_FLAG_CELL, "".into());
    }

    let values = &cells[1..];
    if document_kind.is_fully_known() && values.len() > shape.fields.len() {
        report_surplus(records, shape, line)?;
    }

    records.start(shape, line);
    for (position, value) in values.iter().take(shape.fields.len()).enumerate() {
        records.set(position, value)?;
    }
    Ok(())
}

#[inline]
fn is_blank(cell: &str) -> bool {
    cell.chars().all(char::is_whitespace)
}

#[inline]
fn shape_tagged(tag: &str, document_kind: DocumentKind) -> Option<&'static Shape> {
    let tag = tag.trim().trim_start_matches(BYTE_ORDER_MARK);
    let mut shapes = document_kind.shapes().iter().copied();
    shapes.find(|shape| shape.name.eq_ignore_ascii_case(tag))
}

/// Too many values are an error where a piece would lose text, and elsewhere an objection.
#[cold]
fn report_surplus(records: &mut Records, shape: &Shape, line: u32) -> Result<(), Finding> {
    let finding = Finding::of(&kind::TOO_MANY_TXT_FIELDS).limit(phrase!(
        "{count} after {name}",
        count = shape.txt_fields,
        name = shape.name
    ));
    if matches!(shape.role, Role::Item | Role::Comp) {
        return Err(finding);
    }

    records.objections.push(finding.line(line));
    Ok(())
}
