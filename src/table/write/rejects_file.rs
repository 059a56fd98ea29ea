//! The rows that a job leaves out, whole and with their reasons: a list to correct and hand in.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::marked_list::{Extent, MarkedCell, MarkedList};
use super::marks::Marks;
use super::places::for_each_place;
use super::report_book::ReportBook;
use super::report_format::ReportFormat;
use crate::exchange::write::{self, Digits};
use crate::finding::{Finding, Findings, IoContext, Place, Result, Severity};
use crate::language::Language;
use crate::mailing::{Field, Piece};
use crate::support::staged::{Pending, Staged};
use crate::table::aft;
use crate::table::cell::Cell;
use crate::table::copy::{Copier, HeaderPlace, SheetCopies, SheetCopy, SheetShape};
use crate::table::options::TableOptions;
use crate::table::returned::guarded;
use crate::table::row::Row;

/// Without it, Excel takes UTF-8 for Windows-1252.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const USUAL_SEPARATOR: u8 = b',';

/// Where the rejected rows are to go.
pub(crate) struct RejectsFile {
    path: PathBuf,
    format: ReportFormat,
}

impl RejectsFile {
    pub fn new(path: PathBuf) -> Result<Self> {
        let format = ReportFormat::for_new_file(&path)?;
        Ok(Self { path, format })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Writes the file, which still lacks its name.
    pub fn stage(&self, rows: RejectedRows) -> Result<Pending> {
        let RejectedRows {
            source, mut marks, ..
        } = rows;
        let copy = match source {
            RowSource::List(copy) => copy,
            RowSource::Items { copier, .. } => Arc::new(copier.finish()?),
        };
        marks.sort();
        let list = MarkedList {
            copy: &copy,
            marks: &marks,
            extent: Extent::Marked,
        };
        self.stage_list(&list, None)
    }

    /// Writes the other rows instead: those that no correction leaves out. `row_at` says which of
    /// them a place marks.
    pub(in crate::table) fn stage_kept_rows(
        &self,
        copy: &SheetCopy,
        worksheet: Option<&str>,
        findings: &Findings,
        row_at: impl Fn(&Finding, &Place) -> Option<u32>,
    ) -> Result<Pending> {
        let marks = Marks::of(findings, row_at)?;
        let list = MarkedList {
            copy,
            marks: &marks,
            extent: Extent::Kept,
        };
        self.stage_list(&list, worksheet)
    }

    fn stage_list(&self, list: &MarkedList<'_>, worksheet: Option<&str>) -> Result<Pending> {
        let mut file = Staged::create(&self.path)?;
        let mut out = BufWriter::new(&mut file);
        match self.format {
            ReportFormat::Csv => self.write_csv(list, &mut out)?,
            ReportFormat::Xlsx => self.write_workbook(list, worksheet, &mut out)?,
        }
        out.flush().on("write", &self.path)?;
        drop(out);
        file.finish()
    }

    fn write_workbook(
        &self,
        list: &MarkedList<'_>,
        worksheet: Option<&str>,
        out: impl Write + Send,
    ) -> Result<()> {
        let name = self.path.display().to_string();
        let mut book = ReportBook::new(&name)?;

        book.add_sheet(worksheet, list.reason_column())?;
        list.for_each(|row| book.write(row))?;
        book.save(out)
    }

    fn write_csv(&self, list: &MarkedList<'_>, mut out: impl Write) -> Result<()> {
        let shape = &list.copy.shape;
        if shape.has_accents {
            let written = out.write_all(BYTE_ORDER_MARK.as_bytes());
            written.on("write", &self.path)?;
        }

        let mut writer = csv::WriterBuilder::new()
            .delimiter(shape.separator.unwrap_or(USUAL_SEPARATOR))
            .flexible(true)
            .from_writer(out);
        list.for_each(|row| {
            let text_of = |cell: &MarkedCell| guarded(&cell.as_text()).into_owned();
            let written = writer.write_record(row.cells.iter().map(text_of));
            written.on("write", &self.path)
        })?;
        writer.flush().on("write", &self.path)
    }
}

/// The rows so far.
pub(crate) struct RejectedRows {
    source: RowSource,
    marks: Marks,
    language: Language,
}

enum RowSource {
    List(Arc<SheetCopy>),
    /// An input that is no table has no rows, so each item gets one in bpost's own layout.
    Items {
        copier: Box<Copier>,
        last_line: u32,
    },
}

impl RejectedRows {
    /// For the input that messages call `file`, and that was read with `table`.
    pub fn of(file: &str, table: &TableOptions, language: Language) -> Result<Self> {
        let copies = table.copies.iter().flat_map(SheetCopies::all);
        let source = match copies.into_iter().find(|copy| copy.shape.file == file) {
            Some(copy) => RowSource::List(copy),
            None => RowSource::Items {
                copier: Box::new(copier_for_items()?),
                last_line: 1,
            },
        };

        Ok(Self {
            source,
            marks: Marks::default(),
            language,
        })
    }

    /// The list's rows that are neither empty nor its header; `None` if the input is no table.
    pub fn rows_of_list(&self) -> Option<u64> {
        let RowSource::List(copy) = &self.source else {
            return None;
        };
        Some(copy.shape.rows - u64::from(copy.shape.header.is_some()))
    }

    /// Adds the row of `piece`, with the errors and warnings among `reasons`.
    pub fn add(&mut self, piece: &Piece<'_>, reasons: &Findings) -> Result<()> {
        let line = match &mut self.source {
            RowSource::List(_) => piece.line,
            RowSource::Items { copier, last_line } => {
                *last_line += 1;
                copier.push(Row::visible(*last_line, &cells_of_item(piece)))?;
                *last_line
            }
        };

        let reasons = reasons.in_language(self.language);
        for_each_place(&reasons, |finding, place| match finding.severity() {
            Severity::Note => Ok(()),
            _ => self.marks.add(line, finding, place),
        })
    }
}

/// bpost's table has no columns for these, so they follow its own.
fn own_fields() -> impl Iterator<Item = Field> {
    Field::ALL.iter().copied().filter(|field| field.is_own())
}

fn copier_for_items() -> Result<Copier> {
    let of_bpost = aft::COLUMNS.iter().map(|&(title, _)| title.to_owned());
    let own = own_fields().map(|field| format!("COMPONENT_{}", field.code()));
    let titles = of_bpost.chain(own).chain(["MAILING_REF".into()]);
    let titles: Vec<Cell<'_>> = titles.map(|title| Cell::Text(title.into())).collect();

    let mut copier = Copier::new(SheetShape {
        header: Some(HeaderPlace {
            line: 1,
            width: titles.len(),
        }),
        ..SheetShape::default()
    })?;
    copier.push(Row::visible(1, &titles))?;
    Ok(copier)
}

fn cells_of_item(piece: &Piece<'_>) -> Vec<Cell<'static>> {
    let mut digits = Digits::default();
    let numbers = digits.of(piece);
    let text_of = |field| {
        if piece.has(field) {
            piece.get(field)
        } else {
            write::field(piece, numbers, field)
        }
    };

    let fields = aft::COLUMNS
        .iter()
        .map(|&(_, field)| field)
        .chain(own_fields());
    let texts = fields
        .map(text_of)
        .chain([piece.mailing.reference.as_str()]);
    texts
        .map(|text| Cell::Text(text.to_owned().into()))
        .collect()
}
