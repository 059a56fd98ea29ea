//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};
use std::thread::{self, JoinHandle};

use tempfile::TempPath;

use super::{in_use, windows_names};
use crate::finding::{IoContext, Result, phrase};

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
    unsynced_bytes: usize,
    background_sync: Option<JoinHandle<io::Result<()>>>,
}

impl Staged {
    pub fn create(target: &Path) -> Result<Self> {
        if cfg!(windows) {
            refuse_for_windows(target).on("create", target)?;
        }

        let opened = if is_device(target) {
            Self::in_place(target)
        } else {
            Self::beside(target)
        };
        opened.on("create", target)
    }

    fn in_place(target: &Path) -> io::Result<Self> {
        let file = File::options().write(true).open(target)?;
        Ok(Self::new(file, None, target.into()))
    }

    fn beside(target: &Path) -> io::Result<Self> {
        // Renaming over a link would replace the link, not the file that it names.
        let target = if target.is_symlink() {
            fs::canonicalize(target)?
        } else {
            target.into()
        };

        let (file, temporary) = temporary_beside(&target)?;
        #[cfg(unix)]
        take_over_permissions(&file, &target);
        Ok(Self::new(file, Some(temporary), target))
    }

    fn new(file: File, temporary: Option<TempPath>, target: PathBuf) -> Self {
        Self {
            file,
            pending: Pending { temporary, target },
            unsynced_bytes: 0,
            background_sync: None,
        }
    }

    pub fn target(&self) -> &Path {
        &self.pending.target
    }

    /// Forces the data to disk and closes the file.
    pub fn finish(mut self) -> Result<Pending> {
        if !self.pending.is_in_place() {
            let last_sync = self.file.sync_all();
            let earlier_sync = self.await_background_sync();
            last_sync.and(earlier_sync).on("write", self.target())?;
        }
        Ok(self.pending)
    }

    pub fn commit(self) -> Result<()> {
        self.finish()?.commit()
    }

    fn is_sync_due(&self) -> bool {
        self.unsynced_bytes >= BYTES_BEFORE_SYNC
            && !self.pending.is_in_place()
            && self
                .background_sync
                .as_ref()
                .is_none_or(JoinHandle::is_finished)
    }

    fn sync_in_background(&mut self) -> io::Result<()> {
        self.await_background_sync()?;

        let file = self.file.try_clone()?;
        // Without a thread, the last sync does it all.
        self.background_sync = thread::Builder::new().spawn(move || file.sync_data()).ok();
        self.unsynced_bytes = 0;
        Ok(())
    }

