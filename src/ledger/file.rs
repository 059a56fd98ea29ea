//! Where a ledger lies, and whose it is.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::row::HoldingRow;
use super::store::{self, Store};
use super::{machine, membership};
use crate::finding::{Error, Finding, IoContext, Result, kind, phrase};
use crate::support::{staged, state};

const FILE_NAME: &str = "ledger.sqlite";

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
    scope: Scope,
}

#[derive(Clone, Debug)]
enum Scope {
    Named,
    Account,
    /// With the place of this account's ledger, whose holdings count too.
    Machine {
        own: Option<PathBuf>,
    },
}

impl Ledger {
    /// The ledger in this file, which is created when numbers are first recorded.
    pub fn at(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            scope: Scope::Named,
        }
    }

    /// The ledger `mailid/ledger.sqlite` in the user's data folder. Other accounts do not see it,
    /// so prefer [`Ledger::by_default`].
    pub fn of_user() -> Result<Self> {
        let path = path_of_user().ok_or_else(|| {
            Error::usage(phrase!(
                "this user has no data folder; name a --ledger FILE"
            ))
        })?;
        let scope = Scope::Account;
        Ok(Self { path, scope })
    }

    /// The ledger that all accounts of this computer share: `ledger.sqlite` in
    /// `%ProgramData%\mailid` or `/var/lib/mailid`, or in the folder that the environment variable
    /// `MAILID_MACHINE_FOLDER` names. [`Ledger::share`] makes it.
    ///
    /// What [`Ledger::of_user`] holds counts as held here too, and is copied when numbers are next
    /// recorded.
    pub fn of_machine() -> Result<Self> {
        let path = machine::folder()?.join(FILE_NAME);
        let own = path_of_user();
        let scope = Scope::Machine { own };
        Ok(Self { path, scope })
    }

    /// The ledger of a job that names none: [`Ledger::of_machine`] if that exists, else
    /// [`Ledger::of_user`].
    ///
    /// # Errors
    ///
    /// Also if this account has used a shared ledger that is gone.
    pub fn by_default() -> Result<Self> {
        let shared = Self::of_machine()?;
        if machine::may_exist(&shared.path) {
            return Ok(shared);
        }

        let own = Self::of_user()?;
        membership::refuse_falling_back(&own.path)?;
        Ok(own)
    }

    /// The ledger's file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Says so if the ledger does not exist yet, since a mistyped path starts counting afresh.
    pub(crate) fn note_if_new(&self) -> Option<Finding> {
        let kind = match self.scope {
            Scope::Account => &kind::ACCOUNTS_LEDGER_IS_NEW,
            Scope::Named | Scope::Machine { .. } => &kind::LEDGER_IS_NEW,
        };
        match self.path.try_exists() {
            Ok(false) => Some(Finding::of(kind).file(self.path.display())),
            Ok(true) | Err(_) => None,
        }
    }
}

/// The shared ledger and the account's.
impl Ledger {
    /// For the shared ledger: this account's own, if it has one.
    pub(super) fn own_beside(&self) -> Result<Option<&Path>> {
        let Scope::Machine { own: Some(own) } = &self.scope else {
            return Ok(None);
        };
        let exists = match own.try_exists() {
            // The home of a service's account may be /dev/null.
            Err(error) if error.kind() == ErrorKind::NotADirectory => false,
            other => other.on("read", own)?,
        };
        Ok((exists && !staged::same_file(own, &self.path)).then_some(own))
    }

    pub(super) fn record_membership(&self) {
        if let Scope::Machine { own: Some(own) } = &self.scope {
            membership::record(own, &self.path);
        }
    }

    /// The warning if this ledger, which has these `rows`, goes on beside the shared one.
    pub(super) fn warning_if_apart(&self, rows: &[HoldingRow]) -> Option<Finding> {
        let shared = Self::of_machine().ok()?;
        if !machine::may_exist(&shared.path) || staged::same_file(&shared.path, &self.path) {
            return None;
        }

        // A shop may well keep a ledger apart, but not one that it has shared.
        let has_copy = |row: &HoldingRow, copies: &[HoldingRow]| {
            let mut alike = copies.iter().filter(|it| it.fingerprint == row.fingerprint);
            alike.any(|copy| copy.numbers() == row.numbers())
        };
        let is_taken_over = || {
            let copies = Store::peek(&shared.path).and_then(|store| store.rows());
            copies.is_ok_and(|copies| rows.first().is_some_and(|row| has_copy(row, &copies)))
        };

        let kind = match self.scope {
            Scope::Account => &kind::LEDGER_IS_APART,
            Scope::Named if is_taken_over() => &kind::LEDGER_WAS_TAKEN_OVER,
            Scope::Named | Scope::Machine { .. } => return None,
        };
        Some(Finding::of(kind).file(self.path.display()))
    }

    /// Creates the ledger if need be, and waits until no other run is writing.
    pub(super) fn open_for_writing(&self) -> Result<Store<'_>> {
        let path = self.path();
        match self.scope {
            Scope::Named | Scope::Account => Store::write(path),
            Scope::Machine { .. } => {
                open_shared(path).map_err(|error| machine::with_remedy(error, path))
            }
        }
    }
}

fn path_of_user() -> Option<PathBuf> {
    Some(state::user_folder("XDG_DATA_HOME", ".local/share")?.join(FILE_NAME))
}

/// It appears with its rights, so that no other account is refused for a moment.
fn open_shared(path: &Path) -> Result<Store<'_>> {
    if !path.try_exists().on("read", path)? {
        machine::prepare_folder(staged::folder_of(path))?;
        let pending = store::stage_empty(path)?;
        machine::open_file(pending.path())?;
        pending.commit_if_new()?;
    }

    let store = Store::write(path)?;
    store.prove_writable()?;
    Ok(store)
}
