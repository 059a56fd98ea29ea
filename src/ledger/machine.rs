//! The folder of the ledger that all accounts of a computer share, and their right to write there.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::finding::{Error, IoContext, Result, phrase};
use crate::support::staged;

const FOLDER_VARIABLE: &str = "MAILID_MACHINE_FOLDER";

pub(super) fn folder() -> Result<PathBuf> {
    let named = env::var_os(FOLDER_VARIABLE).filter(|value| !value.is_empty());
    let Some(folder) = named.map(PathBuf::from) else {
        return Ok(system::usual_folder());
    };

    // A relative folder would mean another ledger in each working folder.
    if !folder.is_absolute() {
        return Err(Error::usage(phrase!(
            "MAILID_MACHINE_FOLDER is {file}; give the folder's full path",
            file = folder.display()
        )));
    }
    Ok(folder)
}

/// A ledger that this account may not even look for counts as there, so that none falls back.
pub(super) fn may_exist(ledger: &Path) -> bool {
    match fs::symlink_metadata(ledger) {
        Ok(_) => true,
        Err(error) => !matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory),
    }
}

/// Makes `folder` if need be, and lets the other accounts write in it. SQLite keeps its journal
/// beside the ledger, so the right to the file alone is not enough.
pub(super) fn prepare_folder(folder: &Path) -> Result<()> {
    let is_new = !folder.is_dir();
    fs::create_dir_all(folder).on("create", folder)?;
    system::open_folder(folder, is_new).on("write", folder)
}

/// Lets those who may write in the folder of `file` write in that too.
pub(super) fn open_file(file: &Path) -> Result<()> {
    system::open_file(file).on("write", file)
}

/// Adds the remedy, if `error` says that this account lacks the right to the `ledger`.
pub(super) fn with_remedy(error: Error, ledger: &Path) -> Error {
    let is_refusal = |source: &io::Error| {
        matches!(
            source.kind(),
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem
        )
    };
    if !matches!(&error, Error::Io { source, .. } if is_refusal(source)) {
        return error;
    }

    let file = ledger.display();
    Error::usage(if cfg!(windows) {
        phrase!(
            "this account may not write the shared ledger {file}\n  remedy: run `mailid ledger --share` once in a command prompt that is opened with Run as administrator",
            file
        )
    } else {
        phrase!(
            "this account may not write the shared ledger {file}\n  remedy: as root, run `{name}` with this account's name for ACCOUNT; then log in again",
            file,
            name = commands_to_admit(ledger)
        )
    })
}

/// They leave alone whatever else is in the folder, such as a hot folder.
fn commands_to_admit(ledger: &Path) -> String {
    let quoted = |path: &Path| format!("'{}'", path.to_string_lossy().replace('\'', r"'\''"));
    let (folder, file) = (quoted(staged::folder_of(ledger)), quoted(ledger));

    let mut commands = format!(
        "groupadd -f mailid; usermod -aG mailid ACCOUNT; install -d -m 2775 -g mailid {folder}"
    );
    if may_exist(ledger) {
        commands += &format!("; chgrp mailid {file}; chmod g+rw {file}");
    }
    commands
}

#[cfg(unix)]
mod system {
    use std::fs::{self, Permissions};
    use std::io;
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::path::{Path, PathBuf};

    use crate::support::staged;

    /// The group may do all, and new files belong to it (setgid), whoever makes them.
    const FOR_GROUP: u32 = 0o2070;
    /// So that `print` warns of numbers in use in every account.
    const OTHERS_MAY_LOOK: u32 = 0o005;
    const READ_AND_WRITE: u32 = 0o666;
    const PERMISSION_BITS: u32 = 0o7777;

    pub fn usual_folder() -> PathBuf {
        "/var/lib/mailid".into()
    }

    /// Whom an administrator has kept out of an existing folder stays out.
    pub fn open_folder(folder: &Path, is_new: bool) -> io::Result<()> {
        let for_others = if is_new { OTHERS_MAY_LOOK } else { 0 };
        add_permissions(folder, FOR_GROUP | for_others)
    }

    /// The umask has no say. SQLite gives each journal the permissions of its ledger.
    pub fn open_file(file: &Path) -> io::Result<()> {
        // Any account of the group could have put a link to some other file here.
        if file.is_symlink() {
            return Ok(());
        }
        let folder = fs::metadata(staged::folder_of(file))?;
        add_permissions(file, folder.mode() & READ_AND_WRITE)
    }

    /// Only its owner may change a file's permissions, so nothing is asked that is not needed.
    fn add_permissions(path: &Path, wanted: u32) -> io::Result<()> {
        let present = fs::metadata(path)?.mode() & PERMISSION_BITS;
        if present & wanted == wanted {
            return Ok(());
        }
        fs::set_permissions(path, Permissions::from_mode(present | wanted))
    }
}

#[cfg(not(unix))]
mod system {
    use std::path::{Path, PathBuf};
    use std::process::Command;
    use std::{env, io};

    /// The group Users by its SID, since its name follows the language of Windows. It may modify
    /// (M) the folder, and the files (OI) and folders (CI) in it.
    const USERS_MAY_MODIFY: &str = "*S-1-5-32-545:(OI)(CI)M";

    pub fn usual_folder() -> PathBuf {
        folder_in("ProgramData", r"C:\ProgramData").join("mailid")
    }

    /// By default, only its maker may change a file in ProgramData.
    pub fn open_folder(folder: &Path, _is_new: bool) -> io::Result<()> {
        let icacls = folder_in("SystemRoot", r"C:\Windows").join(r"System32\icacls.exe");
        let mut command = Command::new(icacls);
        command.arg(folder).args(["/grant", USERS_MAY_MODIFY]);

        if !command.output()?.status.success() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        Ok(())
    }

    /// A file inherits the rights of its folder.
    pub fn open_file(_: &Path) -> io::Result<()> {
        Ok(())
    }

    fn folder_in(variable: &str, usual: &str) -> PathBuf {
        let folder = env::var_os(variable).map(PathBuf::from);
        let folder = folder.filter(|folder| folder.is_absolute());
        folder.unwrap_or_else(|| usual.into())
    }
}
