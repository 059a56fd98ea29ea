//! Files that replace their earlier versions together, or not at all.
//!
//! All the earlier files are put aside before the first new one gets its name. So not even a kill
//! leaves a new manifest beside an old PDF, and a file that another program holds open stops the
//! change before anyone has seen part of it.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::in_use;
use super::staged::{Pending, leave, temporary_beside};
use crate::finding::{IoContext, Result};

/// Gives all `files` their names, in order, or leaves everything as it was.
pub(crate) fn commit_together(mut files: Vec<Pending>) -> Result<()> {
    // One file is replaced in one step.
    if files.len() == 1 {
        return files.remove(0).commit();
    }
    Changeover::begin(files).map(Changeover::keep)
}

/// New files that have their names for now. Dropping it brings back the earlier ones.
#[must_use]
pub(crate) struct Changeover {
    /// Each with the name that it had.
    earlier: Vec<(TempPath, PathBuf)>,
    new: Vec<PathBuf>,
}

impl Changeover {
    pub fn begin(files: Vec<Pending>) -> Result<Self> {
        let mut changeover = Self {
            earlier: Vec::new(),
            new: Vec::new(),
        };

        for target in files.iter().rev().filter_map(Pending::target) {
            changeover.put_aside(target)?;
        }
        for file in files {
            let target = file.target().map(Path::to_owned);
            file.commit()?;
            changeover.new.extend(target);
        }
        Ok(changeover)
    }

    /// Removes the earlier files.
    pub fn keep(mut self) {
        for (aside, _) in self.earlier.drain(..) {
            remove(&aside);
        }
        self.new.clear();
    }

    fn put_aside(&mut self, target: &Path) -> Result<()> {
        if target.is_file() {
            let (_, aside) = temporary_beside(target).on("replace", target)?;
            in_use::rename(target, &aside).on("replace", target)?;
            self.earlier.push((aside, target.into()));
        }
        Ok(())
    }
}

impl Drop for Changeover {
    fn drop(&mut self) {
        for path in &self.new {
            remove(path);
        }
        for (aside, name) in self.earlier.drain(..).rev() {
            // If this fails, it is at least not lost under its temporary name.
            let _ = in_use::rename(&aside, &name);
            leave(aside);
        }
    }
}

fn remove(file: &Path) {
    let _ = in_use::insistently(|| fs::remove_file(file));
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;
    use crate::support::staged::Staged;

    const NAMES: [&str; 3] = ["manifest.csv", "bundles.csv", "run.pdf"];

    fn new_files(folder: &Path) -> Vec<Pending> {
        let stage = |name| {
            let mut file = Staged::create(&folder.join(name)).unwrap();
            file.write_all(b"new").unwrap();
            file.finish().unwrap()
        };
        NAMES.map(stage).into()
    }

    /// Each as `name=text`.
    fn files_in(folder: &Path) -> Vec<String> {
        let describe = |entry: fs::DirEntry| {
            let text = fs::read_to_string(entry.path()).unwrap_or_default();
            format!("{}={text}", entry.file_name().display())
        };
        let mut files: Vec<String> = fs::read_dir(folder)
            .unwrap()
            .flatten()
            .map(describe)
            .collect();
        files.sort();
        files
    }

    #[test]
    fn all_files_are_replaced_and_nothing_is_left_over() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("run.pdf"), "old").unwrap();

        commit_together(new_files(folder.path())).unwrap();
        assert_eq!(
            files_in(folder.path()),
            ["bundles.csv=new", "manifest.csv=new", "run.pdf=new"]
        );
    }

    #[test]
    fn if_the_last_file_cannot_get_its_name_none_does() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("manifest.csv"), "old").unwrap();
        let files = new_files(folder.path());
        fs::create_dir(folder.path().join("run.pdf")).unwrap();

        let error = commit_together(files).unwrap_err();
        assert!(error.to_string().contains("run.pdf"), "{error}");
        assert_eq!(files_in(folder.path()), ["manifest.csv=old", "run.pdf="]);
    }
}
