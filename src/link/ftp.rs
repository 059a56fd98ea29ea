//! One FTP session as bpost wants it (G17, 4.3): explicit TLS, passive, binary.

use std::io::{self, Read, Write};
use std::net::SocketAddr;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};
use suppaftp::types::FileType;
use suppaftp::{FtpError, Mode, RustlsConnector, RustlsFtpStream, Status};

use super::{Host, connect, plainly};
use crate::finding::{Error, IoContext, Result, printable};
use crate::support::limits;

const TIMEOUT: Duration = Duration::from_secs(60);
/// A million of bpost's names.
const LISTING_BYTES: u64 = 64 << 20;

/// Trusts the authorities in `ca_file` alone, or else the system's.
pub(crate) fn trust(ca_file: Option<&Path>) -> Result<RustlsConnector> {
    let certificates = match ca_file {
        Some(path) => CertificateDer::pem_slice_iter(&std::fs::read(path).on("read", path)?)
            .flatten()
            .collect(),
        None => rustls_native_certs::load_native_certs().certs,
    };
    let mut roots = RootCertStore::empty();
    if roots.add_parsable_certificates(certificates).0 == 0 {
        let place = ca_file.map_or("this system".into(), |path| path.display().to_string());
        return Err(Error::usage(format!(
            "{place} has no certificate to trust; name a PEM file with --ca-file"
        )));
    }
    #[allow(deprecated, reason = "the other provider needs a long C build")]
    let config =
        ClientConfig::builder_with_provider(rustls::crypto::ring::default_provider().into())
            .with_safe_default_protocol_versions()
            .map_err(|error| Error::usage(format!("cannot set up TLS: {error}")))?;
    Ok(Arc::new(config.with_root_certificates(roots).with_no_client_auth()).into())
}

pub(crate) struct Session {
    ftp: RustlsFtpStream,
    home: String,
}

impl Session {
    /// Connects and logs in; in the clear only if `tls` is `None`.
    pub fn open(
        host: &Host,
        tls: Option<RustlsConnector>,
        user: &str,
        password: &str,
    ) -> Result<Self> {
        let failed = |verb: &str, error| Error::io(format_args!("{verb} {host}"), to_io(error));
        let socket = host.connect(TIMEOUT)?;
        let server = socket.peer_addr().on("connect to", host.to_string())?.ip();
        // Data goes to the same machine, whatever address its passive reply names.
        let mut ftp = RustlsFtpStream::connect_with_stream(socket)
            .map_err(|error| failed("connect to", error))?
            .passive_stream_builder(move |offered| {
                connect(SocketAddr::new(server, offered.port()), TIMEOUT)
                    .map_err(FtpError::ConnectionError)
            });
        ftp.set_mode(if server.is_ipv6() {
            Mode::ExtendedPassive
        } else {
            Mode::Passive
        });
        if let Some(tls) = tls {
            ftp = ftp
                .into_secure(tls, &host.name)
                .map_err(|error| failed("start TLS with", error))?;
        }
        ftp.login(user, password).map_err(|error| {
            // A server may quote the password in its refusal.
            let reason = match error {
                FtpError::UnexpectedResponse(reply) => io::Error::other(format!(
                    "the server refuses user {user:?} or the password (reply {})",
                    reply.status.code()
                )),
                other => to_io(other),
            };
            Error::io(format_args!("log in to {host}"), reason)
        })?;
        let home = ftp.transfer_type(FileType::Binary).and_then(|()| ftp.pwd());
        Ok(Self {
            home: home.map_err(|error| failed("log in to", error))?,
            ftp,
        })
    }

    pub fn enter(&mut self, folder: &str) -> Result<()> {
        let path = format!("{}/{folder}", self.home.trim_end_matches('/'));
        self.ftp
            .cwd(path)
            .map_err(to_io)
            .on("open the server's folder", folder)
    }

