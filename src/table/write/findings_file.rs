//! Every place of every finding of a run: as a list, or beside the rows that they are about.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::sync::Arc;

use super::marked_list::{Extent, MarkedCell, MarkedList, MarkedRow};
use super::marks::Marks;
use super::places::for_each_place;
use super::report_book::ReportBook;
use super::report_format::ReportFormat;
use crate::finding::{Error, Finding, Findings, IoContext, Place, Result, Severity, printable};
use crate::language::Language;
use crate::support::csv_report::push_row;
use crate::support::staged::Staged;
use crate::table::copy::{SheetCopies, SheetCopy};
use crate::table::options::TableOptions;
use crate::table::returned::{FINDING_COLUMNS, guarded};

const FINDINGS_SHEET: &str = "mailid findings";
const MESSAGE_COLUMN: usize = 8;
/// Stands between a workbook's name and a worksheet's, where messages name both.
const BEFORE_WORKSHEET: &str = ", worksheet ";

/// The file that a job writes its findings to, if it is asked for one.
pub(crate) struct FindingsFile<'a> {
    target: Option<(&'a Path, ReportFormat)>,
    table: TableOptions,
    language: Language,
}

impl<'a> FindingsFile<'a> {
    pub fn new(path: Option<&'a Path>, table: &TableOptions, language: Language) -> Result<Self> {
        let mut table = table.clone();
        let mut target = None;

        if let Some(path) = path {
            let format = ReportFormat::for_new_file(path)?;
            if format == ReportFormat::Xlsx {
                table.keep_rows();
            }
            target = Some((path, format));
        }
        Ok(Self {
            target,
            table,
            language,
        })
    }

    /// What the job must read its inputs with.
    pub fn table(&self) -> &TableOptions {
        &self.table
    }

    /// Writes the findings of a run that is done or was stopped by its data, and passes it on.
    pub fn record<T>(&self, run: Result<T>, findings_of: fn(&T) -> &Findings) -> Result<T> {
        let findings = match &run {
            Ok(outcome) => findings_of(outcome),
            Err(Error::Invalid(findings)) => findings,
            Err(_) => return run,
        };

        if let Some((path, format)) = self.target {
            let findings = &findings.in_language(self.language);
            let mut file = Staged::create(path)?;
            let mut out = BufWriter::new(&mut file);
            match format {
                ReportFormat::Csv => write_csv(findings, path, &mut out)?,
                ReportFormat::Xlsx => self.write_workbook(findings, path, &mut out)?,
            }
            out.flush().on("write", path)?;
            drop(out);
            file.commit()?;
        }
        run
    }

    fn write_workbook(
        &self,
        findings: &Findings,
        path: &Path,
        out: impl Write + Send,
    ) -> Result<()> {
        let name = path.display().to_string();
        let mut book = ReportBook::new(&name)?;

        let copies = self.table.copies.as_ref().map(SheetCopies::all);
        let copies = copies.unwrap_or_default();
        for copy in &copies {
            self.add_list(&mut book, copy, findings)?;
        }

        add_other_findings(&mut book, &copies, findings)?;
        book.save(out)
    }

    fn add_list(&self, book: &mut ReportBook, copy: &SheetCopy, findings: &Findings) -> Result<()> {
        let marks = Marks::of(findings, |finding, place| line_in(copy, finding, place))?;
        let list = MarkedList {
            copy,
            marks: &marks,
            extent: Extent::Whole,
        };
        // Under its own name, the same --worksheet finds it again.
        let own_name = copy.shape.file.split_once(BEFORE_WORKSHEET);
        let name = own_name.map(|(_, name)| name);

        book.add_sheet(
            name.or(self.table.worksheet.as_deref()),
            list.reason_column(),
        )?;
        list.for_each(|row| book.write(row))
    }
}

/// The row of `copy` that this place marks. A note marks none, since nothing is wrong.
fn line_in(copy: &SheetCopy, finding: &Finding, place: &Place) -> Option<u32> {
    let is_in_it = place.file == Some(printable(&copy.shape.file));
    if !is_in_it || finding.severity() == Severity::Note {
        return None;
    }
    place.line?.try_into().ok()
}

/// Adds a worksheet with all that stands beside no row.
fn add_other_findings(
    book: &mut ReportBook,
    copies: &[Arc<SheetCopy>],
    findings: &Findings,
) -> Result<()> {
    let mut row = MarkedRow {
        line: 1,
        is_header: true,
        is_hidden: false,
        cells: FINDING_COLUMNS
            .map(|title| MarkedCell::text(title, None))
            .into(),
    };
    book.add_sheet(Some(FINDINGS_SHEET), MESSAGE_COLUMN)?;
    book.write(&row)?;
    row.is_header = false;

    for_each_place(findings, |finding, place| {
        // The header has no room for a reason.
        let has_reason_in = |copy: &Arc<SheetCopy>| {
            let header_line = copy.shape.header.map(|header| header.line);
            line_in(copy, finding, place).is_some_and(|line| Some(line) != header_line)
        };
        if copies.iter().any(has_reason_in) {
            return Ok(());
        }

        row.line += 1;
        row.cells = cells_of(finding, place)
            .map(|text| MarkedCell::text(text, None))
            .into();
        row.cells[0].fault = Some(finding.severity());
        book.write(&row)
    })
}

fn write_csv(findings: &Findings, path: &Path, mut out: impl Write) -> Result<()> {
    let mut line = Vec::new();
    push_row(&mut line, FINDING_COLUMNS);
    out.write_all(&line).on("write", path)?;

    for_each_place(findings, |finding, place| {
        let cells = cells_of(finding, place).map(|text| guarded(&text).into_owned());
        line.clear();
        push_row(&mut line, cells.iter().map(String::as_str));
        out.write_all(&line).on("write", path)
    })
}

fn cells_of(finding: &Finding, place: &Place) -> [String; FINDING_COLUMNS.len()] {
    let text = |text: &Option<String>| text.clone().unwrap_or_default();
    let number = |number: Option<u64>| number.map(|number| number.to_string()).unwrap_or_default();
    [
        finding.language().say(finding.severity()),
        finding.code().into(),
        text(&place.file),
        number(place.line),
        text(&place.cell),
        number(place.item),
        text(&place.value),
        text(&place.limit),
        finding.message().into(),
        finding.remedy().into(),
        text(&place.mailing),
        number(place.page),
    ]
}
