//! What one run leaves for the next: small JSON files with a version.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::staged;
use crate::finding::{Error, IoContext, Result};

/// Our folder under the one that `variable` names, or else under `in_home`.
pub(crate) fn user_folder(variable: &str, in_home: &str) -> Option<PathBuf> {
    // A relative folder would mean another state in each working folder.
    let folder = |name| {
        std::env::var_os(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let base = folder(variable).or_else(|| folder("LOCALAPPDATA"));
    Some(
        base.or_else(|| Some(folder("HOME")?.join(in_home)))?
            .join("mailid"),
    )
}

/// Reads the state, or gives the default if there is none yet. A damaged file is never passed over.
pub(crate) fn load<T: DeserializeOwned + Default>(path: &Path, version: u32) -> Result<T> {
    let bytes = match std::fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(T::default()),
        other => other.on("read", path)?,
    };
    let file = path.display();
    let damaged =
        |error| Error::usage(format!("{file} is damaged ({error}); restore or remove it"));
    let value: Value = serde_json::from_slice(&bytes).map_err(damaged)?;
    if value["version"] != version {
        return Err(Error::usage(format!(
            "{file} has version {}, and this mailid reads version {version}; upgrade mailid",
            value["version"]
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