    pub fn names(&mut self) -> io::Result<Vec<String>> {
        // Some servers answer "no such file" for an empty folder.
        let empty = [Status::FileUnavailable, Status::RequestFileActionIgnored];
        let opening = [Status::AboutToSend, Status::AlreadyOpen];
        let (_, mut stream) = match self.ftp.custom_data_command("NLST", &opening) {
            Err(FtpError::UnexpectedResponse(reply)) if empty.contains(&reply.status) => {
                return Ok(Vec::new());
            }
            other => other.map_err(to_io)?,
        };
        let mut listing = Vec::new();
        receive(&mut stream, LISTING_BYTES, &mut listing)?;
        stream.finish().map_err(to_io)?;
        let listing = String::from_utf8_lossy(&listing);
        let names = listing.lines().map(|name| name.trim_start_matches("./"));
        Ok(names
            .filter(|name| !name.is_empty())
            .map(str::to_owned)
            .collect())
    }

    /// `None` if the server has no such file, or does not tell.
    pub fn size(&mut self, name: &str) -> io::Result<Option<u64>> {
        match self.ftp.size(name) {
            Ok(size) => Ok(Some(size as u64)),
            Err(FtpError::UnexpectedResponse(_)) => Ok(None),
            Err(error) => Err(to_io(error)),
        }
    }

    /// Stores `content` under `name`, and fails unless all of it arrived.
    pub fn put(&mut self, name: &str, content: &mut impl Read) -> io::Result<()> {
        let sent = self.ftp.put_file(name, content).map_err(to_io)?;
        self.size(name)?
            .map_or(Ok(()), |arrived| all_arrived(arrived, sent))
    }

    /// Copies a whole file of the announced `size`. Returns `false` if the server withholds it.
    pub fn get(&mut self, name: &str, size: Option<u64>, to: &mut impl Write) -> io::Result<bool> {
        let mut stream = match self.ftp.retr_as_stream(name) {
            Err(FtpError::UnexpectedResponse(reply)) if reply.status == Status::FileUnavailable => {
                return Ok(false);
            }
            other => other.map_err(to_io)?,
        };
        let (arrived, hung_up) = receive(&mut stream, limits::UNZIPPED_BYTES, to)?;
        if hung_up && size.is_none() {
            return Err(io::Error::other(
                "the link ended abruptly, and the file's size is unknown",
            ));
        }
        all_arrived(arrived, size.unwrap_or(arrived))?;
        stream.finish().map(|()| true).map_err(to_io)
    }

    pub fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        self.ftp.rename(from, to).map_err(to_io)
    }

    pub fn delete(&mut self, name: &str) -> io::Result<()> {
        self.ftp.rm(name).map_err(to_io)
    }

    /// The work is done by now, so a failed farewell is no failure.
    pub fn close(mut self) {
        let _ = self.ftp.quit();
    }
}

/// Copies a data connection to its end. Returns the bytes, and whether the server just hung up:
/// many do, in mid-handshake if they have nothing to send.
fn receive(from: &mut impl Read, most: u64, to: &mut impl Write) -> io::Result<(u64, bool)> {
    use io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
    let mut bounded = from.take(most);
    let outcome = io::copy(&mut bounded, to);
    let arrived = most - bounded.limit();
    match outcome.as_ref().map_err(io::Error::kind) {
        _ if arrived == most => Err(io::ErrorKind::FileTooLarge.into()),
        Err(UnexpectedEof) => Ok((arrived, true)),
        Err(BrokenPipe | ConnectionAborted | ConnectionReset) if arrived == 0 => Ok((0, true)),
        _ => outcome.map(|_| (arrived, false)).map_err(plainly),
    }
}

fn all_arrived(arrived: u64, size: u64) -> io::Result<()> {
    match arrived == size {
        true => Ok(()),
        false => Err(io::Error::other(format!(
            "{arrived} of its {size} bytes arrived"
        ))),
    }
}

fn to_io(error: FtpError) -> io::Error {
    match error {
        FtpError::ConnectionError(error) => plainly(error),
        FtpError::UnexpectedResponse(reply) => {
            let text = printable(String::from_utf8_lossy(&reply.body).trim());
            io::Error::other(format!("the server says \"{text}\""))
        }
        FtpError::BadResponse => {
            io::Error::other("the link broke, or the server's reply is no FTP")
        }
        other => io::Error::other(printable(other)),
    }
}
