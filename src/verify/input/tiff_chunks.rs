//! The strips or tiles of a TIFF page as they are stored, for what the `tiff` crate cannot decode.

use std::io::{Cursor, Read, Seek, SeekFrom};

use tiff::TiffResult;
use tiff::decoder::{ChunkType, Decoder};
use tiff::encoder::TiffEncoder;
use tiff::tags::Tag;

use super::faults::{check_pixel_count, undecodable};
use crate::finding::{Finding, phrase};

/// The `FillOrder` of fax machines, in which the lowest bit of a byte comes first.
const LOWEST_BIT_FIRST: u16 = 2;
/// The most that the chunks of one page may hold together, in bytes.
const LARGEST_PAGE: u64 = 1 << 30;

/// The tag `JPEGInterchangeFormat`.
const JPEG_START: u16 = 513;

/// The tags, other than sizes and colours, that say how to decode samples.
const SAMPLE_TAGS: [Tag; 6] = [
    Tag::BitsPerSample,
    Tag::SamplesPerPixel,
    Tag::ExtraSamples,
    Tag::PlanarConfiguration,
    Tag::Compression,
    Tag::Predictor,
];

pub(super) struct StoredChunks {
    /// Of the page, in pixels across and down.
    pub size: (u32, u32),
    /// The same of one chunk. Those at the right and the bottom may reach beyond the page.
    pub chunk_size: (u32, u32),
    pub are_tiles: bool,
    /// Row by row, still compressed, with the highest bit of each byte first.
    pub chunks: Vec<Vec<u8>>,
}

pub(super) fn has_reversed_bits(decoder: &mut Decoder<impl Read + Seek>) -> bool {
    decoder.find_tag_unsigned(Tag::FillOrder).ok() == Some(Some(LOWEST_BIT_FIRST))
}

impl StoredChunks {
    pub fn read(decoder: &mut Decoder<impl Read + Seek>) -> Result<Self, Finding> {
        let size = decoder.dimensions().map_err(undecodable)?;
        let are_tiles = decoder.get_chunk_type() == ChunkType::Tile;
        let (across, down) = decoder.chunk_dimensions();
        let chunk_size = (across, if are_tiles { down } else { down.min(size.1) });
        check_pixel_count(chunk_size.0, chunk_size.1)?;

        let [starts, lengths] = place_tags(are_tiles).map(|tag| decoder.get_tag_u64_vec(tag));
        let starts = starts.map_err(undecodable)?;
        let lengths = lengths.map_err(undecodable)?;
        if lengths.iter().copied().fold(0, u64::saturating_add) > LARGEST_PAGE {
            return Err(undecodable(phrase!("StripByteCounts")));
        }

        let is_reversed = has_reversed_bits(decoder);
        let mut chunks = Vec::new();
        for (start, length) in starts.into_iter().zip(lengths) {
            let mut chunk = read_at(decoder.inner(), start, length)?;
            if is_reversed {
                for byte in &mut chunk {
                    *byte = byte.reverse_bits();
                }
            }
            chunks.push(chunk);
        }

        Ok(Self {
            size,
            chunk_size,
            are_tiles,
            chunks,
        })
    }

    /// A TIFF file of this page alone, in the usual fill order and with another `photometric`.
    pub fn relabelled(
        &self,
        source: &mut Decoder<impl Read + Seek>,
        photometric: u16,
    ) -> TiffResult<Vec<u8>> {
        let mut file = Cursor::new(Vec::new());
        let mut encoder = TiffEncoder::new(&mut file)?;
        let mut page = encoder.image_directory()?;

        let (mut starts, mut lengths) = (Vec::new(), Vec::new());
        for chunk in &self.chunks {
            starts.push(page.write_data(&chunk[..])? as u32);
            lengths.push(chunk.len() as u32);
        }
        let [starts_tag, lengths_tag] = place_tags(self.are_tiles);
        page.write_tag(starts_tag, &starts[..])?;
        page.write_tag(lengths_tag, &lengths[..])?;

        page.write_tag(Tag::ImageWidth, self.size.0)?;
        page.write_tag(Tag::ImageLength, self.size.1)?;
        if self.are_tiles {
            page.write_tag(Tag::TileWidth, self.chunk_size.0)?;
            page.write_tag(Tag::TileLength, self.chunk_size.1)?;
        } else {
            page.write_tag(Tag::RowsPerStrip, self.chunk_size.1)?;
        }

        page.write_tag(Tag::PhotometricInterpretation, photometric)?;
        for tag in SAMPLE_TAGS {
            if let Some(values) = source.find_tag_unsigned_vec::<u16>(tag)? {
                page.write_tag(tag, &values[..])?;
            }
        }
        page.finish()?;
        Ok(file.into_inner())
    }
}

/// The JPEG file that a page in the old style of JPEG holds: its head, and then its one strip.
pub(super) fn embedded_jpeg(decoder: &mut Decoder<impl Read + Seek>) -> Result<Vec<u8>, Finding> {
    let [starts, lengths] = place_tags(false).map(|tag| decoder.get_tag_u64_vec(tag));
    let (Ok(&[strip]), Ok(&[length])) = (starts.as_deref(), lengths.as_deref()) else {
        return Err(undecodable(phrase!(
            "Compression 6, in several strips or tiles"
        )));
    };

    let head = decoder.get_tag_u64(Tag::from_u16_exhaustive(JPEG_START));
    let start = head.unwrap_or(strip).min(strip);
    let whole = (strip - start).saturating_add(length);
    read_at(decoder.inner(), start, whole.min(LARGEST_PAGE))
}

/// The tags that say where each chunk starts, and how long it is.
fn place_tags(are_tiles: bool) -> [Tag; 2] {
    if are_tiles {
        [Tag::TileOffsets, Tag::TileByteCounts]
    } else {
        [Tag::StripOffsets, Tag::StripByteCounts]
    }
}

fn read_at(file: &mut (impl Read + Seek), start: u64, length: u64) -> Result<Vec<u8>, Finding> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start)).map_err(undecodable)?;
    let read = file.take(length).read_to_end(&mut bytes);

    if (read.map_err(undecodable)? as u64) < length {
        return Err(undecodable(phrase!("it ends within a page")));
    }
    Ok(bytes)
}
