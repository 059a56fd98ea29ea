//! What a reader saw of a list, noted as it goes, so that it is known also when the reading stops.

use std::sync::{Arc, Mutex};

use serde::Serialize;

use crate::finding::Findings;
use crate::support::parallel::lock;

/// One worksheet of a workbook.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ListWorksheet {
    /// What [`TableOptions::worksheet`](crate::TableOptions::worksheet) takes.
    pub name: String,
    /// Its rows that are not empty; `None` if they could not be counted.
    pub rows: Option<u64>,
    /// Whether the workbook hides it.
    pub is_hidden: bool,
    /// Whether it was taken for the list.
    pub is_chosen: bool,
}

/// One column of a list, and what it was taken for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ListColumn {
    /// Such as `C`.
    pub letters: String,
    /// Empty if it has none.
    pub header: String,
    /// The header or the letters, whichever names just this column in
    /// [`TableOptions::column`](crate::TableOptions::column).
    pub name: String,
    /// Its first three different values.
    pub samples: Vec<String>,
    /// `None` if it is not read. Else one of [`ListColumn::fields`], one of bpost's response columns,
    /// or what is only ever recognised: `WHOLE_ADDRESS`, `STREET_KIND` or `ADDRESS_LABEL`.
    pub field: Option<String>,
    /// Whether a warning or an error is about the column as a whole.
    pub is_doubted: bool,
}

/// Where the readers of a job leave their notes. Its clones share them.
#[derive(Clone, Debug, Default)]
pub(super) struct SharedOutline(Arc<Mutex<Outline>>);

impl SharedOutline {
    pub fn note(&self, write: impl FnOnce(&mut Outline)) {
        write(&mut lock(&self.0));
    }

    pub fn take(&self) -> Outline {
        std::mem::take(&mut lock(&self.0))
    }
}

#[derive(Debug, Default)]
pub(super) struct Outline {
    pub worksheets: Vec<ListWorksheet>,
    /// What messages call the worksheet that was chosen.
    pub chosen: Option<String>,
    pub sheets: Vec<SheetOutline>,
    pub has_letters: bool,
}

impl Outline {
    /// The sheet that is the list; `None` while there is a choice of worksheets.
    pub fn take_list(&mut self) -> Option<SheetOutline> {
        if self.worksheets.is_empty() {
            return self.sheets.pop();
        }
        // Of a sheet that is read twice, the later reading counts.
        let is_chosen = |sheet: &SheetOutline| Some(&sheet.file) == self.chosen.as_ref();
        let place = self.sheets.iter().rposition(is_chosen)?;
        Some(self.sheets.remove(place))
    }
}

#[derive(Debug)]
pub(super) struct SheetOutline {
    /// What messages call it.
    pub file: String,
    pub columns: Vec<ListColumn>,
    /// What a row's several addresses are called; empty if it has one.
    pub addresses: Vec<String>,
    /// Those about the columns.
    pub findings: Findings,
}
