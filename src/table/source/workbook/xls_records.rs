//! The number formats of an XLS workbook.
//!
//! The workbook reader gives the formats of XLSX only, so for XLS we look them up in the file's
//! records ([MS-XLS] 2.4).
//!
//! [MS-XLS]: https://learn.microsoft.com/en-us/openspecs/office_file_formats/ms-xls/

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::iter;

use cfb::CompoundFile;

use crate::support::limits;
use crate::table::cell::{CellPosition, NumberFormat};

/// Excel 95 calls it "Book", and bpost takes nothing so old.
const STREAM_NAME: &str = "Workbook";

// The types of record.
const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const SHEET: u16 = 0x0085;
const NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;

/// A record starts with a word for its type and one for its length.
const RECORD_HEAD_BYTES: usize = 4;

// A record with cells has a word for the row and one for the first column, then each cell's style
// and value. `NUMBERS` ends with a word for the last column.
const FIRST_STYLE_WORD: usize = 2;
const WORDS_PER_CELL: usize = 3;
const WORDS_AROUND_CELLS: usize = 3;

// The built-in formats that show a number as it is.
const GENERAL_FORMAT: u16 = 0;
const TEXT_FORMAT: u16 = 49;

pub(super) struct XlsFormats {
    stream: Vec<u8>,
    by_style: Vec<NumberFormat>,
    /// Where in the stream the records of each sheet start.
    sheet_offsets: Vec<usize>,
}

impl XlsFormats {
    pub fn read(file: &File) -> io::Result<Self> {
        let stream = read_stream(file)?;

        let mut defined = HashMap::new();
        let mut format_ids = Vec::new();
        let mut sheet_offsets = Vec::new();
        for record in records(&stream) {
            match record.record_type {
                FORMAT => {
                    if let Some(format) = record.defined_format() {
                        defined.insert(record.word(0), format);
                    }
                }
                STYLE => format_ids.push(record.word(1)),
                SHEET => {
                    if let Some(&offset) = record.data.first_chunk() {
                        sheet_offsets.push(u32::from_le_bytes(offset) as usize);
                    }
                }
                _ => {}
            }
        }

        let format_of = |id: &u16| match defined.get(id) {
            Some(&format) => format,
            None if matches!(*id, GENERAL_FORMAT | TEXT_FORMAT) => NumberFormat::General,
            None => NumberFormat::Other,
        };
        Ok(Self {
            by_style: format_ids.iter().map(format_of).collect(),
            stream,
            sheet_offsets,
        })
    }

    /// The formats other than General of the numbers in the sheet at `index`.
    pub fn of_sheet(&self, index: usize) -> HashMap<CellPosition, NumberFormat> {
        let offset = self.sheet_offsets.get(index);
        let sheet = offset.and_then(|&offset| self.stream.get(offset..));

        let mut formats = HashMap::new();
        for record in records(sheet.unwrap_or_default()) {
            for cell in 0..record.numeric_cells() {
                let style = record.word(FIRST_STYLE_WORD + WORDS_PER_CELL * cell);
                if let Some(&format) = self.by_style.get(usize::from(style))
                    && format != NumberFormat::General
                {
                    formats.insert(record.position_of(cell), format);
                }
            }
        }
        formats
    }
}

/// Empty if the file has no such stream.
fn read_stream(file: &File) -> io::Result<Vec<u8>> {
    let mut container = CompoundFile::open(BufReader::new(file))?;
    let mut bytes = Vec::new();

    if container.is_stream(STREAM_NAME) {
        let stream = container.open_stream(STREAM_NAME)?;
        stream
            .take(limits::WORKBOOK_BYTES)
            .read_to_end(&mut bytes)?;
    }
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

    /// For a `FORMAT`: its id and its length, a byte of flags, then its code.
    fn defined_format(&self) -> Option<NumberFormat> {
        let [_, _, _, _, flags, code @ ..] = self.data else {
            return None;
        };

        let mut code = code.to_vec();
        let is_utf16 = flags & 1 == 1;
        if is_utf16 {
            code.retain(|&byte| byte != 0);
        }
        Some(NumberFormat::read(&code))
    }

    fn numeric_cells(&self) -> usize {
        match self.record_type {
            FORMULA | NUMBER | SHORT_NUMBER => 1,
            NUMBERS => (self.data.len() / 2).saturating_sub(WORDS_AROUND_CELLS) / WORDS_PER_CELL,
            _ => 0,
        }
    }

    /// Where the record's `cell` is, counting its cells from 0.
    fn position_of(&self, cell: usize) -> CellPosition {
        CellPosition {
            line: u32::from(self.word(0)) + 1,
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
