//! Telling a file's format from its first bytes, and handing it to the reader of that format.

use std::fs::File;
use std::io::{self, Read, Seek};

use super::archive::{Archive, ArchiveContent};
use super::markup::Markup;
use super::pdfs;
use crate::exchange::chunks::{Chunks, read_error};
use crate::exchange::read::{Dialect, Scrutiny, read_txt, read_xml};
use crate::exchange::text::Bytes;
use crate::exchange::{FileContent, Reading};
use crate::finding::{Finding, IoContext, Result, kind};
use crate::letters::list::Pdfs;
use crate::support::limits;
use crate::table::{self, TableOptions};

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const XLS_MAGIC: &[u8] = b"\xD0\xCF\x11\xE0";
/// Enough for either of those, and to know UTF-16 by.
const FIRST_BYTES: u64 = 8;
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Whether bytes came out of a ZIP file. A document may be zipped once, and so may a workbook.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Packing {
    Bare,
    Zipped,
}

/// Reads the bytes of a `file` of any format. A request that was zipped gets the name that it has
/// inside the ZIP.
pub(super) fn read(
    file: &str,
    bytes: Bytes<'_>,
    options: &TableOptions,
    scrutiny: Scrutiny,
) -> Result<Reading> {
    read_packed(file, bytes, Packing::Bare, options, scrutiny)
}

fn read_packed(
    file: &str,
    mut bytes: Bytes<'_>,
    packing: Packing,
    options: &TableOptions,
    scrutiny: Scrutiny,
) -> Result<Reading> {
    let mut first_bytes = Vec::new();
    let mut start = bytes.by_ref().take(FIRST_BYTES);
    start
        .read_to_end(&mut first_bytes)
        .map_err(|error| read_error(file, error))?;

    if first_bytes.starts_with(ZIP_MAGIC) {
        let archive = Archive::open(file, seekable(file, &first_bytes, bytes)?)?;
        read_archive(file, archive, packing, options, scrutiny)
    } else if first_bytes.starts_with(XLS_MAGIC) {
        table::read_xls(file, seekable(file, &first_bytes, bytes)?, options)
    } else if pdfs::starts_pdf(&first_bytes) {
        read_pdfs(file, first_bytes.chain(bytes), options)
    } else {
        read_text(Chunks::new(file, first_bytes, bytes)?, options, scrutiny)
    }
}

fn read_archive(
    file: &str,
    mut archive: Archive<'_>,
    packing: Packing,
    options: &TableOptions,
    scrutiny: Scrutiny,
) -> Result<Reading> {
    match archive.content() {
        ArchiveContent::OfficePackage => table::read_office_package(file, &mut archive, options),
        ArchiveContent::OpenDocument => table::read_ods(file, &mut archive, options),
        ArchiveContent::AppleDocument => Err(Finding::of(&kind::APPLE_DOCUMENT).file(file).into()),
        ArchiveContent::Files if archive.holds_pdfs() => {
            read_pdfs(file, archive.into_file()?, options)
        }
        ArchiveContent::Files => read_only_member(file, archive, packing, options, scrutiny),
    }
}

/// A PDF is read from its end, so all of it is held.
fn read_pdfs(file: &str, bytes: impl Read, options: &TableOptions) -> Result<Reading> {
    let mut whole = Vec::new();
    let copied = bytes.take(limits::UNZIPPED_BYTES).read_to_end(&mut whole);
    copied.map_err(|error| read_error(file, error))?;
    pdfs::read(Pdfs::Bytes(file, whole.into()), options)
}

fn read_only_member(
    file: &str,
    mut archive: Archive<'_>,
    packing: Packing,
    options: &TableOptions,
    scrutiny: Scrutiny,
) -> Result<Reading> {
    if packing == Packing::Zipped {
        return Err(archive.not_one_document().into());
    }

    let member = archive.only_member()?;
    let mut reading = read_packed(
        file,
        archive.unzip(&member)?,
        Packing::Zipped,
        options,
        scrutiny,
    )?;
    if let FileContent::Request(request) = &mut reading.document {
        request.name = member.name;
    }
    Ok(reading)
}

fn read_text(chunks: Chunks<'_>, options: &TableOptions, scrutiny: Scrutiny) -> Result<Reading> {
    let head = chunks.head();
    let is_blank = |letter: char| letter.is_whitespace() || letter == BYTE_ORDER_MARK;

    match Markup::of(head.trim_start_matches(is_blank)) {
        Some(Markup::FlatWorkbook) => table::read_flat_workbook(chunks, options),
        Some(Markup::Foreign(kind)) => Err(Finding::of(kind).file(chunks.file).into()),
        Some(Markup::OtherXml) => read_xml(chunks, scrutiny),
        None => match Dialect::of(&head) {
            Some(dialect) => read_txt(chunks, dialect, scrutiny),
            None => table::read_csv(chunks, options),
        },
    }
}

/// Containers are read from their end, so they are copied to a temporary file first.
fn seekable(file: &str, first_bytes: &[u8], rest: Bytes<'_>) -> Result<File> {
    let mut copy = tempfile::tempfile().on_temporary_file("write")?;
    let mut whole = first_bytes.chain(rest.take(limits::UNZIPPED_BYTES));

    io::copy(&mut whole, &mut copy).map_err(|error| read_error(file, error))?;
    copy.rewind().map_err(|error| read_error(file, error))?;
    Ok(copy)
}
