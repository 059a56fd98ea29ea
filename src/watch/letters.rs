//! Which file holds the letters of a job: the one that has the name of its request.

use std::io::Read;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::inbox::{Sighting, Stamp};
use super::intake::hex;
use crate::finding::{IoContext, Result};
use crate::mailing::digest;
use crate::support::opening;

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
        let mut source = opening::open(&file.path)?;
        let mut hasher = Sha256::new();
        let mut block = vec![0; 1 << 16];
        loop {
            match source.read(&mut block).on("read", &file.path)? {
                0 => break,
                length => hasher.update(&block[..length]),
            }
        }

        Ok(Self {
            name: name.into(),
            stamp: file.stamp,
            digest: hex(&digest::first_half(hasher)),
        })
    }
}

/// The name, in small letters, of the request that a file called `name` would hold the letters of.
pub(super) fn request_stem(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let stem = ENDINGS.iter().find_map(|end| name.strip_suffix(end))?;
    Some(stem.into())
}
