//! Collecting bpost's files. Nothing is overwritten, and nothing deleted on the strength of a name.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use sha2::{Digest, Sha256};

use super::event::{Tell, TransferEvent};
use super::ftp::{Download, Session};
use crate::finding::{Finding, Findings, IoContext, Result, kind};
use crate::support::staged::{self, Staged};

const RESPONSES_FOLDER: &str = "responses";
const LONGEST_NAME: usize = 200;
/// Windows takes these for devices, whatever digits and extension follow.
const DEVICE_NAMES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "COM", "LPT"];

/// What becomes of a file on the server once an identical copy is on disk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ServerCopy {
    Keep,
    Delete,
}

pub(super) struct Collector<'a> {
    pub session: &'a mut Session,
    pub folder: &'a Path,
    pub server_copy: ServerCopy,
    /// Gets the reason for each file that is passed over.
    pub findings: &'a mut Findings,
    pub tell: Tell<'a>,
}

/// A file on the server.
struct RemoteFile<'a> {
    name: &'a str,
    /// `None` if the server does not tell.
    size: Option<u64>,
}

/// Whether the folder holds what the server holds under one name.
enum LocalCopy {
    Identical,
    Lacking(Finding),
}

impl Collector<'_> {
    pub fn collect_all(&mut self) -> Result<()> {
        self.session.enter(RESPONSES_FOLDER)?;
        let listing = self.session.names();
        let mut names = listing.on("list the server's folder", RESPONSES_FOLDER)?;
        names.retain(|name| !staged::is_unfinished(name) && name != "." && name != "..");
        names.sort();

        for name in &names {
            if is_plain_name(name) {
                self.collect(name)?;
            } else {
                self.findings
                    .push(Finding::of(&kind::ODD_NAME_ON_SERVER).quoting(name));
            }
        }
        Ok(())
    }

    fn collect(&mut self, name: &str) -> Result<()> {
        let size = self.session.size(name).on("collect", name)?;
        let remote = RemoteFile { name, size };
        let target = self.folder.join(name);

        let copy = match fs::symlink_metadata(&target) {
            // The same name and size will do, as long as nothing is deleted.
            Ok(ours) if Some(ours.len()) == size && self.server_copy == ServerCopy::Keep => {
                return Ok(());
            }
            Ok(_) => self.compare(&remote, &target)?,
            Err(_) => self.download(&remote, &target)?,
        };

        if let LocalCopy::Lacking(reason) = copy {
            self.findings.push(reason);
        } else if self.server_copy == ServerCopy::Delete {
            self.session
                .delete(name)
                .on("delete the server's copy of", name)?;
            (self.tell)(TransferEvent::Deleted(&target));
        }
        Ok(())
    }

    fn download(&mut self, remote: &RemoteFile<'_>, target: &Path) -> Result<LocalCopy> {
        let mut file = Staged::create(target)?;
        if let Some(reason) = self.fetch(remote, &mut file)? {
            return Ok(LocalCopy::Lacking(reason));
        }

        file.commit()?;
        (self.tell)(TransferEvent::Collected(target));
        Ok(LocalCopy::Identical)
    }

    fn compare(&mut self, remote: &RemoteFile<'_>, target: &Path) -> Result<LocalCopy> {
        let mut theirs = Checksum::default();
        if let Some(reason) = self.fetch(remote, &mut theirs)? {
            return Ok(LocalCopy::Lacking(reason));
        }

        let mut ours = Checksum::default();
        let mut file = File::open(target).on("read", target)?;
        io::copy(&mut file, &mut ours).on("read", target)?;

        if theirs.0.finalize() == ours.0.finalize() {
            return Ok(LocalCopy::Identical);
        }
        let finding = Finding::of(&kind::COLLECTED_NAME_TAKEN).file(target.display());
        Ok(LocalCopy::Lacking(finding))
    }

    /// Copies the file, or returns why the server does not hand it over.
    fn fetch(&mut self, remote: &RemoteFile<'_>, to: &mut impl Write) -> Result<Option<Finding>> {
        let name = remote.name;
        let download = self.session.get(name, remote.size, to);

        Ok(match download.on("collect", name)? {
            Download::Whole => None,
            Download::NoFile => Some(Finding::of(&kind::WITHHELD_BY_SERVER).quoting(name)),
            Download::Refused(reply) => Some(
                Finding::of(&kind::REFUSED_BY_SERVER)
                    .file(name)
                    .value(reply),
            ),
        })
    }
}

/// Whether `name` is an ordinary file of the folder that it is joined to, on any system.
fn is_plain_name(name: &str) -> bool {
    let is_allowed = |letter: char| letter.is_alphanumeric() || "._- ()+".contains(letter);

    name.len() <= LONGEST_NAME
        && name.starts_with(char::is_alphanumeric)
        && name.chars().all(is_allowed)
        && !name.ends_with(['.', ' '])
        && !is_device(name)
}

fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end();
    let letters = stem.trim_end_matches(|letter: char| letter.is_ascii_digit());
    DEVICE_NAMES
        .iter()
        .any(|device| device.eq_ignore_ascii_case(letters))
}

/// Takes in a file without keeping it.
#[derive(Default)]
struct Checksum(Sha256);

impl Write for Checksum {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remote_name_cannot_leave_the_folder() {
        assert!(is_plain_name(
            "MID_0200_4242_SPRING2027_270104093000_2RS.XML.ZIP"
        ));
        for name in [
            "../a",
            "a/../../b",
            "/a",
            "a\\b",
            "C:a",
            ".hidden",
            "nul.xml",
            "a\nb",
            "",
        ] {
            assert!(!is_plain_name(name), "{name}");
        }
    }
}
