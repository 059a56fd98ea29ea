//! The pictures of `^GF`, `~DG` and `~DY`.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use crc::{CRC_16_XMODEM, Crc};
use flate2::read::{GzDecoder, ZlibDecoder};

use super::canvas::Canvas;
use super::placement::{Area, Extent, Placement};
use crate::document::raster::MOST_PIXELS;
use crate::finding::{Finding, phrase};
use crate::verify::input::faults::{undecodable, wrong_pixel_count};

const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_XMODEM);
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    /// Hexadecimal or base64.
    Text,
    Binary,
    /// Zebra's own binary compression, which is not published.
    Secret,
}

impl Encoding {
    pub fn from_letter(letter: Option<u8>) -> Self {
        match letter {
            Some(b'B') => Self::Binary,
            Some(b'C') => Self::Secret,
            _ => Self::Text,
        }
    }
}

/// By how much a graphic's dots are enlarged.
#[derive(Clone, Copy)]
pub(super) struct Magnification {
    pub across: i64,
    pub down: i64,
}

struct Unpacked {
    /// The rows, a bit to the dot.
    bytes: Vec<u8>,
    /// Whether a printer is sure to print just these.
    is_certain: bool,
}

/// A picture as it was sent. It is unpacked only when it is drawn.
pub(super) struct Graphic {
    encoding: Encoding,
    row_bytes: usize,
    rows: usize,
    pub data: Vec<u8>,
}

impl Graphic {
    /// None if a count is missing, for then a printer ignores the command.
    pub fn new(
        encoding: Encoding,
        total_bytes: Option<i64>,
        row_bytes: Option<i64>,
        data: &[u8],
    ) -> Result<Option<Self>, Finding> {
        let (Some(total_bytes @ 1..), Some(row_bytes @ 1..)) = (total_bytes, row_bytes) else {
            return Ok(None);
        };
        let rows = (total_bytes + row_bytes - 1) / row_bytes;
        if 8 * row_bytes * rows > MOST_PIXELS as i64 {
            return Err(wrong_pixel_count(8 * row_bytes, rows));
        }
        Ok(Some(Self {
            encoding,
            row_bytes: row_bytes as usize,
            rows: rows as usize,
            data: data.into(),
        }))
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        placement: Placement,
        Magnification { across, down }: Magnification,
    ) -> Result<(), Finding> {
        let extent = Extent::standing(8 * self.row_bytes as i64 * across, self.rows as i64 * down);
        let frame = placement.frame(extent);
        canvas.spend(8 * (self.total_bytes() + self.data.len()) as i64)?;

        let Unpacked { bytes, is_certain } = self.unpack()?;
        if !is_certain {
            canvas.add_doubt(frame.area(extent.area()));
        }
        for (y, row) in (0..).zip(bytes.chunks(self.row_bytes).take(self.rows)) {
            for (x, &byte) in (0..).step_by(8).zip(row) {
                let mut bits = byte;
                while bits != 0 {
                    let start = bits.leading_zeros();
                    let length = (bits << start).leading_ones();
                    let left = (x + i64::from(start)) * across;
                    canvas.fill(
                        frame,
                        Area::at(left, y * down, i64::from(length) * across, down),
                    )?;
                    bits &= u8::MAX.unbounded_shr(start + length);
                }
            }
        }
        Ok(())
    }

    fn total_bytes(&self) -> usize {
        self.row_bytes * self.rows
    }

    fn unpack(&self) -> Result<Unpacked, Finding> {
        let text = self.data.trim_ascii_start();
        if let Some(text) = text.strip_prefix(b":B64:") {
            return from_base64(text);
        }
        if let Some(text) = text.strip_prefix(b":Z64:") {
            let packed = from_base64(text)?;
            return Ok(Unpacked {
                bytes: self.inflate(&packed.bytes)?,
                ..packed
            });
        }
        Ok(match self.encoding {
            Encoding::Text => Unpacked {
                bytes: self.expand_hexadecimal(),
                is_certain: true,
            },
            Encoding::Binary => Unpacked {
                bytes: self.data.clone(),
                is_certain: true,
            },
            Encoding::Secret => Unpacked {
                bytes: Vec::new(),
                is_certain: false,
            },
        })
    }

    fn inflate(&self, packed: &[u8]) -> Result<Vec<u8>, Finding> {
        let decoder: Box<dyn Read> = if packed.starts_with(&GZIP_MAGIC) {
            Box::new(GzDecoder::new(packed))
        } else {
            Box::new(ZlibDecoder::new(packed))
        };
        let mut bytes = Vec::new();
        match decoder
            .take(self.total_bytes() as u64)
            .read_to_end(&mut bytes)
        {
            Ok(_) => Ok(bytes),
            Err(error) => Err(undecodable(phrase!("a Z64 graphic: {error}", error))),
        }
    }

    /// Letters from G on repeat the next digit; `,` `!` and `:` end a row with white, with black
    /// and with the row above.
    fn expand_hexadecimal(&self) -> Vec<u8> {
        let row = 2 * self.row_bytes;
        let total = 2 * self.total_bytes();
        let mut digits: Vec<u8> = Vec::new();
        let mut repeats = 0;

        for &letter in &self.data {
            let at = digits.len();
            if at >= total {
                break;
            }
            let end_of_row = || (at / row + 1) * row;
            match letter {
                b'G'..=b'Y' => repeats += usize::from(letter - b'F'),
                b'g'..=b'z' => repeats += 20 * usize::from(letter - b'f'),
                b':' if at >= row => digits.extend_from_within(at - row..end_of_row() - row),
                b',' | b':' => digits.resize(end_of_row(), 0),
                b'!' => digits.resize(end_of_row(), 0xf),
                _ => {
                    if let Some(digit) = char::from(letter).to_digit(16) {
                        digits.resize((at + repeats.max(1)).min(total), digit as u8);
                        repeats = 0;
                    }
                }
            }
        }
        digits
            .chunks(2)
            .map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0))
            .collect()
    }
}

/// A wrong CRC after the text should make a printer drop the graphic.
fn from_base64(text: &[u8]) -> Result<Unpacked, Finding> {
    let mut parts = text.split(|&byte| byte == b':');
    let mut base64 = parts.next().unwrap_or_default().to_vec();
    base64.retain(|byte| !byte.is_ascii_whitespace());
    let stated_crc = parts.next().unwrap_or_default().trim_ascii();
    let true_crc = format!("{:04X}", CRC.checksum(&base64));

    base64.retain(|&byte| byte != b'=');
    let bytes = STANDARD_NO_PAD
        .decode(base64)
        .map_err(|error| undecodable(phrase!("a graphic in base64: {error}", error)))?;

    let is_certain = stated_crc.eq_ignore_ascii_case(true_crc.as_bytes());
    Ok(Unpacked { bytes, is_certain })
}
