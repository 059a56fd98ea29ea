//! Opening an input and telling its kind and format from its content.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

use crate::exchange::chunks::read_error;
use crate::exchange::pairing::Documents;
use crate::exchange::request::Request;
use crate::finding::Findings;
use crate::mailing::Mailing;

use super::archive;
use super::source::{Input, Source};
use crate::exchange::chunks::Chunks;
use crate::exchange::text::Bytes;
use crate::exchange::txt::Dialect;
use crate::exchange::{Document, Reading, stream};
use crate::finding::{Error, IoContext, Result};
use crate::support::limits;
use crate::table::{self, TableOptions};

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const XLS_MAGIC: &[u8] = b"\xD0\xCF\x11\xE0";

impl Input {
    pub(crate) fn read(&self, options: &TableOptions) -> Result<Reading> {
        let (file, source): (String, Bytes<'_>) = match self.source() {
            Source::File(path) => (
                path.display().to_string(),
                Box::new(File::open(path).on("read", path)?),
            ),
            Source::Stdin => ("standard input".into(), Box::new(io::stdin())),
            Source::Bytes(name, bytes) => (name.clone(), Box::new(&bytes[..])),
            Source::Addresses(name, addresses) => {
                let request = Request::of_list(Mailing::of_addresses(name, addresses)?);
                return Ok(Reading {
                    document: Document::Request(Box::new(request)),
                    findings: Findings::default(),
                });
            }
        };
        let mut reading = read_any(&file, source, options, true)?;
        if let (Document::Request(request), Some(path)) = (&mut reading.document, self.path()) {
            let own_name = path.file_name().unwrap_or_default().to_string_lossy();
            let inner_name = std::mem::replace(&mut request.name, own_name.into());
            request
                .objections
                .extend(archive::check_names(&file, &request.name, &inner_name));
        }
        Ok(reading)
    }
}

/// Reads the inputs of a job, and sorts them by kind.
pub(crate) fn read_all(inputs: &[Input], options: &TableOptions) -> Result<Documents> {
    if inputs.is_empty() {
        return Err(Error::usage("no input file is given"));
    }

    let mut documents = Documents::default();
    for input in inputs {
        documents.add(input.read(options)?)?;
    }
    Ok(documents)
}

pub(crate) fn read_any(
    file: &str,
    mut source: Bytes<'_>,
    options: &TableOptions,
    may_unzip: bool,
) -> Result<Reading> {
    let mut head = Vec::new();
    source
        .by_ref()
        .take(8)
        .read_to_end(&mut head)
        .map_err(|error| read_error(file, error))?;
    if head.starts_with(ZIP_MAGIC) {
        return archive::read(file, seekable(file, &head, source)?, options, may_unzip);
    }
    if head.starts_with(XLS_MAGIC) {
        return table::read_xls(file, seekable(file, &head, source)?, options);
    }
    let chunks = Chunks::new(file, head, source)?;
    let head = chunks.head();
    if head
        .trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\u{FEFF}')
        .starts_with('<')
    {
        stream::read_xml(chunks)
    } else if let Some(dialect) = Dialect::of(&head) {
        stream::read_txt(chunks, dialect)
    } else {
        table::read_csv(chunks, options)
    }
}

/// Containers are read from their end, so they are copied to a temporary file first.
fn seekable(file: &str, head: &[u8], rest: Bytes<'_>) -> Result<File> {
    let mut copy = tempfile::tempfile().on("write a temporary file in", std::env::temp_dir())?;
    let mut bounded = rest.take(limits::UNZIPPED_BYTES);
    let copied = copy
        .write_all(head)
        .and_then(|()| io::copy(&mut bounded, &mut copy));
    copied
        .and_then(|_| copy.rewind())
        .map_err(|error| read_error(file, error))?;
    Ok(copy)
}
