//! Uploading requests and collecting what bpost sends back, in one connection.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fmt, fs};

use super::collect::{Collector, ServerCopy};
use super::event::TransferEvent;
use super::ftp::{Security, Session};
use super::pace::{self, TooSoon};
use super::tls::Connector;
use super::{screening, upload};
use crate::finding::{Error, Findings, IoContext, Result, phrase};
use crate::link::host::Host;
use crate::print::PrintJob;

const FTP_PORT: u16 = 21;

/// One connection to bpost's file server, which uploads, collects or does both.
///
/// It has been tried against vsftpd, not against bpost's.
///
/// ```no_run
/// use mailid::TransferJob;
///
/// # let password = String::new();
/// let warnings = TransferJob::new("files.example", "shop", password)
///     .upload("MID_0200_4242_SPRING2027_270104093000_0RQ.XML")
///     .collect("responses")
///     .run(|event| println!("{event}"))?;
/// println!("{warnings}");
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone)]
pub struct TransferJob {
    host: String,
    user: String,
    password: String,
    ca_file: Option<PathBuf>,
    intermediates: Vec<PathBuf>,
    plain_ftp: bool,
    interval: Duration,
    too_soon: TooSoon,
    requests: Vec<PathBuf>,
    model: PrintJob,
    folder: Option<PathBuf>,
    server_copy: ServerCopy,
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
            intermediates: Vec::new(),
            plain_ftp: false,
            interval: pace::BPOST_INTERVAL,
            too_soon: TooSoon::Fail,
            requests: Vec::new(),
            model: PrintJob::default(),
            folder: None,
            server_copy: ServerCopy::Keep,
        }
    }

    /// Trusts the certificates in this PEM or DER file instead of the system's.
    #[must_use]
    pub fn ca_file(self, path: impl AsRef<Path>) -> Self {
        Self {
            ca_file: Some(path.as_ref().into()),
            ..self
        }
    }

    /// Adds a PEM or DER file of intermediate certificates, for a server that leaves them out.
    ///
    /// They are not trusted themselves: the chain must still end in an authority of the system,
    /// or of [`ca_file`](Self::ca_file).
    ///
    /// ```
    /// # let password = String::new();
    /// let job = mailid::TransferJob::new("files.example", "shop", password)
    ///     .intermediate("issuer.cer")
    ///     .collect("responses");
    /// ```
    #[must_use]
    pub fn intermediate(mut self, path: impl AsRef<Path>) -> Self {
        self.intermediates.push(path.as_ref().into());
        self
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

    /// Whether to wait out the interval, instead of failing with
    /// [`WouldBlock`](std::io::ErrorKind::WouldBlock).
    #[must_use]
    pub fn wait(self, wait: bool) -> Self {
        let too_soon = if wait { TooSoon::Wait } else { TooSoon::Fail };
        Self { too_soon, ..self }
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
        let server_copy = if delete {
            ServerCopy::Delete
        } else {
            ServerCopy::Keep
        };
        Self {
            server_copy,
            ..self
        }
    }

    /// Runs the job, telling each step to `tell`. Returns the warnings.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if a request fails its check, and then nothing is uploaded, or if a
    /// file was passed over because its name is taken or the server refuses it.
    pub fn run(&self, mut tell: impl FnMut(TransferEvent<'_>)) -> Result<Findings> {
        let host = Host::parse(&self.host, FTP_PORT)?;
        if self.requests.is_empty() && self.folder.is_none() {
            return Err(Error::usage(phrase!(
                "there is nothing to upload and no folder to collect into"
            )));
        }

        // Whatever can fail without the server comes first: a wasted turn costs five minutes.
        let mut findings = screening::screen(&self.requests, &self.model)?.into_result()?;
        let security = self.security()?;
        if let Some(folder) = &self.folder {
            fs::create_dir_all(folder).on("create", folder)?;
        }

        pace::take_turn(&host, self.interval, self.too_soon)?;
        let mut session = Session::open(&host, security, &self.user, &self.password)?;

        for request in &self.requests {
            upload::upload(&mut session, request, &mut findings, &mut tell)?;
        }
        if let Some(folder) = &self.folder {
            let mut collector = Collector {
                session: &mut session,
                folder,
                server_copy: self.server_copy,
                findings: &mut findings,
                tell: &mut tell,
            };
            collector.collect_all()?;
        }

        session.close();
        findings.into_result()
    }

    fn security(&self) -> Result<Security> {
        if self.plain_ftp {
            Ok(Security::Plain)
        } else {
            Connector::new(self.ca_file.as_deref(), &self.intermediates).map(Security::Tls)
        }
    }
}

/// Leaves the password out.
impl fmt::Debug for TransferJob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransferJob")
            .field("host", &self.host)
            .field("user", &self.user)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_password_is_not_shown() {
        assert!(!format!("{:?}", TransferJob::new("host", "user", "secret")).contains("secret"));
    }
}
