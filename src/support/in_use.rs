//! Files that another program holds open, which on Windows keeps us from using them.
//!
//! A virus scanner or an indexer lets go within moments, so each step is tried for a while. Excel
//! and Acrobat do not, and the error then says to close the file.

use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, Instant};
use std::{io, thread};

use crate::finding::is_in_use;

const PATIENCE: Duration = Duration::from_secs(3);
const PAUSE: Duration = Duration::from_millis(50);

/// What those who open a file after us may do with it.
#[derive(Clone, Copy)]
enum Sharing {
    Nothing,
    AllButWriting,
}

/// Runs `step` until no other program is in its way, or patience runs out.
pub(crate) fn patiently<T>(step: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    retry(is_in_use, step)
}

/// Like [`patiently`], for renaming and removing. Windows refuses those as "access denied" when
/// the file to replace is open, or any file within a folder.
pub(crate) fn insistently<T>(step: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    retry(|error| is_in_use(error) || may_be_in_use(error), step)
}

/// Renames a file or folder. A file that has the new name is replaced.
pub(crate) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    insistently(|| fs::rename(from, to)).map_err(|error| {
        if !may_be_in_use(&error) {
            return error;
        }
        let truer = open_with(to, Sharing::Nothing).err();
        truer.filter(is_in_use).unwrap_or(error)
    })
}

/// Fails while a program has the file open for writing. Only Windows tells.
pub(crate) fn await_writers(path: &Path) -> io::Result<()> {
    patiently(|| open_with(path, Sharing::AllButWriting)).map(drop)
}

/// Opens a file that serves only to be locked. Windows may refuse to truncate a locked one.
pub(crate) fn open_lock_file(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create(true).truncate(false);
    patiently(|| options.open(path))
}

fn may_be_in_use(error: &io::Error) -> bool {
    cfg!(windows) && error.kind() == io::ErrorKind::PermissionDenied
}

fn retry<T>(
    may_pass: impl Fn(&io::Error) -> bool,
    mut step: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    let start = Instant::now();
    loop {
        match step() {
            Err(error) if may_pass(&error) && start.elapsed() < PATIENCE => thread::sleep(PAUSE),
            outcome => return outcome,
        }
    }
}

/// Fails if another program does already what we would not share.
#[cfg(windows)]
fn open_with(path: &Path, sharing: Sharing) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;

    const FILE_SHARE_READ: u32 = 1;
    const FILE_SHARE_DELETE: u32 = 4;

    let mode = match sharing {
        Sharing::Nothing => 0,
        Sharing::AllButWriting => FILE_SHARE_READ | FILE_SHARE_DELETE,
    };
    File::options().read(true).share_mode(mode).open(path)
}

#[cfg(not(windows))]
fn open_with(path: &Path, _: Sharing) -> io::Result<File> {
    File::open(path)
}
