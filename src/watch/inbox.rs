//! What lies in the input folder, and for how long it has not changed.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use serde::{Deserialize, Serialize};

use crate::finding::{IoContext, Result};
use crate::support::staged;

/// How the names end of what browsers, FTP programs and Windows leave in a folder.
const LITTER: [&str; 5] = [
    ".part",
    ".filepart",
    ".crdownload",
    "thumbs.db",
    "desktop.ini",
];

/// A file's size and time of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Stamp {
    pub bytes: u64,
    pub changed_ns: u64,
}

impl Stamp {
    /// `None` for anything but a file.
    fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        let changed = metadata
            .modified()
            .ok()?
            .duration_since(SystemTime::UNIX_EPOCH);

        Some(Self {
            bytes: metadata.len(),
            changed_ns: changed.unwrap_or_default().as_nanos() as u64,
        })
    }
}

/// A file as it was at the last look.
pub(super) struct Sighting {
    pub path: PathBuf,
    pub stamp: Stamp,
    /// How long it had had that stamp by then.
    pub unchanged_for: Duration,
}

impl Sighting {
    pub fn has_changed(&self) -> bool {
        Stamp::of(&self.path) != Some(self.stamp)
    }
}

/// One look at the folder.
pub(super) struct Inbox {
    /// By name, without those that are empty, hidden or named as unfinished.
    pub files: BTreeMap<String, Sighting>,
    listed_at: Instant,
}

impl Inbox {
    pub fn empty() -> Self {
        Self {
            files: BTreeMap::new(),
            listed_at: Instant::now(),
        }
    }

    /// Takes a new look. If that fails, the last one stands.
    pub fn refresh(&mut self, folder: &Path) -> Result<()> {
        let mut files = list(folder)?;
        let listed_at = Instant::now();

        for (name, file) in &mut files {
            if let Some(earlier) = self.files.get(name)
                && earlier.stamp == file.stamp
            {
                file.unchanged_for = earlier.unchanged_for + (listed_at - self.listed_at);
            }
        }

        *self = Self { files, listed_at };
        Ok(())
    }

    /// Whether a file of this name is there, with this stamp.
    pub fn has(&self, name: &str, stamp: Stamp) -> bool {
        self.files.get(name).is_some_and(|file| file.stamp == stamp)
    }
}

/// Fails unless `folder` can be listed.
pub(super) fn require_readable(folder: &Path) -> Result<()> {
    list(folder)?;
    Ok(())
}

fn list(folder: &Path) -> Result<BTreeMap<String, Sighting>> {
    let mut files = BTreeMap::new();

    for entry in fs::read_dir(folder).on("read", folder)? {
        let entry = entry.on("read", folder)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let path = entry.path();

        if !is_ignored(&name)
            && let Some(stamp) = Stamp::of(&path)
            && stamp.bytes > 0
        {
            let unchanged_for = Duration::ZERO;
            files.insert(
                name,
                Sighting {
                    path,
                    stamp,
                    unchanged_for,
                },
            );
        }
    }
    Ok(files)
}

fn is_ignored(name: &str) -> bool {
    let lowercase = name.to_lowercase();
    name.starts_with(['.', '~'])
        || staged::is_unfinished(name)
        || LITTER.iter().any(|end| lowercase.ends_with(end))
}
