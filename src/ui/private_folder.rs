//! The folder that only this user can open, and that goes when the server does.

use std::fs::{self, File};
use std::path::Path;
use std::{env, io};

use tempfile::TempDir;

const PREFIX: &str = "mailid-ui-";

/// Locked for as long as its server lives.
const SIGN_OF_LIFE: &str = "in-use";

pub struct PrivateFolder {
    // First, since Windows removes no folder with an open file in it.
    sign_of_life: File,
    folder: TempDir,
}

impl PrivateFolder {
    /// On Windows, the folder for temporary files is the user's own already.
    pub fn create() -> io::Result<Self> {
        let _ = remove_abandoned();

        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix(PREFIX).tempdir()?;

        // It gets its name only once it is locked, or a server that starts meanwhile would sweep it.
        let unnamed = folder.path().join("starting");
        let sign_of_life = File::create_new(&unnamed)?;
        if sign_of_life.lock().is_ok() {
            fs::rename(unnamed, folder.path().join(SIGN_OF_LIFE))?;
        }
        Ok(Self {
            sign_of_life,
            folder,
        })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn remove(self) -> io::Result<()> {
        drop(self.sign_of_life);
        match self.folder.close() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            other => other,
        }
    }
}

/// A server that was killed, or whose window was closed, has left its addresses behind.
fn remove_abandoned() -> io::Result<()> {
    for entry in fs::read_dir(env::temp_dir())?.flatten() {
        let is_ours = entry.file_name().to_string_lossy().starts_with(PREFIX)
            && entry.file_type().is_ok_and(|kind| kind.is_dir());
        if is_ours && is_unlocked(&entry.path().join(SIGN_OF_LIFE)) {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
    Ok(())
}

fn is_unlocked(path: &Path) -> bool {
    path.is_file() && File::open(path).is_ok_and(|file| file.try_lock().is_ok())
}
