//! The file level of a PDF: numbered objects, where each lies, and the cross-reference stream.

use std::io::{self, Write};

use pdf_writer::{Chunk, Ref};

use crate::output::{Deflater, put};

pub(super) type Id = u32;

const HEADER: &[u8] = b"%PDF-1.6\n%\xE2\xE3\xCF\xD3\n";
/// A cross-reference entry is its type, five bytes of offset or stream number, and two of index.
const AT_OFFSET: u64 = 1 << 56;
const IN_STREAM: u64 = 2 << 56;

pub(super) fn reference(id: Id) -> Ref {
    Ref::new(id as i32)
}

/// Writes objects as they come, and keeps only their places.
pub(super) struct Objects {
    entries: Vec<u64>,
    written: u64,
    /// Of the objects that tell this file from others.
    pub digest: u64,
}

impl Objects {
    /// Numbers below `reserved` are the caller's to assign.
    pub fn new(reserved: Id) -> Self {
        let mut entries = vec![0; reserved as usize];
        entries[0] = 0xFFFF;
        Self {
            entries,
            written: 0,
            digest: 0,
        }
    }

    pub fn allocate(&mut self) -> Id {
        self.entries.push(0);
        self.entries.len() as Id - 1
    }

    /// Writes finished objects; `starts` has each one's number and offset in `bytes`.
    pub fn write(
        &mut self,
        out: &mut dyn Write,
        bytes: &[u8],
        starts: &[(Id, usize)],
    ) -> io::Result<()> {
        if self.written == 0 {
            out.write_all(HEADER)?;
            self.written = HEADER.len() as u64;
        }
        for &(id, start) in starts {
            self.entries[id as usize] = AT_OFFSET | (self.written + start as u64) << 16;
        }
        self.written += bytes.len() as u64;
        out.write_all(bytes)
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
        self.write(out, chunk.as_bytes(), &[(id, 0)])
    }

    /// Writes an object from its PDF source.
    pub fn plain(&mut self, out: &mut dyn Write, id: Id, source: &[u8]) -> io::Result<()> {
        let mut bytes = Vec::new();
        put!(&mut bytes, id, " 0 obj\n", source, "\nendobj\n");
        self.write(out, &bytes, &[(id, 0)])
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
        self.write(out, &bytes, &[(id, 0)])
    }

    /// Like [`Self::stream`], but compresses the data.
    pub fn compressed(
        &mut self,
        out: &mut dyn Write,
        id: Id,
        entries: &str,
        data: &[u8],
    ) -> io::Result<()> {
        let mut packed = Vec::new();
        Deflater::new(4).compress(data, &mut packed)?;
        self.stream(
            out,
            id,
            format!("{entries}/Filter/FlateDecode").as_bytes(),
            &packed,
        )
    }

    pub fn object_stream(&mut self, out: &mut dyn Write, packed: &PackedObjects) -> io::Result<()> {
        let id = self.allocate();
        for (index, &member) in packed.ids.iter().enumerate() {
            self.entries[member as usize] = IN_STREAM | u64::from(id) << 16 | index as u64;
        }
        let entries = format!(
            "/Type/ObjStm/N {}/First {}/Filter/FlateDecode",
            packed.ids.len(),
            packed.first
        );
        self.stream(out, id, entries.as_bytes(), &packed.data)
    }

    /// A name for the file that depends on its content alone.
    pub fn identifier(&self) -> String {
        format!("{:016x}{:016x}", self.digest, self.entries.len())
    }

    /// Writes the cross-reference stream; `trailer` is the source of its further entries.
    pub fn finish(mut self, out: &mut dyn Write, trailer: &str) -> io::Result<()> {
        let (id, start) = (self.allocate(), self.written);
        let size = self.entries.len();
        let head = format!(
            "{id} 0 obj\n<</Type/XRef/Size {size}/W[1 5 2]{trailer}/Length {}>>stream\n",
            size * 8
        );
        self.write(out, head.as_bytes(), &[(id, 0)])?;
        for entries in self.entries.chunks(1 << 14) {
            let bytes: Vec<[u8; 8]> = entries.iter().map(|entry| entry.to_be_bytes()).collect();
            out.write_all(bytes.as_flattened())?;
        }
        write!(out, "\nendstream\nendobj\nstartxref\n{start}\n%%EOF\n")
    }
}

#[inline]
pub(super) fn put_stream(out: &mut Vec<u8>, id: Id, entries: &[u8], data: &[u8]) {
    put!(
        out,
        id,
        " 0 obj\n<<",
        entries,
        "/Length ",
        data.len(),
        ">>stream\n",
        data,
        "\nendstream\nendobj\n"
    );
}

/// Small objects on their way into an object stream.
#[derive(Default)]
pub(super) struct SmallObjects {
    ids: Vec<Id>,
    index: Vec<u8>,
    bodies: Vec<u8>,
}

pub(super) struct PackedObjects {
    ids: Vec<Id>,
    first: usize,
    data: Vec<u8>,
}

impl SmallObjects {
    /// Starts an object, and returns the buffer for its source.
    pub fn start(&mut self, id: Id) -> &mut Vec<u8> {
        self.ids.push(id);
        put!(&mut self.index, id, " ", self.bodies.len(), " ");
        &mut self.bodies
    }

    pub fn pack(&mut self, deflater: &mut Deflater) -> io::Result<PackedObjects> {
        let (first, mut data) = (self.index.len(), Vec::new());
        self.index.append(&mut self.bodies);
        deflater.compress(&self.index, &mut data)?;
        self.index.clear();
        Ok(PackedObjects {
            ids: std::mem::take(&mut self.ids),
            first,
            data,
        })
    }
}
