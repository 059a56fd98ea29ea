//! The records that the parts of an XLSB workbook consist of ([MS-XLSB] 2.1.4).
//!
//! [MS-XLSB]: https://learn.microsoft.com/en-us/openspecs/office_file_formats/ms-xlsb/

use std::io::{self, BufRead, BufReader, Read};

use super::failure::{read_failed, unreadable};
use crate::exchange::text::Bytes;
use crate::finding::{Result, phrase};
use crate::support::limits;

const TYPE_BYTES: usize = 2;
const LENGTH_BYTES: usize = 4;
/// The length that stands for no text at all.
const NO_TEXT: u32 = u32::MAX;

pub(super) struct Records<'a> {
    file: &'a str,
    source: BufReader<Bytes<'a>>,
    data: Vec<u8>,
}

/// What is left to read of one record.
pub(super) struct Record<'a> {
    file: &'a str,
    pub record_type: u32,
    rest: &'a [u8],
}

impl<'a> Records<'a> {
    pub fn new(file: &'a str, bytes: Bytes<'a>) -> Self {
        Self {
            file,
            source: BufReader::new(bytes),
            data: Vec::new(),
        }
    }

    pub fn next(&mut self) -> Result<Option<Record<'_>>> {
        let record_type = self
            .load()
            .map_err(|error| read_failed(self.file, &error))?;
        Ok(record_type.map(|record_type| Record {
            file: self.file,
            record_type,
            rest: &self.data,
        }))
    }

    fn load(&mut self) -> io::Result<Option<u32>> {
        if self.source.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let record_type = self.read_varying(TYPE_BYTES)?;
        let length = self.read_varying(LENGTH_BYTES)? as usize;

        // No record that we use is so long, and so the rest of one is not kept.
        self.data.resize(length.min(limits::LINE_BYTES), 0);
        self.source.read_exact(&mut self.data)?;
        if length > self.data.len() {
            let mut rest = self.source.by_ref().take((length - self.data.len()) as u64);
            io::copy(&mut rest, &mut io::sink())?;
        }
        Ok(Some(record_type))
    }

    /// Seven bits in each byte, the lowest first; the eighth says that more follow.
    fn read_varying(&mut self, most_bytes: usize) -> io::Result<u32> {
        let mut number = 0;
        for place in 0..most_bytes {
            let mut byte = [0];
            self.source.read_exact(&mut byte)?;

            number |= u32::from(byte[0] & 0x7F) << (7 * place);
            if byte[0] < 0x80 {
                break;
            }
        }
        Ok(number)
    }
}

impl<'a> Record<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let taken = self.rest.split_off(..count);
        taken.ok_or_else(|| unreadable(self.file, phrase!("a record is too short")))
    }

    pub fn bytes<const COUNT: usize>(&mut self) -> Result<[u8; COUNT]> {
        let mut bytes = [0; COUNT];
        bytes.copy_from_slice(self.take(COUNT)?);
        Ok(bytes)
    }

    pub fn byte(&mut self) -> Result<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn word(&mut self) -> Result<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn number(&mut self) -> Result<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// Sets `text` to a length and so many units of UTF-16.
    pub fn text<'t>(&mut self, text: &'t mut String) -> Result<&'t str> {
        let length = match self.number()? {
            NO_TEXT => 0,
            length => length as usize,
        };
        let (units, _) = self.take(length.saturating_mul(2))?.as_chunks();
        let letters = char::decode_utf16(units.iter().map(|&unit| u16::from_le_bytes(unit)));

        text.clear();
        text.extend(letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)));
        Ok(text)
    }
}
