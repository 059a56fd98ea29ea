//! The file level of a PDF: numbered objects, where each lies, and the cross-reference stream.

use std::io::{self, Write};
use std::mem;

use pdf_writer::{Chunk, Ref};

use crate::output::deflate::Deflater;
use crate::output::put::put;

/// The number of an object.
pub(super) type Id = u32;

const HEADER: &[u8] = b"%PDF-1.6\n%\xE2\xE3\xCF\xD3\n";

pub(super) fn reference(id: Id) -> Ref {
    Ref::new(id as i32)
}

/// Where an object lies, as the cross-reference stream has it: one byte for the type, five for an
/// offset or the number of an object stream, and two for an index.
#[derive(Clone, Copy)]
struct CrossReference(u64);

impl CrossReference {
    const UNUSED: Self = Self(0);
    /// What the standard prescribes for object 0.
    const HEAD_OF_FREE_LIST: Self = Self(0xFFFF);

    fn at_offset(offset: u64) -> Self {
        Self(1 << 56 | offset << 16)
    }

    fn in_stream(stream: Id, index: usize) -> Self {
        Self(2 << 56 | u64::from(stream) << 16 | index as u64)
    }
}

/// Where an object begins in some bytes.
#[derive(Clone, Copy)]
pub(super) struct ObjectStart {
    pub id: Id,
    pub offset: usize,
}

/// Writes objects as they come, and keeps only their places.
pub(super) struct Objects {
    /// By object number.
    places: Vec<CrossReference>,
    bytes_written: u64,
    /// Of the objects that tell this file from others.
    digest: u64,
}

impl Objects {
    /// Numbers below `first_free` are the caller's to assign.
    pub fn new(first_free: Id) -> Self {
        let mut places = vec![CrossReference::UNUSED; first_free as usize];
        places[0] = CrossReference::HEAD_OF_FREE_LIST;
        Self {
            places,
            bytes_written: 0,
            digest: 0,
        }
    }

    pub fn allocate(&mut self) -> Id {
        self.places.push(CrossReference::UNUSED);
        self.places.len() as Id - 1
    }

    /// Writes finished objects.
    pub fn write(
        &mut self,
        out: &mut dyn Write,
        bytes: &[u8],
        starts: &[ObjectStart],
    ) -> io::Result<()> {
        if self.bytes_written == 0 {
            out.write_all(HEADER)?;
            self.bytes_written = HEADER.len() as u64;
        }

        for start in starts {
            let offset = self.bytes_written + start.offset as u64;
            self.places[start.id as usize] = CrossReference::at_offset(offset);
        }
        self.bytes_written += bytes.len() as u64;
        out.write_all(bytes)
    }

    fn write_one(&mut self, out: &mut dyn Write, id: Id, bytes: &[u8]) -> io::Result<()> {
        self.write(out, bytes, &[ObjectStart { id, offset: 0 }])
    }

    /// Writes the one object that `build` makes.
    pub fn build(
        &mut self,
        out: &mut dyn Write,
        id: Id,
        build: impl FnOnce(&mut Chunk, Ref),
    ) -> io::Result<()> {
        let mut chunk = Chunk::new();
        build(&mut chunk, reference(id));
        self.write_one(out, id, chunk.as_bytes())
    }

    /// Writes an object from its PDF source.
    pub fn plain(&mut self, out: &mut dyn Write, id: Id, source: &[u8]) -> io::Result<()> {
        let mut bytes = Vec::new();
        put!(&mut bytes, id, " 0 obj\n", source, "\nendobj\n");
        self.write_one(out, id, &bytes)
    }

    /// Writes a stream as it is; `entries` is the source of its dictionary without the length.
    pub fn stream(
        &mut self,
        out: &mut dyn Write,
        id: Id,
        entries: &[u8],
        data: &[u8],
    ) -> io::Result<()> {
        let mut bytes = Vec::new();
        put_stream(&mut bytes, id, entries, data);
        self.write_one(out, id, &bytes)
    }

