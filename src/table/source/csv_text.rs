//! A CSV file as the one stream of UTF-8 that the CSV reader wants.

use std::io::{self, Read};

use crate::exchange::chunks::Chunks;
use crate::finding::{Error, Result};
use crate::support::limits;

/// Every line ends in a line feed, the last one too.
pub(super) struct CsvText<'a> {
    chunks: Chunks<'a>,
    /// The text of the current chunk.
    text: io::Cursor<Vec<u8>>,
    bytes_in_row: usize,
    exhausted: bool,
    /// Why the stream ended early. `Read` has no room for our errors.
    failure: Option<Error>,
}

impl<'a> CsvText<'a> {
    pub fn new(chunks: Chunks<'a>) -> Self {
        Self {
            chunks,
            text: io::Cursor::default(),
            bytes_in_row: 0,
            exhausted: false,
            failure: None,
        }
    }

    /// Whether more was asked for than the file has.
    pub fn is_exhausted(&self) -> bool {
        self.exhausted
    }

    /// To be called after each row. Fails if the file could not be read or decoded.
    pub fn end_row(&mut self) -> Result<()> {
        self.bytes_in_row = 0;
        match self.failure.take() {
            Some(failure) => Err(failure),
            None => Ok(()),
        }
    }

    fn load_next_chunk(&mut self) -> Result<()> {
        let Some(chunk) = self.chunks.next().transpose()? else {
            self.exhausted = true;
            return Ok(());
        };
        let decoded = chunk
            .decode()
            .map_err(|finding| finding.file(self.chunks.file))?;

        let mut text = decoded.replace("\r\n", "\n");
        if !text.ends_with('\n') {
            text.push('\n');
        }
        self.text = io::Cursor::new(text.into());
        Ok(())
    }
}

/// Its only error is a row that is too long.
impl Read for CsvText<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.bytes_in_row > limits::LINE_BYTES {
            return Err(io::ErrorKind::InvalidData.into());
        }

        let chunk_is_read = self.text.position() == self.text.get_ref().len() as u64;
        if chunk_is_read && let Err(error) = self.load_next_chunk() {
            self.failure = Some(error);
        }

        let count = self.text.read(buffer)?;
        self.bytes_in_row += count;
        Ok(count)
    }
}
