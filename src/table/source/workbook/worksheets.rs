//! Which worksheet of a workbook is the list, and an account of the others.

use std::cmp::Reverse;

use super::failure::unreadable;
use super::merges::{Merge, MergedCells};
use super::rows::SheetRows;
use crate::exchange::Reading;
use crate::finding::{
    Error, Finding, Findings, Kind, Phrase, Result, counted, kind, phrase, printable,
};
use crate::support::limits::{self, Unit};
use crate::table::options::TableOptions;
use crate::table::outline::ListWorksheet;
use crate::table::sheet::{ListSheet, ReadSheet, SheetContent};

/// Each is held until the last has been read.
const MOST_WORKSHEETS: usize = 10_000;

/// What a workbook says of a worksheet before its cells.
#[derive(Clone)]
pub(super) struct Tab {
    pub name: String,
    pub is_hidden: bool,
    /// Whether the workbook is known to have no other, so that messages need not name it.
    pub is_alone: bool,
}

/// What the reader of a format hands its worksheets to, in their order.
pub(super) struct Worksheets<'a> {
    file: &'a str,
    options: &'a TableOptions,
    passed: Vec<Worksheet>,
    /// In a second reading: the place of the one worksheet that is read, and its merged cells.
    only: Option<usize>,
    merged_cells: Option<MergedCells>,
}

struct Worksheet {
    tab: Tab,
    /// Those that are not empty; `None` if they could not be counted.
    rows: Option<u64>,
    /// `None` if it was not wanted as the list.
    read: Option<ReadSheet>,
    merges: Vec<Merge>,
}

