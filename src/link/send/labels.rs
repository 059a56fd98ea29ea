//! The labels of a ZPL file, one at a time.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek};
use std::path::Path;

use crate::finding::{Error, Finding, IoContext, Kind, Result, kind};

/// More than a whole label as one picture at 600 dpi.
const LABEL_BYTES: u64 = 32 << 20;

/// The `^XA ... ^XZ` blocks of a file.
pub(super) struct Labels<'a> {
    path: &'a Path,
    reader: BufReader<File>,
    label: Vec<u8>,
    read: u64,
}

impl<'a> Labels<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        let reader = BufReader::new(File::open(path).on("read", path)?);
        Ok(Self {
            path,
            reader,
            label: Vec::new(),
            read: 0,
        })
    }

    /// Reads to the end and back, so that a damaged file is refused before its first label leaves.
    pub fn count(&mut self) -> Result<u64> {
        while self.next()?.is_some() {}
        self.reader.rewind().on("read", self.path)?;
        match std::mem::take(&mut self.read) {
            0 => Err(self.refusal(&kind::NO_LABELS_TO_SEND)),
            count => Ok(count),
        }
    }

    pub fn next(&mut self) -> Result<Option<&[u8]>> {
        self.label.clear();
        let mut bounded = self.reader.by_ref().take(LABEL_BYTES);
        while !self.label.ends_with(b"^XZ")
            && bounded
                .read_until(b'Z', &mut self.label)
                .on("read", self.path)?
                > 0
        {}
        let label = self.label.trim_ascii();
        if label.is_empty() && bounded.limit() > 0 {
            return Ok(None);
        }
        match label.strip_prefix(b"^XA") {
            None => Err(self.refusal(&kind::MORE_THAN_LABELS_TO_SEND)),
            Some(rest)
                if rest.ends_with(b"^XZ") && memchr::memmem::find(rest, b"^XA").is_none() =>
            {
                self.read += 1;
                Ok(Some(&self.label))
            }
            Some(_) => Err(self.refusal(&kind::CUT_LABEL_TO_SEND)),
        }
    }

    fn refusal(&self, kind: &'static Kind) -> Error {
        Finding::of(kind)
            .file(self.path.display())
            .value(format_args!("label {}", self.read + 1))
            .into()
    }
}
