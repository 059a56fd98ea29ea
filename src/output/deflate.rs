//! zlib compression, for all but the content of PDF pages.

use std::io;

use flate2::{Compress, Compression, FlushCompress, Status};

/// A compressor that is set up once and reused.
pub(super) struct Deflater(Compress);

impl Deflater {
    /// For what every piece or page has anew.
    pub fn quick() -> Self {
        Self::at_level(1)
    }

    /// For what a file holds once.
    pub fn thorough() -> Self {
        Self::at_level(4)
    }

    fn at_level(level: u32) -> Self {
        let with_zlib_header = true;
        Self(Compress::new(Compression::new(level), with_zlib_header))
    }

    /// Replaces `out` with the compressed `data`.
    pub fn compress(&mut self, data: &[u8], out: &mut Vec<u8>) -> io::Result<()> {
        // More than the worst case, so that one call finishes.
        out.clear();
        out.reserve(data.len() + data.len() / 4 + 256);

        self.0.reset();
        match self.0.compress_vec(data, out, FlushCompress::Finish)? {
            Status::StreamEnd => Ok(()),
            Status::Ok | Status::BufError => Err(io::Error::other("compression did not finish")),
        }
    }
}
