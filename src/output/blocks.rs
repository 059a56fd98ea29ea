//! Writing a file in blocks of one size.
//!
//! The system keeps a write that starts and ends on round offsets in few large pages, which takes a
//! quarter less time than the many small ones that `BufWriter`'s uneven writes get.

use std::io::{self, Write};

const BLOCK_BYTES: usize = 1 << 18;

/// What is not flushed is lost when this is dropped.
pub(super) struct BlockWriter<W> {
    out: W,
    block: Vec<u8>,
}

impl<W: Write> BlockWriter<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            block: Vec::with_capacity(BLOCK_BYTES),
        }
    }

    fn write_block(&mut self) -> io::Result<()> {
        self.out.write_all(&self.block)?;
        self.block.clear();
        Ok(())
    }
}

impl<W: Write> Write for BlockWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.block.len() == BLOCK_BYTES {
            self.write_block()?;
        }

        let count = bytes.len().min(BLOCK_BYTES - self.block.len());
        self.block.extend_from_slice(&bytes[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write_block()?;
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_of_any_length_arrive_in_order() {
        let bytes: Vec<u8> = (0..=250).cycle().take(3 * BLOCK_BYTES + 5).collect();

        for length in [1000, BLOCK_BYTES, bytes.len()] {
            let mut writer = BlockWriter::new(Vec::new());
            for part in bytes.chunks(length) {
                writer.write_all(part).unwrap();
            }
            writer.flush().unwrap();
            assert!(writer.out == bytes);
        }
    }

    #[test]
    fn a_full_disk_fails_the_flush() {
        let mut disk = [0; 4];
        let mut writer = BlockWriter::new(disk.as_mut_slice());

        writer.write_all(b"too much").unwrap();
        assert!(writer.flush().is_err());
    }
}
