//! Knowing a PDF of letters, or a folder or ZIP of them, and reading it as a list.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::archive::Archive;
use crate::exchange::request::Request;
use crate::exchange::{FileContent, Reading};
use crate::finding::{Findings, Result};
use crate::letters::list::{Pdfs, read_list};
use crate::table::TableOptions;

const PDF_MAGIC: &[u8] = b"%PDF-";

/// Some programs write a byte-order mark or a line break first.
pub(super) fn starts_pdf(bytes: &[u8]) -> bool {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    bytes.trim_ascii_start().starts_with(PDF_MAGIC)
}

/// Whether `path` can be opened as letters where it lies. A pipe cannot, since looking would empty it.
pub(crate) fn are_at(path: &Path) -> bool {
    if !path.is_file() {
        return path.is_dir();
    }
    let Ok(mut file) = File::open(path) else {
        return false;
    };

    let mut first_bytes = [0; 8];
    if file.read_exact(&mut first_bytes).is_err() {
        return false;
    }
    let is_zip_of_them = || Archive::open("", file).is_ok_and(|archive| archive.holds_pdfs());
    starts_pdf(&first_bytes) || (first_bytes.starts_with(b"PK") && is_zip_of_them())
}

pub(super) fn read(pdfs: Pdfs<'_>, options: &TableOptions) -> Result<Reading> {
    options.note_letters();

    let mut findings = Findings::default();
    let (letters, region) = (options.letter_options(), options.region_of_template());
    let mailing = read_list(pdfs, letters, region, &mut findings)?;

    Ok(Reading {
        document: FileContent::Request(Box::new(Request::of_list(mailing))),
        findings,
    })
}
