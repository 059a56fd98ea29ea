//! The labels of a ZPL file, one at a time.

use std::fs::File;
use std::io::{BufReader, Seek};
use std::path::Path;

use crate::document::zpl::{Strict, StrictLabels};
use crate::finding::{Error, Finding, IoContext, Kind, Result, kind, phrase};
use crate::output::zpl::RESET;
use crate::support::opening;

pub(super) struct Labels<'a> {
    path: &'a Path,
    labels: StrictLabels<BufReader<File>>,
    read: u64,
    label: Vec<u8>,
    /// A reset has been read and not yet handed on.
    owes_reset: bool,
}

impl<'a> Labels<'a> {
    /// Reads the file to its end first, so that a damaged one is refused before its first label
    /// leaves. Returns its labels and their count.
    pub fn open(path: &'a Path) -> Result<(Self, u64)> {
        let mut file = opening::open(path)?;

        let mut trial = Self::of(path, file.try_clone().on("read", path)?);
        while trial.advance()? {}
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
            label: Vec::new(),
            owes_reset: false,
        }
    }

    /// The next label. A reset is no label, and goes with the first one that is taken after it.
    pub fn next(&mut self) -> Result<Option<&[u8]>> {
        if !self.advance()? {
            return Ok(None);
        }

        if self.owes_reset {
            self.owes_reset = false;
            self.label.splice(..0, RESET.bytes());
        }
        Ok(Some(&self.label))
    }

    /// Moves on to the next label, if there is one.
    pub fn advance(&mut self) -> Result<bool> {
        let fault = loop {
            match self.labels.next_label().on("read", self.path)? {
                Strict::Label(format) if format.trim_ascii() == RESET.as_bytes() => {
                    self.owes_reset = true;
                }
                Strict::Label(label) => {
                    self.read += 1;
                    label.clone_into(&mut self.label);
                    return Ok(true);
                }
                Strict::End => return Ok(false),
                Strict::NotALabel => break &kind::MORE_THAN_LABELS_TO_SEND,
                Strict::CutOff => break &kind::CUT_LABEL_TO_SEND,
            }
        };
        Err(refusal(fault, self.path, self.read + 1))
    }
}

fn refusal(kind: &'static Kind, path: &Path, label: u64) -> Error {
    Finding::of(kind)
        .file(path.display())
        .value(phrase!("label {label}", label))
        .into()
}
