//! Uploading requests and collecting what bpost sends back, in one connection.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use sha2::{Digest, Sha256};

use super::ftp::Session;
use super::{Host, ftp, pace};
use crate::exchange::file_name::FileName;
use crate::exchange::{Document, Syntax, file_name};
use crate::finding::{Error, Finding, Findings, IoContext, Result};
use crate::input::Input;
use crate::ledger::runs::Run;
use crate::ledger::{claims, runs};
use crate::print::PrintJob;
use crate::support::staged;
use crate::support::staged::{Staged, UNFINISHED_SUFFIX};
use crate::table::TableOptions;

const FTP_PORT: u16 = 21;

/// One connection to bpost's file server, which uploads, collects or does both.
///
/// It has been tried against an FTPS server of our own, not against bpost's.
#[derive(Clone)]
pub struct TransferJob {
    host: String,
    user: String,
    password: String,
    ca_file: Option<PathBuf>,
    plain_ftp: bool,
    interval: Duration,
    wait: bool,
    requests: Vec<PathBuf>,
    model: PrintJob,
    folder: Option<PathBuf>,
    delete: bool,
}

/// A step of a [`TransferJob`], told as soon as it is done so that a later failure cannot hide it.
#[derive(Debug)]
#[non_exhaustive]
pub enum TransferEvent<'a> {
    /// This request is on the server under its final name.
    Uploaded(&'a Path),
    /// This file is new, whole and on disk.
    Collected(&'a Path),
    /// The server's copy of this file is deleted.
    Deleted(&'a Path),
}

impl fmt::Display for TransferEvent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uploaded(path) => write!(f, "uploaded {}", path.display()),
            Self::Collected(path) => write!(f, "collected {}", path.display()),
            Self::Deleted(path) => write!(f, "deleted {} from the server", name_of(path)),
        }
    }
}

impl TransferJob {
    /// Logs in to `host`, which is `HOST` or `HOST:PORT`; the port defaults to 21.
    pub fn new(
        host: impl Into<String>,
        user: impl Into<String>,
        password: impl Into<String>,
    ) -> Self {
        Self {
            host: host.into(),
            user: user.into(),
            password: password.into(),
            ca_file: None,
            plain_ftp: false,
            interval: pace::BPOST_INTERVAL,
            wait: false,
            requests: Vec::new(),
            model: PrintJob::default(),
            folder: None,
            delete: false,
        }
    }

    /// Trusts the certificates in this PEM file instead of the system's.
    #[must_use]
    pub fn ca_file(self, path: impl AsRef<Path>) -> Self {
        Self {
            ca_file: Some(path.as_ref().into()),
            ..self
        }
    }

    /// Whether to do without TLS, which shows the password and the addresses to the network.
    #[must_use]
    pub fn plain_ftp(self, plain_ftp: bool) -> Self {
        Self { plain_ftp, ..self }
    }

    /// The least time between two connections to the host. The default is bpost's five minutes.
    #[must_use]
    pub fn interval(self, interval: Duration) -> Self {
        Self { interval, ..self }
    }

    /// Whether to wait out the interval, instead of failing with [`io::ErrorKind::WouldBlock`].
    #[must_use]
    pub fn wait(self, wait: bool) -> Self {
        Self { wait, ..self }
    }

    /// Adds a request to upload. All are checked before connecting.
    #[must_use]
    pub fn upload(mut self, request: impl AsRef<Path>) -> Self {
        self.requests.push(request.as_ref().into());
        self
    }

    /// Checks the requests with the options of `model`, such as the template that will print them.
    #[must_use]
    pub fn check_as(self, model: PrintJob) -> Self {
        Self { model, ..self }
    }

    /// Copies what is new in the server's `responses` into `folder`.
    #[must_use]
    pub fn collect(self, folder: impl AsRef<Path>) -> Self {
        Self {
            folder: Some(folder.as_ref().into()),
            ..self
        }
    }

