//! What calamine does not say of an XLS workbook: its number formats and hidden rows, and what else
//! the file is if it is no workbook. We look them up in the file's records ([MS-XLS] 2.4).
//!
//! [MS-XLS]: https://learn.microsoft.com/en-us/openspecs/office_file_formats/ms-xls/

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{BufReader, Read};
use std::iter;

use cfb::CompoundFile;
use encoding_rs::{UTF_16LE, WINDOWS_1252};

use super::failure::{refused, unreadable};
use super::styles::Styles;
use crate::finding::{Result, kind};
use crate::support::limits;
use crate::table::cell::CellPosition;

/// Excel 95 calls it "Book".
const STREAM_NAMES: [&str; 2] = ["Workbook", "Book"];
/// An XLSX or XLSB workbook with a password is wrapped in the container of an XLS file.
const ENCRYPTED_STREAM: &str = "EncryptedPackage";
const WORD_STREAM: &str = "WordDocument";

// The types of record.
const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const PASSWORD: u16 = 0x002F;
const SHEET: u16 = 0x0085;
const NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const SHARED_TEXT: u16 = 0x00FD;
const NUMBER: u16 = 0x0203;
const TEXT: u16 = 0x0204;
const ROW: u16 = 0x0208;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;
const START: u16 = 0x0809;

/// A record starts with a word for its type and one for its length.
const RECORD_HEAD_BYTES: usize = 4;
const EXCEL_95_VERSION: u16 = 0x0500;

// A record with cells has a word for the row and one for the first column, then each cell's style
// and value. `NUMBERS` ends with a word for the last column.
const FIRST_STYLE_WORD: usize = 2;
const WORDS_PER_CELL: usize = 3;
const WORDS_AROUND_CELLS: usize = 3;

const ROW_FLAGS_WORD: usize = 6;
const HIDDEN_ROW_FLAG: u16 = 0x20;

pub(super) struct XlsRecords {
    stream: Vec<u8>,
    pub styles: Styles,
    /// Where in the stream the records of each sheet start.
    sheet_offsets: Vec<usize>,
}

#[derive(Default)]
pub(super) struct XlsSheet {
    pub hidden_lines: HashSet<u32>,
    /// Of the cells whose format is not General.
    styles: HashMap<CellPosition, u16>,
}

impl XlsSheet {
    pub fn style_at(&self, position: CellPosition) -> usize {
        let no_style = usize::MAX;
        let style = self.styles.get(&position);
        style.map_or(no_style, |&style| style.into())
    }
}

impl XlsRecords {
    pub fn read(file: &str, source: &File) -> Result<Self> {
        let stream = read_stream(file, source)?;
        let mut styles = Styles::default();
        let mut sheet_offsets = Vec::new();
        let mut is_excel_95 = false;

        for record in records(&stream) {
            match record.record_type {
                START => is_excel_95 = record.word(0) == EXCEL_95_VERSION,
                PASSWORD => return Err(refused(file, &kind::PROTECTED_WORKBOOK)),
                FORMAT => {
                    let code = record.format_code(is_excel_95);
                    styles.define_format(record.word(0).into(), &code);
                }
                STYLE => styles.add_style(record.word(1).into()),
                SHEET => {
                    if let Some(&offset) = record.data.first_chunk() {
                        sheet_offsets.push(u32::from_le_bytes(offset) as usize);
                    }
                }
                _ => {}
            }
        }

        Ok(Self {
            stream,
            styles,
            sheet_offsets,
        })
    }

    pub fn of_sheet(&self, index: usize) -> XlsSheet {
        let offset = self.sheet_offsets.get(index);
        let stream = offset.and_then(|&offset| self.stream.get(offset..));
        let mut sheet = XlsSheet::default();

        for record in records(stream.unwrap_or_default()) {
            if record.record_type == ROW && record.word(ROW_FLAGS_WORD) & HIDDEN_ROW_FLAG != 0 {
                sheet.hidden_lines.insert(record.line());
            }
            for cell in 0..record.cells() {
                let style = record.word(FIRST_STYLE_WORD + WORDS_PER_CELL * cell);
                if !self.styles.format_of(style.into()).is_general() {
                    sheet.styles.insert(record.position_of(cell), style);
                }
            }
        }
        sheet
    }
}

fn read_stream(file: &str, source: &File) -> Result<Vec<u8>> {
    let damaged = |error| unreadable(file, error);
    let mut container = CompoundFile::open(BufReader::new(source)).map_err(damaged)?;

    let Some(name) = STREAM_NAMES.iter().find(|name| container.is_stream(name)) else {
        let kind = if container.is_stream(ENCRYPTED_STREAM) {
            &kind::PROTECTED_WORKBOOK
        } else if container.is_stream(WORD_STREAM) {
            &kind::TEXT_DOCUMENT
        } else {
            &kind::OTHER_OFFICE_DOCUMENT
        };
        return Err(refused(file, kind));
    };

    let mut bytes = Vec::new();
    let stream = container.open_stream(name).map_err(damaged)?;
    stream
        .take(limits::WORKBOOK_BYTES)
        .read_to_end(&mut bytes)
        .map_err(damaged)?;
    Ok(bytes)
}

struct XlsRecord<'a> {
    record_type: u16,
    data: &'a [u8],
}

impl XlsRecord<'_> {
    fn word(&self, index: usize) -> u16 {
        word(self.data, index)
    }

    /// For a `FORMAT`: its id and its length, since Excel 97 a byte of flags, then its code.
    fn format_code(&self, is_excel_95: bool) -> String {
        let (encoding, code) = match self.data {
            [_, _, _, code @ ..] if is_excel_95 => (WINDOWS_1252, code),
            [_, _, _, _, flags, code @ ..] if flags & 1 == 1 => (UTF_16LE, code),
            [_, _, _, _, _, code @ ..] => (WINDOWS_1252, code),
            _ => return String::new(),
        };
        encoding.decode_without_bom_handling(code).0.into()
    }

    fn cells(&self) -> usize {
        match self.record_type {
            FORMULA | NUMBER | SHORT_NUMBER | TEXT | SHARED_TEXT => 1,
            NUMBERS => (self.data.len() / 2).saturating_sub(WORDS_AROUND_CELLS) / WORDS_PER_CELL,
            _ => 0,
        }
    }

    fn line(&self) -> u32 {
        u32::from(self.word(0)) + 1
    }

    /// Where the record's `cell` is, counting its cells from 0.
    fn position_of(&self, cell: usize) -> CellPosition {
        CellPosition {
            line: self.line(),
            column: usize::from(self.word(1)) + cell,
        }
    }
}

/// The records up to the first end mark.
fn records(mut stream: &[u8]) -> impl Iterator<Item = XlsRecord<'_>> {
    iter::from_fn(move || {
        let record_type = word(stream, 0);
        let length = usize::from(word(stream, 1));
        let (data, rest) = stream.get(RECORD_HEAD_BYTES..)?.split_at_checked(length)?;

        stream = rest;
        (record_type != END).then_some(XlsRecord { record_type, data })
    })
}

/// The two bytes at `index`, counted in words; 0 past the end.
fn word(data: &[u8], index: usize) -> u16 {
    let (words, _) = data.as_chunks();
    words
        .get(index)
        .map_or(0, |&bytes| u16::from_le_bytes(bytes))
}
