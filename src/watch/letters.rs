//! Which file holds the letters of a job: the one that has the name of its request.

use serde::{Deserialize, Serialize};

use super::inbox::{Sighting, Stamp};
use super::intake::digest_of_file;
use crate::finding::Result;

/// How the name of a file of letters may end, the longest first.
const ENDINGS: [&str; 3] = [".pdf.zip", ".pdf", ".zip"];

/// The letters that went into a print. Journals hold this, so no field may change.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct UsedLetters {
    pub name: String,
    pub stamp: Stamp,
    /// Of the file's bytes.
    pub digest: String,
}

impl UsedLetters {
    pub fn of(name: &str, file: &Sighting) -> Result<Self> {
        Ok(Self {
            name: name.into(),
            stamp: file.stamp,
            digest: digest_of_file(&file.path)?,
        })
    }
}

/// The name, in small letters, of the request that a file called `name` would hold the letters of.
pub(super) fn request_stem(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let stem = ENDINGS.iter().find_map(|end| name.strip_suffix(end))?;
    Some(stem.into())
}