    /// Whether to delete each file from the server once an identical copy is on disk.
    #[must_use]
    pub fn delete_collected(self, delete: bool) -> Self {
        Self { delete, ..self }
    }

    /// Runs the job, telling each step to `tell`. Returns the warnings.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if a request fails its preflight, and then nothing is uploaded, or if a
    /// file was passed over because its name is taken.
    pub fn run(&self, mut tell: impl FnMut(TransferEvent<'_>)) -> Result<Findings> {
        let host = Host::parse(&self.host, FTP_PORT)?;
        if self.requests.is_empty() && self.folder.is_none() {
            return Err(Error::usage(
                "there is nothing to upload and no folder to collect into",
            ));
        }
        let (mut findings, mut taken) = (Findings::default(), Vec::new());
        for request in &self.requests {
            findings.merge(preflight(request, &self.model, &mut taken)?);
        }
        let mut findings = findings.into_result()?;
        // Whatever can fail without the server comes first: a wasted turn costs five minutes.
        let tls = (!self.plain_ftp)
            .then(|| ftp::trust(self.ca_file.as_deref()))
            .transpose()?;
        if let Some(folder) = &self.folder {
            fs::create_dir_all(folder).on("create", folder)?;
        }
        pace::take_turn(&pace::default_folder()?, &host, self.interval, self.wait)?;
        let mut session = Session::open(&host, tls, &self.user, &self.password)?;
        for request in &self.requests {
            findings.extend(upload(&mut session, request, &mut tell)?);
        }
        if let Some(folder) = &self.folder {
            session.enter("responses")?;
            let mut names = session
                .names()
                .on("list the server's folder", "responses")?;
            names.retain(|name| !staged::is_unfinished(name) && name != "." && name != "..");
            names.sort();
            for name in names {
                findings.extend(self.fetch(&mut session, &name, folder, &mut tell)?);
            }
        }
        session.close();
        findings.into_result()
    }

    /// Collects one file, or says why it stays on the server.
    fn fetch(
        &self,
        session: &mut Session,
        name: &str,
        folder: &Path,
        tell: &mut impl FnMut(TransferEvent<'_>),
    ) -> Result<Option<Finding>> {
        let left = |message| {
            let finding = Finding::warning("not-collected", message).quoting(name);
            Ok(Some(
                finding.fix("if you need it, fetch it with an FTP program"),
            ))
        };
        if !is_plain_name(name) {
            return left("a name on the server is no plain file name");
        }
        let target = folder.join(name);
        let size = session.size(name).on("collect", name)?;
        let held = fs::symlink_metadata(&target).ok().map(|held| held.len());
        if held.is_some() && held == size && !self.delete {
            return Ok(None);
        }
        if held.is_some() {
            // Nothing is overwritten, and nothing deleted on the strength of a name.
            let (mut theirs, mut ours) = (Checksum::default(), Checksum::default());
            if !session.get(name, size, &mut theirs).on("collect", name)? {
                return left("the server withholds a file");
            }
            File::open(&target)
                .and_then(|file| ours.add(file))
                .on("read", &target)?;
            if theirs.0.finalize() != ours.0.finalize() {
                let finding =
                    Finding::error("name-taken", "the server has another file of this name");
                return Ok(Some(
                    finding
                        .file(target.display())
                        .fix("move ours, and collect again"),
                ));
            }
        } else {
            let mut copy = Staged::create(&target)?;
            if !session.get(name, size, &mut copy).on("collect", name)? {
                return left("the server withholds a file");
            }
            copy.commit()?;
            tell(TransferEvent::Collected(&target));
        }
        if self.delete {
            session
                .delete(name)
                .on("delete the server's copy of", name)?;
            tell(TransferEvent::Deleted(&target));
        }
        Ok(None)
    }
}

/// Leaves the password out.
impl fmt::Debug for TransferJob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("TransferJob");
        shown
            .field("host", &self.host)
            .field("user", &self.user)
            .finish_non_exhaustive()
    }
}

