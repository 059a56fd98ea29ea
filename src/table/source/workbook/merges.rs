//! Cells that are merged over several rows. A workbook holds their text in the first row alone.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::finding::{Finding, Findings, kind};
use crate::table::cell::{Cell, CellPosition};
use crate::table::list::ListExtent;

#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub first: CellPosition,
    pub last_line: u32,
}

/// Gives each row the merged cells that reach into it.
pub(super) struct MergedCells {
    /// `None` if the list cannot be read without them.
    extent: Option<ListExtent>,
    /// The next is the last.
    ahead: Vec<Merge>,
    /// By column.
    open: BTreeMap<usize, (Merge, Cell<'static>)>,
    pub findings: Findings,
}

impl MergedCells {
    /// `None` if no merge bears on the list: on its header, or on a column that is read.
    pub fn bearing_on(extent: Option<ListExtent>, mut merges: Vec<Merge>) -> Option<Self> {
        if let Some(extent) = &extent {
            let header = extent.header_line.unwrap_or(0);
            merges.retain(|Merge { first, last_line }| {
                if first.line < header {
                    *last_line >= header
                } else {
                    extent.read_columns.contains(&first.column)
                }
            });
        }
        merges.sort_by_key(|merge| Reverse(merge.first.line));

        (!merges.is_empty()).then(|| Self {
            extent,
            ahead: merges,
            open: BTreeMap::new(),
            findings: Findings::default(),
        })
    }

    /// Takes every row that is not empty, in order.
    pub fn complete(&mut self, file: &str, line: u32, cells: &mut Vec<Cell<'_>>) {
        self.open.retain(|_, (merge, _)| merge.last_line >= line);
        if self.has_own_part(line, cells) {
            self.fill(file, line, cells);
        }

        while let Some(merge) = self.ahead.pop_if(|merge| merge.first.line <= line) {
            if let Some(cell) = cells.get(merge.first.column)
                && merge.first.line == line
                && !cell.is_empty()
            {
                self.open
                    .insert(merge.first.column, (merge, cell.to_static()));
            }
        }
    }

    /// A row that only adds, say, another order to the address above it is no address itself.
    fn has_own_part(&self, line: u32, cells: &[Cell<'_>]) -> bool {
        let Some(extent) = &self.extent else {
            return true;
        };
        let is_own = |column: &usize| cells.get(*column).is_some_and(|cell| !cell.is_empty());
        extent.header_line == Some(line) || extent.read_columns.iter().any(is_own)
    }

    fn fill(&mut self, file: &str, line: u32, cells: &mut Vec<Cell<'_>>) {
        let header_line = self.extent.as_ref().and_then(|extent| extent.header_line);

        for (&column, (merge, merged)) in &self.open {
            if cells.len() <= column {
                cells.resize(column + 1, Cell::Empty);
            }

            let cell = &mut cells[column];
            let kind = if cell.is_empty() {
                *cell = merged.clone();
                &kind::MERGED_ROWS
            } else if cell.plain() != merged.plain() {
                &kind::TEXT_UNDER_MERGED_CELL
            } else {
                continue;
            };

            if Some(merge.first.line) > header_line {
                let finding = Finding::of(kind).quoting(&cell.plain());
                self.findings
                    .push(CellPosition { line, column }.locate(file, finding));
            }
        }
    }
}
