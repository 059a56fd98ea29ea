//! The leading zeros that a number format such as `00000` shows, as in the French postcode 01000.
//!
//! The workbook reader gives the formats of XLSX only, so for XLS we look them up in the file's
//! records ([MS-XLS] 2.4).
//!
//! [MS-XLS]: https://learn.microsoft.com/en-us/openspecs/office_file_formats/ms-xls/

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};

use crate::limits;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const SHEET: u16 = 0x0085;
const NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;

/// The digits that a format pads a number to; 0 for any format but plain zeros.
pub(super) fn digits(format: &[u8]) -> usize {
    if format.len() <= 32 && format.iter().all(|&byte| byte == b'0') { format.len() } else { 0 }
}

#[derive(Default)]
pub(super) struct XlsPadding {
    stream: Vec<u8>,
    by_style: Vec<usize>,
    sheet_offsets: Vec<usize>,
}

impl XlsPadding {
    pub fn read(file: &File) -> io::Result<Self> {
        let mut container = cfb::CompoundFile::open(io::BufReader::new(file))?;
        let mut padding = Self::default();
        // Excel 95 calls it "Book", and bpost takes nothing so old.
        if container.is_stream("Workbook") {
            let stream = container.open_stream("Workbook")?;
            stream.take(limits::WORKBOOK_BYTES).read_to_end(&mut padding.stream)?;
        }
        let (mut by_format, mut formats) = (HashMap::new(), Vec::new());
        for record in records(&padding.stream) {
            match record {
                (FORMAT, data @ [_, _, _, _, wide, text @ ..]) => {
                    let text: Vec<u8> =
                        text.iter().copied().filter(|&byte| byte != 0 || wide & 1 == 0).collect();
                    by_format.insert(word(data, 0), digits(&text));
                }
                (STYLE, data) => formats.push(word(data, 1)),
                (SHEET, &[a, b, c, d, ..]) => {
                    padding.sheet_offsets.push(u32::from_le_bytes([a, b, c, d]) as usize);
                }
                _ => {}
            }
        }
        padding.by_style =
            formats.iter().map(|format| *by_format.get(format).unwrap_or(&0)).collect();
        Ok(padding)
    }

    /// The digits of each padded cell of a sheet, by row and column from 0.
    pub fn of_sheet(&self, index: usize) -> HashMap<(u32, usize), usize> {
        let sheet = self.sheet_offsets.get(index).and_then(|&at| self.stream.get(at..));
        let mut cells = HashMap::new();
        for (kind, data) in records(sheet.unwrap_or_default()) {
            let count = match kind {
                FORMULA | NUMBER | SHORT_NUMBER => 1,
                NUMBERS => data.len().saturating_sub(6) / 6,
                _ => 0,
            };
            for cell in 0..count {
                if let Some(&digits @ 2..) =
                    self.by_style.get(usize::from(word(data, 2 + 3 * cell)))
                {
                    cells.insert((word(data, 0).into(), usize::from(word(data, 1)) + cell), digits);
                }
            }
        }
        cells
    }
}

fn word(data: &[u8], index: usize) -> u16 {
    data.as_chunks().0.get(index).map_or(0, |&bytes| u16::from_le_bytes(bytes))
}

/// The type and data of each record, up to the first end mark.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let kind = word(stream, 0);
        let (data, rest) = stream.get(4..)?.split_at_checked(word(stream, 1).into())?;
        stream = rest;
        (kind != END).then_some((kind, data))
    })
}
