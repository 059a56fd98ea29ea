//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};

use tempfile::TempPath;

use crate::finding::{IoContext, Result};

/// Ends the name of every unfinished file, so that no hot folder takes it for output.
pub(crate) const UNFINISHED_SUFFIX: &str = ".TMP";

/// Sending this much to disk while the rest is made leaves little to wait for at the end.
const BYTES_BEFORE_SYNC: usize = 4 << 20;

/// Whether `name` says that its file is still being written, by us or by an FTP program.
pub(crate) fn is_unfinished(name: &str) -> bool {
    name.to_ascii_uppercase().ends_with(UNFINISHED_SUFFIX)
}

/// A file being written beside its target. Dropping it removes it and keeps any earlier file.
pub(crate) struct Staged {
    file: File,
    pending: Pending,
    unsynced: usize,
    syncing: Option<JoinHandle<io::Result<()>>>,
}

/// A complete file on disk that still lacks its name.
pub(crate) struct Pending {
    /// `None` for a device or pipe, which is written in place.
    temporary: Option<TempPath>,
    target: PathBuf,
}

impl Staged {
    pub fn create(target: &Path) -> Result<Self> {
        Self::open(target).on("create", target)
    }

    fn open(target: &Path) -> io::Result<Self> {
        if fs::metadata(target).is_ok_and(|existing| !existing.is_file()) {
            let file = File::options().write(true).open(target)?;
            return Ok(Self::new(
                file,
                Pending {
                    temporary: None,
                    target: target.into(),
                },
            ));
        }
        // Renaming over a link would replace the link, not the file that it names.
        let target = if target.is_symlink() {
            fs::canonicalize(target)?
        } else {
            target.into()
        };
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".mailid-")
            .suffix(UNFINISHED_SUFFIX)
            .make_in(folder_of(&target), |path| File::create_new(path))?
            .into_parts();
        Ok(Self::new(
            file,
            Pending {
                temporary: Some(temporary),
                target,
            },
        ))
    }

    fn new(file: File, pending: Pending) -> Self {
        Self {
            file,
            pending,
            unsynced: 0,
            syncing: None,
        }
    }

    fn sync_in_background(&mut self) -> io::Result<()> {
        self.join_sync()?;
        let file = self.file.try_clone()?;
        // Without a thread, the last sync does it all.
        self.syncing = thread::Builder::new().spawn(move || file.sync_data()).ok();
        self.unsynced = 0;
        Ok(())
    }

    /// The system reports a failed write to one sync only, so none of their results may be lost.
    fn join_sync(&mut self) -> io::Result<()> {
        let joined = self.syncing.take().map_or(Ok(Ok(())), JoinHandle::join);
        joined.unwrap_or_else(|_| Err(io::ErrorKind::Other.into()))
    }

    pub fn target(&self) -> &Path {
        &self.pending.target
    }

    /// Forces the data to disk and closes the file.
    pub fn finish(mut self) -> Result<Pending> {
        if self.pending.temporary.is_some() {
            self.file
                .sync_all()
                .and(self.join_sync())
                .on("write", &self.pending.target)?;
        }
        Ok(self.pending)
    }

    pub fn commit(self) -> Result<()> {
        self.finish()?.commit()
    }
}

impl Pending {
    /// Gives the file its name.
    pub fn commit(self) -> Result<()> {
        let Some(temporary) = self.temporary else {
            return Ok(());
        };
        temporary.persist(&self.target).on("write", &self.target)?;
        sync_folder(folder_of(&self.target));
        Ok(())
    }

    /// Gives the file its name unless another file has it. Returns whether it did.
    pub fn commit_if_new(self) -> Result<bool> {
        let Some(temporary) = self.temporary else {
            return Ok(false);
        };
        match temporary.persist_noclobber(&self.target) {
            Err(failure) if failure.error.kind() == io::ErrorKind::AlreadyExists => {
                return Ok(false);
            }
            result => result.on("write", &self.target)?,
        }
        sync_folder(folder_of(&self.target));
        Ok(true)
    }

    /// Where the file is until it gets its name.
    pub fn path(&self) -> &Path {
        self.temporary.as_deref().unwrap_or(&self.target)
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.unsynced >= BYTES_BEFORE_SYNC
            && self.pending.temporary.is_some()
            && self.syncing.as_ref().is_none_or(JoinHandle::is_finished)
        {
            self.sync_in_background()?;
        }
        self.file
            .write(bytes)
            .inspect(|written| self.unsynced += written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Writes a whole file, or leaves the earlier one.
pub(crate) fn write_whole(target: &Path, bytes: &[u8]) -> Result<()> {
    let mut staged = Staged::create(target)?;
    staged.write_all(bytes).on("write", target)?;
    staged.commit()
}

/// Makes a rename survive a power cut, on the systems that can open a folder.
pub(crate) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Whether two paths name one file, which need not exist yet.
pub(crate) fn same_file(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| {
        let in_folder = || {
            Some(
                fs::canonicalize(folder_of(path))
                    .ok()?
                    .join(path.file_name()?),
            )
        };
        fs::canonicalize(path).ok().or_else(in_folder)
    };
    resolved(a).is_some_and(|a| Some(a) == resolved(b))
}