/// Reads the worksheet that the user names, or else the only one with addresses.
///
/// `walk` goes through the workbook. It is called a second time only for a list with cells that
/// are merged over rows, since Excel tells of those after the last row.
pub(super) fn read_list(
    file: &str,
    options: &TableOptions,
    mut walk: impl FnMut(&mut Worksheets<'_>) -> Result<()>,
) -> Result<Reading> {
    let mut book = Worksheets::new(file, options);
    walk(&mut book)?;

    let choice = book.choose();
    book.note_in_outline(choice.as_ref().ok().copied());
    let place = choice?;
    let Worksheet { read, merges, .. } = book.passed.remove(place);
    let mut list = read.ok_or_else(|| book.no_such_worksheet())?;

    if let Some(merged_cells) = MergedCells::bearing_on(list.extent.take(), merges) {
        let mut again = Worksheets::new(file, options);
        (again.only, again.merged_cells) = (Some(place), Some(merged_cells));
        walk(&mut again)?;

        let worksheet = again.passed.into_iter().nth(place);
        list = worksheet.and_then(|again| again.read).unwrap_or(list);
    }
    with_findings(list.reading, book.account_of_others())
}

impl<'a> Worksheets<'a> {
    fn new(file: &'a str, options: &'a TableOptions) -> Self {
        Self {
            file,
            options,
            passed: Vec::new(),
            only: None,
            merged_cells: None,
        }
    }

    /// Takes the next worksheet. `fill` gives its cells, if they are asked for.
    pub fn take(
        &mut self,
        tab: &Tab,
        fill: impl FnOnce(&mut SheetRows<'_>) -> Result<()>,
    ) -> Result<()> {
        if self.passed.len() == MOST_WORKSHEETS {
            let finding =
                limits::exceeded(&kind::LARGE_WORKBOOK, MOST_WORKSHEETS, Unit::Worksheets);
            return Err(finding.file(self.file).into());
        }

        let worksheet = if self.only.is_some_and(|place| place != self.passed.len()) {
            Worksheet::unread(tab, None)
        } else if self.is_wanted(tab) {
            self.read(tab, fill)?
        } else {
            // A fault in a worksheet that nobody wants is no reason to stop.
            let mut rows = SheetRows::new(self.file, None);
            let filled = fill(&mut rows).and_then(|()| rows.end_row());
            Worksheet::unread(tab, filled.is_ok().then_some(rows.count))
        };
        self.passed.push(worksheet);
        Ok(())
    }

    /// A hidden worksheet is read only if the user names it.
    fn is_wanted(&self, tab: &Tab) -> bool {
        match &self.options.worksheet {
            Some(wanted) => wanted.to_lowercase() == tab.name.to_lowercase(),
            None => !tab.is_hidden,
        }
    }

    fn read(
        &mut self,
        tab: &Tab,
        fill: impl FnOnce(&mut SheetRows<'_>) -> Result<()>,
    ) -> Result<Worksheet> {
        let name = self.name_of(tab);
        let mut rows = SheetRows::new(&name, Some(ListSheet::of_workbook(&name, self.options)));
        rows.merged_cells = self.merged_cells.take();

        fill(&mut rows)?;
        rows.end_row()?;

        let mut read = rows.sheet.map(ListSheet::finish).transpose()?;
        if let Some(MergedCells { findings, .. }) = rows.merged_cells {
            read = read.map(|read| ReadSheet {
                reading: with_findings(read.reading, findings),
                ..read
            });
        }
        Ok(Worksheet {
            tab: tab.clone(),
            rows: read.as_ref().map(|read| read.rows),
            read,
            merges: rows.merges,
        })
    }

    /// What messages call a worksheet.
    fn name_of(&self, tab: &Tab) -> String {
        if tab.is_alone {
            self.file.to_owned()
        } else {
            format!("{}, worksheet {}", self.file, tab.name)
        }
    }

    fn note_in_outline(&self, chosen: Option<usize>) {
        let listed = |(place, worksheet): (usize, &Worksheet)| ListWorksheet {
            name: worksheet.tab.name.clone(),
            rows: worksheet.rows,
            is_hidden: worksheet.tab.is_hidden,
            is_chosen: chosen == Some(place),
        };
        self.options.note(|outline| {
            outline.worksheets = self.passed.iter().enumerate().map(listed).collect();
            outline.chosen = chosen.map(|place| self.name_of(&self.passed[place].tab));
        });
    }

    /// The place of the first of those that are most like a list.
    fn choose(&self) -> Result<usize> {
        let likeliest = (self.passed.iter().enumerate())
            .filter(|(_, worksheet)| worksheet.read.is_some())
            .min_by_key(|(_, worksheet)| Reverse((worksheet.content(), worksheet.has_rows())));
        let (place, chosen) = likeliest.ok_or_else(|| self.no_such_worksheet())?;

        let equals: Vec<&str> = (self.passed.iter())
            .filter(|worksheet| worksheet.content() == chosen.content())
            .map(|worksheet| worksheet.tab.name.as_str())
            .collect();
        if equals.len() > 1 && chosen.content() >= Some(SheetContent::AddressesWithoutHeader) {
            let finding = Finding::of(&kind::SEVERAL_WORKSHEETS);
            return Err(finding.file(self.file).value(equals.join(", ")).into());
        }
        Ok(place)
    }

    fn account_of_others(&self) -> Findings {
        let mut findings = Findings::default();

        for worksheet in self.passed.iter().filter(|other| other.has_rows()) {
            let size = match worksheet.rows {
                Some(rows) => counted(rows, "row"),
                None => phrase!("whose rows cannot be counted"),
            };
            let finding = Finding::of(worksheet.kind_of_omission()).file(self.file);
            let name = Phrase::of(format_args!("\"{}\", ", worksheet.tab.name));
            findings.push(finding.value(name.then(size)));
        }
        findings
    }

    fn no_such_worksheet(&self) -> Error {
        if self.passed.is_empty() {
            return unreadable(self.file, phrase!("it has no worksheet"));
        }

        let names: Vec<&str> = (self.passed.iter())
            .map(|worksheet| worksheet.tab.name.as_str())
            .collect();
        Error::usage(phrase!(
            "{file} has no such worksheet; choose --worksheet from: {names}",
            file = self.file,
            names = printable(names.join(", "))
        ))
    }
}

impl Worksheet {
    fn unread(tab: &Tab, rows: Option<u64>) -> Self {
        Self {
            tab: tab.clone(),
            rows,
            read: None,
            merges: Vec::new(),
        }
    }

    fn content(&self) -> Option<SheetContent> {
        self.read.as_ref().map(|read| read.content)
    }

    fn has_rows(&self) -> bool {
        self.rows != Some(0)
    }

    /// Who hid a worksheet, or named another, has decided already, and gets no warning.
    fn kind_of_omission(&self) -> &'static Kind {
        match self.content() {
            Some(
                SheetContent::Addresses
                | SheetContent::AddressesWithoutHeader
                | SheetContent::UnusableHeader,
            ) => &kind::UNREAD_WORKSHEET,
            None if self.tab.is_hidden => &kind::HIDDEN_WORKSHEET,
            Some(SheetContent::HeaderAlone | SheetContent::Unrecognised) | None => {
                &kind::OTHER_WORKSHEET
            }
        }
    }
}

/// A refusal gets them too, as they may say where the list is.
fn with_findings(mut reading: Result<Reading>, more: Findings) -> Result<Reading> {
    if let Ok(Reading { findings, .. }) | Err(Error::Invalid(findings)) = &mut reading {
        findings.merge(more);
    }
    reading
}
