//! Where a ledger lies.

use std::path::{Path, PathBuf};

use crate::finding::{Error, Finding, Result, kind, phrase};
use crate::support::state;

/// The file that keeps MAIL ID numbers from being used twice. It holds no names or addresses.
///
/// Any number of threads and processes may share one; they take turns.
///
/// ```
/// use mailid::{Input, Ledger, Output, PrintJob};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let ledger_file = folder.path().join("ledger.sqlite");
/// # let envelopes = folder.path().join("envelopes.pdf");
/// let ledger = Ledger::at(ledger_file);
/// let list = "name,street,postcode,city,midnumber\nAn,Meir 1,2000,Antwerpen,10123450000007";
/// PrintJob::new([Input::bytes("list.csv", list)])
///     .ledger(ledger.clone())
///     .print(Output::file(envelopes))?;
///
/// assert_eq!(ledger.find("JJBEA10123450000007")?.len(), 1);
/// assert!(ledger.find("JJBEA10123450000008")?.is_empty());
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ledger {
    path: PathBuf,
}

impl Ledger {
    /// The ledger in this file, which is created when numbers are first recorded.
    pub fn at(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into() }
    }

    /// The ledger `mailid/ledger.sqlite` in the user's data folder.
    pub fn of_user() -> Result<Self> {
        let folder = state::user_folder("XDG_DATA_HOME", ".local/share").ok_or_else(|| {
            Error::usage(phrase!(
                "this user has no data folder; name a --ledger FILE"
            ))
        })?;
        Ok(Self::at(folder.join("ledger.sqlite")))
    }

    /// The ledger's file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Says so if the ledger does not exist yet, since a mistyped path starts counting afresh.
    pub(crate) fn note_if_new(&self) -> Option<Finding> {
        match self.path.try_exists() {
            Ok(false) => Some(Finding::of(&kind::LEDGER_IS_NEW).file(self.path.display())),
            Ok(true) | Err(_) => None,
        }
    }
}
