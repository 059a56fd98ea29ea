//! The graphic field that carries a bitmap: compressed, in Base64, with a checksum.

use std::io;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use crc::{CRC_16_XMODEM, Crc, Table};

use super::bitmap::Bitmap;
use crate::layout::drawing::Point;
use crate::output::deflate::Deflater;
use crate::output::put::{Hex, put};
use crate::support::units::Dots;

/// The most bytes in one `^GF`. Printers take 99,999, but some previewers only 25,000.
const FIELD_BYTES: usize = 24_000;
/// The printer drops a graphic whose checksum is of another kind.
static CRC: Crc<u16, Table<16>> = Crc::<u16, Table<16>>::new(&CRC_16_XMODEM);

pub(super) struct GraphicWriter {
    deflater: Deflater,
    compressed: Vec<u8>,
    encoded: String,
}

impl GraphicWriter {
    pub fn new() -> Self {
        Self {
            deflater: Deflater::quick(),
            compressed: Vec::new(),
            encoded: String::new(),
        }
    }

    /// Writes a bitmap of the piece at `origin`, in as many fields as it takes.
    pub fn put(&mut self, out: &mut Vec<u8>, bitmap: &Bitmap, origin: Point) -> io::Result<()> {
        let bytes_per_row = bitmap.bytes_per_row();
        let rows_per_field = (FIELD_BYTES / bytes_per_row).max(1);

        let left = origin.x + bitmap.corner().x;
        let mut top = origin.y + bitmap.corner().y;
        for band in bitmap.rows().chunks(rows_per_field * bytes_per_row) {
            let data = self.encode(band)?;
            let checksum = CRC.checksum(data).to_be_bytes();

            put!(out, "^FO", left, ",", top);
            put!(
                out,
                "^GFA,",
                band.len(),
                ",",
                band.len(),
                ",",
                bytes_per_row
            );
            put!(out, ",:Z64:", data, ":", Hex(&checksum), "^FS");
            top += rows_per_field as Dots;
        }
        Ok(())
    }

    fn encode(&mut self, band: &[u8]) -> io::Result<&[u8]> {
        self.deflater.compress(band, &mut self.compressed)?;
        self.encoded.clear();
        BASE64.encode_string(&self.compressed, &mut self.encoded);
        Ok(self.encoded.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checksum_is_the_one_that_printers_accept() {
        assert_eq!(CRC.checksum(b"123456789"), 0x31C3);
        assert_eq!(CRC.checksum(b"eJz7z7AqFAAFqQH/"), 0xC016);
    }
}
