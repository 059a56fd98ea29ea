//! The PDFs in a folder or ZIP, in order, and what else is there.

use std::fs;
use std::io::{Read, Seek};
use std::path::Path;

use zip::ZipArchive;
use zip::read::ZipReadOptions;

use super::order;
use crate::document::file;
use crate::finding::{Finding, IoContext, Result, kind, phrase};
use crate::support::limits;

/// What systems and office programs leave beside people's files, in lower case.
const LITTER: [&str; 5] = [
    "thumbs.db",
    "ehthumbs.db",
    "desktop.ini",
    ".ds_store",
    "__macosx",
];
const LITTER_PREFIXES: [&str; 3] = ["._", "~$", ".~lock."];

/// Takes each PDF, with what messages call it.
pub(in crate::document) type Take<'t> = dyn FnMut(String, Vec<u8>) -> Result<()> + 't;

pub(in crate::document) fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

/// Returns the names of what is not used. A folder within may hold earlier work, so it is not.
pub(in crate::document) fn of_folder(folder: &Path, take: &mut Take<'_>) -> Result<Vec<String>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder).on("read", folder)? {
        let entry = entry.on("read", folder)?;
        entries.push((entry.file_name().to_string_lossy().into(), entry.path()));
    }

    let mut unused = Vec::new();
    for (name, path) in in_order(entries) {
        if is_pdf(&name) && fs::metadata(&path).on("read", &path)?.is_file() {
            take(path.display().to_string(), file::read(&path)?)?;
        } else {
            unused.push(path.display().to_string());
        }
    }
    Ok(unused)
}

/// Like [`of_folder`]. The PDFs that lie least deep are used, as a zipped folder has them.
pub(in crate::document) fn of_zip(
    zip_name: &str,
    source: impl Read + Seek,
    zipped_size: u64,
    take: &mut Take<'_>,
) -> Result<Vec<String>> {
    let mut zip = ZipArchive::new(source).map_err(|error| damaged(zip_name, error))?;
    if zip.has_duplicate_names() {
        return Err(damaged(zip_name, phrase!("two files have one name")).into());
    }
    // Some programs give a file two different times; the checksum still proves the content.
    let lenient = || ZipReadOptions::new().enforce_header_consistency(false);

    let mut entries = Vec::new();
    let mut unzipped_size = 0_u64;
    for index in 0..zip.len() {
        let entry = zip.by_index_with_options(index, lenient());
        let entry = entry.map_err(|error| damaged(zip_name, error))?;
        if !entry.is_dir() {
            let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
            entries.push((name, index));
            unzipped_size = unzipped_size.saturating_add(entry.size());
        }
    }
    limits::check_unzipped(unzipped_size, zipped_size).map_err(|it| it.file(zip_name))?;

    let entries = in_order(entries);
    let depth = |name: &str| name.matches('/').count();
    let pdfs = entries.iter().filter(|(name, _)| is_pdf(name));
    let least_depth = pdfs.map(|(name, _)| depth(name)).min();

    let mut unused = Vec::new();
    for (name, index) in entries {
        let full_name = format!("{zip_name}/{name}");
        if !is_pdf(&name) || Some(depth(&name)) != least_depth {
            unused.push(full_name);
            continue;
        }

        let entry = zip.by_index_with_options(index, lenient());
        let entry = entry.map_err(|error| damaged(&full_name, error))?;
        let size = entry.size();
        file::check_size(size).map_err(|finding| finding.file(&full_name))?;

        let mut data = Vec::new();
        let read = entry.take(size + 1).read_to_end(&mut data);
        if read.map_err(|error| damaged(&full_name, error))? as u64 > size {
            return Err(damaged(&full_name, phrase!("it holds more than it declares")).into());
        }
        take(full_name, data)?;
    }
    Ok(unused)
}

/// Leaves out litter.
fn in_order<T>(mut entries: Vec<(String, T)>) -> Vec<(String, T)> {
    entries.retain(|(name, _)| !name.to_lowercase().split('/').any(is_litter));
    entries.sort_by_cached_key(|(name, _)| (order::key(name), name.clone()));
    entries
}

fn is_litter(name: &str) -> bool {
    LITTER.contains(&name) || LITTER_PREFIXES.iter().any(|it| name.starts_with(it))
}

fn is_pdf(name: &str) -> bool {
    name.to_lowercase().ends_with(".pdf")
}

fn damaged(name: &str, error: impl std::fmt::Display) -> Finding {
    Finding::of(&kind::DAMAGED_ZIP).file(name).value(error)
}
