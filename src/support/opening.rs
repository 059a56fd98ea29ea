//! Opening a file that a user names as an input.

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::path::Path;

use super::in_use::patiently;
use crate::finding::{Finding, IoContext, Result, kind};

/// How a PDF, ZPL and a ZIP or workbook start once the `>` of Windows PowerShell 5 has taken them
/// for text, and saved that as UTF-16.
const REDIRECTED_STARTS: [&[u8]; 3] = [
    b"\xFF\xFE%\0P\0D\0F\0-\0",
    b"\xFF\xFE^\0X\0A\0",
    b"\xFF\xFEP\0K\0\x03\0\x04\0",
];
const FIRST_BYTES: u64 = 12;

/// Waits for a program that holds the file briefly, and refuses a file that a shell has spoilt.
pub(crate) fn open(path: &Path) -> Result<File> {
    let mut file = patiently(|| File::open(path)).on("read", path)?;

    // A pipe can be read only once.
    if file.metadata().is_ok_and(|found| found.is_file()) {
        let mut start = Vec::new();
        let mut first_bytes = (&file).take(FIRST_BYTES);
        patiently(|| first_bytes.read_to_end(&mut start)).on("read", path)?;
        file.rewind().on("read", path)?;

        if REDIRECTED_STARTS.iter().any(|it| start.starts_with(it)) {
            let finding = Finding::of(&kind::REDIRECTED_AS_TEXT);
            return Err(finding.file(path.display()).into());
        }
    }
    Ok(file)
}

/// The bytes of a file. Waits for a program that holds it briefly.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    patiently(|| fs::read(path)).on("read", path)
}
