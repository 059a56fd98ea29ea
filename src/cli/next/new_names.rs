//! Names for what the next step writes, which no file has yet.

use std::path::{Path, PathBuf};

use super::bpost_name::BpostName;

/// What an earlier hint put after the user's own name.
const OUR_SUFFIXES: [&str; 2] = ["-numbered", "-corrected"];

/// The start that the new files of one step share, such as `jobs/spring` or `jobs/spring-2`.
pub(super) struct NewNames(PathBuf);

impl NewNames {
    /// Called after `source`, and free with each of the `endings`.
    pub fn after(source: &Path, endings: &[&str]) -> Self {
        let start = start_of(source);
        let mut names = Self(start.clone());

        let mut count = 1;
        while endings.iter().any(|ending| is_taken(&names.with(ending))) {
            count += 1;
            names = Self(appended(&start, &format!("-{count}")));
        }
        names
    }

    /// The name of a single file.
    pub fn one(source: &Path, ending: &str) -> PathBuf {
        Self::after(source, &[ending]).with(ending)
    }

    pub fn with(&self, ending: &str) -> PathBuf {
        appended(&self.0, ending)
    }
}

fn start_of(source: &Path) -> PathBuf {
    // The folder of bpost's files may be a hot folder, so nothing else is put there.
    if let Some(name) = BpostName::of(source) {
        return name.reference.into();
    }
    let Some(stem) = source.file_stem() else {
        return "mailing".into();
    };

    let stem = stem.to_string_lossy();
    let own = OUR_SUFFIXES.iter().find_map(|it| stem.strip_suffix(it));
    source.with_file_name(own.filter(|own| !own.is_empty()).unwrap_or(&stem))
}

fn appended(path: &Path, ending: &str) -> PathBuf {
    let mut path = path.as_os_str().to_owned();
    path.push(ending);
    path.into()
}

/// Also by a link that leads nowhere.
fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}
