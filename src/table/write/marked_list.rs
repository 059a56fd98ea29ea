//! A user's rows with their faults and reasons, whichever format they go into.
//!
//! What is written must read as the list did: a sound row gives the same piece, and a faulty one
//! stays faulty until someone corrects it.

use super::marks::{Mark, Marks};
use crate::finding::{Result, Severity};
use crate::mailing::spool::Cursor;
use crate::support::text::tidy;
use crate::table::copy::{CellKind, CopiedCell, CopiedRow, SheetCopy};
use crate::table::returned::reason_title;

/// What a spreadsheet shows for a value that it cannot show. No address is read from such a cell.
const UNSHOWABLE: &str = "####";
const BETWEEN_REASONS: &str = " | ";

/// Which rows are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// All, each on its own line.
    Whole,
    /// The header and the marked rows, close together.
    Marked,
    /// All but those that are left out, whose places the later ones take.
    Kept,
}

pub(super) struct MarkedList<'a> {
    pub copy: &'a SheetCopy,
    pub marks: &'a Marks,
    pub extent: Extent,
}

#[derive(Default)]
pub(super) struct MarkedRow {
    /// From 1.
    pub line: u32,
    pub is_hidden: bool,
    pub is_header: bool,
    pub cells: Vec<MarkedCell>,
}

#[derive(Clone, Default)]
pub(super) struct MarkedCell {
    pub content: CopiedCell,
    pub fault: Option<Severity>,
}

impl MarkedCell {
    pub fn text(text: impl Into<String>, fault: Option<Severity>) -> Self {
        Self {
            content: CopiedCell::text(text),
            fault,
        }
    }

    /// For a cell that cannot be written as its own kind. Bare, a rounded number or a date could
    /// pass for what was meant.
    pub fn as_text(&self) -> String {
        let CopiedCell { kind, text } = &self.content;
        match (kind, self.fault) {
            (CellKind::Formula, _)
            | (CellKind::DoubtfulNumber | CellKind::Date, Some(Severity::Error)) => {
                format!("{UNSHOWABLE} {text}")
            }
            // As a part of the address it is not printed, and as a word it would be.
            (CellKind::Boolean, Some(_)) => String::new(),
            _ => text.clone(),
        }
    }
}

impl MarkedList<'_> {
    /// From 0. In a text file, a row with too many cells has the rest after it.
    pub fn reason_column(&self) -> usize {
        let shape = &self.copy.shape;
        match (shape.reasons, shape.header) {
            (Some(column), _) => column,
            (None, Some(header)) if shape.separator.is_some() => header.width,
            (None, _) => shape.width,
        }
    }

    pub fn for_each(&self, mut take: impl FnMut(&MarkedRow) -> Result<()>) -> Result<()> {
        let header_line = self.copy.shape.header.map(|header| header.line);
        let mut cursor = Cursor::default();

        // The reasons need their title, also where no other column has one.
        let added_lines = u32::from(header_line.is_none());
        if header_line.is_none() {
            let mut cells = Vec::new();
            self.put_reason(&mut cells, self.title());
            take(&MarkedRow {
                line: 1,
                is_header: true,
                is_hidden: false,
                cells,
            })?;
        }

        let mut written = added_lines;
        let mut left_out = 0;
        self.copy.for_each(|row| {
            if self.extent == Extent::Kept && row.is_left_out {
                left_out += 1;
                return Ok(());
            }

            let is_header = header_line == Some(row.line);
            let marks = self.marks.of_line(row.line);
            if self.extent == Extent::Marked && marks.is_empty() && !is_header {
                return Ok(());
            }

            written += 1;
            let (line, is_hidden) = match self.extent {
                Extent::Whole | Extent::Kept => {
                    let line = row.line.saturating_add(added_lines);
                    (line.saturating_sub(left_out), row.is_hidden)
                }
                Extent::Marked => (written, false),
            };
            take(&MarkedRow {
                line,
                is_hidden,
                is_header,
                cells: self.cells_of(row, marks, is_header, &mut cursor)?,
            })
        })
    }

    fn cells_of(
        &self,
        row: CopiedRow,
        marks: &[Mark],
        is_header: bool,
        cursor: &mut Cursor,
    ) -> Result<Vec<MarkedCell>> {
        let unmarked = |content| MarkedCell {
            content,
            fault: None,
        };
        let mut cells: Vec<MarkedCell> = row.cells.into_iter().map(unmarked).collect();

        let mut reasons = String::new();
        for &mark in marks {
            let words = self.marks.words(mark, cursor)?;
            colour(&mut cells, mark, words.quoted);
            if !reasons.is_empty() {
                reasons.push_str(BETWEEN_REASONS);
            }
            reasons.push_str(words.reason);
        }

        let reason = if is_header {
            self.title()
        } else {
            MarkedCell::text(reasons, marks.iter().map(|mark| mark.severity).max())
        };
        self.put_reason(&mut cells, reason);
        self.close_row(&mut cells, marks);
        Ok(cells)
    }

    fn title(&self) -> MarkedCell {
        let shape = &self.copy.shape;
        let are_rejects = self.extent == Extent::Marked || shape.are_rejects;
        MarkedCell::text(reason_title(shape.reading.as_deref(), are_rejects), None)
    }

    fn put_reason(&self, cells: &mut Vec<MarkedCell>, reason: MarkedCell) {
        let column = self.reason_column();
        cells.resize(cells.len().max(column), MarkedCell::default());

        if self.copy.shape.reasons.is_some() && column < cells.len() {
            cells[column] = reason;
        } else {
            cells.insert(column, reason);
        }
    }

    /// Drops the empty cells after the reason. If those were the fault, one stays to show it.
    fn close_row(&self, cells: &mut Vec<MarkedCell>, marks: &[Mark]) {
        let shape = &self.copy.shape;
        let header_width = match shape.header {
            Some(header) if shape.reasons.is_some() => header.width,
            _ => 0,
        };
        let width = header_width.max(self.reason_column() + 1);

        let is_blank = |cell: &MarkedCell| cell.content.text.trim().is_empty();
        while cells.len() > width && cells.last().is_some_and(is_blank) {
            cells.pop();
        }
        if cells.len() == width && marks.iter().any(|mark| mark.is_about_width) {
            cells.push(MarkedCell::text(UNSHOWABLE, Some(Severity::Error)));
        }
    }
}

/// Colours the cell that `mark` names, or else those of the line that it quotes, or else all.
fn colour(cells: &mut Vec<MarkedCell>, mark: Mark, quoted: &str) {
    let fault = Some(mark.severity);

    if let Some(column) = mark.column.map(usize::from) {
        cells.resize(cells.len().max(column + 1), MarkedCell::default());
        cells[column].fault = cells[column].fault.max(fault);
        return;
    }

    let line = format!(" {quoted} ");
    let is_quoted = |cell: &MarkedCell| {
        let text = tidy(&cell.content.text);
        !text.is_empty() && line.contains(&format!(" {text} "))
    };
    let has_quoted = cells.iter().any(is_quoted);

    // A date or a flag in another column is no part of the fault, and must stay as it is.
    let is_plain =
        |cell: &MarkedCell| matches!(cell.content.kind, CellKind::Text | CellKind::Number);
    for cell in cells {
        if is_plain(cell) && (!has_quoted || is_quoted(cell)) {
            cell.fault = cell.fault.max(fault);
        }
    }
}