fn name_of(path: &Path) -> &str {
    path.file_name()
        .and_then(|name| name.to_str())
        .unwrap_or_default()
}

/// `taken` has the numbers of the requests before this one, and gets its own.
fn preflight(path: &Path, model: &PrintJob, taken: &mut Vec<Run>) -> Result<Findings> {
    let refusal = match Input::from(path).read(&TableOptions::new())?.document {
        Document::Request(request) if request.syntax != Syntax::Table => {
            if FileName::of_request(name_of(path)).is_some() {
                let mut findings = model.with_inputs([path]).check()?.findings;
                let creates = request.actions.iter().filter(|action| action.is_create());
                let own: Vec<_> = creates
                    .flat_map(|action| claims::numbers(&action.mailing))
                    .collect();
                if let Some((number, _)) =
                    own.iter().find_map(|&run| runs::within(taken, run).next())
                {
                    let finding = Finding::error(
                        "MID-3014",
                        "another of these requests has the same numbers",
                    )
                    .fix("leave one out, or make new ones with `mailid number --renumber`");
                    findings.push(finding.file(path.display()).value(number));
                }
                *taken = runs::merged(taken.drain(..).chain(own));
                return Ok(findings);
            }
            Finding::error(
                "MID-2010",
                "bpost takes the file only under a name of its convention",
            )
            .limit(file_name::PATTERN)
            .fix("rename it, or let `mailid number` write it into a folder")
        }
        _ => Finding::error(
            "not-a-request",
            "only an XML or TXT request can be uploaded",
        )
        .fix("write one with `mailid number`; an AFT sheet goes through bpost's website"),
    };
    Ok(refusal.file(path.display()).into())
}

/// Uploads one request, or says why not.
fn upload(
    session: &mut Session,
    path: &Path,
    tell: &mut impl FnMut(TransferEvent<'_>),
) -> Result<Option<Finding>> {
    let name = name_of(path);
    session.enter("requests")?;
    if session
        .names()
        .on("upload", path)?
        .iter()
        .any(|there| there == name)
    {
        let finding = Finding::error(
            "name-taken",
            "the server already has a request of this name",
        );
        return Ok(Some(
            finding.file(path.display()).fix("collect its response"),
        ));
    }
    let unfinished = format!(
        "{}{UNFINISHED_SUFFIX}",
        name.rsplit_once('.').unwrap_or_default().0
    );
    session
        .put(&unfinished, &mut File::open(path).on("read", path)?)
        .on("upload", path)?;
    session.rename(&unfinished, name).map_err(|error| {
        let action = format!("tell whether {name} was handed in (collect before uploading again)");
        Error::io(action, error)
    })?;
    tell(TransferEvent::Uploaded(path));
    Ok(None)
}

/// Whether `name` is an ordinary file of the folder that it is joined to, on any system.
fn is_plain_name(name: &str) -> bool {
    let stem = name
        .split('.')
        .next()
        .unwrap_or_default()
        .trim_end()
        .to_ascii_uppercase();
    let device = matches!(
        stem.trim_end_matches(|letter: char| letter.is_ascii_digit()),
        "CON" | "PRN" | "AUX" | "NUL" | "COM" | "LPT"
    );
    (1..=200).contains(&name.len())
        && !device
        && name.starts_with(char::is_alphanumeric)
        && !name.ends_with(['.', ' '])
        && name
            .chars()
            .all(|letter| letter.is_alphanumeric() || "._- ()+".contains(letter))
}

#[derive(Default)]
struct Checksum(Sha256);

impl Checksum {
    fn add(&mut self, mut file: File) -> io::Result<u64> {
        io::copy(&mut file, self)
    }
}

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

    #[test]
    fn the_password_is_not_shown() {
        assert!(!format!("{:?}", TransferJob::new("host", "user", "secret")).contains("secret"));
    }
}
