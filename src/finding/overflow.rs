//! The places of a finding after its first few, kept in bounded memory.
//!
//! They are encoded into a buffer, and a full buffer goes to a temporary file as one block.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, PoisonError};

use super::place::{Place, Wording};
use crate::language::{Language, Phrase};

/// More than a batch of pieces gives of one kind, so that only whole runs reach the disk.
const BLOCK_BYTES: usize = 1 << 16;

/// A temporary file without a name, which is made when it is first needed and lasts as long as any
/// of its blocks. All kinds of a run share one, since a process may open only so many files.
#[derive(Clone, Debug, Default)]
pub(super) struct BlockFile(Option<Arc<Mutex<File>>>);

impl BlockFile {
    fn append(&mut self, bytes: &[u8]) -> io::Result<Block> {
        let shared = match &self.0 {
            Some(shared) => shared,
            None => self.0.insert(Arc::new(Mutex::new(tempfile::tempfile()?))),
        };

        let mut file = shared.lock().unwrap_or_else(PoisonError::into_inner);
        let start = file.seek(SeekFrom::End(0))?;
        file.write_all(bytes)?;

        Ok(Block {
            file: Arc::clone(shared),
            start,
            length: bytes.len(),
        })
    }
}

/// Whole places in a [`BlockFile`].
#[derive(Clone, Debug)]
struct Block {
    file: Arc<Mutex<File>>,
    start: u64,
    length: usize,
}

impl Block {
    fn read(&self) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; self.length];
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.start))?;
        file.read_exact(&mut bytes)?;
        Ok(bytes)
    }
}

/// Places in the order in which they were added.
#[derive(Clone, Debug, Default)]
pub(super) struct Overflow {
    blocks: Vec<Block>,
    newest: Vec<u8>,
    /// Why later places were not kept. It stops no run: only who asks for them is told.
    failure: Option<io::ErrorKind>,
}

impl Overflow {
    pub fn push(&mut self, place: &Place, file: &mut BlockFile) {
        if self.failure.is_none() {
            encode(place, &mut self.newest);
            self.write_if_full(file);
        }
    }

    pub fn append(&mut self, other: &Self, file: &mut BlockFile) {
        // Blocks are copied, so that the other's file can be closed.
        for block in &other.blocks {
            match block.read() {
                Ok(bytes) => self.push_encoded(&bytes, file),
                Err(error) => self.fail(error.kind()),
            }
        }
        self.push_encoded(&other.newest, file);

        if let Some(failure) = other.failure {
            self.fail(failure);
        }
    }

    pub fn fail(&mut self, failure: io::ErrorKind) {
        self.failure.get_or_insert(failure);
    }

    fn push_encoded(&mut self, bytes: &[u8], file: &mut BlockFile) {
        if self.failure.is_none() {
            self.newest.extend_from_slice(bytes);
            self.write_if_full(file);
        }
    }

    fn write_if_full(&mut self, file: &mut BlockFile) {
        if self.newest.len() < BLOCK_BYTES {
            return;
        }
        match file.append(&self.newest) {
            Ok(block) => {
                self.blocks.push(block);
                self.newest.clear();
            }
            Err(error) => self.fail(error.kind()),
        }
    }

    /// Reads the places back, one block in memory at a time.
    pub fn places(&self) -> impl Iterator<Item = io::Result<Place>> + '_ {
        let written = self.blocks.iter().map(Block::read);
        let newest = std::iter::once_with(|| Ok(self.newest.clone()));
        let lost = self.failure.map(|failure| Err(failure.into()));

        written.chain(newest).chain(lost).flat_map(|bytes| {
            match bytes.and_then(|bytes| decode_all(&bytes)) {
                Ok(places) => places.into_iter().map(Ok).collect(),
                Err(error) => vec![Err(error)],
            }
        })
    }
}

/// Each field is a byte that says whether it is there, and then its value.
fn encode(place: &Place, out: &mut Vec<u8>) {
    for number in [place.line, place.page, place.item] {
        out.push(number.is_some().into());
        if let Some(number) = number {
            out.extend(number.to_le_bytes());
        }
    }

    let texts = [
        &place.file,
        &place.cell,
        &place.mailing,
        &place.value,
        &place.limit,
    ];
    let texts = texts.map(Option::as_deref);
    let phrases = [&place.wording.value, &place.wording.limit];
    let phrases = phrases.map(|phrase| phrase.as_ref().map(Phrase::marked));

    for text in texts.into_iter().chain(phrases) {
        out.push(text.is_some().into());
        if let Some(text) = text {
            out.extend((text.len() as u32).to_le_bytes());
            out.extend(text.as_bytes());
        }
    }
}

fn decode_all(mut bytes: &[u8]) -> io::Result<Vec<Place>> {
    let bytes = &mut bytes;
    let mut places = Vec::new();

    while !bytes.is_empty() {
        places.push(Place {
            line: decode_number(bytes)?,
            page: decode_number(bytes)?,
            item: decode_number(bytes)?,
            file: decode_text(bytes)?,
            cell: decode_text(bytes)?,
            mailing: decode_text(bytes)?,
            value: decode_text(bytes)?,
            limit: decode_text(bytes)?,
            wording: Wording {
                language: Language::En,
                value: decode_text(bytes)?.map(Phrase::from_marked),
                limit: decode_text(bytes)?.map(Phrase::from_marked),
            },
        });
    }
    Ok(places)
}

fn decode_number(bytes: &mut &[u8]) -> io::Result<Option<u64>> {
    if take(bytes)? == [0] {
        return Ok(None);
    }
    Ok(Some(u64::from_le_bytes(take(bytes)?)))
}

fn decode_text(bytes: &mut &[u8]) -> io::Result<Option<String>> {
    if take(bytes)? == [0] {
        return Ok(None);
    }
    let length = u32::from_le_bytes(take(bytes)?);
    io::read_to_string(bytes.take(length.into())).map(Some)
}

fn take<const N: usize>(bytes: &mut &[u8]) -> io::Result<[u8; N]> {
    let mut taken = [0; N];
    bytes.read_exact(&mut taken)?;
    Ok(taken)
}