    /// Like [`Self::stream`], but compresses the data.
    pub fn compressed(
        &mut self,
        out: &mut dyn Write,
        id: Id,
        entries: &str,
        data: &[u8],
    ) -> io::Result<()> {
        let mut compressed = Vec::new();
        Deflater::thorough().compress(data, &mut compressed)?;

        let entries = format!("{entries}/Filter/FlateDecode");
        self.stream(out, id, entries.as_bytes(), &compressed)
    }

    pub fn object_stream(&mut self, out: &mut dyn Write, packed: &PackedObjects) -> io::Result<()> {
        let id = self.allocate();
        for (index, &member) in packed.ids.iter().enumerate() {
            self.places[member as usize] = CrossReference::in_stream(id, index);
        }

        let count = packed.ids.len();
        let first = packed.first_offset;
        let entries = format!("/Type/ObjStm/N {count}/First {first}/Filter/FlateDecode");
        self.stream(out, id, entries.as_bytes(), &packed.data)
    }

    /// Digests add up, so it does not matter how the pages were divided into batches.
    pub fn add_to_digest(&mut self, digest: u64) {
        self.digest = self.digest.wrapping_add(digest);
    }

    /// A name for the file that depends on its content alone, in 32 hexadecimal digits.
    pub fn identifier(&self) -> String {
        format!("{:016x}{:016x}", self.digest, self.places.len())
    }

    /// Writes the cross-reference stream; `trailer` is the source of its further entries.
    pub fn finish(mut self, out: &mut dyn Write, trailer: &str) -> io::Result<()> {
        const PLACES_PER_WRITE: usize = 1 << 14;

        let id = self.allocate();
        let start = self.bytes_written;
        let count = self.places.len();
        let length = count * size_of::<CrossReference>();
        let head = format!(
            "{id} 0 obj\n<</Type/XRef/Size {count}/W[1 5 2]{trailer}/Length {length}>>stream\n"
        );
        self.write_one(out, id, head.as_bytes())?;

        for places in self.places.chunks(PLACES_PER_WRITE) {
            let bytes: Vec<_> = places.iter().map(|place| place.0.to_be_bytes()).collect();
            out.write_all(bytes.as_flattened())?;
        }
        write!(out, "\nendstream\nendobj\nstartxref\n{start}\n%%EOF\n")
    }
}

#[inline]
pub(super) fn put_stream(out: &mut Vec<u8>, id: Id, entries: &[u8], data: &[u8]) {
    put!(out, id, " 0 obj\n<<", entries, "/Length ", data.len());
    put!(out, ">>stream\n", data, "\nendstream\nendobj\n");
}

/// Small objects on their way into an object stream.
#[derive(Default)]
pub(super) struct SmallObjects {
    ids: Vec<Id>,
    /// The number and offset of each, as the stream begins.
    index: Vec<u8>,
    bodies: Vec<u8>,
}

/// The data of an object stream.
pub(super) struct PackedObjects {
    ids: Vec<Id>,
    /// Where the index ends.
    first_offset: usize,
    data: Vec<u8>,
}

impl SmallObjects {
    /// Starts an object, and returns the buffer for its source.
    pub fn start(&mut self, id: Id) -> &mut Vec<u8> {
        self.ids.push(id);
        put!(&mut self.index, id, " ", self.bodies.len(), " ");
        &mut self.bodies
    }

    /// A cross-reference has two bytes for an object's index in its stream.
    pub fn is_full(&self) -> bool {
        const ENOUGH: usize = 1 << 15;
        self.ids.len() >= ENOUGH
    }

    /// Takes the objects so far.
    pub fn pack(&mut self, deflater: &mut Deflater) -> io::Result<PackedObjects> {
        let first_offset = self.index.len();
        self.index.append(&mut self.bodies);

        let mut data = Vec::new();
        deflater.compress(&self.index, &mut data)?;
        self.index.clear();

        Ok(PackedObjects {
            ids: mem::take(&mut self.ids),
            first_offset,
            data,
        })
    }
}