    /// The system reports a failed write to one sync only, so none of their results may be lost.
    fn await_background_sync(&mut self) -> io::Result<()> {
        let Some(sync) = self.background_sync.take() else {
            return Ok(());
        };
        sync.join()
            .unwrap_or_else(|_| Err(io::ErrorKind::Other.into()))
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_sync_due() {
            self.sync_in_background()?;
        }

        let written = self.file.write(bytes)?;
        self.unsynced_bytes += written;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// A complete file on disk that still lacks its name.
pub(crate) struct Pending {
    /// `None` for a device or pipe, which is written in place.
    temporary: Option<TempPath>,
    target: PathBuf,
}

impl Pending {
    /// Gives the file its name.
    pub fn commit(self) -> Result<()> {
        let Some(temporary) = self.temporary else {
            return Ok(());
        };

        in_use::rename(&temporary, &self.target).on("write", &self.target)?;
        leave(temporary);
        sync_folder(folder_of(&self.target));
        Ok(())
    }

    /// Gives the file its name unless another file has it. Returns whether it did.
    pub fn commit_if_new(self) -> Result<bool> {
        let Some(temporary) = self.temporary else {
            return Ok(false);
        };

        match in_use::insistently(|| rename_if_new(&temporary, &self.target)) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => return Ok(false),
            other => other.on("write", &self.target)?,
        }
        leave(temporary);
        sync_folder(folder_of(&self.target));
        Ok(true)
    }

    /// Where the file is until it gets its name.
    pub fn path(&self) -> &Path {
        self.temporary.as_deref().unwrap_or(&self.target)
    }

    /// The name that it is to get; `None` for a device or pipe.
    pub fn target(&self) -> Option<&Path> {
        self.temporary.as_ref().map(|_| self.target.as_path())
    }

    fn is_in_place(&self) -> bool {
        self.temporary.is_none()
    }
}

/// Whether `path` names something other than an ordinary file, such as a printer's port or a pipe.
pub(crate) fn is_device(path: &Path) -> bool {
    (cfg!(windows) && windows_names::is_meant_as_device(path))
        || fs::metadata(path).is_ok_and(|existing| !existing.is_file())
}

/// Windows would call a folder "access denied", and send `nul.pdf` nowhere without a word.
fn refuse_for_windows(target: &Path) -> io::Result<()> {
    if windows_names::is_meant_as_device(target) {
        return Ok(());
    }

    let name = target.file_name().unwrap_or_default().to_string_lossy();
    let objection = if target.is_dir() || target.to_string_lossy().ends_with(path::is_separator) {
        Some(phrase!("it is a folder; add the name of a file"))
    } else {
        windows_names::objection(&name)
    };
    match objection {
        Some(reason) => Err(io::Error::new(
            io::ErrorKind::InvalidFilename,
            reason.to_string(),
        )),
        None => Ok(()),
    }
}

fn rename_if_new(from: &Path, to: &Path) -> io::Result<()> {
    // Unlike the standard library, tempfile leaves it to us to get past 260 characters on Windows.
    let of_any_length = |path: &Path| {
        let verbatim = if cfg!(windows) { resolved(path) } else { None };
        verbatim.unwrap_or_else(|| path.into())
    };

    let mut file = TempPath::try_from_path(of_any_length(from))?;
    file.disable_cleanup(true);
    Ok(file.persist_noclobber(of_any_length(to))?)
}

/// Lets go of a temporary name without removing what has it.
pub(super) fn leave(mut temporary: TempPath) {
    temporary.disable_cleanup(true);
}

/// An empty file in the folder of `target`.
pub(super) fn temporary_beside(target: &Path) -> io::Result<(File, TempPath)> {
    let temporary = tempfile::Builder::new()
        .prefix(".mailid-")
        .suffix(UNFINISHED_SUFFIX)
        .make_in(folder_of(target), |path| File::create_new(path))?;
    Ok(temporary.into_parts())
}

/// Gives `file` the owner, group and mode of the `earlier` one, as far as we may and the file
/// system has them.
#[cfg(unix)]
fn take_over_permissions(file: &File, earlier: &Path) {
    use std::os::unix::fs::{MetadataExt, fchown};

    if let Ok(earlier) = fs::metadata(earlier) {
        let _ = fchown(file, None, Some(earlier.gid()));
        let _ = file.set_permissions(earlier.permissions());
        let _ = fchown(file, Some(earlier.uid()), None);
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
    if let Ok(folder) = File::open(folder) {
        let _ = folder.sync_all();
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// Whether two paths name one file, which need not exist yet.
pub(crate) fn same_file(a: &Path, b: &Path) -> bool {
    identity(a).is_some_and(|a| Some(a) == identity(b))
}

fn identity(path: &Path) -> Option<PathBuf> {
    if !cfg!(windows) {
        return resolved(path);
    }

    // Some drives cannot resolve a path, and capitals make no other name.
    let whole = resolved(path).or_else(|| path::absolute(path).ok())?;
    Some(whole.to_string_lossy().to_lowercase().into())
}

/// `path` without links and detours; `None` if not even its folder exists.
fn resolved(path: &Path) -> Option<PathBuf> {
    if let Ok(existing) = fs::canonicalize(path) {
        return Some(existing);
    }

    let folder = fs::canonicalize(folder_of(path)).ok()?;
    Some(folder.join(path.file_name()?))
}
