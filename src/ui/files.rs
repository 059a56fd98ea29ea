//! The private folder, with all that is uploaded or made for download.
//!
//! The page knows a file only by its id. `files.get(id)` gives one that is there, and
//! `files.create(name)` a fresh path to write to. For a job that picks its own file names, give it
//! `files.folder()` and `files.adopt(path)` what it wrote. In JSON a file is `{id, name, size}`.

use std::collections::HashMap;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fs, io};

use axum::http::StatusCode;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::lock::lock;
use super::problem::{Answer, Problem};

/// Leaves room for the endings that jobs add, within the 255 bytes of most file systems.
const MOST_NAME_BYTES: usize = 150;

pub struct Files {
    root: PathBuf,
    last_number: AtomicU64,
    by_id: Mutex<HashMap<String, StoredFile>>,
}

#[derive(Clone, Debug)]
pub struct StoredFile {
    pub id: String,
    /// The last part of `path`, and what a download is called.
    pub name: String,
    pub path: PathBuf,
}

impl Serialize for StoredFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let size = fs::metadata(&self.path).map_or(0, |file| file.len());
        json!({ "id": self.id, "name": self.name, "size": size }).serialize(serializer)
    }
}

impl Files {
    pub fn within(root: &Path) -> Self {
        Self {
            root: root.to_owned(),
            last_number: AtomicU64::new(0),
            by_id: Mutex::default(),
        }
    }

    pub fn get(&self, id: &str) -> Answer<StoredFile> {
        let file = lock(&self.by_id).get(id).cloned();
        file.ok_or_else(|| Problem::word("problem.fileGone").with_status(StatusCode::NOT_FOUND))
    }

    /// A file that is yet to be written, alone in a folder. Any text will do as its name.
    pub fn create(&self, name: &str) -> Answer<StoredFile> {
        self.adopt(self.folder()?.join(harmless(name)))
    }

    pub fn save(&self, name: &str, bytes: impl AsRef<[u8]>) -> Answer<StoredFile> {
        let file = self.create(name)?;
        fs::write(&file.path, bytes)?;
        Ok(file)
    }

    /// A new, empty folder.
    pub fn folder(&self) -> io::Result<PathBuf> {
        let folder = self.root.join(self.next_number());
        fs::create_dir(&folder)?;
        Ok(folder)
    }

    /// Gives an id to a file that a job wrote in the private folder.
    pub fn adopt(&self, path: impl AsRef<Path>) -> Answer<StoredFile> {
        let path = path.as_ref();
        let is_inside = path.parent().and_then(|folder| folder.canonicalize().ok());
        let is_inside = is_inside.is_some_and(|folder| {
            (self.root.canonicalize()).is_ok_and(|root| folder.starts_with(root))
        });
        let Some(name) = path.file_name().filter(|_| is_inside) else {
            return Err(Problem::bad_request("not a file of this page"));
        };

        let file = StoredFile {
            id: self.next_number(),
            name: name.to_string_lossy().into_owned(),
            path: path.to_owned(),
        };
        lock(&self.by_id).insert(file.id.clone(), file.clone());
        Ok(file)
    }

    pub fn remove(&self, id: &str) {
        let removed = lock(&self.by_id).remove(id);
        if let Some(file) = removed {
            // What cannot go yet goes with the whole folder.
            let _ = fs::remove_file(file.path);
        }
    }

    /// The size of all files that have an id.
    pub fn bytes_held(&self) -> u64 {
        let files = lock(&self.by_id);
        let sizes = files.values().flat_map(|file| fs::metadata(&file.path));
        sizes.map(|file| file.len()).sum()
    }

    /// Leaves only the name of each of our paths in `value`, as the operator knows the file.
    pub fn hide_folder(&self, value: &mut Value) {
        let root = format!("{}{MAIN_SEPARATOR}", self.root.display());
        hide(&root, value);
    }

    fn next_number(&self) -> String {
        (self.last_number.fetch_add(1, Ordering::Relaxed) + 1).to_string()
    }
}

fn hide(root: &str, value: &mut Value) {
    match value {
        Value::String(text) => {
            while let Some((before, after)) = text.split_once(root) {
                let name = after.split_once(MAIN_SEPARATOR).map_or("", |parts| parts.1);
                *text = format!("{before}{name}");
            }
        }
        Value::Array(items) => items.iter_mut().for_each(|item| hide(root, item)),
        Value::Object(fields) => fields.values_mut().for_each(|field| hide(root, field)),
        _ => {}
    }
}

/// A name that is one plain file on any system. It is kept as far as it can be, since the
/// extension, and bpost's own file names, mean something to the library.
fn harmless(name: &str) -> String {
    let last_part = name.rsplit(['/', '\\']).next().unwrap_or_default();
    let is_forbidden = |letter: char| {
        let turns_text = matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        letter.is_control() || turns_text || r#"<>:"|?*"#.contains(letter)
    };
    let plain = last_part.replace(is_forbidden, "_");

    let tail = plain.ceil_char_boundary(plain.len().saturating_sub(MOST_NAME_BYTES));
    let name = plain[tail..].trim_matches(['.', ' ']);
    if name.is_empty() {
        return "file".into();
    }

    // In the command that is shown, a dash in front would make it a flag.
    if name.starts_with('-') || is_windows_device(name) {
        return format!("_{name}");
    }
    name.into()
}

fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default();
    let stem = stem.trim_end().to_uppercase();
    match stem.strip_prefix("COM").or(stem.strip_prefix("LPT")) {
        Some(port) => port.chars().count() == 1 && port.chars().all(char::is_numeric),
        None => ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&stem.as_str()),
    }
}
