//! A file to verify, on disk or in memory.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::document::stack::PdfStack;
use crate::finding::{Error, IoContext, Result, phrase};
use crate::input::Input;
use crate::support::opening;

pub(crate) trait ReadAndSeek: Read + Seek + Send {}

impl<T: Read + Seek + Send> ReadAndSeek for T {}

/// Reads a [`FileToVerify`] from its start.
pub(crate) type RewindableReader = BufReader<Box<dyn ReadAndSeek>>;

/// A file that can be read more than once, and by several threads at a time.
pub(crate) enum FileToVerify {
    OnDisk(PathBuf),
    InMemory { name: String, bytes: Arc<[u8]> },
}

impl FileToVerify {
    pub fn of(input: &Input) -> Result<Self> {
        if let Some(path) = input.path() {
            return Ok(Self::OnDisk(path.into()));
        }

        let name = input.name();
        match input.shared_bytes() {
            Some(bytes) => Ok(Self::InMemory { name, bytes }),
            None => Err(Error::usage(phrase!(
                "{name} cannot be verified; give a PDF, ZPL, PNG, JPEG or TIFF file, by its path or as Input::bytes",
                name
            ))),
        }
    }

    /// What messages call it. A manifest knows it by the last part of this.
    pub fn name(&self) -> &Path {
        match self {
            Self::OnDisk(path) => path,
            Self::InMemory { name, .. } => Path::new(name),
        }
    }

    pub fn open(&self) -> Result<RewindableReader> {
        let source: Box<dyn ReadAndSeek> = match self {
            Self::OnDisk(path) => Box::new(open_regular_file(path)?),
            Self::InMemory { bytes, .. } => Box::new(Cursor::new(Arc::clone(bytes))),
        };
        Ok(BufReader::new(source))
    }

    pub fn open_pdf(&self) -> Result<PdfStack> {
        match self {
            Self::OnDisk(path) => PdfStack::open_pdf(path),
            Self::InMemory { name, bytes } => PdfStack::from_bytes(name, Arc::clone(bytes)),
        }
    }

    /// In bytes.
    pub(super) fn size(&self) -> Result<u64> {
        match self {
            Self::OnDisk(path) => Ok(fs::metadata(path).on("read", path)?.len()),
            Self::InMemory { bytes, .. } => Ok(bytes.len() as u64),
        }
    }

    pub(super) fn read_whole(&self) -> Result<Cow<'_, [u8]>> {
        match self {
            Self::OnDisk(path) => Ok(Cow::Owned(opening::read(path)?)),
            Self::InMemory { bytes, .. } => Ok(Cow::Borrowed(bytes)),
        }
    }
}

/// Refuses a folder, and a pipe, which could not be read again.
fn open_regular_file(path: &Path) -> Result<File> {
    let file = opening::open(path)?;
    if !file.metadata().on("read", path)?.is_file() {
        return Err(Error::usage(phrase!(
            "{file} is not a file; name the files to verify",
            file = path.display()
        )));
    }
    Ok(file)
}
