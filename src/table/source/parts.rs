//! What the reader of a zipped workbook needs of its ZIP file.

use crate::exchange::text::Bytes;
use crate::finding::Result;

/// Names have forward slashes, and their case does not count.
pub(crate) trait Parts {
    /// The most bytes that the part gives; `None` if there is no such part.
    fn size_of(&self, name: &str) -> Option<u64>;

    /// `None` if there is no such part. Its checksum is tested when it is read to its end.
    fn open(&mut self, name: &str) -> Result<Option<Bytes<'_>>>;
}
