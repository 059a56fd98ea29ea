//! A template and its files on their way in and out: side by side, or in one ZIP.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::document::Document;
use super::draft::Draft;
use crate::cli::text_file;
use crate::ui::files::{Files, StoredFile, harmless};
use crate::ui::problem::{Answer, Problem};

const MOST_TOML_BYTES: u64 = 200_000;
const MOST_ZIPPED_FILES: usize = 100;
const MOST_UNZIPPED_MB: u64 = 500;

/// The one template among the `dropped` files, with those of the others that it names.
pub fn open(stored: &Files, dropped: Vec<StoredFile>) -> Answer<(Draft, Vec<String>)> {
    let mut all = Vec::new();
    for file in dropped {
        if stem(&file.name, ".zip").is_some() {
            all.extend(unzip(stored, &file)?);
        } else {
            all.push(file);
        }
    }

    let (tomls, others): (Vec<_>, Vec<_>) = all
        .into_iter()
        .partition(|file| stem(&file.name, ".toml").is_some());
    let [toml] = &tomls[..] else {
        return Err(Problem::word("template.oneToml"));
    };

    let mut draft = Draft {
        name: stem(&toml.name, ".toml").unwrap_or_default().into(),
        toml: read_text(toml)?,
        files: Default::default(),
    };
    take_files(&mut draft, &others)?;

    let is_unused = |file: &StoredFile| !draft.files.values().any(|id| *id == file.id);
    let unused = others.into_iter().filter(is_unused);
    let unused = unused.map(|file| file.name).collect();
    Ok((draft, unused))
}

/// Strips the folders from the names in the draft, since its files will lie beside it. A name that
/// could mean several files gets none, and the page asks.
fn take_files(draft: &mut Draft, dropped: &[StoredFile]) -> Answer<()> {
    let named = draft.named_files()?;
    let mut document = Document::parse(&draft.toml)?;
    let mut taken: BTreeSet<String> = named.iter().map(|name| name.to_lowercase()).collect();

    for old in &named {
        let plain = harmless(old);
        let mut new = plain.clone();
        if plain != *old {
            let mut count = 1;
            while !taken.insert(new.to_lowercase()) {
                count += 1;
                new = format!("{count}-{plain}");
            }
            document.rename_file(old, &new);
        }

        // Windows tells no capitals apart.
        let is_alike = |name: &str| harmless(name).to_lowercase() == plain.to_lowercase();
        let namesakes = named.iter().filter(|name| is_alike(name)).count();
        let fitting: Vec<_> = dropped.iter().filter(|file| is_alike(&file.name)).collect();
        if let ([file], 1) = (&fitting[..], namesakes) {
            draft.files.insert(new, file.id.clone());
        }
    }

    draft.toml = document.text();
    Ok(())
}

/// The TOML alone if it names no file, else a ZIP with all.
pub fn save(stored: &Files, draft: &Draft) -> Answer<StoredFile> {
    draft.template(stored)?;

    let toml_name = draft.file_name();
    let named = draft.named_files()?;
    if named.is_empty() {
        return stored.save(&toml_name, &draft.toml);
    }

    let bundle = stored.create(&format!("{}.zip", draft.name))?;
    let mut zip = ZipWriter::new(File::create(&bundle.path)?);
    let options = SimpleFileOptions::default();
    zip.start_file(toml_name, options)
        .map_err(io::Error::from)?;
    zip.write_all(draft.toml.as_bytes())?;

    for (name, id) in draft.files.iter().filter(|(name, _)| named.contains(name)) {
        zip.start_file(name, options).map_err(io::Error::from)?;
        io::copy(&mut File::open(stored.get(id)?.path)?, &mut zip)?;
    }
    zip.finish().map_err(io::Error::from)?;
    Ok(bundle)
}

fn stem<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (stem, tail) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    tail.eq_ignore_ascii_case(ending).then_some(stem)
}

fn read_text(file: &StoredFile) -> Answer<String> {
    if fs::metadata(&file.path)?.len() > MOST_TOML_BYTES {
        let problem = Problem::word("template.tooLong").with("name", &file.name);
        return Err(problem.with("limit", MOST_TOML_BYTES / 1000));
    }

    match text_file::read(&file.path) {
        Err(error) if error.kind() == io::ErrorKind::InvalidData => {
            Err(Problem::word("template.notUtf8").with("name", &file.name))
        }
        read => Ok(read?),
    }
}

fn unzip(stored: &Files, bundle: &StoredFile) -> Answer<Vec<StoredFile>> {
    let unusable = || {
        Problem::word("template.badZip")
            .with("name", &bundle.name)
            .with("files", MOST_ZIPPED_FILES)
            .with("limit", MOST_UNZIPPED_MB)
    };
    let mut zip = ZipArchive::new(File::open(&bundle.path)?).map_err(|_| unusable())?;
    if zip.len() > MOST_ZIPPED_FILES {
        return Err(unusable());
    }

    let mut files = Vec::new();
    let mut room = MOST_UNZIPPED_MB * 1_000_000;
    for index in 0..zip.len() {
        let entry = zip.by_index(index).map_err(|_| unusable())?;
        let name = entry.name().map_err(|_| unusable())?.to_string();
        if entry.is_dir() || name.starts_with("__MACOSX/") {
            continue;
        }

        let file = stored.create(&name)?;
        let copied = io::copy(&mut entry.take(room + 1), &mut File::create(&file.path)?);
        let left = copied.ok().and_then(|bytes| room.checked_sub(bytes));
        room = left.ok_or_else(unusable)?;
        files.push(file);
    }
    Ok(files)
}
