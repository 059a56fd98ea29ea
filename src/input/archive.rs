//! ZIP files: one zipped document, or an XLSX workbook.

use std::fs::File;
use std::io::{self, Read};

use zip::ZipArchive;

use super::read::read_any;
use crate::exchange::chunks::{damaged_archive, read_error};
use crate::exchange::{Document, Reading};
use crate::finding::{Finding, IoContext, Result, kind};
use crate::support::limits;
use crate::table::{self, TableOptions};

pub(crate) fn read(
    file: &str,
    zip: File,
    options: &TableOptions,
    may_unzip: bool,
) -> Result<Reading> {
    let damaged = |error: &dyn std::fmt::Display| damaged_archive(error).file(file);
    let zipped_size = zip.metadata().on("read", file)?.len();
    let mut archive = ZipArchive::new(zip).map_err(|error| damaged(&error))?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(|error| damaged(&error))?;
        let name = String::from_utf8_lossy(member.name_raw()).into_owned();
        // macOS adds a folder of its own to every archive.
        if !member.is_dir() && !name.starts_with("__MACOSX/") {
            members.push((index, name, member.size()));
        }
    }
    let size = members
        .iter()
        .fold(0u64, |sum, member| sum.saturating_add(member.2));
    let allowed = zipped_size
        .saturating_mul(limits::ZIP_RATIO)
        .clamp(limits::FREELY_UNZIPPED_BYTES, limits::UNZIPPED_BYTES);
    if size > allowed {
        let finding = limits::exceeded(
            &kind::UNZIPS_TOO_LARGE,
            allowed,
            "bytes for a ZIP of this size",
        );
        return Err(finding
            .file(file)
            .value(format_args!("{size} bytes"))
            .into());
    }
    if members
        .iter()
        .any(|member| member.1.eq_ignore_ascii_case("xl/workbook.xml"))
    {
        // The workbook reader trusts the sizes that the archive declares, so they are proven first.
        for (index, name, size) in members {
            if size > limits::WORKBOOK_BYTES && !name.contains("worksheets/") {
                let finding =
                    limits::exceeded(&kind::LARGE_WORKBOOK_PART, limits::WORKBOOK_BYTES, "bytes");
                return Err(finding.file(file).value(name).into());
            }
            let inner = archive.by_index(index).map_err(|error| damaged(&error))?;
            io::copy(&mut Declared { inner, left: size }, &mut io::sink())
                .map_err(|error| read_error(file, error))?;
        }
        return table::read_xlsx(file, archive.into_inner(), options);
    }
    let ([(index, name, size)], true) = (&members[..], may_unzip) else {
        let names: Vec<_> = members
            .iter()
            .take(5)
            .map(|member| member.1.as_str())
            .collect();
        let finding = damaged(&format_args!("it holds [{}]", names.join(", ")))
            .limit("one file, zipped once");
        return Err(finding
            .fix("unzip it and name the file to read; save a spreadsheet as XLSX")
            .into());
    };
    let inner = archive.by_index(*index).map_err(|error| damaged(&error))?;
    let mut reading = read_any(
        file,
        Box::new(Declared { inner, left: *size }),
        options,
        false,
    )?;
    if let Document::Request(request) = &mut reading.document {
        request.name.clone_from(name);
    }
    Ok(reading)
}

/// bpost wants the file inside to be named like the ZIP without `.ZIP`.
pub(crate) fn check_names(file: &str, outer: &str, inner: &str) -> Option<Finding> {
    let expected = outer
        .strip_suffix(".ZIP")
        .filter(|_| crate::exchange::file_name::FileName::is_attempted(outer))?;
    (inner != expected).then(|| {
        Finding::error("MID-2020", "the ZIP does not hold a file of its own name")
            .file(file)
            .quoting(inner)
            .limit(expected)
            .fix("zip the file again under that name")
    })
}

/// Fails when a member gives more bytes than it declared.
struct Declared<R> {
    inner: R,
    left: u64,
}

impl<R: Read> Read for Declared<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        let left = self.left.checked_sub(count as u64);
        self.left = left.ok_or_else(|| io::Error::other("it holds more than it declares"))?;
        Ok(count)
    }
}
