//! What one run leaves for the next: small JSON files with a version.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{in_use, staged};
use crate::finding::{Error, IoContext, Result, phrase};

/// Our folder under the one that `variable` names, or else under `in_home`.
pub(crate) fn user_folder(variable: &str, in_home: &str) -> Option<PathBuf> {
    let base = match folder_in(variable).or_else(|| folder_in("LOCALAPPDATA")) {
        Some(folder) => folder,
        None => folder_in("HOME")?.join(in_home),
    };
    Some(base.join("mailid"))
}

fn folder_in(variable: &str) -> Option<PathBuf> {
    let folder = env::var_os(variable).map(PathBuf::from);
    // A relative folder would mean another state in each working folder.
    folder.filter(|folder| folder.is_absolute())
}

/// Reads the state, or gives the default if there is none yet. A damaged file is never passed over.
pub(crate) fn load<T: DeserializeOwned + Default>(path: &Path, version: u32) -> Result<T> {
    let bytes = match in_use::patiently(|| fs::read(path)) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(T::default()),
        other => other.on("read", path)?,
    };

    let file = path.display();
    let damaged = |error| {
        Error::usage(phrase!(
            "{file} is damaged ({error}); restore or remove it",
            file,
            error
        ))
    };

    // The version comes first, since a newer file may have another shape.
    let value: Value = serde_json::from_slice(&bytes).map_err(damaged)?;
    if value["version"] != version {
        return Err(Error::usage(phrase!(
            "{file} has version {found}, and this mailid reads version {version}; upgrade mailid",
            file,
            found = value["version"],
            version
        )));
    }

    serde_json::from_value(value).map_err(damaged)
}

/// Writes a struct's fields beside the version.
pub(crate) fn save(path: &Path, version: u32, state: &impl Serialize) -> Result<()> {
    let mut value = serde_json::to_value(state).on("write", path)?;
    value["version"] = version.into();
    staged::write_whole(path, format!("{value:#}\n").as_bytes())
}
