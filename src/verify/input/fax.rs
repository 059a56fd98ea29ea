//! TIFF pages in the codes of fax machines: modified Huffman, Group 3 and Group 4.

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use image::{GrayImage, Luma};

use super::faults::undecodable;
use super::tiff_chunks::StoredChunks;
use crate::finding::{Finding, phrase};

// Values of the tag `Compression`.
const MODIFIED_HUFFMAN: u16 = 2;
const GROUP_3: u16 = 3;
const GROUP_4: u16 = 4;
/// The bit of `T4Options` that says that a row may be coded by how it differs from the last.
const TWO_DIMENSIONAL: u16 = 1;

#[derive(Clone, Copy)]
pub(super) struct FaxCoding {
    mode: EncodingMode,
    rows_start_on_bytes: bool,
}

impl FaxCoding {
    /// `None` for any other compression.
    pub fn of(compression: u16, group_3_options: u16) -> Option<Self> {
        let mode = match compression {
            GROUP_3 if group_3_options & TWO_DIMENSIONAL != 0 => EncodingMode::Group3_2D,
            GROUP_3 | MODIFIED_HUFFMAN => EncodingMode::Group3_1D,
            GROUP_4 => EncodingMode::Group4,
            _ => return None,
        };
        Some(Self {
            mode,
            rows_start_on_bytes: compression == MODIFIED_HUFFMAN,
        })
    }

    /// `levels` are the greys of a 0 and a 1, which the code calls white and black.
    ///
    /// A damaged row is refused, since a mended one would pass for blank paper.
    pub fn decode(self, stored: &StoredChunks, levels: [u8; 2]) -> Result<GrayImage, Finding> {
        let (width, height) = stored.size;
        let (chunk_width, chunk_height) = stored.chunk_size;
        let mut page = GrayImage::from_pixel(width, height, Luma([levels[0]]));

        let mut chunks = stored.chunks.iter();
        for top in (0..height).step_by(chunk_height as usize) {
            for left in (0..width).step_by(chunk_width as usize) {
                let rows = chunk_height.min(height - top);
                let mut context = DecoderContext::new(self.settings(chunk_width, rows));
                let mut painter = RowPainter {
                    page: &mut page,
                    left: left as usize,
                    width: chunk_width.min(width - left) as usize,
                    next_row: top,
                    level: levels[1],
                };

                let chunk = chunks.next().map_or(&[][..], Vec::as_slice);
                let outcome = hayro_ccitt::decode(chunk, &mut painter, &mut context);
                // What follows the last row does not matter.
                if painter.next_row < top + rows {
                    let row = painter.next_row + 1;
                    return Err(match outcome {
                        Err(error) => undecodable(phrase!("row {row}: {error}", row, error)),
                        Ok(_) => undecodable(phrase!("row {row} of {height}", row, height)),
                    });
                }
            }
        }
        Ok(page)
    }

    fn settings(self, columns: u32, rows: u32) -> DecodeSettings {
        DecodeSettings {
            columns,
            rows,
            end_of_block: true,
            // The decoder sees for itself whether rows have end marks.
            end_of_line: false,
            rows_are_byte_aligned: self.rows_start_on_bytes,
            encoding: self.mode,
            strict: true,
        }
    }
}

/// Paints the ones of a chunk on its page.
struct RowPainter<'a> {
    page: &'a mut GrayImage,
    left: usize,
    /// As far as the chunk lies on the page.
    width: usize,
    next_row: u32,
    level: u8,
}

impl hayro_ccitt::Decoder for RowPainter<'_> {
    fn push_row(&mut self, changes: &[u32]) {
        let start = self.next_row as usize * self.page.width() as usize + self.left;
        self.next_row += 1;
        let pixels: &mut [u8] = self.page;
        let Some(row) = pixels.get_mut(start..start + self.width) else {
            return;
        };

        for run in changes.chunks(2) {
            let end = run.get(1).map_or(row.len(), |&end| end as usize);
            if let Some(run) = row.get_mut(run[0] as usize..end.min(self.width)) {
                run.fill(self.level);
            }
        }
    }
}
