//! The labels of a ZPL file, one at a time.

use std::fs::File;
use std::io::{BufReader, Seek};
use std::path::Path;

use crate::document::zpl::{Strict, StrictLabels};
use crate::finding::{Error, Finding, IoContext, Kind, Result, kind};

pub(super) struct Labels<'a> {
    path: &'a Path,
    labels: StrictLabels<BufReader<File>>,
    read: u64,
}

impl<'a> Labels<'a> {
    /// Reads the file to its end first, so that a damaged one is refused before its first label
    /// leaves. Returns its labels and their count.
    pub fn open(path: &'a Path) -> Result<(Self, u64)> {
        let mut file = File::open(path).on("read", path)?;

        let mut trial = Self::of(path, file.try_clone().on("read", path)?);
        while trial.next()?.is_some() {}
        if trial.read == 0 {
            return Err(refusal(&kind::NO_LABELS_TO_SEND, path, 1));
        }

        file.rewind().on("read", path)?;
        Ok((Self::of(path, file), trial.read))
    }

    fn of(path: &'a Path, file: File) -> Self {
        Self {
            path,
            labels: StrictLabels::new(BufReader::new(file)),
            read: 0,
        }
    }

    pub fn next(&mut self) -> Result<Option<&[u8]>> {
        let fault = match self.labels.next_label().on("read", self.path)? {
            Strict::Label(label) => {
                self.read += 1;
                return Ok(Some(label));
            }
            Strict::End => return Ok(None),
            Strict::NotALabel => &kind::MORE_THAN_LABELS_TO_SEND,
            Strict::CutOff => &kind::CUT_LABEL_TO_SEND,
        };
        Err(refusal(fault, self.path, self.read + 1))
    }
}

fn refusal(kind: &'static Kind, path: &Path, label: u64) -> Error {
    Finding::of(kind)
        .file(path.display())
        .value(format_args!("label {label}"))
        .into()
}
