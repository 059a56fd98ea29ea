//! What bpost's name for a file says: `MID_0200_12345678_SPRING2027_270104093000_0RQ.XML`.

use std::fs;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Request,
    Acknowledgement,
    Response,
}

pub(super) struct BpostName {
    /// `MID` for a mailing, `EMP` for a deposit.
    application: String,
    sender: String,
    pub reference: String,
    pub stage: Stage,
}

impl BpostName {
    pub fn of(path: &Path) -> Option<Self> {
        let (stem, _extension) = path.file_name()?.to_str()?.split_once('.')?;
        let parts: Vec<&str> = stem.split('_').collect();
        let [
            application @ ("MID" | "EMP"),
            _,
            sender,
            reference,
            _,
            stage,
        ] = parts[..]
        else {
            return None;
        };

        Some(Self {
            application: application.into(),
            sender: sender.trim_start_matches('0').into(),
            reference: reference.into(),
            stage: match stage {
                "0RQ" => Stage::Request,
                "1AK" => Stage::Acknowledgement,
                "2RS" => Stage::Response,
                _ => return None,
            },
        })
    }

    /// The files in `folder` that belong to the same exchange as this one, at `stage`.
    pub fn kin_in(&self, folder: &Path, stage: Stage) -> Vec<PathBuf> {
        let mut kin = files_at(folder, stage);
        kin.retain(|path| {
            Self::of(path).is_some_and(|other| {
                other.application == self.application
                    && other.sender == self.sender
                    && other.reference == self.reference
            })
        });
        kin
    }
}

pub(super) fn files_at(folder: &Path, stage: Stage) -> Vec<PathBuf> {
    let entries = fs::read_dir(or_current(folder)).into_iter().flatten();
    entries
        .flatten()
        .map(|entry| folder.join(entry.file_name()))
        .filter(|path| BpostName::of(path).is_some_and(|name| name.stage == stage))
        .collect()
}

/// Empty for a bare name.
pub(super) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

pub(super) fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    }
}
