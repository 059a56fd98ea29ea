//! How a cell's number format shows its value, as `00000` does the French postcode 01000.
//!
//! The workbook reader gives the formats of XLSX only, so for XLS we look them up in the file's
//! records ([MS-XLS] 2.4).
//!
//! [MS-XLS]: https://learn.microsoft.com/en-us/openspecs/office_file_formats/ms-xls/

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};

use crate::support::limits;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const SHEET: u16 = 0x0085;
const NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;

/// How a cell's format shows a number.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Shown {
    #[default]
    AsItIs,
    /// As a whole number of at least this many digits.
    Padded(usize),
    Decimals(usize),
    /// Such as a fraction.
    Otherwise,
}

impl Shown {
    pub fn by(format: &[u8]) -> Self {
        let positive = format
            .split(|&byte| byte == b';')
            .next()
            .unwrap_or_default();
        if positive.is_empty() || positive == b"@" || positive.eq_ignore_ascii_case(b"general") {
            Self::AsItIs
        } else if positive.len() <= 32 && positive.iter().all(|byte| b"0#".contains(byte)) {
            Self::Padded(positive.iter().skip_while(|&&byte| byte == b'#').count())
        } else if let Some(zeros) = positive
            .strip_prefix(b"0.")
            .filter(|it| it.iter().all(|&byte| byte == b'0'))
        {
            Self::Decimals(zeros.len().min(32))
        } else {
            Self::Otherwise
        }
    }

    /// Whether `number` is whole, or is shown with just the decimals that it has.
    pub fn keeps(self, number: f64) -> bool {
        match self {
            _ if number.fract() == 0.0 => true,
            Self::AsItIs => true,
            Self::Decimals(count) => format!("{number:.count$}") == number.to_string(),
            Self::Padded(_) | Self::Otherwise => false,
        }
    }
}

#[derive(Default)]
pub(super) struct XlsFormats {
    stream: Vec<u8>,
    by_style: Vec<Shown>,
    sheet_offsets: Vec<usize>,
}

impl XlsFormats {
    pub fn read(file: &File) -> io::Result<Self> {
        let mut container = cfb::CompoundFile::open(io::BufReader::new(file))?;
        let mut book = Self::default();
        // Excel 95 calls it "Book", and bpost takes nothing so old.
        if container.is_stream("Workbook") {
            let stream = container.open_stream("Workbook")?;
            stream
                .take(limits::WORKBOOK_BYTES)
                .read_to_end(&mut book.stream)?;
        }
        let (mut by_format, mut formats) = (HashMap::new(), Vec::new());
        for record in records(&book.stream) {
            match record {
                (FORMAT, data @ [_, _, _, _, wide, text @ ..]) => {
                    let text: Vec<u8> = text
                        .iter()
                        .copied()
                        .filter(|&byte| byte != 0 || wide & 1 == 0)
                        .collect();
                    by_format.insert(word(data, 0), Shown::by(&text));
                }
                (STYLE, data) => formats.push(word(data, 1)),
                (SHEET, &[a, b, c, d, ..]) => {
                    book.sheet_offsets
                        .push(u32::from_le_bytes([a, b, c, d]) as usize);
                }
                _ => {}
            }
        }
        // Of the built-in formats, 0 is General and 49 is Text.
        let shown = |format| match by_format.get(format) {
            None if ![0, 49].contains(format) => Shown::Otherwise,
            own => own.copied().unwrap_or_default(),
        };
        book.by_style = formats.iter().map(shown).collect();
        Ok(book)
    }

    /// The numbers of a sheet that have a format, by row and column from 0.
    pub fn of_sheet(&self, index: usize) -> HashMap<(u32, usize), Shown> {
        let sheet = self
            .sheet_offsets
            .get(index)
            .and_then(|&at| self.stream.get(at..));
        let mut cells = HashMap::new();
        for (kind, data) in records(sheet.unwrap_or_default()) {
            let count = match kind {
                FORMULA | NUMBER | SHORT_NUMBER => 1,
                NUMBERS => data.len().saturating_sub(6) / 6,
                _ => 0,
            };
            for cell in 0..count {
                if let Some(&shown) = self.by_style.get(usize::from(word(data, 2 + 3 * cell)))
                    && shown != Shown::AsItIs
                {
                    cells.insert(
                        (word(data, 0).into(), usize::from(word(data, 1)) + cell),
                        shown,
                    );
                }
            }
        }
        cells
    }
}

fn word(data: &[u8], index: usize) -> u16 {
    data.as_chunks()
        .0
        .get(index)
        .map_or(0, |&bytes| u16::from_le_bytes(bytes))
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
